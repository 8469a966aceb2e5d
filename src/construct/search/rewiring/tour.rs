//! A permutation of a fixed type, as its cycles written one after another, with the values of its arrows.

use std::ops::Range;

use rand::Rng;

use super::values::{Arrow, Values};
use crate::algebra::{Field, SeededRng};
use crate::{Control, Result};

/// At first, so many points are tried for each place, to find one whose values are missing.
const TRIES: u32 = 2048;

/// A change within one cycle. A *cut* is the place of the tail of an arrow, and the cuts ascend.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// Turns round the stretch between two cuts. That changes no sum within it.
    Reversal([u32; 2]),
    /// Exchanges the two stretches between three cuts. That changes no difference within them.
    Exchange([u32; 3]),
}

pub(super) struct Tour<'a> {
    pub(super) field: &'a Field,
    /// Whether values are differences that change with the direction of an arrow.
    pub(super) is_directed: bool,
    pub(super) points: Vec<u32>,
    pub(super) places: Vec<u32>,
    /// The places of each cycle, and the cycle of each place.
    pub(super) cycles: Vec<Range<u32>>,
    pub(super) cycle_at: Vec<u32>,
    pub(super) values: Values,
    negatives: Vec<u32>,
}

impl<'a> Tour<'a> {
    /// Lays the cycles greedily. Their `lengths` ascend, so that the short ones get their values while
    /// there are many.
    pub(super) fn new(
        field: &'a Field,
        is_directed: bool,
        lengths: impl Iterator<Item = u32>,
        rng: &mut SeededRng,
        control: Control<'_>,
    ) -> Result<Self> {
        let q = field.size();
        let mut end = 0;
        let cycles: Vec<Range<u32>> = lengths
            .map(|length| {
                end += length;
                end - length..end
            })
            .collect();
        let cycle_at = (0..).zip(&cycles).flat_map(|(i, cycle)| cycle.clone().map(move |_| i)).collect();
        let points = (0..q).collect();
        let places = (0..q).collect();
        let values = Values::new(q);
        let negatives = (0..q).map(|x| field.neg(x)).collect();
        let mut tour = Self { field, is_directed, points, places, cycles, cycle_at, values, negatives };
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
                if cuts().all(|cut| tour.values.is_missing(tour.value(tour.arrow(cut)))) {
                    break;
                }
            }
            cuts().for_each(|cut| tour.link(cut));
        }
        Ok(tour)
    }

    fn sub(&self, x: u32, y: u32) -> u32 {
        self.field.add(x, self.negatives[y as usize])
    }

    pub(super) fn cycle_of(&self, place: u32) -> Range<u32> {
        self.cycles[self.cycle_at[place as usize] as usize].clone()
    }

    pub(super) fn longest_cycle(&self) -> Range<u32> {
        self.cycle_of(self.field.size() - 1)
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
        if self.is_directed { self.sub(y, x) } else { self.field.add(y, x) }
    }

    /// The cut of an arrow, which a reversal may have turned round.
    pub(super) fn cut_of(&self, [x, y]: Arrow) -> u32 {
        let place = self.places[x as usize];
        if self.arrow(place) == [x, y] { place } else { self.places[y as usize] }
    }

    /// The cut of the arrow that now leads to the point which `value` would link `tail` to.
    pub(super) fn cut_before_head(&self, tail: u32, value: u32) -> u32 {
        let head = if self.is_directed { self.field.add(value, tail) } else { self.sub(value, tail) };
        self.before(self.places[head as usize])
    }

    /// The cut of the arrow that now leaves the point which `value` would link to `head`.
    pub(super) fn cut_after_tail(&self, head: u32, value: u32) -> u32 {
        let tail = if self.is_directed { self.sub(head, value) } else { self.sub(value, head) };
        self.places[tail as usize]
    }

    fn link(&mut self, cut: u32) {
        self.values.add(self.value(self.arrow(cut)), self.arrow(cut));
    }

    fn unlink(&mut self, cut: u32) {
        self.values.remove(self.value(self.arrow(cut)), self.arrow(cut));
    }

    fn swap_places(&mut self, i: u32, j: u32) {
        self.points.swap(i as usize, j as usize);
        self.places[self.points[i as usize] as usize] = i;
        self.places[self.points[j as usize] as usize] = j;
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

    pub(super) fn cost(&mut self, change: Move) -> i32 {
        match change {
            Move::Reversal(cuts) => {
                let old @ [[a, b], [c, d]] = cuts.map(|cut| self.arrow(cut));
                let [old, new] = [old, [[a, c], [b, d]]].map(|arrows| arrows.map(|arrow| self.value(arrow)));
                self.values.cost(&old, &new)
            }
            Move::Exchange(cuts) => {
                let old @ [[a, b], [c, d], [e, f]] = cuts.map(|cut| self.arrow(cut));
                let [old, new] =
                    [old, [[a, d], [e, b], [c, f]]].map(|arrows| arrows.map(|arrow| self.value(arrow)));
                self.values.cost(&old, &new)
            }
        }
    }

    /// Makes a move, and gives the number of points that changed their places.
    pub(super) fn make(&mut self, change: Move) -> u32 {
        let (first, last) = match change {
            Move::Reversal([i, j]) => {
                [i, j].into_iter().for_each(|cut| self.unlink(cut));
                self.points[i as usize + 1..=j as usize].reverse();
                [i, j].into_iter().for_each(|cut| self.link(cut));
                (i + 1, j)
            }
            Move::Exchange([i, j, k]) => {
                [i, j, k].into_iter().for_each(|cut| self.unlink(cut));
                self.points[i as usize + 1..=k as usize].rotate_left((j - i) as usize);
                [i, i + k - j, k].into_iter().for_each(|cut| self.link(cut));
                (i + 1, k)
            }
        };
        for (place, &point) in (first..).zip(&self.points[first as usize..=last as usize]) {
            self.places[point as usize] = place;
        }
        last + 1 - first
    }

    pub(super) fn images(&self) -> Vec<u32> {
        self.places.iter().map(|&place| self.arrow(place)[1]).collect()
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
