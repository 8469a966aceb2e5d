//! Tells whether a grid without a header lists images, pairs or cycles, by how the systems print each.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::grid::Grid;
use super::labels::{INPUTS, drop_from_map, is_among};
use crate::text::choices::{Attempt, Rival};
use crate::text::reading::MapLayout::{self, Cycles, Images, Maps, Pairs};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::vocabulary::Meaning;

/// Finds the layout, and arranges `grid` for it: without labels, and with a row for each pair or cycle.
/// `q` is the number of points, if that is known.
pub(crate) fn arrange(grid: &mut Grid<'_>, q: Option<usize>, attempt: &Attempt<'_>) -> Read<MapLayout> {
    if let Some(factor) = grid.around.factors.first() {
        refuse!(factor.offset(), "a factor stands outside the brackets; give the list alone");
    }
    let stated = attempt.reading.layout.filter(|&layout| layout != Maps);
    let has_arrows = grid.count() > 1
        && grid.nodes().enumerate().skip(1).all(|(i, node)| node.follows(Gap::Arrow) == (i % 2 == 1));
    let row_names: Vec<Node<'_>> = grid.rows.iter().take(2).flat_map(|row| grid.row(row).take(1)).collect();
    let labels_points = row_names.iter().any(|&name| is_among(&INPUTS, name) && name.text() != "A");
    let has_other_names = !labels_points && row_names.iter().all(|&name| grid.is_word(name));
    if let Some(q) = q.filter(|_| !has_arrows && !grid.is_nested && stated != Some(Cycles)) {
        drop_from_map(grid, q);
    }
    let layout = stated
        .unwrap_or_else(|| Looks { grid, q, attempt, has_arrows, labels_points, has_other_names }.guess());
    if !has_arrows {
        refuse_stray_arrows(grid)?;
    }
    if layout == Pairs && grid.width() != Some(2) {
        grid.entries = match &grid.rows[..] {
            [points, images] if points.len() == images.len() && !has_arrows => {
                grid.row(points).zip(grid.row(images)).flat_map(|(x, y)| [x.index, y.index]).collect()
            }
            _ => grid.nodes().map(|node| node.index).collect(),
        };
        let count = grid.entries.len() as u32;
        grid.rows = (0..count).step_by(2).map(|start| start..count.min(start + 2)).collect();
    } else if layout == Cycles && grid.list.is_some() {
        grid.split_rows(|_| false);
    }
    Ok(layout)
}

/// Arrows that do not join pairs may only be the colons of `63:7c:77`.
fn refuse_stray_arrows(grid: &Grid<'_>) -> Read<()> {
    let has_colons = grid.nodes().skip(1).all(|node| node.text_before().trim_end().ends_with(':'));
    let is_stray = |node: &Node<'_>| node.follows(Gap::Arrow) && !has_colons || node.follows(Gap::Equals);
    let Some(stray) = grid.rows.iter().find_map(|row| grid.row(row).skip(1).find(is_stray)) else {
        return Ok(());
    };
    let first = grid
        .nodes()
        .find(|node| node.kind() == Kind::Unreadable || node.index == stray.index)
        .unwrap_or(stray);
    refuse!(
        first.offset(),
        "cannot read {}; write a list of images, pairs such as `0 -> 3`, or cycles",
        first.quoted()
    )
}

struct Looks<'a, 't> {
    grid: &'a Grid<'t>,
    q: Option<usize>,
    attempt: &'a Attempt<'a>,
    has_arrows: bool,
    /// Whether a row was labelled as that of the points.
    labels_points: bool,
    /// Whether the first two rows had names instead, as two maps would.
    has_other_names: bool,
}

