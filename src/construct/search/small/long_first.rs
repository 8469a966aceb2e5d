//! An exhaustive search that lays the long cycles first, for types in which they have few points.
//!
//! After each arrow it looks at the fixed points and 2-cycles that are still possible. They must reach enough items,
//! and a point that none reaches is *forced* to lie on a long cycle. Of the points that the symmetries of the earlier
//! choices take to one another, only one is tried.

use rustc_hash::FxHashSet;

use super::invariants::{Invariants, Weight};
use super::items::{ItemMap, Items, ROOM, items, points_in, values_in};
use super::packing::Packing;
use super::threading::MOST_REMEMBERED;
use super::view::View;
use crate::algebra::bit_set::members;
use crate::construct::search::budget::Budget;

/// What is left for the cycles that are not yet laid.
#[derive(Clone, Copy)]
struct Rest<'s> {
    free: Items,
    /// The points that are known to lie on no further long cycle.
    barred: u32,
    symmetries: &'s [&'s ItemMap],
}

pub(super) struct LongFirst<'a> {
    view: &'a View,
    /// The fixed points and the 2-cycles of the type, and then the long cycles still to be laid, as (length, count).
    short: Vec<(u32, u32)>,
    long: Vec<(u32, u32)>,
    /// The items of each possible fixed point and 2-cycle, if the type has any.
    loops: Vec<Items>,
    pairs: Vec<Items>,
    invariants: Invariants,
    /// The sets that the short cycles cannot fill.
    failed: FxHashSet<Items>,
    images: [u8; ROOM],
}

impl<'a> LongFirst<'a> {
    /// The `view` is that of the elements.
    pub(super) fn new(view: &'a View, cycles: &[(u32, u32)]) -> Self {
        let (short, long): (Vec<_>, Vec<_>) = cycles.iter().partition(|(length, _)| *length <= 2);
        let [loops, pairs] = [1, 2].map(|length| {
            let is_wanted = short.iter().any(|cycles: &(u32, u32)| cycles.0 == length);
            Vec::from_iter(
                view.shapes[length as usize - 1].iter().filter(|_| is_wanted).map(|shape| shape.items),
            )
        });
        let invariants = Invariants::of(loops.iter().chain(&pairs).copied());
        Self { view, short, long, loops, pairs, invariants, failed: FxHashSet::default(), images: [0; ROOM] }
    }

    /// The images of a mapping, if there is one and the `budget` lasts. The `symmetries` must turn no arrow round.
    pub(super) fn run(&mut self, symmetries: &[ItemMap], budget: &mut Budget<'_>) -> Option<[u8; ROOM]> {
        let rest = Rest { free: self.view.all, barred: 0, symmetries: &Vec::from_iter(symmetries) };
        self.start(rest, budget).then_some(self.images)
    }

    fn points_on(&self, length: u32) -> u32 {
        self.short.iter().find(|cycles| cycles.0 == length).map_or(0, |(_, count)| length * count)
    }

    /// The forced points, or `None` if the short cycles no longer fit.
    fn forced(&self, rest: Rest<'_>, budget: &mut Budget<'_>) -> Option<u32> {
        budget.spend(2 + self.pairs.len() / 32).then_some(())?;
        let reach = |shapes: &[Items]| {
            shapes.iter().fold(0, |reached, &shape| reached | if shape & !rest.free == 0 { shape } else { 0 })
        };
        let by_pairs = reach(&self.pairs);
        let by_loops = reach(&self.loops);
        // Of the points that no 2-cycle reaches, only those with different squares can all be fixed.
        let lone = points_in(rest.free & !by_pairs);
        let lone_loops =
            self.loops.iter().filter(|&&shape| shape & !rest.free == 0 && points_in(shape) & lone != 0);
        let lone_squares = values_in(lone_loops.fold(0, |a, b| a | b)).count_ones();
        let fixed = self.points_on(1);
        let paired = self.points_on(2);
        let has_room = points_in(by_pairs).count_ones() >= paired
            && values_in(by_pairs).count_ones() >= paired
            && values_in(by_loops).count_ones() >= fixed
            && points_in(by_pairs).count_ones() + lone_squares >= fixed + paired
            && values_in(by_pairs | by_loops).count_ones() >= fixed + paired;
        let forced = lone & !points_in(by_loops);
        (has_room && forced & rest.barred == 0).then_some(forced)
    }

