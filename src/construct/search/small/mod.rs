//! Settles a type in a group of up to 32 elements, where sets are words and all symmetries can be listed.
//!
//! The searches take turns, each turn four times as long as the last. [Packing](packing) at random finds nearly every
//! type in the first. The others can prove that there is no map: packing in coarse [views](view) of the group, laying
//! the [long cycles first](long_first), packing in full, and [splitting]. They take no chances, so the seed never changes
//! a proof. A type that outlasts them is packed in the views of the values once more, with its long cycles too.

mod invariants;
mod items;
mod long_first;
mod packing;
mod splitting;
mod tables;
mod threading;
mod view;

use std::sync::OnceLock;

use self::items::ROOM;
use self::long_first::LongFirst;
use self::packing::Packing;
use self::splitting::Splitting;
use self::tables::Tables;
use self::view::{Grain, View};
use super::budget::Budget;
use super::exhaustive::EXHAUSTIVE;
use super::problem::Ending;
use super::watch::Watch;
use crate::Result;
use crate::algebra::evidence::Proof;
use crate::algebra::{FiniteGroup, MappingKind, SeededRng, seeded_rng};
use crate::construct::outcome::Outcome;

const COUNTING: &str = "counting in quotients";
const FIRST_TURN: u64 = 1 << 18;
/// A random search starts afresh after so many steps, since backtracking never gets back to its first choices.
const ATTEMPT: u64 = 1 << 14;
/// Attempts are by turns close to the choice of the rarest item, and far from it.
const NOISES: [u32; 2] = [2, 50];
/// A quotient up to this order has too few cases for symmetries to pay.
const MOST_WITHOUT_SYMMETRY: u32 = 4;
/// A quotient up to this order is also viewed together with all the values.
const MOST_WITH_VALUES: u32 = 4;
/// The same, when the long cycles get their values too.
const MOST_WITH_ALL_CYCLES: u32 = 8;
/// That is tried after this turn, the last of an atlas. Any sooner, it would replace proofs that tables already cite.
const TURN_WITH_ALL_CYCLES: u64 = 1 << 28;

/// What the searches for all types of one group and kind share.
pub(crate) struct SmallGroupSearch {
    tables: Tables,
    elements: View,
    /// Those by cosets, the coarsest first, and then those of the values.
    coarse_views: OnceLock<Vec<View>>,
    /// Those of the values, and some finer ones.
    views_for_all_cycles: OnceLock<Vec<View>>,
}

impl SmallGroupSearch {
    /// `None` if the group is too large. Its automorphisms may get listed, so Z_2^5 is better left to its field.
    pub(crate) fn new(group: &FiniteGroup, kind: MappingKind) -> Option<Self> {
        let tables = (group.order() as usize <= ROOM).then(|| Tables::new(group, kind))?;
        Some(Self {
            elements: View::of_elements(&tables),
            tables,
            coarse_views: OnceLock::new(),
            views_for_all_cycles: OnceLock::new(),
        })
    }