impl<'t> Looks<'_, 't> {
    /// The first rule that applies decides.
    fn guess(&self) -> MapLayout {
        let rules = [
            Self::arrows_join_pairs,
            Self::q_brackets_of_two_are_pairs,
            Self::notation_says_cycles,
            Self::a_whole_tuple_has_images,
            Self::round_brackets_are_one_cycle,
            Self::short_or_uneven_lists_are_cycles,
            Self::two_columns_are_pairs,
            Self::two_whole_rows_are_pairs,
        ];
        rules.iter().find_map(|rule| rule(self)).unwrap_or_else(|| self.all_rows_are_images())
    }

    fn arrows_join_pairs(&self) -> Option<MapLayout> {
        self.has_arrows.then_some(Pairs)
    }

    /// So many transpositions could not be disjoint.
    fn q_brackets_of_two_are_pairs(&self) -> Option<MapLayout> {
        let grid = self.grid;
        let are_pairs = grid.is_cycle_notation && grid.width() == Some(2) && self.q == Some(grid.rows.len());
        (are_pairs && grid.tree.text.lines().count() >= grid.rows.len()).then_some(Pairs)
    }

    fn notation_says_cycles(&self) -> Option<MapLayout> {
        let has_inner_cycles = self.grid.is_nested || self.round_list().is_some();
        let is_constructed = match self.grid.constructor() {
            Some(Meaning::Cycles) => true,
            Some(Meaning::Permutation | Meaning::SymmetricGroup) => has_inner_cycles,
            _ => false,
        };
        (self.grid.is_cycle_notation || is_constructed).then_some(Cycles)
    }

    /// Python prints all points from 0 with a space after each comma, and no cycle repeats a point.
    fn a_whole_tuple_has_images(&self) -> Option<MapLayout> {
        let is_whole = self.q.is_none_or(|q| q == self.grid.count());
        let is_from_python = || self.is_spaced() && self.has_zero() && self.fills_range();
        (self.is_tuple() && (!self.are_distinct() || is_whole && (self.is_code() || is_from_python())))
            .then_some(Images)
    }

    fn round_brackets_are_one_cycle(&self) -> Option<MapLayout> {
        self.round_list().filter(|_| self.grid.constructor().is_none())?;
        let count = self.grid.count();
        let first = self.grid.nodes().next().and_then(Node::small);
        let is_from_gap = !self.has_zero() && first == self.grid.nodes().filter_map(Node::small).min();
        if self.is_tuple() && !is_from_gap {
            self.doubt(
                Images,
                "round brackets were read as one cycle; --read-as images reads them as a list of images",
            );
        }
        let is_of_another_field =
            self.q.is_some_and(|q| q != count) && self.fills_range() && first != Some(0);
        if self.is_tuple() && self.is_spaced() && is_of_another_field {
            self.attempt.doubt(Rival::Foreign, format!(
                "these {count} points were read as one cycle; if they are images, check the field, and give --read-as images"
            ));
        }
        Some(Cycles)
    }

    fn short_or_uneven_lists_are_cycles(&self) -> Option<MapLayout> {
        let grid = self.grid;
        let is_short = || self.q.is_some_and(|q| grid.count() < q) && self.are_distinct();
        if !grid.is_nested || self.is_code() || !is_short() && grid.width().is_some() {
            return None;
        }
        let notice = "the inner lists were read as cycles";
        self.attempt.notify(notice.to_owned());
        if !self.rows_start_least() {
            self.doubt(Images, &format!("{notice}; --read-as images joins them into one list of images"));
        }
        Some(Cycles)
    }

    /// Unless there are just q entries, and the first column does not count the points.
    fn two_columns_are_pairs(&self) -> Option<MapLayout> {
        let grid = self.grid;
        let has_other_count = self.q.is_some_and(|q| q != grid.count());
        let counts_points =
            || grid.rows.len() > 2 && is_in_order(|| grid.rows.iter().flat_map(|row| grid.row(row).take(1)));
        if grid.width() != Some(2) || grid.rows.len() < 2 || !has_other_count && !counts_points() {
            return None;
        }
        let has_two_names =
            grid.around.titles.last().is_some_and(|header| header.len() == 2 && header[1].follows(Gap::Cell));
        if has_two_names && grid.rows.len() > 2 && !counts_points() && !grid.is_nested {
            let warning = "the two columns were read as points and their images, though the first is out of order; \
                           --read-as pairs keeps this reading, and for --read-as maps give each map a row";
            self.attempt.doubt(Rival::Foreign, warning);
        }
        Some(Pairs)
    }

    fn two_whole_rows_are_pairs(&self) -> Option<MapLayout> {
        let grid = self.grid;
        if grid.rows.len() != 2 || self.q.is_none() || grid.width() != self.q {
            return None;
        }
        let has_numbers = grid.row(&grid.rows[0]).all(|node| node.small().is_some());
        let is_out_of_order = has_numbers && !self.labels_points && !is_in_order(|| grid.row(&grid.rows[0]));
        if is_out_of_order || self.has_other_names {
            let doubt = if is_out_of_order { "the first is out of order" } else { "each has a name" };
            self.attempt.doubt(Rival::Foreign, format!(
                "the two rows were read as points and their images, though {doubt}; --read-as maps reads each as a map, \
                 and --read-as pairs keeps this reading"
            ));
        }
        Some(Pairs)
    }

    fn all_rows_are_images(&self) -> MapLayout {
        let grid = self.grid;
        let has_rows = grid.rows.len() > 1;
        let could_be_cycles = grid.is_nested || grid.width() == Some(2) && has_rows;
        if could_be_cycles && (!self.is_code() && has_rows || self.rows_start_least()) {
            self.doubt(
                Cycles,
                "the rows were joined into one list of images; --read-as cycles reads each as a cycle",
            );
        }
        Images
    }

    fn doubt(&self, rival: MapLayout, warning: &str) {
        self.attempt.doubt(Rival::Layout(rival), warning);
    }

    fn round_list(&self) -> Option<Node<'t>> {
        self.grid.list.filter(|list| list.is_list(Bracket::Round) && !self.grid.is_nested)
    }

    fn is_tuple(&self) -> bool {
        let has_commas = self.round_list().is_some_and(|list| list.text().contains(','));
        has_commas && self.grid.constructor().is_none() && self.grid.count() > 1
    }

    fn is_spaced(&self) -> bool {
        self.grid.nodes().skip(1).all(|node| node.text_before().ends_with(char::is_whitespace))
    }

    fn has_zero(&self) -> bool {
        self.grid.nodes().any(|node| node.small() == Some(0))
    }

    fn fills_range(&self) -> bool {
        let count = self.grid.count();
        self.grid.nodes().filter_map(Node::small).all(|point| (point as usize) < count)
    }

    fn are_distinct(&self) -> bool {
        self.grid.nodes().map(Node::text).collect::<FxHashSet<_>>().len() == self.grid.count()
    }

    /// No system prints a cycle in hexadecimal.
    fn is_code(&self) -> bool {
        let has_prefix = self.grid.nodes().next().is_some_and(|node| node.text().starts_with("0x"));
        self.grid.tree.hex || has_prefix || self.grid.constructor().is_some()
    }

    /// Every system prints a cycle from its least point.
    fn rows_start_least(&self) -> bool {
        let points = |row: &Range<u32>| self.grid.row(row).map(Node::small);
        self.grid.rows.iter().all(|row| points(row).next().flatten() == points(row).flatten().min())
    }
}

/// Whether the points count up from 0 or from 1.
pub(super) fn is_in_order<'t, I: Iterator<Item = Node<'t>>>(points: impl Fn() -> I) -> bool {
    (0..2).any(|first| (first..).zip(points()).all(|(x, point)| point.small() == Some(x)))
}
