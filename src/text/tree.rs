//! The tree of a text: numbers, names, sums, products, powers, calls and lists, each with its position.
//!
//! The nodes lie in one vector, each before its descendants. A list has no nodes for its rows; instead each
//! entry knows what separates it from the one before. So a table of 2^24 points takes 14 bytes an entry.

use num_bigint::BigUint;
use num_traits::Num;

use super::tokens::{Bracket, Remark};
use crate::error::quoted;

/// Whether it is a type of integers, such as `np.uint8` or `Int`.
pub(super) fn is_type(name: &str) -> bool {
    let name = name.rsplit('.').next().unwrap_or_default().to_lowercase();
    let stem = name.trim_end_matches("_t").trim_end_matches(|c: char| c.is_ascii_digit());
    ["int", "uint", "byte", "char", "short", "long", "float", "object"].contains(&stem)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    /// Nothing between two commas, or after an operator.
    Empty,
    /// A word that is no mathematics. It is a fault only if something tries to read it.
    Unreadable,
    List(Bracket),
    /// A name, and then one or more lists of arguments.
    Call,
    Sum,
    Product,
    Power,
    Negative,
    Inverse,
}

/// What can stand before an entry of a list.
#[derive(Clone, Copy)]
pub(super) enum Gap {
    /// A comma, or whatever else separates the cells of this text.
    Cell = 1,
    Row = 2,
    /// Two or more spaces, as in an aligned table.
    Wide = 4,
    Arrow = 8,
    Equals = 16,
}

#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub(super) struct Record {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) descendants: u32,
    pub(super) kind: Kind,
    /// A set of [`Gap`]s.
    pub(super) gaps: u8,
}

pub(super) struct Tree<'s> {
    pub(super) text: &'s str,
    /// Whether bare numbers are hexadecimal.
    pub(super) hex: bool,
    /// The first is the list of everything.
    pub(super) records: Vec<Record>,
    pub(super) remarks: Vec<Remark>,
}

impl Tree<'_> {
    pub(super) fn node(&self, index: u32) -> Node<'_> {
        Node { tree: self, index }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    pub(super) tree: &'t Tree<'t>,
    pub(super) index: u32,
}

impl<'t> Node<'t> {
    fn record(self) -> Record {
        self.tree.records[self.index as usize]
    }

    pub(super) fn kind(self) -> Kind {
        self.record().kind
    }

    pub(super) fn follows(self, gap: Gap) -> bool {
        self.record().gaps & gap as u8 != 0
    }

    pub(super) fn offset(self) -> usize {
        self.record().start as usize
    }

    pub(super) fn text(self) -> &'t str {
        &self.tree.text[self.offset()..self.record().end as usize]
    }

    pub(super) fn quoted(self) -> String {
        quoted(self.text())
    }

    /// This node and all below it.
    pub(super) fn subtree(self) -> impl Iterator<Item = Node<'t>> + Clone {
        (self.index..self.index + self.record().descendants + 1).map(move |index| Node { index, ..self })
    }

    pub(super) fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let last = self.index + self.record().descendants;
        let at = move |index: u32| (index <= last).then_some(Node { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| {
            at(child.index + child.record().descendants + 1)
        })
    }

    pub(super) fn only_child(self) -> Option<Node<'t>> {
        self.children().next().filter(|_| self.children().nth(1).is_none())
    }

    /// The node itself, or what round brackets, braces, quotes or a cast such as `np.int64(1)` hold alone.
    pub(super) fn bare(self) -> Node<'t> {
        if self.kind() == Kind::Call && is_type(&self.callee()) {
            let argument = self.children().last().filter(|last| last.kind() == Kind::List(Bracket::Round));
            return argument.map(Node::bare).filter(|value| value.kind() == Kind::Number).unwrap_or(self);
        }
        let is_grouping = matches!(self.kind(), Kind::List(Bracket::Round | Bracket::Brace | Bracket::Quote));
        self.only_child().filter(|_| is_grouping).map_or(self, Node::bare)
    }

    /// The name of a call in lower case, without its package: `gf` for `galois.GF(9)`. Otherwise empty.
    pub(super) fn callee(self) -> String {
        let name = self.children().next().filter(|_| self.kind() == Kind::Call).map_or("", Node::text);
        name.rsplit('.').next().unwrap_or_default().to_lowercase()
    }

    /// What the first brackets of a call hold.
    pub(super) fn arguments(self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.children().nth(1).into_iter().flat_map(Node::children)
    }

    /// The value of a number.
    pub(super) fn natural(self) -> Option<BigUint> {
        let text = self.text();
        match self.kind() {
            Kind::Number if self.tree.hex && is_hexadecimal(text) => BigUint::from_str_radix(text, 16).ok(),
            Kind::Number if text == "." => Some(BigUint::ZERO),
            Kind::Number => parse_natural(&text.split(['u', 'i', 'U', 'L']).next()?.replace('_', "")),
            _ => None,
        }
    }

    /// The same, if it fits a word.
    pub(super) fn small(self) -> Option<u32> {
        let node = self.bare();
        let bare = u32::from_str_radix(node.text(), if self.tree.hex { 16 } else { 10 });
        bare.ok().filter(|_| node.kind() == Kind::Number).or_else(|| node.natural()?.try_into().ok())
    }
}

pub(super) fn is_hexadecimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A whole number in decimal, with the prefix `0x` or `0b`, or as a float that shows all its digits.
pub(crate) fn parse_natural(text: &str) -> Option<BigUint> {
    let in_radix = |digits: &str, radix: u32| {
        BigUint::from_str_radix(digits, radix).ok().filter(|_| digits.chars().all(|c| c.is_digit(radix)))
    };
    match text.get(..2) {
        Some("0x" | "0X") => return in_radix(&text[2..], 16),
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
