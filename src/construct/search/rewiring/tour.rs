//! A permutation of a fixed type, as its cycles written one after another, with the values of its arrows.

use std::ops::Range;

use rand::Rng;

use super::places::{Move, Places};
use super::values::{Arrow, Values};
use crate::algebra::SeededRng;
use crate::construct::search::rule::Rule;
use crate::{Control, Result};

/// At first, so many points are tried for each place, to find one whose values are missing.
const TRIES: u32 = 2048;

pub(super) struct Tour<'a> {
    pub(super) rule: &'a Rule,
    pub(super) points: Vec<u32>,
    places: Places,
    /// The places of each cycle, and the cycle of each place.
    pub(super) cycles: Vec<Range<u32>>,
    pub(super) cycle_at: Vec<u32>,
    pub(super) values: Values,
    scratch: Vec<u32>,
}

impl<'a> Tour<'a> {
    /// Lays the cycles greedily. Their `lengths` ascend, so that the short ones get their values while
    /// there are many.
    pub(super) fn new(
        rule: &'a Rule,
        lengths: impl Iterator<Item = u32>,
        rng: &mut SeededRng,
        control: Control<'_>,
    ) -> Result<Self> {
        let q = rule.order();
        let mut end = 0;
        let cycles: Vec<Range<u32>> = lengths
            .map(|length| {
                end += length;
                end - length..end
            })
            .collect();
        let cycle_at = (0..).zip(&cycles).flat_map(|(i, cycle)| cycle.clone().map(move |_| i)).collect();
        let points = (0..q).collect();
        let places = Places::new(q);
        let values = Values::new(q);
        let mut tour = Self { rule, points, places, cycles, cycle_at, values, scratch: Vec::new() };
        for place in 0..q {
            control.check()?;
            let cycle = tour.cycle_of(place);
            let cuts = || {
                [(place > cycle.start).then(|| place - 1), (place + 1 == cycle.end).then_some(place)]
                    .into_iter()
                    .flatten()
            };
            for _ in 0..TRIES.min(2 * (q - place)) {
                tour.swap_places(place, rng.gen_range(place..q));
                let value_at = |cut: u32| tour.value(tour.arrow(cut));
                // In a group, the two arrows of a 2-cycle often have the same value.
                let closes_pair = cycle.len() == 2 && place > cycle.start;
                let is_repeated = closes_pair && value_at(place - 1) == value_at(place);
                if !is_repeated && cuts().all(|cut| tour.values.is_missing(value_at(cut))) {
                    break;
                }
            }
            cuts().for_each(|cut| tour.link(cut));
        }
        Ok(tour)
    }

    pub(super) fn cycle_of(&self, place: u32) -> Range<u32> {
        self.cycles[self.cycle_at[place as usize] as usize].clone()
    }

    pub(super) fn longest_cycle(&self) -> Range<u32> {
        self.cycle_of(self.rule.order() - 1)
    }

    pub(super) fn after(&self, place: u32) -> u32 {
        let cycle = self.cycle_of(place);
        if place + 1 == cycle.end { cycle.start } else { place + 1 }
    }

    pub(super) fn before(&self, place: u32) -> u32 {
        let cycle = self.cycle_of(place);
        if place == cycle.start { cycle.end - 1 } else { place - 1 }
    }

    pub(super) fn arrow(&self, cut: u32) -> Arrow {
        [self.points[cut as usize], self.points[self.after(cut) as usize]]
    }

    pub(super) fn value(&self, [x, y]: Arrow) -> u32 {
        self.rule.value(x, y)
    }

    /// The cut of an arrow, which a reversal may have turned round.
    pub(super) fn cut_of(&self, [x, y]: Arrow) -> u32 {
        let place = self.places.of(x);
        if self.arrow(place) == [x, y] { place } else { self.places.of(y) }
    }

    /// The cut of the arrow that now leads to the point which `value` would link `tail` to.
    pub(super) fn cut_before_head(&self, tail: u32, value: u32) -> u32 {
        self.before(self.places.of(self.rule.head(tail, value)))
    }

    /// The cut of the arrow that now leaves the point which `value` would link to `head`.
    pub(super) fn cut_after_tail(&self, head: u32, value: u32) -> u32 {
        self.places.of(self.rule.tail(head, value))
    }

    fn link(&mut self, cut: u32) {
        self.values.add(self.value(self.arrow(cut)), self.arrow(cut));
    }

