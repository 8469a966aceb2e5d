//! The tree of a text: numbers, names, sums, products, powers, calls and lists, each with its position.
//!
//! The nodes lie in one vector, each before its descendants. A list has no nodes for its rows; instead each
//! entry knows what separates it from the one before. So a table of 2^24 points takes 14 bytes an entry.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::Num;
use rustc_hash::FxHashMap;

use super::source::Fault;
use super::tokens::{Bracket, Phrase, Token};
use crate::error::{Error, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    /// Nothing between two commas, or after an operator.
    Empty,
    /// A word that is no mathematics. It is a fault only if something tries to read it.
    Unreadable,
    List(Bracket),
    /// A name or a list, and then members and lists of arguments, as in `GF(9).gen()`.
    Call,
    /// Such as `.gen`, with its dot.
    Member,
    /// Words that name a ring. Those that announce a modulus have it as their child.
    Phrase,
    /// An entry and then a phrase, as `2 mod 5`.
    Residue,
    Sum,
    Product,
    Power,
    Negative,
    Inverse,
    /// The divisor after `//`.
    WholeDivisor,
}

/// What can stand before an entry of a list.
#[derive(Clone, Copy)]
pub(crate) enum Gap {
    /// A comma, or whatever else separates the cells of this text.
    Cell = 1,
    Row = 2,
    /// Two or more spaces, as in an aligned table.
    Wide = 4,
    Arrow = 8,
    Equals = 16,
    /// The prompt of a session, anywhere before it on its line.
    Prompt = 32,
}

#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub(crate) struct Record {
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) descendants: u32,
    pub(crate) kind: Kind,
    /// A set of [`Gap`]s.
    pub(crate) gaps: u8,
}

pub(crate) struct Tree<'s> {
    pub(crate) text: &'s str,
    /// Whether bare numbers are hexadecimal.
    pub(crate) hex: bool,
    /// The first is the list of everything.
    pub(crate) records: Vec<Record>,
    /// The places of the first few.
    pub(crate) comments: Vec<Range<usize>>,
    /// The numbers of the elements that nodes name, by the indices of those nodes.
    pub(crate) elements: FxHashMap<u32, u32>,
}

impl Tree<'_> {
    /// Makes a number of each outermost node whose text is the name of an element.
    pub(crate) fn number_elements(&mut self, number_of: impl Fn(&str) -> Option<u32>) {
        let mut index = 1;
        while let Some(record) = self.records.get_mut(index as usize) {
            if let Some(number) = number_of(&self.text[record.start as usize..record.end as usize]) {
                record.kind = Kind::Number;
                self.elements.insert(index, number);
                index += record.descendants;
            }
            index += 1;
        }
    }

    pub(crate) fn node(&self, index: u32) -> Node<'_> {
        Node { tree: self, index }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) index: u32,
}

impl<'t> Node<'t> {
    fn record(self) -> Record {
        self.tree.records[self.index as usize]
    }

    pub(crate) fn kind(self) -> Kind {
        self.record().kind
    }

    pub(crate) fn follows(self, gap: Gap) -> bool {
        self.record().gaps & gap as u8 != 0
    }

    pub(crate) fn offset(self) -> usize {
        self.record().start as usize
    }

    pub(crate) fn end(self) -> usize {
        self.record().end as usize
    }

