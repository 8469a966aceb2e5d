//! The options and commands that messages name, marked so that each front end can spell them in its own way.
//!
//! The marks are control characters. A terminal does not show them, and `quoted` lets none through, so no text of a
//! user can pass for one.

use std::fmt;

/// Stands on both sides of a [`Mention`].
const NAME_MARK: char = '\u{1f}';
/// Stands on both sides of advice that only a user of the command can follow.
const ADVICE_MARK: char = '\u{1e}';

macro_rules! mentions {
    ($($variant:ident = $spelling:literal,)*) => {
        /// An option or a command that a message names. It is displayed between marks, which [`spelled`] takes away.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Mention {
            $(#[doc = $spelling] $variant,)*
        }

        impl Mention {
            const ALL: &[Self] = &[$(Self::$variant),*];

            fn on_command_line(self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)*
                }
            }
        }
    };
}

mentions! {
    AsCycles = "--as cycles",
    Base = "--base",
    By = "--by",
    Dimension = "--d",
    Failing = "--failing",
    For = "--for",
    Group = "--group",
    Inspect = "`census inspect`",
    Let = "--let",
    Modulus = "--modulus",
    Order = "--order",
    Pairs = "--pairs",
    Permutation = "--permutation",
    Plot = "--plot",
    Primes = "--primes",
    Rerun = "`verify --rerun`",
    RouteSearch = "--route search",
    Subspace = "--subspace",
    SumType = "--sum-type",
    Total = "--total",
    Where = "--where",
}

impl fmt::Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{NAME_MARK}{}{NAME_MARK}", self.on_command_line())
    }
}

/// Marks `advice` on an option that only the command has. It brings its own punctuation, and holds no other mark.
pub(crate) fn command_only(advice: &str) -> String {
    format!("{ADVICE_MARK}{advice}{ADVICE_MARK}")
}

/// A `message` as the command prints it.
pub(crate) fn unmarked(message: &str) -> String {
    rewritten(message, Mention::on_command_line, true)
}

/// A `message` for another front end: each [`Mention`] is as `spell` has it, and advice for the command alone is left out.
pub fn spelled(message: &str, spell: fn(Mention) -> &'static str) -> String {
    rewritten(message, spell, false)
}

fn rewritten(message: &str, spell: fn(Mention) -> &'static str, keeps_advice: bool) -> String {
    let mut result = String::new();
    let mut rest = message;
    while let Some(start) = rest.find([NAME_MARK, ADVICE_MARK]) {
        let (mark, after_mark) = rest[start..].split_at(1);
        let replaced = after_mark.split_once(mark).and_then(|(inside, after)| {
            let replacement = if mark.starts_with(NAME_MARK) {
                spell(*Mention::ALL.iter().find(|mention| mention.on_command_line() == inside)?)
            } else if keeps_advice {
                inside
            } else {
                ""
            };
            Some((replacement, after))
        });
        // A stray mark, as in the name of a file, stays.
        let (replacement, after) = replaced.unwrap_or((mark, after_mark));
        result.push_str(&rest[..start]);
        result.push_str(replacement);
        rest = after;
    }
    result + rest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::{Error, quoted};

    #[test]
    fn each_front_end_has_its_own_spelling() {
        let message = format!("use {}{}; or stop", Mention::Let, command_only(", or --hex"));
        assert_eq!(spelled(&message, |_| "let="), "use let=; or stop");
        let error = Error::Input(message);
        assert_eq!(error.to_string(), "use --let, or --hex; or stop");
        assert_eq!(format!("{error:?}"), format!("Input(\"{error}\")"));
    }

    #[test]
    fn the_text_of_a_user_is_neither_translated_nor_cut() {
        let imitation = format!("{}{}", Mention::Let, command_only("x"));
        for text in ["--let", "a; --hex b", "`census inspect`", "‹--let›", &imitation] {
            let text = quoted(text);
            let message = format!("{} {text}", Mention::Let);
            assert_eq!(spelled(&message, |_| "let="), format!("let= {text}"));
            assert_eq!(unmarked(&message), format!("--let {text}"));
        }
        let file = format!("a{NAME_MARK}b{ADVICE_MARK}--let.csv");
        assert_eq!(spelled(&format!("{file}: {}", Mention::Let), |_| "let="), format!("{file}: let="));
    }
}
