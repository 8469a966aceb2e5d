//! Numbers as they come back from a spreadsheet.

use num_bigint::BigUint;

use crate::error::{Result, counted, fail, quoted};
use crate::text::parse_natural;

/// Spreadsheets keep this many significant digits.
const SPREADSHEET_DIGITS: usize = 15;
/// A number of more bits is past the range of a spreadsheet, and too long for a message.
const SPREADSHEET_BITS: u64 = 1024;

/// A whole number, perhaps with its digits in groups of three or with zeros after a decimal mark.
pub(super) fn whole_number(text: &str) -> Option<BigUint> {
    let text = text.strip_prefix('+').unwrap_or(text);
    let ungrouped = |text: &str, mark: char| {
        let (first, rest) = text.split_once(mark)?;
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && rest.split(mark).all(|group| group.len() == 3);
        parse_natural(&text.replace(mark, "")).filter(|_| is_grouped && !text.contains(['e', 'E']))
    };
    let without_cents =
        [".00", ",00", ".0", ",0"].iter().find_map(|zeros| text.strip_suffix(zeros)).unwrap_or(text);
    [',', '.', ' ', '\'', '_']
        .into_iter()
        .find_map(|mark| ungrouped(without_cents, mark))
        .or_else(|| parse_natural(&text.replace(',', ".")))
}

/// The same text for the same number or word.
pub(super) fn normalised(text: &str) -> String {
    whole_number(text).map_or_else(|| text.to_lowercase(), |number| number.to_string())
}

/// The count in `column`, where nothing is known to compare it with.
pub(super) fn read_count(column: &str, text: &str) -> Result<BigUint> {
    match whole_number(text) {
        Some(count) => Ok(count),
        None if scientific(text).is_some() => fail!(Input, "{}", rounded(column, text)),
        None => fail!(Input, "{column} is {}, which is no whole number", quoted(text)),
    }
}

/// Refuses a count in `column` that is not `expected`, and tells rounding from any other fault.
pub(super) fn check_count(column: &str, text: &str, expected: &BigUint) -> Result<()> {
    let exact = expected.to_string();
    let is_near = |(digits, length): (String, usize)| {
        // Rounding changes the last digit shown by one at most.
        let scale = BigUint::from(10u32).pow(length.saturating_sub(digits.len()) as u32);
        digits.parse::<BigUint>().is_ok_and(|shown| {
            let shown = shown * &scale;
            (shown.clone().max(expected.clone()) - shown.min(expected.clone())) < scale
        })
    };
    let cut_short = |count: &BigUint| {
        let digits = count.to_string();
        let is_padded =
            digits.len() > SPREADSHEET_DIGITS && digits.trim_end_matches('0').len() <= SPREADSHEET_DIGITS;
        is_padded.then(|| (digits[..SPREADSHEET_DIGITS].to_owned(), digits.len()))
    };
    match whole_number(text) {
        Some(count) if count == *expected => Ok(()),
        None if scientific(text).is_some_and(|(digits, length)| format!("{digits:0<length$}") == exact) => {
            Ok(())
        }
        count if count.as_ref().map_or_else(|| scientific(text), cut_short).is_some_and(is_near) => {
            fail!(Input, "{}; the exact value is {exact}", rounded(column, text))
        }
        _ => fail!(
            Input,
            "{column} is {}, but should be {exact}",
            if whole_number(text).is_some() { text.to_owned() } else { quoted(text) }
        ),
    }
}

/// As [`check_count`], for a count that may have millions of digits. Those are compared as text, since
/// parsing them takes quadratic time.
pub(super) fn check_long_count(column: &str, text: &str, expected: &BigUint) -> Result<()> {
    if expected.bits() <= SPREADSHEET_BITS {
        return check_count(column, text, expected);
    }
    let exact = expected.to_string();
    if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        fail!(Input, "{column} is {}, but should be {} digits and nothing else", quoted(text), exact.len());
    }
    if text.len() != exact.len() {
        fail!(Input, "{column} has {}, but should have {}", counted(text.len(), "digit"), exact.len());
    }
    match text.chars().zip(exact.chars()).enumerate().find(|(_, (found, right))| found != right) {
        Some((at, (found, right))) => {
            fail!(Input, "digit {} of {column} is {found}, but should be {right}", at + 1)
        }
        None => Ok(()),
    }
}

fn rounded(column: &str, text: &str) -> String {
    format!("{column} was rounded to {text}, as a spreadsheet does unless the column is imported as text")
}

/// The digits shown in `1.29016E+12`, and the number of digits that it stands for.
fn scientific(text: &str) -> Option<(String, usize)> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let exponent = exponent.parse::<u16>().ok()?;
    (!whole.is_empty() && fraction.len() <= exponent.into() && digits.bytes().all(|b| b.is_ascii_digit()))
        .then(|| {
            // A double shows more digits than it has right.
            (digits[..digits.len().min(SPREADSHEET_DIGITS)].to_owned(), whole.len() + usize::from(exponent))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_right_rounded_or_wrong() {
        let verdict = |text: &str, exact: &str| {
            check_count("count", text, &exact.parse().unwrap()).map_err(|error| error.to_string())
        };
        for text in [
            "1290157424640",
            "1,290,157,424,640",
            "1.290.157.424.640,00",
            "1 290 157 424 640",
            "1290157424640.0",
            "1.29015742464E+12",
            "1.290157424640e12",
        ] {
            assert_eq!(verdict(text, "1290157424640"), Ok(()), "{text}");
        }
        for text in ["1.29016E+12", "1,29016E+12", "1.3e12"] {
            assert!(
                verdict(text, "1290157424640").unwrap_err().contains(&format!("rounded to {text}")),
                "{text}"
            );
        }
        assert!(verdict("20972799094947800", "20972799094947840").unwrap_err().contains("rounded"));
        for text in ["1290157424641", "1.39016E+12", "1.29016E+13", "1.29015742464E+00", "", "many", "1.5"] {
            assert!(
                verdict(text, "1290157424640").unwrap_err().contains("should be 1290157424640"),
                "{text}"
            );
        }
    }
}
