//! From the bytes of a file to plain text.

use std::borrow::Cow;

use crate::error::{Result, fail};

const MOST_BYTES: usize = 1 << 29;
/// Deeper brackets are refused, so that no input can exhaust the stack.
pub(super) const MOST_DEPTH: usize = 64;

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        fail!(Limit, "the text is past the limit of 512 MiB for an input");
    }
    Ok(())
}

/// Holds a text that is not read by the grammar to the same limits.
pub(crate) fn check_limits(text: &str) -> Result<()> {
    check_size(text.len())?;
    let mut depth = 0usize;
    for byte in text.bytes() {
        depth = (depth + usize::from(b"([{".contains(&byte))).saturating_sub(b")]}".contains(&byte).into());
        if depth > MOST_DEPTH {
            fail!(Limit, "brackets are nested more than {MOST_DEPTH} deep");
        }
    }
    Ok(())
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
///
/// Anything else is read as Latin-1: the data is ASCII in every code page, and only a title or a
/// comment can come out differently. Line ends become `\n`.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"PK\x03\x04")
        || bytes.starts_with(b"\xD0\xCF\x11\xE0")
        || bytes.starts_with(b"\x1F\x8B")
    {
        fail!(Input, "this is a workbook or an archive, not text; save or unpack it as CSV first");
    }
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => from_utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => from_utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0, ..] => from_utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, _, ..] => from_utf16(bytes, u16::from_be_bytes),
        _ => Some(
            str::from_utf8(bytes)
                .map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), str::to_owned),
        ),
    };
    match text {
        Some(text) if !text.contains(['\0', '\x1A', '\u{FEFF}', '\r']) => Ok(text),
        Some(text) if !text.trim_end_matches('\0').contains('\0') => {
            // DOS ends a file with Ctrl-Z, and some programs pad one with zeros.
            let text = text.trim_end_matches(['\0', '\x1A']).replace('\u{FEFF}', "");
            Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
        }
        _ => {
            fail!(Input, "this is not text in UTF-8, UTF-16 or UTF-32, or it is cut short; save it as UTF-8")
        }
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().map(|&pair| unit(pair))).map(Result::ok).collect()
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&four| char::from_u32(unit(four))).collect()
}

/// Replaces the typographic forms that PDFs and word processors put into pasted mathematics.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains('\r') {
        return text.into();
    }
    let mut result = String::with_capacity(text.len());
    let mut raised = false;
    for c in text.replace("\r\n", "\n").chars() {
        let superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c);
        if superscript.is_some() && !raised {
            result.push('^');
        }
        raised = superscript.is_some();
        let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
        result.extend(match c {
            '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}' => None,
            '−' | '–' | '—' | '‐' => Some('-'),
            '·' | '⋅' | '×' | '∗' => Some('*'),
            '“' | '”' | '„' => Some('"'),
            '‘' | '’' => Some('\''),
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
            '₀'..='₉' => shifted('₀', '0'),
            '！'..='～' => shifted('！', '!'),
            _ if c.is_whitespace() && !c.is_ascii() => Some(' '),
            _ => superscript.map_or(Some(c), |digit| char::from_digit(digit as u32, 10)),
        });
    }
    result.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for text in ["é 1\r\n2\r", "\u{FEFF}é 1\n2\n"] {
            for bytes in [text.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
                assert_eq!(decode(&bytes).unwrap(), "é 1\n2\n");
            }
        }
        assert_eq!(decode(b"\xE9 1").unwrap(), "é 1");
        assert!(
            decode(b"\xFF\xFE1").is_err() && decode(b"PK\x03\x04").is_err() && decode(b"abc\0def").is_err()
        );
    }

    #[test]
    fn typography_becomes_ascii() {
        assert_eq!(plain("x₁¹² · x₃\u{A0}−１"), "x1^12 * x3 -1");
    }
}
