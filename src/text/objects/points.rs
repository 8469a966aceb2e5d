//! Turns the entries of a map into its images, whether its points are counted from 0 or from 1.

use num_integer::Roots;
use rustc_hash::FxHashSet;

use crate::text::choices::{Attempt, Rival};
use crate::text::layout::grid::Grid;
use crate::text::reading::{MapLayout, Numbering};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::{Kind, Node, is_hexadecimal};
use crate::text::systems::context::Context;
use crate::text::systems::vocabulary::{Meaning, Word};

const RANGE_MARK: &str = "..";

/// Whether it is an element that is not given by its number, so that no numbering from 1 applies.
fn is_symbolic(node: Node<'_>) -> bool {
    node.bare().kind() != Kind::Number && node.text() != RANGE_MARK
}

/// The fewest points that the domain can have.
pub(super) fn points_needed(grid: &Grid<'_>, layout: MapLayout) -> usize {
    let numbers = || grid.nodes().filter_map(Node::small);
    match layout {
        MapLayout::Cycles => numbers().max().unwrap_or(0) as usize + usize::from(numbers().any(|x| x == 0)),
        MapLayout::Pairs => grid.rows.len(),
        MapLayout::Images | MapLayout::Maps => grid.count(),
    }
}

/// Java writes the bytes 128 to 255 as −128 to −1.
fn signed_byte(node: Node<'_>) -> Option<u32> {
    let size = (node.kind() == Kind::Negative).then(|| node.only_child()?.small())??;
    (1..=128).contains(&size).then(|| 256 - size)
}

pub(super) struct Points<'a, 't> {
    attempt: &'a Attempt<'a>,
    /// The number of points, and what a message calls their set.
    q: u32,
    domain: String,
    /// Whether points past the end of a list are fixed, as GAP has it, and SymPy up to a stated size.
    fixes_later_points: bool,
    grid: &'a Grid<'t>,
    layout: MapLayout,
    /// The entries in turn. Until the numbering is known, they may be as large as q.
    values: Vec<u32>,
}

impl<'a, 't> Points<'a, 't> {
    fn new(q: u32, domain: String, attempt: &'a Attempt<'a>, grid: &'a Grid<'t>, layout: MapLayout) -> Self {
        let fixes_later_points = layout == MapLayout::Images
            && match grid.constructor() {
                Some(Meaning::Permutation) => {
                    grid.around.arguments.iter().any(|size| size.small() == Some(q))
                }
                constructor => constructor == Some(Meaning::FirstImages),
            };
        Self { attempt, q, domain, fixes_later_points, grid, layout, values: Vec::new() }
    }

    /// The elements of a group of this `order`, which are all given by their numbers, or all by their names.
    pub(super) fn of_group(
        order: u32,
        attempt: &'a Attempt<'a>,
        grid: &'a Grid<'t>,
        layout: MapLayout,
    ) -> Read<Self> {
        let mut points = Self::new(order, "the group".to_owned(), attempt, grid, layout);
        let is_named = |node: Node<'_>| node.tree.elements.contains_key(&node.bare().index);
        let number = |(i, node): (usize, Node<'t>)| match node.small() {
            Some(number) if is_named(node) == attempt.takes(Rival::ElementNames) => Ok(number),
            _ => refuse!(
                node.offset(),
                "{}: cannot read {}; give all elements by their numbers or all by their names, as `census group` lists them",
                points.place(i),
                node.quoted()
            ),
        };
        let range = points.range().filter(|_| !attempt.takes(Rival::ElementNames));
        points.values = range.map_or_else(|| grid.nodes().enumerate().map(number).collect(), Ok)?;
        Ok(points)
    }

