//! The options of the reader, and how it deals with a text that has two readings.
//!
//! Whatever makes a choice notes the options that would choose otherwise. The text is then read again with
//! those, and there is a warning if that succeeds and gives another object.

use std::cell::{Cell, RefCell};

use super::grammar::{Spaces, parse};
use super::numbering::Numbering;
use super::source::{Read, Source};
use super::tree::{Kind, Tree, is_hexadecimal};
use crate::Result;

/// The ways to write down a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapLayout {
    /// The images of the points in turn.
    Images,
    /// Cycles. Points that are left out are fixed.
    Cycles,
    /// Each point with its image.
    Pairs,
}

/// How to read a text where it could mean two things. By default the text decides.
///
/// ```
/// use affine_census::{algebra::Field, text::Reading};
/// let (field, mut reading) = (Field::new(256)?, Reading::default());
/// assert!(reading.vector(&field, "01 10")?.warnings[0].contains("--hex"));
/// reading.hex = true;
/// assert_eq!(reading.vector(&field, "01 10")?.value, [1, 16]);
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// Bare numbers are hexadecimal, except in exponents and in the order of a field.
    pub hex: bool,
    /// Whole numbers are multiples of 1, and not the numbers of elements.
    pub integers_mod_p: bool,
    /// The layout of a map.
    pub layout: Option<MapLayout>,
    /// The number of the first point of a map.
    pub numbering: Option<Numbering>,
}

/// What a text was read as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<T> {
    /// The object.
    pub value: T,
    /// Where another reading gives another object. Each names the option of `census` that settles it.
    pub warnings: Vec<String>,
    /// What was inferred where only one reading makes sense.
    pub notices: Vec<String>,
}

/// Whether a text has words such as `7c`, and so might be hexadecimal.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum HexWords {
    #[default]
    None,
    InLists,
    InFormulas,
}

/// One pass over a text with one set of options.
#[derive(Default)]
pub(super) struct Attempt<'s> {
    pub(super) text: &'s str,
    pub(super) reading: Reading,
    pub(super) hex_words: Cell<HexWords>,
    pub(super) has_operators: Cell<bool>,
    /// Whether letters are rather digits than names, if they can be both.
    pub(super) prefers_hex: Cell<bool>,
    /// Other options, each with the warning for the case that they give another object.
    rivals: RefCell<Vec<(Reading, String)>>,
    pub(super) warnings: RefCell<Vec<String>>,
    pub(super) notices: RefCell<Vec<String>>,
}

impl<'s> Attempt<'s> {
    pub(super) fn parse(&self, spaces: Spaces) -> Read<Tree<'s>> {
        let tree = parse(self.text, spaces, self.reading.hex)?;
        let (mut has_operators, mut is_padded, mut longest_word) = (false, false, 0);
        for node in tree.node(0).subtree() {
            let word = node.text().trim_end_matches('x');
            match node.kind() {
                Kind::Number => {
                    is_padded |=
                        word.len() > 1 && word.starts_with('0') && word.bytes().all(|b| b.is_ascii_digit())
                }
                Kind::Name | Kind::Product | Kind::Unreadable
                    if is_hexadecimal(word) && word.contains(char::is_alphabetic) =>
                {
                    longest_word = longest_word.max(word.len())
                }
                // A title such as `S-box` is no formula.
                Kind::Power | Kind::Sum => has_operators |= node.text().contains(['+', '^', '*']),
                _ => {}
            }
        }
        self.has_operators.set(has_operators);
        self.hex_words.set(match (longest_word, has_operators) {
            (1.., false) => HexWords::InLists,
            (2.., true) => HexWords::InFormulas,
            _ => HexWords::None,
        });
        if is_padded {
            self.doubt(
                Reading { hex: true, ..self.reading },
                "numbers with leading zeros were read as decimal; --hex reads them as hexadecimal",
            );
        }
        Ok(tree)
    }

    pub(super) fn doubt(&self, rival: Reading, warning: &str) {
        let mut rivals = self.rivals.borrow_mut();
        if rival != self.reading && rivals.iter().all(|(known, _)| *known != rival) {
            rivals.push((rival, warning.to_owned()));
        }
    }
}

impl Reading {
    /// Runs `read` with these options, and then with any others that the text suggests.
    pub(super) fn read<T: PartialEq>(
        self,
        text: &str,
        read: impl Fn(&Attempt<'_>) -> Read<T>,
    ) -> Result<Parsed<T>> {
        let source = Source::new(text)?;
        let attempt_with = |reading: Reading| {
            let attempt = Attempt { text: &source.text, reading, ..Attempt::default() };
            (read(&attempt), attempt)
        };
        let (mut result, mut attempt) = attempt_with(self);
        let (words, as_hex) = (attempt.hex_words.get(), Reading { hex: true, ..self });
        if !self.hex && words != HexWords::None && (result.is_err() || attempt.prefers_hex.get()) {
            let progress =
                |result: &Read<T>| result.as_ref().err().map(|fault| fault.offset.unwrap_or(usize::MAX));
            let (second, hex_attempt) = attempt_with(as_hex);
            // Of two faults, the later one is the likelier cause.
            if second.is_ok() || result.is_err() && progress(&second) > progress(&result) {
                let differs = matches!((&result, &second), (Ok(first), Ok(second)) if first != second);
                (result, attempt) = (second, hex_attempt);
                attempt.warnings.borrow_mut().extend(differs.then(|| {
                    "a letter was read as a hexadecimal digit; give --hex if it is one, or write w for the root of the modulus".to_owned()
                }));
                let remarks = if words == HexWords::InLists { &attempt.notices } else { &attempt.warnings };
                remarks.borrow_mut().push("the numbers were read as hexadecimal, as with --hex".to_owned());
            }
        }
        let value = result.map_err(|fault| source.locate(fault))?;
        let mut warnings = attempt.warnings.take();
        for (rival, warning) in attempt.rivals.take() {
            warnings.extend(attempt_with(rival).0.is_ok_and(|other| other != value).then_some(warning));
        }
        Ok(Parsed { value, warnings, notices: attempt.notices.take() })
    }
}
