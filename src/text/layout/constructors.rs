//! Takes a list out of the titles, brackets and calls around it.

use std::ops::Range;

use super::grid::Grid;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::{Bracket, ROOT_NAMES};
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::{Arguments, Call, holds_list};
use crate::text::systems::statements::is_packed;
use crate::text::systems::vocabulary::{Key, Meaning, Word};

const MOST_TITLES: usize = 100;

fn unclear<T>(node: Node<'_>) -> Read<T> {
    refuse!(node.offset(), "cannot tell what {} does to the list; give the list alone", node.quoted())
}

impl<'t> Grid<'t> {
    /// The entries without their titles and margins, in the rows that their brackets give them.
    pub(crate) fn unwrapped(mut self) -> Read<Self> {
        self.take_leading_words();
        self.enter_all()?;
        if is_product_of_cycles(&self) {
            self.is_cycle_notation = true;
            self.take_as_rows(&self.nodes().flat_map(factors_of).collect::<Vec<_>>())?;
        } else if self.nodes().any(holds_list) || self.is_list_of_braces() {
            self.take_as_rows(&self.nodes().collect::<Vec<_>>())?;
        } else if self.list.is_none() {
            // A spreadsheet whose data does not start in the first column.
            let empty =
                |row: &Range<u32>| self.row(row).take_while(|node| node.kind() == Kind::Empty).count();
            let margin = self.rows.iter().map(empty).min().unwrap_or(0);
            self.rows.iter_mut().for_each(|row| row.start += margin as u32);
        }
        let has_semicolon = || self.list.is_some_and(|list| list.text().contains(';'));
        match self.around.vector {
            Some(call) if self.is_nested || has_semicolon() => unclear(call),
            _ => Ok(self),
        }
    }

    /// Goes into brackets and calls for as long as there is only one.
    pub(super) fn enter_all(&mut self) -> Read<()> {
        while !is_product_of_cycles(self) {
            let present: Vec<Node<'t>> =
                self.nodes().filter(|node| node.kind() != Kind::Empty).take(2).collect();
            match present[..] {
                [only] if holds_list(only) || only.is_list(Bracket::Round) => self.enter(only)?,
                _ if self.is_announced_list() => {
                    self.list = None;
                    self.enter(self.nodes().last().expect("the list"))?;
                }
                _ => break,
            }
        }
        Ok(())
    }

    /// Whether one list follows harmless words: `return […]`, `matrix {…}`, `std::vector<int> s{…}`, or
    /// the key in `{"sbox": […]}`.
    fn is_announced_list(&self) -> bool {
        let nodes: Vec<Node<'t>> = self.nodes().take(MOST_TITLES).collect();
        let [first, between @ .., last] = &nodes[..] else { return false };
        let word = first.text();
        let is_key = self.list.is_some() && first.kind() == Kind::Name && last.follows(Gap::Arrow);
        let is_template = word.starts_with("vector<") || word.starts_with("array<");
        let is_harmless = match between {
            [] => {
                is_key
                    || matches!(
                        Meaning::of(word),
                        Some(Meaning::Announcement | Meaning::Matrix | Meaning::List)
                    )
            }
            _ => is_template && !between.iter().any(|&node| holds_list(node)),
        };
        is_harmless && holds_list(*last) && nodes.len() == self.count()
    }

    /// `{{0}, {1}}` has rows, though `{0}` alone is a number.
    fn is_list_of_braces(&self) -> bool {
        let is_brace = |node: Node<'_>| node.is_list(Bracket::Brace);
        self.list.is_some_and(is_brace) && self.count() > 0 && self.nodes().all(is_brace)
    }

    /// Takes off leading rows of words, such as a title or the names of the columns.
    fn take_leading_words(&mut self) {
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
        self.take_titles(titles);
    }

