//! Rows that each have brackets of their own, as in `[[0, 1], [1, 1]]` or `(1,2)(3,4)`.

use super::constructors::unclear;
use super::grid::Grid;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::{Call, holds_list};
use crate::text::systems::vocabulary::Meaning;

impl<'t> Grid<'t> {
    /// Replaces the entries by those that the `nodes` hold, with a row for each node.
    pub(super) fn take_as_rows(&mut self, nodes: &[Node<'t>]) -> Read<()> {
        self.entries.clear();
        self.rows.clear();
        self.is_nested = true;
        let is_outermost = self.list.take().is_none();
        for &node in nodes {
            // Python's `[0, 1][::-1]` is a slice, and Julia's `[[1, 1] [0, 1]]` has columns.
            let is_beside = !node.follows(Gap::Cell) && !node.follows(Gap::Row) && !self.rows.is_empty();
            let telltale = if is_outermost { ':' } else { ',' };
            if is_beside && node.is_list(Bracket::Square) && node.text().contains(telltale) {
                return unclear(node);
            }
            let row = row_in(node);
            if !matches!(row.kind(), Kind::List(_)) {
                if is_outermost || holds_list(node) {
                    return unclear(node);
                }
                refuse!(
                    node.offset(),
                    "{} stands between the rows; put every entry inside its row's brackets",
                    node.quoted()
                );
            }
            // SymPy draws an empty pair of brackets between two rows.
            if is_outermost && row.text().len() > 3 && row.children().next().is_none() {
                continue;
            }
            let start = self.entries.len() as u32;
            self.entries.extend(row.children().map(|entry| entry.index));
            self.rows.push(start..self.entries.len() as u32);
        }
        Ok(())
    }
}

/// The list in a row such as `vector([0, 1])`, `vec![0, 1]` or `listOf(0, 1)`, or else the node itself.
fn row_in(node: Node<'_>) -> Node<'_> {
    let call = Call::of(node);
    match (call.meaning(), &call.suffixes[..]) {
        // PARI's column is no row.
        _ if call.head.text() == "Col" => node,
        (Some(Meaning::Type | Meaning::List), &[list]) if list.is_list(Bracket::Square) => list,
        (Some(Meaning::Vector | Meaning::List), &[list]) => list.only_child().map_or(node, row_in),
        (Some(Meaning::Entries), &[list]) => list.only_child().map_or(list, row_in),
        _ => node,
    }
}
