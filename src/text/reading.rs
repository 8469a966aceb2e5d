//! The options of the reader, and how it deals with a text that has two readings.
//!
//! Whatever makes a choice notes the options that would choose otherwise. The text is then read again with
//! those, and there is a warning if that succeeds and gives another object.

use std::cell::{Cell, RefCell};

use super::syntax::grammar::{Spaces, parse};
use super::syntax::source::{Read, Source};
use super::syntax::tree::{Kind, Node, Tree, is_hexadecimal};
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
    /// Several maps, one to a row, each perhaps with a name. Only [`Reading::maps`] reads those.
    Maps,
}

/// The number that the first point has in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// The points are 0 … q − 1.
    FromZero,
    /// The points are 1 … q, as in GAP: each is one more than its element.
    FromOne,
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
    /// No product of points will be taken. A map that is given by numbers then has the same cycles and sums under
    /// every modulus, so none that the text names draws a warning.
    pub is_additive: bool,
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
    /// Whether the reading is hexadecimal because the caller said so.
    pub(super) is_hex_stated: bool,
    pub(super) hex_words: Cell<HexWords>,
    pub(super) has_operators: Cell<bool>,
    /// Whether letters are rather digits than names, if they can be both.
    pub(super) prefers_hex: Cell<bool>,
    /// Whether it could be C, with its numbers in octal.
    pub(super) may_be_octal: Cell<bool>,
    /// Other options, each with the warning for the case that they give another object.
    rivals: RefCell<Vec<(Reading, String)>>,
    warnings: RefCell<Vec<String>>,
    notices: RefCell<Vec<String>>,
}

impl<'s> Attempt<'s> {
    pub(super) fn new(text: &'s str, reading: Reading) -> Self {
        Self { text, reading, is_hex_stated: reading.hex, ..Self::default() }
    }

    pub(super) fn into_parsed<T>(self, value: T) -> Parsed<T> {
        Parsed { value, warnings: self.warnings.take(), notices: self.notices.take() }
    }

    pub(super) fn parse(&self, spaces: Spaces) -> Read<Tree<'s>> {
        parse(self.text, spaces, self.reading.hex)
    }

    /// Looks through the `data` for signs of the base of its numbers.
    pub(super) fn survey<'t>(&self, data: impl Iterator<Item = Node<'t>>) {
        let mut has_operators = false;
        let mut longest_word = 0;
        let mut greatest_padded_digit = None;
        for node in data.flat_map(Node::subtree) {
            let word = node.text().trim_end_matches(['x', 'U', 'L']);
            match node.kind() {
                Kind::Number
                    if word.len() > 1
                        && word.starts_with('0')
                        && word.bytes().all(|b| b.is_ascii_digit()) =>
                {
                    greatest_padded_digit = greatest_padded_digit.max(word.bytes().max());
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
        if let Some(digit) = greatest_padded_digit {
            let is_program = self.text.contains('{') || self.text.contains('[') && self.text.contains(',');
            self.may_be_octal.set(is_program && digit <= b'7' && !self.reading.hex);
            self.doubt(
                Reading { hex: true, ..self.reading },
                "numbers with leading zeros were read as decimal; --hex reads them as hexadecimal",
            );
        }
    }

    /// Gives the `warning` if the `rival` options read another object.
    pub(super) fn doubt(&self, rival: Reading, warning: &str) {
        let mut rivals = self.rivals.borrow_mut();
        if rival != self.reading && rivals.iter().all(|(known, _)| *known != rival) {
            rivals.push((rival, warning.to_owned()));
        }
    }

    pub(super) fn warn(&self, warning: String) {
        push_if_new(&self.warnings, warning);
    }

    pub(super) fn notify(&self, notice: String) {
        push_if_new(&self.notices, notice);
    }

    /// Takes back all that was said, before the text is read in another way.
    pub(super) fn start_again(&self) {
        self.rivals.take();
        self.warnings.take();
        self.notices.take();
    }
}

fn push_if_new(remarks: &RefCell<Vec<String>>, remark: String) {
    if !remarks.borrow().contains(&remark) {
        remarks.borrow_mut().push(remark);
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
            let attempt = Attempt { is_hex_stated: self.hex, ..Attempt::new(&source.text, reading) };
            (read(&attempt), attempt)
        };
        let (mut result, mut attempt) = attempt_with(self);
        let words = attempt.hex_words.get();
        if !self.hex && words != HexWords::None && (result.is_err() || attempt.prefers_hex.get()) {
            let progress =
                |result: &Read<T>| result.as_ref().err().map(|fault| fault.offset.unwrap_or(usize::MAX));
            let (second, hex_attempt) = attempt_with(Reading { hex: true, ..self });
            // Of two faults, the later one is the likelier cause.
            if second.is_ok() || result.is_err() && progress(&second) > progress(&result) {
                if matches!((&result, &second), (Ok(first), Ok(second)) if first != second) {
                    let advice = "give --hex if it is one, or write w for the root of the modulus";
                    hex_attempt.warn(format!("a letter was read as a hexadecimal digit; {advice}"));
                }
                let tell = if words == HexWords::InLists { Attempt::notify } else { Attempt::warn };
                tell(&hex_attempt, "the numbers were read as hexadecimal, as with --hex".to_owned());
                result = second;
                attempt = hex_attempt;
            }
        }
        let value = result.map_err(|fault| source.locate(fault))?;
        for (rival, warning) in attempt.rivals.take() {
            if attempt_with(rival).0.is_ok_and(|other| other != value) {
                attempt.warn(warning);
            }
        }
        Ok(attempt.into_parsed(value))
    }
}
