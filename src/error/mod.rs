//! The one error type of the library.

pub(crate) mod mention;

pub(crate) use self::mention::{Mention, command_only, unmarked};

/// Why a request was not answered. Every message names the cause and, where there is one, the fix.
///
/// In the text of a variant, control characters may mark the options of `census`. `Display` and `Debug` leave them out.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed or meaningless.
    #[error("{}", unmarked(.0))]
    Input(String),
    /// The input is past a limit that no option lifts.
    #[error("{}", unmarked(.0))]
    Limit(String),
    /// The job would run for days, and was neither sharded nor forced.
    #[error("{}", unmarked(.0))]
    TooLong(String),
    /// The object asked for provably does not exist.
    #[error("impossible: {}", unmarked(.0))]
    Impossible(String),
    /// A search gave up. The object may still exist.
    #[error("not found: {}", unmarked(.0))]
    NotFound(String),
    /// A result failed its own verification, so it is withheld.
    #[error("check failed: {}", unmarked(.0))]
    Check(String),
    /// The caller asked for the run to stop.
    #[error("interrupted")]
    Interrupted,
}

impl std::fmt::Debug for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (variant, cause) = match self {
            Error::Input(cause) => ("Input", cause),
            Error::Limit(cause) => ("Limit", cause),
            Error::TooLong(cause) => ("TooLong", cause),
            Error::Impossible(cause) => ("Impossible", cause),
            Error::NotFound(cause) => ("NotFound", cause),
            Error::Check(cause) => ("Check", cause),
            Error::Interrupted => return f.write_str("Interrupted"),
        };
        f.debug_tuple(variant).field(&unmarked(cause)).finish()
    }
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
pub(crate) fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    match (count.to_string().as_str(), noun) {
        ("1", _) => format!("1 {noun}"),
        (count, "entry") => format!("{count} entries"),
        (count, "matrix") => format!("{count} matrices"),
        (count, _) => format!("{count} {noun}s"),
    }
}

/// The number with this logarithm to the base 10: `3,600`, `1.3 million`, `1.3·10^12`.
pub(crate) fn rounded(log: f64) -> String {
    let whole = 10f64.powf(log).round() as u64;
    // 9.96 is written as 10.0, which belongs to the next power.
    let exponent = (log + (10.0 / 9.95f64).log10()).floor();
    let in_units_of = |power: f64| 10f64.powf(log - power);
    match whole {
        ..1_000 => whole.to_string(),
        1_000..1_000_000 => format!("{},{:03}", whole / 1_000, whole % 1_000),
        _ if exponent < 9.0 => format!("{:.1} million", in_units_of(6.0)),
        _ if exponent < 12.0 => format!("{:.1} billion", in_units_of(9.0)),
        _ if exponent < 1e6 => format!("{:.1}·10^{exponent}", in_units_of(exponent)),
        _ => format!("10^{log:.0}"),
    }
}

/// Quotes user text for a message, cut short so that a pasted file cannot flood the terminal.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let head: String = text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{head}{}`", if text.chars().count() > SHOWN { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_in_prose() {
        let numbers = [1.0, 3_600.0, 11_032.0, 999_999.7, 9.99e8, 9.99e11, 2.1e16, 9.97e20f64];
        let words =
            ["1", "3,600", "11,032", "1.0 million", "1.0 billion", "1.0·10^12", "2.1·10^16", "1.0·10^21"];
        assert_eq!(numbers.map(|number| rounded(number.log10())), words);
        assert_eq!([0, 1, 2].map(|count| counted(count, "matrix")), ["0 matrices", "1 matrix", "2 matrices"]);
    }
}