    pub(crate) fn text(self) -> &'t str {
        &self.tree.text[self.offset()..self.end()]
    }

    pub(crate) fn text_before(self) -> &'t str {
        &self.tree.text[..self.offset()]
    }

    pub(crate) fn text_after(self) -> &'t str {
        &self.tree.text[self.end()..]
    }

    /// Gives an error the place of this node.
    pub(crate) fn blame(self) -> impl FnOnce(Error) -> Fault {
        let offset = Some(self.offset());
        move |error| Fault { offset, error }
    }

    /// Gives this name the fault of the `text` that it stands for, which has no place here.
    pub(crate) fn blame_for(self, text: Node<'_>) -> impl FnOnce(Fault) -> Fault {
        move |fault| self.blame()(Error::within(format!("{} is {}", self.text(), text.quoted()))(fault.error))
    }

    pub(crate) fn is_calculation(self) -> bool {
        match self.kind() {
            Kind::Negative => self.only_child().is_some_and(|size| size.bare().is_calculation()),
            kind => matches!(kind, Kind::Sum | Kind::Product | Kind::Power),
        }
    }

    pub(crate) fn is_list(self, bracket: Bracket) -> bool {
        self.kind() == Kind::List(bracket)
    }

    pub(crate) fn phrase(self) -> Option<Phrase> {
        match (self.kind() == Kind::Phrase).then(|| Token::first_of(self.text())) {
            Some((Token::Ring(phrase), _)) => Some(phrase),
            _ => None,
        }
    }

    /// The names in an expression, except those that are called.
    pub(crate) fn free_names(self) -> impl Iterator<Item = &'t str> + Clone {
        let is_called = |name: &Node<'_>| name.tree.node(name.index - 1).kind() == Kind::Call;
        self.subtree().filter(move |node| node.kind() == Kind::Name && !is_called(node)).map(Node::text)
    }

    pub(crate) fn quoted(self) -> String {
        quoted(self.text())
    }

    /// This node and all below it.
    pub(crate) fn subtree(self) -> impl Iterator<Item = Node<'t>> + Clone {
        (self.index..self.index + self.record().descendants + 1).map(move |index| Node { index, ..self })
    }

    pub(crate) fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let last = self.index + self.record().descendants;
        let at = move |index: u32| (index <= last).then_some(Node { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| {
            at(child.index + child.record().descendants + 1)
        })
    }

    pub(crate) fn only_child(self) -> Option<Node<'t>> {
        self.children().next().filter(|_| self.children().nth(1).is_none())
    }

    /// The node itself, or what round brackets, braces or quotes hold alone.
    pub(crate) fn bare(self) -> Node<'t> {
        let is_grouping = matches!(self.kind(), Kind::List(Bracket::Round | Bracket::Brace | Bracket::Quote));
        self.only_child().filter(|_| is_grouping).map_or(self, Node::bare)
    }

    /// The value of a number.
    pub(crate) fn natural(self) -> Option<BigUint> {
        let text = self.text();
        match self.kind() {
            Kind::Number if self.tree.hex && is_hexadecimal(text) => BigUint::from_str_radix(text, 16).ok(),
            Kind::Number if text == "." => Some(BigUint::ZERO),
            Kind::Number if text.ends_with(')') => parse_natural(text.split(['(', ')']).nth(1)?),
            Kind::Number => parse_natural(&text.split(['u', 'i', 'U', 'L']).next()?.replace('_', "")),
            _ => None,
        }
    }

    /// The same, if it fits a word.
    pub(crate) fn small(self) -> Option<u32> {
        let node = self.bare();
        if let Some(&number) = self.tree.elements.get(&node.index) {
            return Some(number);
        }
        let bare = u32::from_str_radix(node.text(), if self.tree.hex { 16 } else { 10 });
        bare.ok().filter(|_| node.kind() == Kind::Number).or_else(|| node.natural()?.try_into().ok())
    }
}

pub(crate) fn is_hexadecimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A whole number in decimal, with the prefix `0x`, `0o` or `0b`, or as a float that shows all its digits.
pub(crate) fn parse_natural(text: &str) -> Option<BigUint> {
    let in_radix = |digits: &str, radix: u32| {
        BigUint::from_str_radix(digits, radix).ok().filter(|_| digits.chars().all(|c| c.is_digit(radix)))
    };
    match text.get(..2) {
        Some("0x" | "0X") => return in_radix(&text[2..], 16),
        Some("0o") => return in_radix(&text[2..], 8),
        Some("0b" | "0B") => return in_radix(&text[2..], 2),
        _ => {}
    }
    let (mantissa, exponent) =
        text.split_once(['e', 'E']).map_or((text, None), |(mantissa, exponent)| (mantissa, Some(exponent)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shifted, rest) =
        fraction.split_at_checked(exponent.map_or(Some(0), |exponent| exponent.parse().ok())?)?;
    // In much of the world 1.000 is a thousand.
    let is_whole = rest.bytes().all(|digit| digit == b'0') && (rest.len() != 3 || exponent.is_some());
    in_radix(&[whole, shifted].concat(), 10).filter(|_| is_whole && !whole.is_empty())
}