    pub(super) fn of_field(context: &'a Context<'t>, grid: &'a Grid<'t>, layout: MapLayout) -> Read<Self> {
        let field = context.field;
        let mut points =
            Self::new(field.size(), format!("F_{}", field.size()), context.attempt, grid, layout);
        if let Some(values) = points.packed_images().or_else(|| points.range()) {
            points.values = values;
            return Ok(points);
        }
        // Bit strings, if some are too large to be decimal numbers.
        let bits = field.size().ilog2() as usize;
        let is_bits = |node: Node<'_>| {
            node.text().len() == bits && node.text().bytes().all(|digit| b"01".contains(&digit))
        };
        let is_binary = field.characteristic() == 2
            && grid.nodes().all(is_bits)
            && grid.nodes().any(|node| node.small().is_none_or(|n| n > field.size()));
        let may_be_q = !context.reduces() || points.stated_numbering() == Some(Numbering::FromOne);
        let has_signed_bytes =
            field.size() == 256 && ["byte", "Byte"].iter().any(|name| grid.tree.text.contains(name));
        points.values.reserve_exact(grid.count());
        for (i, node) in grid.nodes().enumerate() {
            let value = match signed_byte(node) {
                Some(byte) if has_signed_bytes => byte,
                _ if is_binary => u32::from_str_radix(node.text(), 2).unwrap_or(0),
                _ if may_be_q && node.small() == Some(field.size()) => field.size(),
                _ => context.entry(node, || points.place(i))?,
            };
            points.values.push(value);
        }
        points.warn_of_order(context);
        Ok(points)
    }

    /// A list of elements that are not numbers comes from a system, which has its own order of the field.
    fn warn_of_order(&self, context: &Context<'t>) {
        let is_from_system = |node: Node<'_>| match context.field.is_prime() {
            true => node.text().contains("Z("),
            false => node.small().is_none() && node.subtree().any(|part| part.kind() == Kind::Name),
        };
        let is_settled =
            context.attempt.reading.layout == Some(MapLayout::Images) || context.numbers_elements();
        if self.layout == MapLayout::Images && !is_settled && self.grid.nodes().any(is_from_system) {
            let warning = "the list was read as the images of the elements numbered 0, 1, 2, …, which is not GAP's order \
                           of the field, nor Sage's or Magma's; give the pairs [a, f(a)] with --read-as pairs, or \
                           --read-as images if that order is meant";
            context.attempt.doubt(Rival::Foreign, warning);
        }
    }

    /// The images of an S-box that is one hexadecimal string, or a few long ones.
    fn packed_images(&self) -> Option<Vec<u32>> {
        let grid = self.grid;
        let q = self.q as usize;
        let digits = |node: Node<'t>| node.text().trim_start_matches("0x").trim_end_matches(['U', 'L', 'u']);
        let is_string = |node: Node<'t>| {
            node.kind() == Kind::Number && is_hexadecimal(digits(node)) && digits(node).len() >= q.min(4)
        };
        if self.layout != MapLayout::Images || grid.count() >= q || !grid.nodes().all(is_string) {
            return None;
        }
        let string: String = grid.nodes().map(digits).collect();
        let least_width = (q - 1).ilog(16) as usize + 1;
        let width = [least_width, least_width.next_multiple_of(2)]
            .into_iter()
            .find(|width| width * q == string.len())?;
        (0..q).map(|i| u32::from_str_radix(&string[i * width..][..width], 16).ok()).collect()
    }

    /// The q values of GAP's `[ 1 .. 5 ]` or `[ 5, 4 .. 1 ]`.
    fn range(&self) -> Option<Vec<u32>> {
        let nodes: Vec<Node<'t>> = self.grid.nodes().take(5).collect();
        let (start, [dots, last]) = nodes.split_last_chunk()?;
        let q = self.q;
        let range: Vec<u32> = match start.iter().map(|node| node.small()).collect::<Option<Vec<_>>>()?[..] {
            _ if dots.text() != RANGE_MARK || self.layout != MapLayout::Images => return None,
            [first @ (0 | 1)] => (first..first + q).collect(),
            [first, second] if first.checked_sub(1) == Some(second) => {
                (first.checked_sub(q - 1)?..=first).rev().collect()
            }
            _ => return None,
        };
        (range.last().copied() == last.small()).then_some(range)
    }

    /// A square of entries may be the matrix of a linear map.
    fn doubt_square(&self) {
        let grid = self.grid;
        let side = grid.rows.len();
        let is_cycles = grid.is_cycle_notation || grid.constructor().is_some_and(Meaning::makes_permutation);
        let is_square = side > 1 && grid.width().is_some() && self.values.len() == side * side;
        if !is_square || is_cycles || self.layout == MapLayout::Pairs || self.attempt.reading.layout.is_some()
        {
            return;
        }
        let largest = self.values.iter().copied().max().unwrap_or(0);
        let scalars = self.q.nth_root(side as u32);
        let is_power = scalars.pow(side as u32) == self.q;
        let has_scalars = if is_power {
            largest < scalars
        } else {
            largest < side as u32 && side * side == self.q as usize
        };
        let has_repeats = || self.values.iter().collect::<FxHashSet<_>>().len() < self.values.len();
        if has_scalars || grid.constructor() == Some(Meaning::Matrix) || grid.is_nested && has_repeats() {
            let (reading, option) = match self.layout {
                MapLayout::Cycles => ("cycles", "cycles"),
                _ => ("one list of images", "images"),
            };
            let warning = format!(
                "the rows of a square matrix were read as {reading}; --read-as {option} confirms that, and \
                 `census cycle-type --matrix` reads a linear map"
            );
            self.attempt.doubt(Rival::Foreign, warning);
        }
    }

    fn place(&self, i: usize) -> String {
        let row_start =
            self.grid.rows.iter().scan(0, |count, row| Some(std::mem::replace(count, *count + row.len())));
        match self.layout {
            MapLayout::Images | MapLayout::Maps => format!("value {}", i + 1),
            MapLayout::Pairs => format!("pair {}", i / 2 + 1),
            MapLayout::Cycles => format!("cycle {}", row_start.take_while(|&start| start <= i).count()),
        }
    }

    /// The node that the `i`-th value is in.
    fn node(&self, i: usize) -> Node<'t> {
        self.grid.nodes().take(i + 1).last().expect("a value comes from a node")
    }

    fn stated_numbering(&self) -> Option<Numbering> {
        let of_names = self.attempt.takes(Rival::ElementNames).then_some(Numbering::FromZero);
        of_names.or(self.attempt.reading.numbering).or(self.grid.around.constructor.and_then(Word::numbering))
    }

    /// The numbering to use, and whether it is a guess.
    fn numbering(&self) -> (Numbering, bool) {
        let q = self.q;
        let attempt = self.attempt;
        let leading =
            || self.values.iter().copied().step_by(if self.layout == MapLayout::Pairs { 2 } else { 1 });
        if let Some(stated) = self.stated_numbering() {
            return (stated, false);
        }
        if leading().next().is_none() || leading().any(|x| x == 0) || self.grid.nodes().any(is_symbolic) {
            return (Numbering::FromZero, false);
        }
        if leading().all(|x| x < q) {
            let warning = format!(
                "neither 0 nor {q} occurs, so the points were read as 0-based; --one-based reads them as GAP's 1 to {q}"
            );
            attempt.doubt(Rival::FromOne, warning);
            return (Numbering::FromZero, true);
        }
        // In a list that is no permutation, a stray q is more likely a slip than a sign.
        let mut sorted = if self.layout == MapLayout::Images { self.values.clone() } else { Vec::new() };
        sorted.sort_unstable();
        if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
            return (Numbering::FromZero, false);
        }
        let notice = format!(
            "the points were read as 1-based, 1 to {q} as in GAP, so i is the element i − 1; --zero-based forbids that"
        );
        attempt.notify(notice);
        (Numbering::FromOne, true)
    }

    /// The images, and the numbering if that was guessed.
    pub(super) fn images(mut self) -> Read<(Vec<u32>, Option<Numbering>)> {
        let q = self.q;
        let domain = &self.domain;
        let (numbering, is_guess) = self.numbering();
        self.doubt_square();
        let first = u32::from(numbering == Numbering::FromOne);
        let is_outside = |value: &u32| !(first..first + q).contains(value);
        let symbol = self.grid.nodes().position(|node| first == 1 && is_symbolic(node));
        if let Some(i) = self.values.iter().position(is_outside).or(symbol) {
            let node = self.node(i);
            let place = self.place(i);
            let last = first + q - 1;
            refuse!(
                node.offset(),
                "{place}: {} is outside {domain}, whose points are counted from {first} to {last}",
                node.quoted()
            );
        }
        self.values.iter_mut().for_each(|value| *value -= first);
        let listed = self.values.len() as u32;
        if self.fixes_later_points && self.values.iter().all(|&y| y < listed) {
            self.values.extend(listed..q);
        }
        let values = &self.values;
        let rows = &self.grid.rows;
        match self.layout {
            MapLayout::Images if values.len() == q as usize => {
                return Ok((self.values, is_guess.then_some(numbering)));
            }
            MapLayout::Images => {
                let advice = if (1..q as usize).contains(&values.len()) {
                    "; --read-as cycles reads them as a cycle"
                } else {
                    ""
                };
                refuse!(None, "the map has {} values, but {domain} has {q} elements{advice}", values.len())
            }
            MapLayout::Pairs if values.len() % 2 == 1 => {
                let last = self.node(values.len());
                refuse!(last.offset(), "the point {} has no image", last.quoted())
            }
            MapLayout::Pairs if rows.len() != q as usize => {
                refuse!(None, "the map has {} rows, but {domain} has {q} elements", rows.len())
            }
            _ => {}
        }
        let mut images: Vec<u32> = (0..q).collect();
        let mut given = vec![false; q as usize];
        let mut start = 0;
        for length in rows.iter().map(ExactSizeIterator::len) {
            for i in 0..if self.layout == MapLayout::Pairs { 1 } else { length } {
                let x = values[start + i] as usize;
                if std::mem::replace(&mut given[x], true) {
                    let node = self.node(start + i);
                    refuse!(node.offset(), "the point {} is given an image twice", node.quoted());
                }
                images[x] = values[start + (i + 1) % length];
            }
            start += length;
        }
        Ok((images, is_guess.then_some(numbering)))
    }
}
