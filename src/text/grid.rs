//! Entries in rows, taken out of whatever a computer algebra system or a program puts around them.
//!
//! Anything around the list that could change its meaning, such as a transpose, is refused.

use std::ops::Range;

use super::source::{Read, refuse};
use super::tokens::{Bracket, ROOT_NAMES};
use super::tree::{Gap, Kind, Node, Tree, is_type};
use super::wrappers::{
    GROUPS, MATRICES, PERMUTATIONS, holds_list, is_called_like_a_ring, is_ring, is_wrapper,
};

const MOST_TITLES: usize = 100;
/// Named arguments that say nothing about the entries, or name their field.
const HARMLESS_KEYWORDS: [&str; 10] = [
    "dtype",
    "ring",
    "order",
    "irreducible_poly",
    "modulus",
    "size",
    "sparse",
    "immutable",
    "big_endian",
    "check",
];

pub(super) struct Grid<'t> {
    pub(super) tree: &'t Tree<'t>,
    /// The indices of nodes. Only those that lie in a row count.
    pub(super) entries: Vec<u32>,
    pub(super) rows: Vec<Range<u32>>,
    /// The brackets that hold the entries, unless there are none or they hold rows.
    pub(super) list: Option<Node<'t>>,
    /// Whether each row has brackets of its own.
    pub(super) is_nested: bool,
    /// Whether those are round, and not separated by commas.
    pub(super) is_cycle_notation: bool,
    /// The outermost call around the list, in lower case, or empty.
    pub(super) constructor: String,
    /// The numbers of rows and columns that are stated, as in Sage's `matrix(GF(3), 2, 2, […])`.
    pub(super) shape: Vec<Node<'t>>,
    /// What the list is multiplied by, as in GAP's `[…] * Z(3)`. A [`Kind::Negative`] that holds it is −1.
    pub(super) factors: Vec<Node<'t>>,
}

fn unclear<T>(node: Node<'_>) -> Read<T> {
    refuse!(node.offset(), "cannot tell what {} does to the list; give the list alone", node.quoted())
}

impl<'t> Grid<'t> {
    /// The nodes as they stand, in their rows.
    pub(super) fn plain(tree: &'t Tree<'t>, entries: Vec<u32>) -> Self {
        let (rows, constructor, shape, factors) = Default::default();
        let mut grid = Self {
            tree,
            entries,
            rows,
            list: None,
            is_nested: false,
            is_cycle_notation: false,
            constructor,
            shape,
            factors,
        };
        grid.split_rows(|node| node.follows(Gap::Row));
        grid
    }

    pub(super) fn split_rows(&mut self, begins_row: impl Fn(Node<'t>) -> bool) {
        self.rows.clear();
        for (i, &index) in (0..).zip(&self.entries) {
            match self.rows.last_mut() {
                Some(row) if !begins_row(self.tree.node(index)) => row.end = i + 1,
                _ => self.rows.push(i..i + 1),
            }
        }
    }

    pub(super) fn row(
        &self,
        range: &Range<u32>,
    ) -> impl DoubleEndedIterator<Item = Node<'t>> + ExactSizeIterator + Clone + use<'_, 't> {
        self.entries[range.start as usize..range.end as usize].iter().map(|&index| self.tree.node(index))
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.rows.iter().flat_map(|row| self.row(row))
    }

    pub(super) fn count(&self) -> usize {
        self.rows.iter().map(ExactSizeIterator::len).sum()
    }

    /// The length of the rows, if they have only one.
    pub(super) fn width(&self) -> Option<usize> {
        self.rows
            .first()
            .map(ExactSizeIterator::len)
            .filter(|&width| self.rows.iter().all(|row| row.len() == width))
    }

