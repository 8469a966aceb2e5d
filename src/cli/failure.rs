//! Why the program stops early, and with which status.

use super::console::say;
use super::interrupt;
use crate::Error;
use crate::error::unmarked;

pub enum Failure {
    Library(Error),
    /// Bad arguments, or a file that cannot be used.
    Usage(String),
    /// A check failed, and the differences are already printed.
    Mismatch,
    /// The reader of stdout has gone, as `head` does.
    ClosedPipe,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Library(error)
    }
}

/// Returns early with a [`Failure::Usage`].
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::cli::failure::Failure::Usage(format!($($message)*)))
    };
}
pub(super) use refuse;

impl Failure {
    /// Tells the user, and gives the exit status.
    pub fn report(self) -> u8 {
        let (status, message) = match self {
            Failure::ClosedPipe => return 0,
            Failure::Mismatch => return 1,
            Failure::Usage(message) => (2, format!("error: {message}")),
            Failure::Library(error) => match error {
                Error::Impossible(_) | Error::NotFound(_) | Error::Check(_) => (1, error.to_string()),
                Error::Interrupted => interrupt::end(),
                Error::TooLong(_) => (
                    2,
                    format!(
                        "error: {error}. To run it all the same, split it with --shard I/N or add --force"
                    ),
                ),
                _ => (2, format!("error: {error}")),
            },
        };
        say(&unmarked(&message));
        status
    }
}
