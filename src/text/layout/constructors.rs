//! Finds the list in a call such as `matrix(GF(3), 2, 2, […])`, `Permutation(0, 1)(2, 3)` or `GL(2, 3)![…]`.
//!
//! What else the call says is kept in the grid's `around`. A call of any other form is refused.

use super::grid::Grid;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Kind, Node};
use crate::text::systems::calls::{Arguments, Call, holds_list};
use crate::text::systems::vocabulary::{Key, Meaning, Word};

pub(super) fn unclear<T>(node: Node<'_>) -> Read<T> {
    refuse!(node.offset(), "cannot tell what {} does to the list; give the list alone", node.quoted())
}

impl<'t> Grid<'t> {
    /// The list that a call is applied to, or its cycles.
    pub(super) fn contents_of_call(&mut self, node: Node<'t>) -> Read<Vec<Node<'t>>> {
        let call = Call::of(node);
        let makes_permutation = call.meaning().is_some_and(Meaning::makes_permutation);
        // To Sage's `Permutation` a tuple is a cycle, and a list has images.
        if call.head.text() == "tuple" && self.constructor().is_some_and(Meaning::makes_permutation) {
            return unclear(node);
        }
        // PARI's `permcycles` gives a list of cycles that each look like a permutation.
        if self.list.is_some() && makes_permutation {
            return unclear(node);
        }
        if self.around.constructor.is_none() || makes_permutation {
            self.around.constructor = call.word;
        }
        let Some(cycles) = cycles_of(&call) else { return Ok(vec![self.list_of_call(node, &call)?]) };
        // Only SymPy gives `Permutation` the points themselves.
        if call.head.text() == "Permutation" {
            self.around.constructor = Word::named("Cycle");
        }
        Ok(cycles.to_vec())
    }

    fn list_of_call(&mut self, node: Node<'t>, call: &Call<'t>) -> Read<Node<'t>> {
        let is_square = |list: Node<'_>| list.is_list(Bracket::Square);
        match (call.meaning(), &call.suffixes[..]) {
            // PARI's column vector `[…]~`.
            (None, [mark]) if mark.text() == "~" && is_square(call.head) => {
                self.around.vector = Some(node);
                Ok(call.head)
            }
            // `Sym(4)![…]`
            (Some(Meaning::SymmetricGroup), &[degree, list]) if degree.small().is_some() => Ok(list),
            // `vec![…]`
            (Some(Meaning::Type | Meaning::List | Meaning::Cycles), &[list]) if is_square(list) => Ok(list),
            // `matrix(GF(3), […])`
            (Some(meaning), suffixes) if meaning.makes_list() => match *suffixes {
                [arguments] if !is_square(arguments) => self.list_among(arguments, node, meaning),
                _ => unclear(node),
            },
            // A ring that is applied to the list: `GF(3)([…])` or `GL(2, 3)![…]`.
            (meaning, &[.., last]) if last.kind() != Kind::Member => {
                self.around.applications.push(node);
                let has_arguments = last.is_list(Bracket::Round) || meaning == Some(Meaning::Residue);
                let first = last.children().next();
                Ok(first.filter(|&first| has_arguments && holds_list(first)).unwrap_or(last))
            }
            _ => unclear(node),
        }
    }

    /// The one list among the `arguments` of a constructor, or all of them if they are its entries or rows.
    fn list_among(&mut self, arguments: Node<'t>, call: Node<'t>, meaning: Meaning) -> Read<Node<'t>> {
        let keys: &[Key] = match meaning {
            Meaning::Matrix | Meaning::Vector => &[Key::Ring, Key::Side],
            Meaning::Permutation => &[Key::Points],
            _ => &[],
        };
        let given = Arguments::of(arguments, keys)?;
        let name = Call::of(call).head.text();
        let (lists, others): (Vec<_>, Vec<_>) = given.plain.iter().copied().partition(|&it| holds_list(it));
        let [list] = lists[..] else {
            let are_the_data = match (lists.len(), others.len()) {
                // PARI's `Mat(2)`, and `bytes.fromhex("…")`.
                (0, 1) => name == "Mat" || call.text().contains("fromhex"),
                // `SBox(1, 0)`
                (0, 2..) => meaning == Meaning::Entries,
                // `Matrix([0, 1], [1, 1])`
                (2.., 0) => matches!(meaning, Meaning::Matrix | Meaning::Cycles),
                _ => false,
            };
            return if are_the_data { Ok(arguments) } else { unclear(call) };
        };
        if meaning == Meaning::Vector {
            self.around.vector = Some(call);
        }
        self.around.arguments.extend(keys.iter().flat_map(|&key| given.named(key)));
        for other in others {
            let is_name_after_list = other.index > list.index && other.kind() == Kind::Name;
            // Python's `array('B', …)` has a letter for the type.
            let is_letter_of_type = name == "array" && other.text().len() == 1;
            let is_type = is_letter_of_type || Call::of(other).meaning() == Some(Meaning::Type);
            match meaning {
                Meaning::Matrix | Meaning::Vector if !is_name_after_list => self.around.arguments.push(other),
                Meaning::List | Meaning::Entries if is_type => {}
                _ => return unclear(other),
            }
        }
        Ok(list)
    }
}

/// The cycles of `Cycle(0, 1)(2, 3)` or `Sym(4)!(1, 2)(3, 4)`.
fn cycles_of<'a, 't>(call: &'a Call<'t>) -> Option<&'a [Node<'t>]> {
    let cycles = match call.meaning()? {
        Meaning::Permutation | Meaning::Cycles => &call.suffixes,
        Meaning::SymmetricGroup => call.suffixes.get(1..)?,
        _ => return None,
    };
    let is_cycle = |list: &Node<'_>| list.is_list(Bracket::Round) && !list.children().any(holds_list);
    (!cycles.is_empty() && cycles.iter().all(is_cycle)).then_some(cycles)
}
