//! The search for a type that no theorem gives: rewiring, annealing and the exhaustive search, turn by turn.
//!
//! Rewiring is quick when some cycle is long, annealing when most points move in a small field, and the
//! exhaustive search when few do. Small groups are also searched by covering, which is the only one of these
//! heuristics that heeds the second value of a strong mapping. A turn is twice as long as the last.

use super::annealing::{Annealer, Skeleton};
use super::covering::Covering;
use super::exhaustive::search_all;
use super::mirrored::Mirrored;
use super::problem::{Ending, MOST_ANNEALED, Problem, images_of};
use super::rewiring::Rewiring;
use super::watch::Watch;
use crate::algebra::{SeededRng, seeded_rng};
use crate::{Control, Result};

const FIRST_TURN: u64 = 1 << 16;
/// Up to this order annealing is quick enough, and a seed must keep giving the witnesses of the atlas.
const MOST_WITHOUT_REWIRING: usize = 64;
/// In groups up to this order, a type that is not found at once is likely to need a proof.
const MOST_OFTEN_PROVED: usize = 24;
const MOST_JOINED_IF_NOT_ABELIAN: usize = 256;
/// For each point, the steps of a first attempt by rewiring alone.
const FIRST_REWIRING: u64 = 1 << 12;

impl Problem {
    fn is_rewired(&self) -> bool {
        self.q > MOST_WITHOUT_REWIRING && !self.is_strong()
    }

    /// A field gets no double exchanges, since a seed must keep giving the same map there.
    fn rewiring(&self, rng: &mut SeededRng, control: Control<'_>) -> Result<Rewiring<'_>> {
        let rewiring = Rewiring::new(&self.rule, &self.cycles, rng, control)?;
        Ok(if self.is_in_field() { rewiring } else { rewiring.widened() })
    }

    /// The searches by rewiring: as the cycles are, and with two of them joined.
    fn rewirings(&self, rng: &mut SeededRng, control: Control<'_>) -> Result<Vec<Rewiring<'_>>> {
        if !self.is_rewired() {
            return Ok(Vec::new());
        }
        let plain = self.rewiring(rng, control)?;
        // Unless the group is abelian, the last two values each need luck of their own at the cut.
        if plain.has_double_exchanges && !self.is_abelian && self.q > MOST_JOINED_IF_NOT_ABELIAN {
            return Ok(vec![plain]);
        }
        let joined = Rewiring::joined(&self.rule, &self.cycles, rng, control)?;
        Ok([plain].into_iter().chain(joined).collect())
    }

    /// A short attempt, which is enough for nearly every type with a long cycle.
    pub(crate) fn rewire_briefly(&self, seed: u64, watch: &Watch<'_>) -> Result<Option<Vec<u32>>> {
        let has_long_cycle = self.cycles.last().is_some_and(|&(length, _)| 8 * length as usize > self.q);
        if !has_long_cycle || !self.is_rewired() {
            return Ok(None);
        }
        let mut rng = seeded_rng(seed);
        let q = self.q as u64;
        let mut rewiring = self.rewiring(&mut rng, watch.control())?;
        let images = rewiring.run(q * FIRST_REWIRING.max(q), &mut rng, watch);
        watch.check()?;
        Ok(images)
    }

    /// Searches until a turn would have more than `most_steps` steps.
    pub(crate) fn search(&self, most_steps: u64, seed: u64, watch: &Watch<'_>) -> Result<Ending> {
        let ending = self.take_turns(most_steps, seed, watch)?;
        // After a stop even a map is withheld: it need not be the one that the seed gives.
        watch.check()?;
        Ok(ending)
    }

    fn take_turns(&self, most_steps: u64, seed: u64, watch: &Watch<'_>) -> Result<Ending> {
        let mut rng = seeded_rng(seed);
        let is_annealed = self.q <= MOST_ANNEALED as usize && !self.is_strong();
        let mut annealer = is_annealed
            .then(|| Annealer::<1>::new(Skeleton::new(self.lengths()), |x, y| self.value(x, y), &mut rng));
        let mut rewirings = self.rewirings(&mut rng, watch.control())?;
        let splits = if is_annealed { Mirrored::splits(self) } else { Vec::new() };
        let covering = Covering::new(self);
        let turns = std::iter::successors(Some(FIRST_TURN), |steps| Some(steps * 2));
        for steps in turns.take_while(|&steps| steps <= most_steps && !watch.is_over()) {
            if let Some(images) = rewirings.iter_mut().find_map(|search| search.run(steps, &mut rng, watch)) {
                return Ok(Ending::Found(images));
            }
            let annealed = annealer.as_mut().and_then(|annealer| annealer.run(steps, &mut rng, watch));
            let mirrored =
                || splits.iter().find_map(|split| split.run(steps / splits.len() as u64, &mut rng, watch));
            if let Some(arrows) = annealed.or_else(mirrored) {
                return Ok(Ending::Found(images_of(arrows)));
            }
            if let Some(images) = covering.as_ref().and_then(|covering| covering.run(steps, &mut rng, watch))
            {
                return Ok(Ending::Found(images));
            }
            let share = match covering {
                Some(_) if self.q <= MOST_OFTEN_PROVED => 4 * steps,
                _ if self.moves_most() => steps / 8,
                _ => steps,
            };
            if let ending @ (Ending::Found(_) | Ending::Exhausted) =
                search_all(self, share, watch, &mut |_| true)?
            {
                watch.set_seed_mattered(false);
                return Ok(ending);
            }
        }
        Ok(Ending::OutOfSteps)
    }
}