    fn start(&mut self, mut rest: Rest<'_>, budget: &mut Budget<'_>) -> bool {
        let Some(forced) = self.forced(rest, budget) else { return false };
        if self.long.iter().all(|&(_, count)| count == 0) {
            return self.fill(rest.free, budget);
        }
        // Some long cycle goes through a forced point. If there is none, each point in turn is on one or is barred.
        let mut firsts =
            if forced == 0 { points_in(rest.free) & !rest.barred } else { 1 << forced.trailing_zeros() };
        while let Some(first) = members(firsts).next() {
            let (orbit, stabiliser) = orbit_and_stabiliser(first, rest.symmetries, budget);
            let after = Rest { free: rest.free ^ 1 << first, symmetries: &stabiliser, ..rest };
            for cycle in 0..self.long.len() {
                let (length, count) = self.long[cycle];
                if count > 0 {
                    self.long[cycle].1 -= 1;
                    let is_solved = self.extend([first, first], length - 1, after, budget);
                    self.long[cycle].1 += 1;
                    if is_solved {
                        return true;
                    }
                }
            }
            rest.barred |= orbit;
            firsts &= !orbit;
        }
        false
    }

    /// Continues the path from `first` to `last` with the points that it is `lacking`.
    fn extend(
        &mut self,
        [first, last]: [usize; 2],
        lacking: u32,
        rest: Rest<'_>,
        budget: &mut Budget<'_>,
    ) -> bool {
        let values = &self.view.values;
        let value = |x: usize, y: usize| items(0, 1 << values[x][y]);
        if lacking == 0 {
            self.images[last] = first as u8;
            let closing = value(last, first);
            return rest.free & closing != 0
                && self.start(Rest { free: rest.free ^ closing, ..rest }, budget);
        }
        if self.forced(rest, budget).is_none() {
            return false;
        }
        let is_free = |x: usize, y: usize| rest.free & value(x, y) != 0;
        let fits = |&y: &usize| is_free(last, y) && (lacking > 1 || is_free(y, first));
        let mut heads: u32 = members(points_in(rest.free) & !rest.barred).filter(fits).map(|y| 1 << y).sum();
        while let Some(head) = members(heads).next() {
            let (orbit, stabiliser) = orbit_and_stabiliser(head, rest.symmetries, budget);
            let after =
                Rest { free: rest.free ^ 1 << head ^ value(last, head), symmetries: &stabiliser, ..rest };
            self.images[last] = head as u8;
            if self.extend([first, head], lacking - 1, after, budget) {
                return true;
            }
            heads &= !orbit;
        }
        false
    }

    /// Lays the short cycles on just the `free` items.
    fn fill(&mut self, free: Items, budget: &mut Budget<'_>) -> bool {
        if !budget.spend(8) || self.invariants.weight(free) != Weight::ZERO || self.failed.contains(&free) {
            return false;
        }
        let found = Packing::new(self.view, &self.short, budget).fill(self.view.stock_of(free), &[]);
        match found {
            Some(images) => members(points_in(free)).for_each(|x| self.images[x] = images[x]),
            None if budget.is_spent() || self.failed.len() == MOST_REMEMBERED => {}
            None => drop(self.failed.insert(free)),
        }
        found.is_some()
    }
}

fn orbit_and_stabiliser<'s>(
    point: usize,
    symmetries: &[&'s ItemMap],
    budget: &mut Budget<'_>,
) -> (u32, Vec<&'s ItemMap>) {
    budget.spend(symmetries.len() / 4);
    let orbit = symmetries.iter().fold(1 << point, |orbit, map| orbit | 1 << map[point]);
    (orbit, symmetries.iter().copied().filter(|map| usize::from(map[point]) == point).collect())
}
