//! How the reader deals with a text that has two readings. Every such choice is made here.
//!
//! A pass over the text takes the first reading everywhere, and notes each [`Rival`] that it meets. The text is then
//! read again with each rival in turn, and there is a warning if that succeeds and gives another object.

use std::cell::{Cell, RefCell};
use std::fmt::Display;

use super::reading::{MapLayout, Numbering, Parsed, Reading};
use super::syntax::grammar::{Spaces, parse};
use super::syntax::source::{Read, Source};
use super::syntax::tree::{Kind, Node, Tree, is_hexadecimal};
use crate::error::{Result, command_only, unmarked};

/// Another way to read a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rival {
    Hex,
    IntegersModP,
    Layout(MapLayout),
    FromOne,
    /// There are several maps, though nobody said so.
    SeveralMaps,
    /// A table is no CSV after all, as when a map runs over several lines.
    PlainRows,
    /// Two rows are two maps, though the first counts the points.
    RowsAsMaps,
    /// The elements of a group are given by their names.
    ElementNames,
    /// An unbound q is the order of this subfield.
    Subfield(u32),
    /// A bare trace or norm goes to the subfield that is bound to q or p.
    RelativeTrace,
    /// A word such as `11` is one number, and no string of digits.
    WholeNumbers,
    /// Each line of cycles goes on from the one above wherever it can, or nowhere.
    JoinedLines(bool),
    /// One that is known to give another answer, or that only another system could work out.
    Foreign,
}

/// One pass over a text.
#[derive(Default)]
pub(super) struct Attempt<'s> {
    /// As it was given, for the formats that have rules of their own.
    pub(super) original: &'s str,
    pub(super) text: &'s str,
    /// The options, as the rivals of this pass change them.
    pub(super) reading: Reading,
    taken: Vec<Rival>,
    pub(super) has_operators: Cell<bool>,
    /// Whether letters are rather digits than names, if they can be both.
    pub(super) prefers_hex: Cell<bool>,
    /// Whether it could be C, with its numbers in octal.
    pub(super) may_be_octal: Cell<bool>,
    /// Whether the text has the looks of this reading, so that a fault in it is the one to report.
    pub(super) is_plausible: Cell<bool>,
    doubts: RefCell<Vec<(Rival, String)>>,
    fallbacks: RefCell<Vec<Rival>>,
    notices: RefCell<Vec<String>>,
}

impl<'s> Attempt<'s> {
    fn new(original: &'s str, text: &'s str, mut reading: Reading, taken: Vec<Rival>) -> Self {
        for rival in &taken {
            match *rival {
                Rival::Hex => reading.hex = true,
                Rival::IntegersModP => reading.integers_mod_p = true,
                Rival::Layout(layout) => reading.layout = Some(layout),
                Rival::FromOne => reading.numbering = Some(Numbering::FromOne),
                _ => {}
            }
        }
        Self { original, text, reading, taken, ..Self::default() }
    }

    pub(super) fn takes(&self, rival: Rival) -> bool {
        self.taken.contains(&rival)
    }

    /// Asks for the `warning` if the `rival` gives another object, and tells whether this pass takes it.
    pub(super) fn doubt(&self, rival: Rival, warning: impl Display) -> bool {
        let mut doubts = self.doubts.borrow_mut();
        let is_same = |(known, words): &(Rival, String)| {
            *known == rival && (rival != Rival::Foreign || *words == warning.to_string())
        };
        if !self.takes(rival) && !doubts.iter().any(is_same) {
            doubts.push((rival, warning.to_string()));
        }
        self.takes(rival)
    }

    /// Asks for a pass with the `rival` if this one fails, and tells whether this pass takes it.
    pub(super) fn fall_back_on(&self, rival: Rival) -> bool {
        if !self.takes(rival) && !self.falls_back_on(rival) {
            self.fallbacks.borrow_mut().push(rival);
        }
        self.takes(rival)
    }

    pub(super) fn falls_back_on(&self, rival: Rival) -> bool {
        self.fallbacks.borrow().contains(&rival)
    }

    pub(super) fn rule_out(&self, rival: Rival) {
        self.fallbacks.borrow_mut().retain(|&other| other != rival);
    }

