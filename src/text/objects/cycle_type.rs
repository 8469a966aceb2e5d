//! Reads cycle types.

use std::str::FromStr;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::algebra::CycleType;
use crate::error::{Error, Result, fail, quoted};
use crate::text::syntax::encoding::{check_limits, plain};

/// Accepts `x1^3 x3^2`, `x_1^3x_3^{2}`, `x1^3*x3^2`, `1^3 3^2`, `[3,3,1,1,1]` and GAP's `[[1,3],[3,2]]`.
impl FromStr for CycleType {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        check_limits(text)?;
        let malformed = |rest: &str| {
            let place = if rest.is_empty() { "its end".to_owned() } else { quoted(rest) };
            Error::Input(format!(
                "cannot read the cycle type {} at {place}; write it as `x1^3 x3^2`, `1^3 3^2` or `[3,3,1,1,1]`",
                quoted(text)
            ))
        };
        let cleaned = plain(text).replace("\\cdot", " ").replace("\\,", " ").replace("**", "^");
        // GAP's `Collected` gives pairs [length, count].
        let is_collected = cleaned.chars().filter(|c| !c.is_whitespace()).take(2).eq("[[".chars());
        let with_exponent = |pair: &str| pair.trim_start_matches([',', ' ', '\n']).replacen(',', "^", 1);
        let cleaned = if is_collected {
            cleaned.split(']').map(with_exponent).collect::<Vec<_>>().join(" ")
        } else {
            cleaned
        };
        let mut rest = cleaned.as_str();
        let mut counts = Vec::new();
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "*·,[]()$".contains(c));
            if rest.is_empty() && !counts.is_empty() {
                return Ok(Self::from_counts(counts));
            }
            rest =
                rest.strip_prefix(['x', 'X']).map_or(rest, |index| index.strip_prefix('_').unwrap_or(index));
            let length = take_number(&mut rest).ok_or_else(|| malformed(rest))?;
            if length.is_zero() {
                fail!(Input, "the cycle type {} has a cycle of length 0; lengths start at 1", quoted(text));
            }
            let mut count = BigUint::one();
            if let Some(exponent) = rest.trim_start().strip_prefix('^') {
                rest = exponent.trim_start();
                count = take_number(&mut rest).ok_or_else(|| malformed(rest))?;
            }
            counts.push((length, count));
        }
    }
}

/// Takes `12` or `{12}` off the front of `rest`.
fn take_number(rest: &mut &str) -> Option<BigUint> {
    let (braced, text) = rest.strip_prefix('{').map_or((false, *rest), |inner| (true, inner));
    let (digits, after) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let number = digits.parse().ok()?;
    *rest = if braced { after.strip_prefix('}')? } else { after };
    Some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_type() {
        for text in [
            "x1^3 x3^2",
            "x_1^3x_3^{2}",
            "x1^3*x3^2",
            "1^3 3^2",
            "[3,3,1,1,1]",
            "$x_{3}^2 \\cdot x_1^3$",
            "x3 x1**3 x3",
            "[ [ 1, 3 ], [ 3, 2 ] ]",
            "x₁³x₃²",
        ] {
            assert_eq!(
                text.parse::<CycleType>().unwrap(),
                CycleType::from_lengths([1, 1, 1, 3, 3]),
                "{text}"
            );
        }
    }

    #[test]
    fn malformed_types_are_refused() {
        for text in ["", "[]", "x", "x1^", "x0", "x1^-2", "y3", "x_{3", "1.5"] {
            assert!(text.parse::<CycleType>().is_err(), "{text}");
        }
    }
}
