//! The search for a type that no theorem gives: rewiring, annealing and the exhaustive search, turn by turn.
//!
//! Rewiring is quick when some cycle is long, annealing when most points move in a small field, and the
//! exhaustive search when few do. A turn is twice as long as the last.

use super::annealing::{Annealer, Skeleton};
use super::exhaustive::search_all;
use super::mirrored::Mirrored;
use super::problem::{Ending, MOST_ANNEALED, Problem, images_of};
use super::rewiring::Rewiring;
use super::watch::Watch;
use crate::algebra::seeded_rng;

const FIRST_TURN: u64 = 1 << 16;
/// Up to this order annealing is quick enough, and a seed must keep giving the witnesses of the atlas.
const MOST_WITHOUT_REWIRING: usize = 64;
/// For each point, the steps of a first attempt by rewiring alone.
const FIRST_REWIRING: u64 = 1 << 12;

impl Problem {
    /// A short attempt, which is enough for nearly every type with a long cycle.
    pub(crate) fn rewire_briefly(&self, seed: u64, watch: &Watch<'_>) -> Option<Vec<u32>> {
        let mut rng = seeded_rng(seed);
        let has_long_cycle = self.cycles.last().is_some_and(|&(length, _)| 8 * length as usize > self.q);
        let mut rewiring = (has_long_cycle && self.q > MOST_WITHOUT_REWIRING)
            .then(|| Rewiring::new(&self.field, self.is_directed(), &self.cycles, &mut rng))?;
        rewiring.run(self.q as u64 * FIRST_REWIRING.max(self.q as u64), &mut rng, watch)
    }

    /// Searches until a turn would have more than `most_steps` steps.
    pub(crate) fn search(&self, most_steps: u64, seed: u64, watch: &Watch<'_>) -> Ending {
        let (mut rng, is_annealed) = (seeded_rng(seed), self.q <= MOST_ANNEALED as usize);
        let mut annealer = is_annealed
            .then(|| Annealer::<1>::new(Skeleton::new(self.lengths()), |x, y| self.value(x, y), &mut rng));
        let mut rewiring = (self.q > MOST_WITHOUT_REWIRING)
            .then(|| Rewiring::new(&self.field, self.is_directed(), &self.cycles, &mut rng));
        let splits = if is_annealed { Mirrored::splits(self) } else { Vec::new() };
        let turns = std::iter::successors(Some(FIRST_TURN), |steps| Some(steps * 2));
        for steps in turns.take_while(|&steps| steps <= most_steps && !watch.is_over()) {
            let share = if is_annealed { steps / 4 } else { steps };
            if let Some(images) = rewiring.as_mut().and_then(|rewiring| rewiring.run(share, &mut rng, watch))
            {
                return Ending::Found(images);
            }
            let annealed = annealer.as_mut().and_then(|annealer| annealer.run(steps, &mut rng, watch));
            let mirrored =
                || splits.iter().find_map(|split| split.run(steps / splits.len() as u64, &mut rng, watch));
            if let Some(arrows) = annealed.or_else(mirrored) {
                return Ending::Found(images_of(arrows));
            }
            let share = if self.moves_most() { steps / 8 } else { steps };
            if let ending @ (Ending::Found(_) | Ending::Exhausted) =
                search_all(self, share, watch, &mut |_| true)
            {
                return ending;
            }
        }
        Ending::OutOfSteps
    }
}