    /// Tells what was inferred where no other reading makes sense.
    pub(super) fn notify(&self, notice: String) {
        if !self.notices.borrow().contains(&notice) {
            self.notices.borrow_mut().push(notice);
        }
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
        self.tell_of_hex(has_operators);
        if longest_word > usize::from(has_operators) && !self.reading.hex {
            self.fall_back_on(Rival::Hex);
        }
        if let Some(digit) = greatest_padded_digit.filter(|_| !self.reading.hex) {
            let is_program = self.text.contains('{') || self.text.contains('[') && self.text.contains(',');
            self.may_be_octal.set(is_program && digit <= b'7');
            let advice = command_only("; --hex reads them as hexadecimal");
            self.doubt(Rival::Hex, format!("numbers with leading zeros were read as decimal{advice}"));
        }
    }

    /// Where hexadecimal is not asked for and `is_unusual`, a letter may as well be a name that was forgotten.
    pub(super) fn tell_of_hex(&self, is_unusual: bool) {
        let remark = format!("the numbers were read as hexadecimal{}", command_only(", as with --hex"));
        if self.takes(Rival::Hex) && is_unusual {
            self.doubt(Rival::Foreign, remark);
        } else if self.takes(Rival::Hex) {
            self.notify(remark);
        }
    }
}

impl Reading {
    pub(super) fn read<T: PartialEq>(
        self,
        text: &str,
        read: impl Fn(&Attempt<'_>) -> Read<T>,
    ) -> Result<Parsed<T>> {
        self.read_comparing(text, &read, T::eq)
    }

    /// Runs `read` with these options, then with its fallbacks until one succeeds, and then with the rivals of that.
    pub(super) fn read_comparing<T>(
        self,
        text: &str,
        read: &dyn Fn(&Attempt<'_>) -> Read<T>,
        is_same: fn(&T, &T) -> bool,
    ) -> Result<Parsed<T>> {
        let source = Source::new(text)?;
        let pass = |taken: &[Rival], more: Option<Rival>| {
            let attempt = Attempt::new(text, &source.text, self, taken.iter().copied().chain(more).collect());
            (read(&attempt), attempt)
        };
        let mut passes = vec![pass(&[], None)];
        let mut next = 0;
        while next < passes.len() && passes.iter().all(|(result, _)| result.is_err()) {
            let mut fallbacks = passes[next].1.fallbacks.take();
            // A name such as (1,2) is also a cycle, and a list of those could pass for several maps.
            if let Some(place) = fallbacks.iter().position(|&rival| rival == Rival::ElementNames) {
                fallbacks[..=place].rotate_right(1);
            }
            for rival in fallbacks {
                if passes.iter().all(|(result, _)| result.is_err()) {
                    passes.push(pass(&passes[next].1.taken, Some(rival)));
                }
            }
            next += 1;
        }
        // Of two faults, the later one is the likelier cause.
        let progress = |(result, attempt): &(Read<T>, Attempt<'_>)| {
            let offset = result.as_ref().err().and_then(|fault| fault.offset);
            (result.is_ok(), attempt.is_plausible.get(), offset.unwrap_or(usize::MAX))
        };
        let (result, mut attempt) = passes.into_iter().rev().max_by_key(progress).expect("the first pass");
        let mut value = result.map_err(|fault| source.locate(fault))?;
        if attempt.prefers_hex.get()
            && attempt.falls_back_on(Rival::Hex)
            && let (Ok(in_hex), hex_attempt) = pass(&attempt.taken, Some(Rival::Hex))
        {
            if !is_same(&in_hex, &value) {
                let advice =
                    command_only("; give --hex if it is one, or write w for the root of the modulus");
                hex_attempt
                    .doubt(Rival::Foreign, format!("a letter was read as a hexadecimal digit{advice}"));
            }
            (value, attempt) = (in_hex, hex_attempt);
        }
        let mut warnings = Vec::new();
        for (rival, warning) in attempt.doubts.take() {
            let differs = || pass(&attempt.taken, Some(rival)).0.is_ok_and(|other| !is_same(&other, &value));
            if !warnings.contains(&warning) && (rival == Rival::Foreign || differs()) {
                warnings.push(warning);
            }
        }
        let mut notices = attempt.notices.take();
        notices.retain(|notice| !warnings.contains(notice));
        if !self.keeps_marks {
            warnings.iter_mut().chain(&mut notices).for_each(|remark| *remark = unmarked(remark));
        }
        Ok(Parsed { value, warnings, notices })
    }
}