    /// Drops the titles and margins, and goes into the brackets and calls that hold the entries.
    pub(super) fn unwrapped(mut self) -> Read<Self> {
        self.drop_titles();
        loop {
            let mut present = self.nodes().filter(|node| node.kind() != Kind::Empty);
            let (first, second) = (present.next(), present.next());
            drop(present);
            let nodes: Vec<Node<'t>> = match (first, second) {
                _ if is_product_of_cycles(&self) => {
                    self.is_cycle_notation = true;
                    self.nodes().flat_map(factors_of).collect()
                }
                (Some(only), None) if holds_list(only) || only.kind() == Kind::List(Bracket::Round) => {
                    self.enter(only)?;
                    continue;
                }
                _ if self.is_announced_list() => {
                    let list = self.nodes().last().expect("the list");
                    self.list = None;
                    self.enter(list)?;
                    continue;
                }
                _ if self.nodes().any(holds_list) || self.is_list_of_braces() => self.nodes().collect(),
                _ => break,
            };
            self.take_as_rows(&nodes)?;
            return Ok(self);
        }
        // A spreadsheet whose data does not start in the first column.
        let empty = |row: &Range<u32>| self.row(row).take_while(|node| node.kind() == Kind::Empty).count();
        let margin = self.rows.iter().map(empty).min().filter(|_| self.list.is_none()).unwrap_or(0);
        self.rows.iter_mut().for_each(|row| row.start += margin as u32);
        Ok(self)
    }

    /// Whether one list follows harmless words: `return […]`, `matrix {…}`, `std::vector<int> s{…}`, or
    /// the key in `{"sbox": […]}`.
    fn is_announced_list(&self) -> bool {
        let nodes: Vec<Node<'t>> = self.nodes().take(MOST_TITLES).collect();
        let [first, between @ .., last] = &nodes[..] else { return false };
        let word = first.text().to_lowercase();
        let is_key = self.list.is_some() && first.kind() == Kind::Name && last.follows(Gap::Arrow);
        let is_template = word.starts_with("vector<") || word.starts_with("array<");
        let is_harmless = match between {
            [] => is_key || word == "return" || is_wrapper(&word),
            _ => is_template && !between.iter().any(|&node| holds_list(node)),
        };
        is_harmless && holds_list(*last) && nodes.len() == self.count()
    }

    /// `{{0}, {1}}` has rows, though `{0}` alone is a number.
    fn is_list_of_braces(&self) -> bool {
        let is_brace = |node: Node<'_>| node.kind() == Kind::List(Bracket::Brace);
        self.list.is_some_and(is_brace) && self.count() > 0 && self.nodes().all(is_brace)
    }

    /// Drops leading rows of words, such as a title or the names of the columns.
    fn drop_titles(&mut self) {
        let is_title = |pair: &&[Range<u32>]| {
            let row = self.row(&pair[0]);
            let words = row.clone().filter(|&node| self.is_word(node)).count();
            let others = row.clone().filter(|node| node.small().is_some() || holds_list(*node)).count();
            words > others
                || words == others
                    && words > 0
                    && pair[0].len() != pair[1].len()
                    && !row.clone().any(holds_list)
        };
        let titles = self.rows.windows(2).take(MOST_TITLES).take_while(is_title).count();
        self.rows.drain(..titles);
    }

    /// Whether an entry begins with a letter, and can be no element.
    fn is_word(&self, node: Node<'t>) -> bool {
        let text = node.text().trim_matches('"');
        let is_root = |part: Node<'_>| {
            part.text() == "Z" || ROOT_NAMES.contains(&part.text().trim_end_matches(char::is_numeric))
        };
        let is_value = match node.kind() {
            Kind::Number | Kind::Power => true,
            Kind::List(Bracket::Quote) | Kind::Unreadable => false,
            // A letter that comes again is the root of the modulus.
            Kind::Name if text.len() == 1 && !is_root(node) => {
                self.nodes()
                    .flat_map(Node::subtree)
                    .take(MOST_TITLES)
                    .filter(|other| other.text() == text)
                    .count()
                    > 1
            }
            Kind::Call if node.callee().contains("mod") || holds_list(node) => true,
            _ => text.contains(['+', '*']) || node.subtree().any(is_root),
        };
        text.starts_with(char::is_alphabetic) && !is_value
    }

    /// Replaces the one entry by what it holds.
    fn enter(&mut self, node: Node<'t>) -> Read<()> {
        let inside: Vec<Node<'t>> = match node.kind() {
            Kind::List(bracket) => {
                let outer = self.list.replace(node).map(Node::kind);
                self.is_nested = bracket != Bracket::Environment
                    && matches!(outer, Some(Kind::List(Bracket::Square | Bracket::Brace)));
                self.entries = node.children().map(|child| child.index).collect();
                let is_one_row = self.is_nested;
                self.split_rows(|node| node.follows(Gap::Row) && !is_one_row);
                return Ok(());
            }
            Kind::Call => self.contents_of_call(node)?,
            Kind::Negative => {
                self.factors.push(node);
                node.children().collect()
            }
            Kind::Product if node.children().filter(|&factor| holds_list(factor)).count() == 1 => {
                self.factors.extend(node.children().filter(|&factor| !holds_list(factor)));
                node.children().filter(|&factor| holds_list(factor)).collect()
            }
            _ => return unclear(node),
        };
        (self.entries, self.list) = (inside.iter().map(|node| node.index).collect(), None);
        self.split_rows(|_| false);
        Ok(())
    }

    /// The list that a constructor is applied to. Its other arguments are checked, and its shape is noted.
    fn contents_of_call(&mut self, call: Node<'t>) -> Read<Vec<Node<'t>>> {
        let (callee, mut lists): (_, Vec<_>) = (call.callee(), call.children().collect());
        let name = lists.remove(0);
        let is_known = is_wrapper(&callee) || is_ring(&callee) || is_called_like_a_ring(&callee);
        // Magma's `G![…]` only says where the list belongs.
        let is_coercion = call.text()[name.text().len()..].trim_start().starts_with('!');
        if !is_known && !is_coercion {
            return unclear(name);
        }
        if is_known && self.constructor.is_empty() {
            self.constructor.clone_from(&callee);
        }
        let last = *lists.last().expect("a call has arguments");
        let mut inner =
            last.children().filter(|&argument| holds_list(argument) && !argument.follows(Gap::Equals));
        let only = inner.next().filter(|_| inner.next().is_none());
        let data = match only {
            Some(only) if last.kind() == Kind::List(Bracket::Round) || last.only_child().is_none() => only,
            // SymPy's `Permutation(0, 1)(2, 3)`, and Magma's `Sym(4)!(1, 2)(3, 4)`.
            None if PERMUTATIONS.contains(&&*callee) => {
                return Ok(lists.split_off(usize::from(callee.starts_with("sym"))));
            }
            _ => lists.pop().expect("the last one"),
        };
        let mut arguments =
            lists.into_iter().flat_map(Node::children).filter(|node| node.index != data.index).peekable();
        while let Some(argument) = arguments.next() {
            let (text, is_number) =
                (argument.text(), argument.text().starts_with(|c: char| c.is_ascii_digit()));
            match arguments.next_if(|next| next.follows(Gap::Equals) || next.follows(Gap::Arrow)) {
                Some(value) if ["nrows", "ncols"].contains(&text) => self.shape.push(value),
                _ if is_ring(&callee) => {}
                Some(_) if HARMLESS_KEYWORDS.contains(&text.to_lowercase().as_str()) => {}
                None if is_number && GROUPS.contains(&&*callee) => {
                    self.shape.extend(self.shape.is_empty().then_some(argument))
                }
                None if is_number && MATRICES.contains(&&*callee) => self.shape.push(argument),
                None if is_ring(&argument.callee()) || is_type(text) || argument.kind() == Kind::Empty => {}
                None if argument.index < data.index
                    && text.chars().all(|c| c.is_alphanumeric() || c == '_')
                    && !is_number => {}
                _ => return unclear(argument),
            }
        }
        Ok(vec![data])
    }

    fn take_as_rows(&mut self, nodes: &[Node<'t>]) -> Read<()> {
        (self.entries, self.rows, self.is_nested) = (Vec::new(), Vec::new(), true);
        let is_outermost = self.list.take().is_none();
        for &node in nodes {
            let mut row = node;
            // A row may be `vector([0, 1])` or `vec![0, 1]`.
            while is_wrapper(&row.callee()) && row.children().count() == 2 {
                let arguments = row.children().last().expect("a call has arguments");
                match arguments.only_child() {
                    Some(only) if arguments.kind() == Kind::List(Bracket::Round) => row = only,
                    _ if arguments.kind() == Kind::List(Bracket::Square) => row = arguments,
                    _ => break,
                }
            }
            match row.kind() {
                Kind::List(_) => {}
                _ if is_outermost || holds_list(node) => return unclear(node),
                _ => refuse!(
                    node.offset(),
                    "{} stands between the rows; put every entry inside its row's brackets",
                    node.quoted()
                ),
            }
            let start = self.entries.len() as u32;
            self.entries.extend(row.children().map(|entry| entry.index));
            self.rows.push(start..self.entries.len() as u32);
        }
        Ok(())
    }
}

/// The factors of a product, or else the node itself.
fn factors_of<'t>(node: Node<'t>) -> impl Iterator<Item = Node<'t>> + Clone {
    let is_product = node.kind() == Kind::Product;
    node.children().take_while(move |_| is_product).chain((!is_product).then_some(node))
}

/// Whether the entries are two or more round brackets of points, as in `(1,2)(3,4)`.
fn is_product_of_cycles(grid: &Grid<'_>) -> bool {
    let is_cycle = |node: Node<'_>| {
        let has_points = node.only_child().is_none_or(|only| only.kind() == Kind::Number);
        node.kind() == Kind::List(Bracket::Round)
            && !node.follows(Gap::Cell)
            && has_points
            && !node.children().any(holds_list)
    };
    let mut cycles = grid.nodes().flat_map(factors_of);
    grid.list.is_none_or(|list| list.kind() == Kind::List(Bracket::Quote))
        && !grid.nodes().any(|node| node.follows(Gap::Cell))
        && cycles.clone().nth(1).is_some()
        && cycles.all(is_cycle)
}