    /// Searches until a turn would have more than `most_steps` steps. The `cycles` are (length, count), ascending.
    pub(crate) fn settle(
        &self,
        cycles: &[(u64, u64)],
        seed: u64,
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Result<Outcome> {
        let cycles: Vec<(u32, u32)> =
            cycles.iter().map(|&(length, count)| (length as u32, count as u32)).collect();
        let outcome = self.take_turns(&cycles, &mut seeded_rng(seed), most_steps, watch);
        watch.check()?;
        Ok(outcome)
    }

    fn take_turns(
        &self,
        cycles: &[(u32, u32)],
        rng: &mut SeededRng,
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Outcome {
        let mut undecided_views: Option<Vec<&View>> = None;
        let mut long_first = None;
        let mut splitting = None;
        let turns = std::iter::successors(Some(FIRST_TURN), |steps| steps.checked_mul(4));
        for steps in turns.take_while(|&steps| steps <= most_steps && !watch.is_over()) {
            if let Some(images) = self.pack_at_random(cycles, FIRST_TURN.max(steps / 2), rng, watch) {
                return Ending::Found(images).into();
            }
            let views = undecided_views.get_or_insert_with(|| self.coarse_views().iter().collect());
            for view in std::mem::take(views) {
                match self.pack(view, cycles, steps / 8, watch) {
                    Ending::Found(_) => {}
                    Ending::OutOfSteps => views.push(view),
                    Ending::Exhausted => return Outcome::Impossible(proof_in(view)),
                }
            }
            let long_first = long_first.get_or_insert_with(|| LongFirst::new(&self.elements, cycles));
            let ending = self
                .lay_long_first(long_first, steps / 4, watch)
                .or_else(|| self.pack(&self.elements, cycles, steps / 8, watch))
                .or_else(|| match splitting.get_or_insert_with(|| self.splitting(cycles)) {
                    Some(splitting) => self.split(splitting, 2 * steps, watch),
                    None => Ending::OutOfSteps,
                });
            if !matches!(ending, Ending::OutOfSteps) {
                watch.set_seed_mattered(false);
                return ending.into();
            }
            if steps == TURN_WITH_ALL_CYCLES
                && let Some(proof) = self.refute_by_all_cycles(cycles, 8 * steps, watch)
            {
                return Outcome::Impossible(proof);
            }
        }
        Outcome::Open
    }

    fn coarse_views(&self) -> &[View] {
        self.coarse_views.get_or_init(|| {
            let tables = &self.tables;
            let subgroups = tables.normal_subgroups();
            let of_cosets = subgroups.iter().map(|&subgroup| View::of_cosets(tables, subgroup));
            of_cosets.chain(self.views_of_values(&subgroups, MOST_WITH_VALUES)).collect()
        })
    }

    /// For the whole group, and then for those of the `subgroups` that have at most this index.
    fn views_of_values(&self, subgroups: &[u32], most_index: u32) -> Vec<View> {
        let tables = &self.tables;
        let large = subgroups.iter().copied().filter(|&subgroup| tables.index_of(subgroup) <= most_index);
        [tables.whole()].into_iter().chain(large).map(|subgroup| View::of_values(tables, subgroup)).collect()
    }

    /// A proof that the cycles, the long ones too, cannot have different values. All views share the `steps`.
    fn refute_by_all_cycles(&self, cycles: &[(u32, u32)], steps: u64, watch: &Watch<'_>) -> Option<Proof> {
        let tables = &self.tables;
        let views = self
            .views_for_all_cycles
            .get_or_init(|| self.views_of_values(&tables.normal_subgroups(), MOST_WITH_ALL_CYCLES));
        let mut budget = Budget::new(steps, watch, COUNTING);
        let unsolved = views.iter().find(|view| {
            let packing = Packing::new(view, cycles, &mut budget).along(tables);
            packing.fill(view.full, view.symmetries(tables)).is_none()
        })?;
        (!budget.is_spent()).then(|| proof_in(unsolved))
    }

    fn pack_at_random(
        &self,
        cycles: &[(u32, u32)],
        steps: u64,
        rng: &mut SeededRng,
        watch: &Watch<'_>,
    ) -> Option<Vec<u32>> {
        let attempts = NOISES.into_iter().cycle().take((steps / ATTEMPT) as usize);
        let found = attempts.take_while(|_| !watch.is_over()).find_map(|noise| {
            let mut budget = Budget::new(ATTEMPT, watch, "random packing");
            Packing::new(&self.elements, cycles, &mut budget)
                .at_random(rng, noise)
                .fill(self.elements.full, &[])
        });
        found.map(|images| self.listed(images))
    }

    /// The images mean something only in the view of the elements.
    fn pack(&self, view: &View, cycles: &[(u32, u32)], steps: u64, watch: &Watch<'_>) -> Ending {
        let symmetries = match view.grain {
            Grain::Cosets(..=MOST_WITHOUT_SYMMETRY) => &[],
            _ => view.symmetries(&self.tables),
        };
        let name = if view.grain == Grain::Elements { EXHAUSTIVE } else { COUNTING };
        let mut budget = Budget::new(steps, watch, name);
        let found = Packing::new(view, cycles, &mut budget).fill(view.full, symmetries);
        self.ending(found, &budget)
    }

    fn lay_long_first(&self, search: &mut LongFirst<'_>, steps: u64, watch: &Watch<'_>) -> Ending {
        let mut budget = Budget::new(steps, watch, EXHAUSTIVE);
        let found = search.run(&self.tables.symmetries().unturned, &mut budget);
        self.ending(found, &budget)
    }

    /// `None` unless the 2-cycles have a third of the points.
    fn splitting(&self, cycles: &[(u32, u32)]) -> Option<Splitting<'_>> {
        let has_many = |&(length, count): &(u32, u32)| length == 2 && 6 * count as usize >= self.tables.order;
        cycles.iter().any(has_many).then(|| Splitting::new(&self.elements, self.view_of_values(), cycles))
    }

    fn view_of_values(&self) -> &View {
        self.coarse_views().iter().find(|view| view.grain == Grain::Values(1)).expect("every group has it")
    }

    fn split(&self, splitting: &Splitting<'_>, steps: u64, watch: &Watch<'_>) -> Ending {
        let mut budget = Budget::new(steps, watch, EXHAUSTIVE);
        let found = splitting.run(&self.tables.symmetries().all, &mut budget);
        self.ending(found, &budget)
    }

    fn ending(&self, found: Option<[u8; ROOM]>, budget: &Budget<'_>) -> Ending {
        found.map_or_else(|| budget.ending_of_failure(), |images| Ending::Found(self.listed(images)))
    }

    fn listed(&self, images: [u8; ROOM]) -> Vec<u32> {
        images[..self.tables.order].iter().map(|&image| image.into()).collect()
    }
}

fn proof_in(view: &View) -> Proof {
    match view.grain {
        Grain::Elements => Proof::Exhaustion,
        Grain::Cosets(order) => Proof::Quotient(order),
        Grain::Values(order) => Proof::Values(order),
    }
}

#[cfg(test)]
mod tests;
