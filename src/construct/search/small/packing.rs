//! Lays the short cycles of a type, 3-cycles last, and leaves the rest to [`Threading`].
//!
//! The search keeps a list of the shapes that are still possible, and branches on the item that the fewest of them
//! have. If none of those leads to a solution, the item is left to the longer cycles. A shape that has failed is struck
//! off for good, and so are its images under the symmetries that keep all earlier choices.

use rand::Rng;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::items::{ItemMap, Items, ROOM, items};
use super::tables::Tables;
use super::threading::{MOST_REMEMBERED, Threading};
use super::view::{MOST_SHORT, Shape, Stock, View};
use crate::algebra::SeededRng;
use crate::algebra::bit_set::members;
use crate::construct::search::budget::Budget;

pub(super) struct Packing<'a, 'w> {
    view: &'a View,
    /// For each short length, the cycles that are still to be laid.
    wanted: [u32; MOST_SHORT + 1],
    /// The stocks that have no solution, with the fixed points that were still wanted. The other cycles follow from those.
    failed: FxHashSet<(Stock, u32)>,
    /// By how much chance may raise the number of shapes at an item.
    noise: u32,
    /// It holds the budget, the chance and the images for both.
    long: Threading<'a, 'w>,
}

impl<'a, 'w> Packing<'a, 'w> {
    /// An exhaustive search for `cycles`, which are (length, count) with the lengths ascending.
    pub(super) fn new(view: &'a View, cycles: &[(u32, u32)], budget: &'a mut Budget<'w>) -> Self {
        let mut wanted = [0; MOST_SHORT + 1];
        let mut long_lengths = Vec::new();
        for &(length, count) in cycles {
            if length as usize <= view.shapes.len() {
                wanted[length as usize] = count;
            } else {
                long_lengths.extend(std::iter::repeat_n(length, count as usize));
            }
        }
        let long = Threading::new(view, long_lengths, budget);
        Self { view, wanted, failed: FxHashSet::default(), noise: 1, long }
    }

    /// The same search, with its choices in a random order.
    pub(super) fn at_random(mut self, rng: &'a mut SeededRng, noise: u32) -> Self {
        self.long.rng = Some(rng);
        Self { noise, ..self }
    }

    /// The same search, in which a view of the values lays the long cycles too, along the arrows of the `group`.
    pub(super) fn along(mut self, group: &'a Tables) -> Self {
        self.long.group = Some(group);
        self
    }

    /// Lays the cycles on just the `stock`, which the `symmetries` must keep. In the view of elements, the result has
    /// the image of each point of the stock.
    pub(super) fn fill(mut self, stock: Stock, symmetries: &[ItemMap]) -> Option<[u8; ROOM]> {
        let view = self.view;
        let of_wanted_lengths = (1..).zip(&view.shapes).filter(|&(length, _)| self.wanted[length] > 0);
        let possible = self.still_possible(of_wanted_lengths.flat_map(|(_, shapes)| shapes), stock);
        self.pack(stock, possible, &Vec::from_iter(symmetries)).then_some(self.long.images)
    }

    fn still_possible(&self, shapes: impl Iterator<Item = &'a Shape>, stock: Stock) -> Vec<&'a Shape> {
        let fits = |shape: &&Shape| self.view.take(stock, shape.needs).is_some();
        shapes.filter(|shape| self.wanted[shape.length] > 0).filter(fits).collect()
    }

    fn pack(&mut self, stock: Stock, mut possible: Vec<&'a Shape>, symmetries: &[&ItemMap]) -> bool {
        if self.failed.contains(&(stock, self.wanted[1])) {
            return false;
        }
        match self.wanted.iter().position(|&count| count > 0) {
            None if self.long.fill(stock) => return true,
            None => {}
            Some(shortest) => {
                while self.long.budget.spend(8 + possible.len() / 2) && self.has_room(stock, &possible) {
                    for shape in self.choices(shortest.max(2), &possible) {
                        if self.try_shape(shape, stock, &mut possible, symmetries) {
                            return true;
                        }
                    }
                }
            }
        }
        if self.failed.len() < MOST_REMEMBERED {
            self.failed.insert((stock, self.wanted[1]));
        }
        false
    }

    /// Lays the `shape` and all that follows. If that fails, the shape and its images are no longer `possible`.
    fn try_shape(
        &mut self,
        shape: &'a Shape,
        stock: Stock,
        possible: &mut Vec<&'a Shape>,
        symmetries: &[&ItemMap],
    ) -> bool {
        let is_possible = possible.iter().any(|other| other.needs == shape.needs);
        if !is_possible || !self.long.budget.spend(4 + possible.len() / 4 + symmetries.len()) {
            return false;
        }
        let mut orbit = vec![shape.needs];
        let mut stabiliser = Vec::new();
        for &symmetry in symmetries {
            match self.view.needs_of_image(shape, symmetry) {
                needs if needs == shape.needs => stabiliser.push(symmetry),
                needs => orbit.push(needs),
            }
        }
        let rest = stock - shape.needs;
        self.wanted[shape.length] -= 1;
        let is_solved = self.pack(rest, self.still_possible(possible.iter().copied(), rest), &stabiliser);
        self.wanted[shape.length] += 1;
        if is_solved {
            let points = shape.points();
            let heads = points.iter().cycle().skip(1);
            points.iter().zip(heads).for_each(|(&x, &y)| self.long.images[usize::from(x)] = y);
        } else {
            orbit.sort_unstable();
            possible.retain(|other| orbit.binary_search(&other.needs).is_err());
        }
        is_solved
    }

    /// Whether the `possible` shapes reach enough points and enough values, length by length and in all.
    fn has_room(&self, stock: Stock, possible: &[&Shape]) -> bool {
        let mut reached = [0; MOST_SHORT + 1];
        possible.iter().for_each(|shape| reached[shape.length] |= shape.items);
        let size = |set: Items| members(set).map(|class| self.view.count(stock, class)).sum::<u32>();
        let room = |set: Items| size(set & items(u32::MAX, 0)).min(size(set & items(0, u32::MAX)));
        let mut reached_by_any = 0;
        let mut needed_in_all = 0;
        (1..=MOST_SHORT).filter(|&length| self.wanted[length] > 0).all(|length| {
            let needed = length as u32 * self.wanted[length];
            reached_by_any |= reached[length];
            needed_in_all += needed;
            room(reached[length]) >= needed
                && (needed == needed_in_all || room(reached_by_any) >= needed_in_all)
        })
    }

    /// The possible shapes up to the `longest` length, at the item that has the fewest.
    fn choices(&mut self, longest: usize, possible: &[&'a Shape]) -> Vec<&'a Shape> {
        let shapes = || possible.iter().copied().filter(|shape| shape.length <= longest);
        let mut counts = [0_u32; 2 * ROOM];
        shapes().for_each(|shape| members(shape.items).for_each(|item| counts[item] += 1));
        let mut chance = || self.long.rng.as_mut().map_or(0, |rng| rng.gen_range(0..self.noise));
        let reached = (0..2 * ROOM).filter(|&item| counts[item] > 0);
        let rarest = reached.min_by_key(|&item| counts[item] + chance()).expect("there is room");
        let mut choices: Vec<&Shape> = shapes().filter(|shape| shape.items >> rarest & 1 == 1).collect();
        if let Some(rng) = &mut self.long.rng {
            choices.shuffle(rng);
        }
        choices
    }
}