    /// Whether an entry begins with a letter, and can be no element.
    pub(super) fn is_word(&self, node: Node<'t>) -> bool {
        let text = node.text().trim_matches('"');
        let is_root = |part: Node<'_>| {
            part.text() == "Z" || ROOT_NAMES.contains(&part.text().trim_end_matches(char::is_numeric))
        };
        let is_value = match node.kind() {
            Kind::Number | Kind::Power => true,
            _ if is_packed(node) => true,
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
            Kind::Call if Call::of(node).meaning() == Some(Meaning::Residue) || holds_list(node) => true,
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
                self.around.factors.push(node);
                node.children().collect()
            }
            Kind::Residue => {
                self.around.arguments.extend(node.children().skip(1));
                node.children().take(1).collect()
            }
            Kind::Product if node.children().filter(|&factor| holds_list(factor)).count() == 1 => {
                if let Some(postfix) = node.children().find(|factor| factor.kind() == Kind::WholeDivisor) {
                    return unclear(postfix);
                }
                self.around.factors.extend(node.children().filter(|&factor| !holds_list(factor)));
                node.children().filter(|&factor| holds_list(factor)).collect()
            }
            _ => return unclear(node),
        };
        self.entries = inside.iter().map(|node| node.index).collect();
        self.list = None;
        self.split_rows(|_| false);
        Ok(())
    }

    /// The list that a call is applied to, or its cycles.
    fn contents_of_call(&mut self, node: Node<'t>) -> Read<Vec<Node<'t>>> {
        let call = Call::of(node);
        let meaning = call.meaning();
        // To Sage's `Permutation` a tuple is a cycle, and a list has images.
        if call.head.text() == "tuple" && self.constructor().is_some_and(Meaning::makes_permutation) {
            return unclear(node);
        }
        // PARI's `permcycles` gives a list of cycles that each look like a permutation.
        if self.list.is_some() && meaning.is_some_and(Meaning::makes_permutation) {
            return unclear(node);
        }
        if self.around.constructor.is_none() || meaning.is_some_and(Meaning::makes_permutation) {
            self.around.constructor = call.word;
        }
        let is_cycle = |list: &Node<'_>| list.is_list(Bracket::Round) && !list.children().any(holds_list);
        let cycles = match meaning {
            Some(Meaning::SymmetricGroup) => call.suffixes.get(1..).unwrap_or_default(),
            _ => &call.suffixes,
        };
        match (meaning, &call.suffixes[..]) {
            // PARI's column vector.
            (None, [mark]) if mark.text() == "~" && call.head.is_list(Bracket::Square) => {
                self.around.vector = Some(node);
                Ok(vec![call.head])
            }
            (Some(Meaning::Permutation | Meaning::Cycles | Meaning::SymmetricGroup), _)
                if !cycles.is_empty() && cycles.iter().all(is_cycle) =>
            {
                // Only SymPy gives `Permutation` the points themselves.
                if call.head.text() == "Permutation" {
                    self.around.constructor = Word::named("Cycle");
                }
                Ok(cycles.to_vec())
            }
            (Some(Meaning::SymmetricGroup), &[degree, list]) if degree.small().is_some() => Ok(vec![list]),
            (Some(Meaning::Type | Meaning::List | Meaning::Cycles), &[list])
                if list.is_list(Bracket::Square) =>
            {
                Ok(vec![list])
            }
            (Some(meaning), &[list]) if meaning.makes_list() && !list.is_list(Bracket::Square) => {
                self.contents_of_arguments(node, meaning, list).map(|data| vec![data])
            }
            (Some(meaning), _) if meaning.makes_list() => unclear(node),
            (_, &[.., last]) if last.kind() != Kind::Member => {
                self.around.applications.push(node);
                let first = last.children().next().filter(|&first| holds_list(first));
                let has_arguments = last.is_list(Bracket::Round) || meaning == Some(Meaning::Residue);
                Ok(vec![first.filter(|_| has_arguments).unwrap_or(last)])
            }
            _ => unclear(node),
        }
    }

    /// The data in the `list` of arguments of a constructor. The other arguments are kept.
    fn contents_of_arguments(&mut self, call: Node<'t>, meaning: Meaning, list: Node<'t>) -> Read<Node<'t>> {
        let allowed: &[Key] = match meaning {
            Meaning::Matrix | Meaning::Vector => &[Key::Ring, Key::Side],
            Meaning::Permutation => &[Key::Points],
            _ => &[],
        };
        let arguments = Arguments::of(list, allowed)?;
        let name = Call::of(call).head.text();
        let mut lists = arguments.plain.iter().copied().filter(|&argument| holds_list(argument));
        let data = match (lists.next(), lists.next(), &arguments.plain[..]) {
            (Some(data), None, _) => data,
            // The arguments are themselves the entries or the rows, as in `SBox(1, 0)` and PARI's `Mat(2)`.
            (None, _, [_]) if name == "Mat" || call.text().contains("fromhex") => return Ok(list),
            (None, _, [_, _, ..]) if meaning == Meaning::Entries => return Ok(list),
            (Some(_), Some(_), plain) if plain.iter().all(|&argument| holds_list(argument)) => {
                return if matches!(meaning, Meaning::Matrix | Meaning::Cycles) {
                    Ok(list)
                } else {
                    unclear(call)
                };
            }
            _ => return unclear(call),
        };
        if meaning == Meaning::Vector {
            self.around.vector = Some(call);
        }
        self.around.arguments.extend(allowed.iter().flat_map(|&key| arguments.named(key)));
        for &other in arguments.plain.iter().filter(|other| other.index != data.index) {
            // Python's `array('B', …)` has a letter for the type.
            let is_type = Call::of(other).meaning() == Some(Meaning::Type)
                || name == "array" && other.text().len() == 1;
            match meaning {
                Meaning::Matrix | Meaning::Vector
                    if other.index < data.index || other.kind() != Kind::Name =>
                {
                    self.around.arguments.push(other);
                }
                Meaning::List | Meaning::Entries if is_type => {}
                _ => return unclear(other),
            }
        }
        Ok(data)
    }

    fn take_as_rows(&mut self, nodes: &[Node<'t>]) -> Read<()> {
        self.entries.clear();
        self.rows.clear();
        self.is_nested = true;
        let is_outermost = self.list.take().is_none();
        for &node in nodes {
            let row = self.row_in(node);
            // Python's `[0, 1][::-1]` is a slice, and Julia's `[[1, 1] [0, 1]]` has columns.
            let is_beside = !node.follows(Gap::Cell) && !node.follows(Gap::Row) && !self.rows.is_empty();
            let has_marks = node.text().contains(if is_outermost { ':' } else { ',' });
            if is_beside && node.is_list(Bracket::Square) && has_marks {
                return unclear(node);
            }
            match row.kind() {
                // SymPy draws an empty pair of brackets between two rows.
                Kind::List(_) if is_outermost && row.text().len() > 3 && row.children().next().is_none() => {
                    continue;
                }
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

    /// The list in a row such as `vector([0, 1])`, `vec![0, 1]` or `listOf(0, 1)`, or else the node itself.
    fn row_in(&self, node: Node<'t>) -> Node<'t> {
        let call = Call::of(node);
        match (call.meaning(), &call.suffixes[..]) {
            _ if call.head.text() == "Col" => node,
            (Some(Meaning::Type | Meaning::List), &[list]) if list.is_list(Bracket::Square) => list,
            (Some(Meaning::Vector | Meaning::List | Meaning::Entries), &[list]) => match list.only_child() {
                Some(only) => self.row_in(only),
                None if call.meaning() == Some(Meaning::Entries) => list,
                None => node,
            },
            _ => node,
        }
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
        node.is_list(Bracket::Round)
            && !node.follows(Gap::Cell)
            && has_points
            && !node.children().any(holds_list)
    };
    let mut cycles = grid.nodes().flat_map(factors_of);
    grid.list.is_none_or(|list| list.is_list(Bracket::Quote))
        && !grid.nodes().any(|node| node.follows(Gap::Cell))
        && cycles.clone().nth(1).is_some()
        && cycles.all(is_cycle)
}
