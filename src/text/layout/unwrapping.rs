//! Takes a list out of all that stands around it: first its titles, then brackets, calls and factors from the
//! outside in, until its entries or its rows are reached.

use std::ops::Range;

use super::constructors::unclear;
use super::grid::Grid;
use super::titles::MOST_TITLES;
use crate::text::syntax::source::Read;
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::holds_list;
use crate::text::systems::vocabulary::Meaning;

impl<'t> Grid<'t> {
    /// The entries without their titles and margins, in the rows that their brackets give them.
    pub(crate) fn unwrapped(mut self) -> Read<Self> {
        self.take_leading_words();
        self.enter_all()?;
        if self.is_product_of_cycles() {
            self.is_cycle_notation = true;
            self.take_as_rows(&Vec::from_iter(self.nodes().flat_map(factors_of)))?;
        } else if self.nodes().any(holds_list) || self.is_list_of_braces() {
            self.take_as_rows(&Vec::from_iter(self.nodes()))?;
        } else if self.list.is_none() {
            self.drop_margin();
        }
        let has_semicolon = || self.list.is_some_and(|list| list.text().contains(';'));
        match self.around.vector {
            Some(call) if self.is_nested || has_semicolon() => unclear(call),
            _ => Ok(self),
        }
    }

    /// Goes into brackets and calls for as long as there is only one.
    pub(super) fn enter_all(&mut self) -> Read<()> {
        while !self.is_product_of_cycles() {
            let first_two = Vec::from_iter(self.nodes().filter(|node| node.kind() != Kind::Empty).take(2));
            if let [only] = first_two[..]
                && (holds_list(only) || only.is_list(Bracket::Round))
            {
                self.enter(only)?;
            } else if let Some(list) = self.announced_list() {
                self.list = None;
                self.enter(list)?;
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Replaces the one entry by what it holds. What else it has is kept in `around`.
    fn enter(&mut self, node: Node<'t>) -> Read<()> {
        let inside: Vec<Node<'t>> = match node.kind() {
            Kind::List(bracket) => {
                self.enter_brackets(node, bracket);
                return Ok(());
            }
            Kind::Call => self.contents_of_call(node)?,
            Kind::Negative => {
                self.around.factors.push(node);
                node.children().collect()
            }
            Kind::Residue => {
                self.around.arguments.extend(node.children().skip(1));
                node.children().take(1).collect()
            }
            Kind::Product => {
                let (lists, scalars): (Vec<_>, Vec<_>) = node.children().partition(|&it| holds_list(it));
                if lists.len() != 1 {
                    return unclear(node);
                }
                if let Some(divisor) = node.children().find(|factor| factor.kind() == Kind::WholeDivisor) {
                    return unclear(divisor);
                }
                self.around.factors.extend(scalars);
                lists
            }
            _ => return unclear(node),
        };
        self.entries = inside.iter().map(|node| node.index).collect();
        self.list = None;
        self.split_rows(|_| false);
        Ok(())
    }

    /// The inner list of `[[…]]` is one row, wherever its lines break.
    fn enter_brackets(&mut self, list: Node<'t>, bracket: Bracket) {
        let outer = self.list.replace(list).map(Node::kind);
        let is_inner = matches!(outer, Some(Kind::List(Bracket::Square | Bracket::Brace)));
        let is_one_row = is_inner && bracket != Bracket::Environment;
        self.is_nested = is_one_row;
        self.entries = list.children().map(|child| child.index).collect();
        self.split_rows(|node| node.follows(Gap::Row) && !is_one_row);
    }

    /// The one list, if it follows harmless words: `return […]`, `matrix {…}`, `std::vector<int> s{…}`, or
    /// the key in `{"sbox": […]}`.
    fn announced_list(&self) -> Option<Node<'t>> {
        let nodes = Vec::from_iter(self.nodes().take(MOST_TITLES));
        let [first, ref between @ .., last] = nodes[..] else { return None };
        let word = first.text();
        let is_harmless = if between.is_empty() {
            let is_key = self.list.is_some() && first.kind() == Kind::Name && last.follows(Gap::Arrow);
            is_key
                || matches!(Meaning::of(word), Some(Meaning::Announcement | Meaning::Matrix | Meaning::List))
        } else {
            let is_template = word.starts_with("vector<") || word.starts_with("array<");
            is_template && !between.iter().any(|&node| holds_list(node))
        };
        (is_harmless && holds_list(last) && nodes.len() == self.count()).then_some(last)
    }

    /// Whether the entries are two or more round brackets of points, as in `(1,2)(3,4)`.
    fn is_product_of_cycles(&self) -> bool {
        let is_cycle = |node: Node<'_>| {
            let has_points = node.only_child().is_none_or(|only| only.kind() == Kind::Number);
            node.is_list(Bracket::Round)
                && !node.follows(Gap::Cell)
                && has_points
                && !node.children().any(holds_list)
        };
        let mut cycles = self.nodes().flat_map(factors_of);
        self.list.is_none_or(|list| list.is_list(Bracket::Quote))
            && !self.nodes().any(|node| node.follows(Gap::Cell))
            && cycles.clone().nth(1).is_some()
            && cycles.all(is_cycle)
    }

    /// `{{0}, {1}}` has rows, though `{0}` alone is a number.
    fn is_list_of_braces(&self) -> bool {
        let is_brace = |node: Node<'_>| node.is_list(Bracket::Brace);
        self.list.is_some_and(is_brace) && self.count() > 0 && self.nodes().all(is_brace)
    }

    /// For a spreadsheet whose data does not start in the first column.
    fn drop_margin(&mut self) {
        let indent = |row: &Range<u32>| self.row(row).take_while(|node| node.kind() == Kind::Empty).count();
        let margin = self.rows.iter().map(indent).min().unwrap_or(0);
        self.rows.iter_mut().for_each(|row| row.start += margin as u32);
    }
}

/// The factors of a product, or else the node itself.
fn factors_of<'t>(node: Node<'t>) -> impl Iterator<Item = Node<'t>> + Clone {
    let is_product = node.kind() == Kind::Product;
    node.children().take_while(move |_| is_product).chain((!is_product).then_some(node))
}
