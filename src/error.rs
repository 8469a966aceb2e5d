//! The one error type of the library.

/// Why a request was not answered. Every message names the cause and, where there is one, the fix.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed or meaningless.
    #[error("{0}")]
    Input(String),
    /// The input is past a limit that no option lifts.
    #[error("{0}")]
    Limit(String),
    /// The job would run for days, and was neither sharded nor forced.
    #[error("{0}")]
    TooLong(String),
    /// The object asked for provably does not exist.
    #[error("impossible: {0}")]
    Impossible(String),
    /// A search gave up. The object may still exist.
    #[error("not found: {0}")]
    NotFound(String),
    /// A result failed its own verification, so it is withheld.
    #[error("check failed: {0}")]
    Check(String),
    /// The caller asked for the run to stop.
    #[error("interrupted")]
    Interrupted,
}

impl Error {
    /// A `map_err` adapter that tells where in its input an [`Error::Input`] or a limit arose.
    pub(crate) fn within(place: String) -> impl FnOnce(Error) -> Error {
        move |error| match error {
            Error::Input(cause) => Error::Input(format!("{place}: {cause}")),
            Error::Limit(cause) => Error::Limit(format!("{place}: {cause}")),
            other => other,
        }
    }
}

/// The result of any fallible operation of the library.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns early with `Error::$kind` and a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)*) => {
        return Err($crate::Error::$kind(format!($($message)*)))
    };
}
pub(crate) use fail;

/// `1 row`, `2 rows`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Quotes user text for a message, cut short so that a pasted file cannot flood the terminal.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let head: String = text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{head}{}`", if text.chars().count() > SHOWN { "…" } else { "" })
}
