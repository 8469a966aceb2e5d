//! Tells rows of words, such as a title or the names of the columns, from rows of entries.

use std::ops::Range;

use super::grid::Grid;
use crate::text::syntax::tokens::{Bracket, ROOT_NAMES};
use crate::text::syntax::tree::{Kind, Node};
use crate::text::systems::calls::{Call, holds_list};
use crate::text::systems::statements::is_packed;
use crate::text::systems::vocabulary::Meaning;

pub(super) const MOST_TITLES: usize = 100;

impl<'t> Grid<'t> {
    /// The last row is never taken.
    pub(super) fn take_leading_words(&mut self) {
        let with_next = self.rows.windows(2).take(MOST_TITLES);
        let titles = with_next.take_while(|pair| self.is_title(&pair[0], &pair[1])).count();
        self.take_titles(titles);
    }

    /// A title has more words than numbers and lists. With as many, it must differ in length from the `next` row.
    fn is_title(&self, row: &Range<u32>, next: &Range<u32>) -> bool {
        let words = self.row(row).filter(|&node| self.is_word(node)).count();
        let data = self.row(row).filter(|&node| node.small().is_some() || holds_list(node)).count();
        if words != data {
            return words > data;
        }
        words > 0 && row.len() != next.len() && !self.row(row).any(holds_list)
    }

    /// Whether an entry begins with a letter, and can be no element.
    pub(super) fn is_word(&self, node: Node<'t>) -> bool {
        let text = node.text().trim_matches('"');
        let can_be_element = match node.kind() {
            Kind::Number | Kind::Power => true,
            _ if is_packed(node) => true,
            Kind::List(Bracket::Quote) | Kind::Unreadable => false,
            // A letter that comes again is the root of the modulus.
            Kind::Name if text.len() == 1 && !is_root(node) => {
                let beginning = self.nodes().flat_map(Node::subtree).take(MOST_TITLES);
                beginning.filter(|other| other.text() == text).count() > 1
            }
            Kind::Call if Call::of(node).meaning() == Some(Meaning::Residue) || holds_list(node) => true,
            _ => text.contains(['+', '*']) || node.subtree().any(is_root),
        };
        text.starts_with(char::is_alphabetic) && !can_be_element
    }
}

/// Whether it is a usual name for a generator of the field.
fn is_root(node: Node<'_>) -> bool {
    node.text() == "Z" || ROOT_NAMES.contains(&node.text().trim_end_matches(char::is_numeric))
}
