//! An exhaustive search for types with many 2-cycles, which are called the *bulk*.
//!
//! It first decides which items the bulk gets, and then fills both parts by themselves. So the many ways to lay the bulk
//! on the same items are never told apart. The values are chosen first. The points must then bring every
//! [invariant](super::invariants) of the bulk to 0, and are found by halves, in a hash table. Of the choices that a
//! symmetry takes to one another, only the least is followed.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::invariants::{Invariants, Weight};
use super::items::{ItemMap, Items, ROOM, image, items, points_in, values_in};
use super::packing::Packing;
use super::view::View;
use crate::algebra::bit_set::members;
use crate::construct::search::budget::Budget;

pub(super) struct Splitting<'a> {
    view: &'a View,
    of_values: &'a View,
    /// Both parts of the type, as (length, count).
    bulk: (u32, u32),
    rest: Vec<(u32, u32)>,
    /// The values that the bulk can have, in sets such that each 2-cycle has both its values in one.
    families: Vec<u32>,
    invariants: Invariants,
    /// The ways in which the bulk can take points from one half: by the hash of the weight that the other items
    /// must then have.
    lower_halves: FxHashMap<u64, Vec<u32>>,
    /// The same for the other half, with their weights.
    upper_halves: Vec<(u32, Weight)>,
}

impl<'a> Splitting<'a> {
    /// The views are those of the elements and of the values. Some of the `cycles` must be 2-cycles.
    pub(super) fn new(view: &'a View, of_values: &'a View, cycles: &[(u32, u32)]) -> Self {
        let bulk = *cycles.iter().find(|(length, _)| *length == 2).expect("there are 2-cycles");
        let shapes = || view.shapes[1].iter().map(|shape| shape.items);
        let mut families: Vec<u32> = Vec::new();
        for values in shapes().map(values_in) {
            let joined = families.extract_if(.., |family| *family & values != 0).fold(values, |a, b| a | b);
            families.push(joined);
        }
        let invariants = Invariants::of(shapes());
        let points: Vec<usize> = members(points_in(shapes().fold(0, |a, b| a | b))).collect();
        let spare = points.len().saturating_sub(2 * bulk.1 as usize);
        let (lower, upper) = points.split_at(points.len() / 2);
        let mut lower_halves = FxHashMap::<u64, Vec<u32>>::default();
        for (set, weight) in all_but_some(lower, spare, &invariants) {
            lower_halves.entry(FxBuildHasher.hash_one(weight.negative())).or_default().push(set);
        }
        Self {
            view,
            of_values,
            bulk,
            rest: cycles.iter().copied().filter(|&other| other != bulk).collect(),
            families,
            lower_halves,
            upper_halves: all_but_some(upper, spare, &invariants),
            invariants,
        }
    }

    /// The images of a mapping, if there is one and the `budget` lasts.
    pub(super) fn run(&self, symmetries: &[ItemMap], budget: &mut Budget<'_>) -> Option<[u8; ROOM]> {
        let symmetries = Vec::from_iter(symmetries);
        self.choose_values(&self.families, 0, budget, &mut |values, budget| {
            let stabiliser = self.stabiliser_if_least(items(0, values), &symmetries, budget)?;
            // The view of the values does not mind points to spare.
            let for_rest = self.view.all ^ items(0, values);
            Packing::new(self.of_values, &self.rest, budget).fill(self.of_values.stock_of(for_rest), &[])?;
            self.choose_points(values, &stabiliser, budget)
        })
    }

    fn size_of_bulk(&self) -> u32 {
        2 * self.bulk.1
    }

    /// Adds values of these `families` to those `chosen` in every way, until `then` finds a mapping.
    fn choose_values(
        &self,
        families: &[u32],
        chosen: u32,
        budget: &mut Budget<'_>,
        then: &mut impl FnMut(u32, &mut Budget<'_>) -> Option<[u8; ROOM]>,
    ) -> Option<[u8; ROOM]> {
        let lacking = self.size_of_bulk().checked_sub(chosen.count_ones())?;
        if lacking == 0 {
            return then(chosen, budget);
        }
        let available = families.iter().fold(0, |a, b| a | b).count_ones();
        if available < lacking || !budget.spend(1) {
            return None;
        }
        let family = families[0];
        let subsets = std::iter::successors(Some(family), |&subset| Some(subset.checked_sub(1)? & family));
        subsets
            .filter(|subset| subset.count_ones().is_multiple_of(2))
            .find_map(|subset| self.choose_values(&families[1..], chosen | subset, budget, then))
    }

    fn choose_points(
        &self,
        values: u32,
        symmetries: &[&ItemMap],
        budget: &mut Budget<'_>,
    ) -> Option<[u8; ROOM]> {
        let weight_of_values = self.invariants.weight(items(0, values));
        for (upper, weight) in &self.upper_halves {
            budget.spend(2).then_some(())?;
            let lowers = self.lower_halves.get(&FxBuildHasher.hash_one(weight.plus(&weight_of_values)));
            for points in lowers.into_iter().flatten().map(|lower| lower | upper) {
                if points.count_ones() == self.size_of_bulk()
                    && self.stabiliser_if_least(items(points, 0), symmetries, budget).is_some()
                    && let Some(images) = self.fill(items(points, values), budget)
                {
                    return Some(images);
                }
            }
        }
        None
    }

    /// `None` if a symmetry takes the `set` to a lesser one. Most sets are turned away by one of the first few.
    fn stabiliser_if_least<'s>(
        &self,
        set: Items,
        symmetries: &[&'s ItemMap],
        budget: &mut Budget<'_>,
    ) -> Option<Vec<&'s ItemMap>> {
        // The complement is the smaller set, and so the quicker to move.
        let side = if points_in(set) == 0 { items(0, u32::MAX) } else { items(u32::MAX, 0) };
        let complement = self.view.all & side & !set;
        let mut stabiliser = Vec::new();
        for &symmetry in symmetries {
            let moved = image(complement, symmetry);
            if !budget.spend(1) || moved < complement {
                return None;
            }
            stabiliser.extend((moved == complement).then_some(symmetry));
        }
        Some(stabiliser)
    }

    /// Lays the bulk on the items of the `set`, and the rest on the others.
    fn fill(&self, set: Items, budget: &mut Budget<'_>) -> Option<[u8; ROOM]> {
        let view = self.view;
        budget.spend(16).then_some(())?;
        let mut images = Packing::new(view, &self.rest, budget).fill(view.stock_of(view.all ^ set), &[])?;
        let of_bulk = Packing::new(view, &[self.bulk], budget).fill(view.stock_of(set), &[])?;
        members(points_in(set)).for_each(|x| images[x] = of_bulk[x]);
        Some(images)
    }
}

/// The sets of all the `points` but at most `spare`, with their weights.
fn all_but_some(points: &[usize], spare: usize, invariants: &Invariants) -> Vec<(u32, Weight)> {
    let all: u32 = points.iter().map(|x| 1 << x).sum();
    let mut sets = vec![(all, invariants.weight(all.into()))];
    for &point in points {
        let change = invariants.weight(1 << point).negative();
        for place in 0..sets.len() {
            let (set, weight) = sets[place];
            if ((all ^ set).count_ones() as usize) < spare {
                sets.push((set ^ 1 << point, weight.plus(&change)));
            }
        }
    }
    sets
}