    fn unlink(&mut self, cut: u32) {
        self.values.remove(self.value(self.arrow(cut)), self.arrow(cut));
    }

    fn swap_places(&mut self, i: u32, j: u32) {
        self.places.swap(i, j, &mut self.points);
    }

    /// Exchanges two points, wherever they are.
    pub(super) fn swap(&mut self, i: u32, j: u32) {
        let mut cuts = vec![i, j, self.before(i), self.before(j)];
        cuts.sort_unstable();
        cuts.dedup();
        cuts.iter().for_each(|&cut| self.unlink(cut));
        self.swap_places(i, j);
        cuts.iter().for_each(|&cut| self.link(cut));
    }

    /// Hands `look` the values that a move would take away, and those that it would bring.
    fn with_trade<T>(&mut self, change: Move, look: fn(&mut Values, &[u32], &[u32]) -> T) -> T {
        match change {
            Move::Reversal(cuts) => {
                let old @ [[a, b], [c, d]] = cuts.map(|cut| self.arrow(cut));
                let [old, new] = [old, [[a, c], [b, d]]].map(|arrows| arrows.map(|arrow| self.value(arrow)));
                look(&mut self.values, &old, &new)
            }
            Move::Exchange(cuts) => {
                let old @ [[a, b], [c, d], [e, f]] = cuts.map(|cut| self.arrow(cut));
                let [old, new] =
                    [old, [[a, d], [e, b], [c, f]]].map(|arrows| arrows.map(|arrow| self.value(arrow)));
                look(&mut self.values, &old, &new)
            }
        }
    }

    pub(super) fn cost(&mut self, change: Move) -> i32 {
        self.with_trade(change, Values::cost)
    }

    pub(super) fn fingerprint_after(&mut self, change: Move) -> u64 {
        self.with_trade(change, |values, removed, added| values.fingerprint_after(removed, added))
    }

    /// Makes a move, and gives the number of points that changed their places.
    pub(super) fn make(&mut self, change: Move) -> u32 {
        match change {
            Move::Reversal([i, j]) => {
                [i, j].into_iter().for_each(|cut| self.unlink(cut));
                self.points[i as usize + 1..=j as usize].reverse();
                [i, j].into_iter().for_each(|cut| self.link(cut));
            }
            Move::Exchange([i, j, k]) => {
                [i, j, k].into_iter().for_each(|cut| self.unlink(cut));
                self.exchange_stretches([i, j, k].map(|cut| cut as usize + 1));
                [i, i + k - j, k].into_iter().for_each(|cut| self.link(cut));
            }
        }
        self.places.follow(change, &self.points);
        change.span().len() as u32
    }

    /// Three plain copies take half the time of `rotate_left`.
    fn exchange_stretches(&mut self, [start, middle, end]: [usize; 3]) {
        self.scratch.clear();
        self.scratch.extend(&self.points[start..middle]);
        self.points.copy_within(middle..end, start);
        self.points[start + end - middle..end].copy_from_slice(&self.scratch);
    }

    pub(super) fn images(&self) -> Vec<u32> {
        (0..self.rule.order()).map(|x| self.arrow(self.places.of(x))[1]).collect()
    }

    /// With two values missing: the images after two arrows of the longest cycle have traded their heads, if
    /// that cuts off a cycle of this `length` and brings both values in.
    pub(super) fn images_after_split(&self, length: u32) -> Option<Vec<u32>> {
        let longest = self.longest_cycle();
        let values = &self.values;
        let [firsts, seconds] = [0, 1].map(|i| {
            let (value, spare) = values.spare[i];
            [spare, values.owners[value as usize]].map(|arrow| self.cut_of(arrow))
        });
        let mut pairs = firsts.into_iter().flat_map(|i| seconds.map(|j| [i, j]));
        pairs.find_map(|[i, j]| {
            let is_at_distance = [length, longest.len() as u32 - length].contains(&i.abs_diff(j));
            if !is_at_distance || !longest.contains(&i.min(j)) {
                return None;
            }
            let [[a, b], [c, d]] = [i, j].map(|cut| self.arrow(cut));
            let [one, other] = [[a, d], [c, b]].map(|arrow| self.value(arrow));
            (one != other && values.is_missing(one) && values.is_missing(other)).then(|| {
                let mut images = self.images();
                images.swap(a as usize, c as usize);
                images
            })
        })
    }
}
