//! The search for a type that no theorem gives: annealing and the exhaustive search, turn by turn.
//!
//! Annealing, plain or mirrored, is quick when most points move, and the exhaustive search when few do.
//! A turn is twice as long as the last. Work is counted in steps, so the result depends on the seed alone.

use super::annealing::{Annealer, Skeleton};
use super::exhaustive::search_exactly;
use super::mirrored::Mirrored;
use super::problem::{Ending, Problem, images_of};
use crate::algebra::seeded_rng;

const FIRST_TURN: u64 = 1 << 16;

impl Problem {
    /// Searches until a turn would have more than `most_steps` steps.
    pub(crate) fn search(&self, most_steps: u64, seed: u64) -> Ending {
        let mut rng = seeded_rng(seed);
        let mut annealer =
            Annealer::<1>::new(Skeleton::new(self.lengths()), |x, y| self.value(x, y), &mut rng);
        let splits = Mirrored::splits(self);
        for steps in std::iter::successors(Some(FIRST_TURN), |steps| Some(steps * 2))
            .take_while(|&steps| steps <= most_steps)
        {
            let found = annealer
                .run(steps, &mut rng)
                .or_else(|| splits.iter().find_map(|split| split.run(steps / splits.len() as u64, &mut rng)));
            if let Some(arrows) = found {
                return Ending::Found(images_of(arrows));
            }
            if let ending @ (Ending::Found(_) | Ending::Exhausted) =
                search_exactly(self, if self.moves_most() { steps / 8 } else { steps })
            {
                return ending;
            }
        }
        Ending::OutOfSteps
    }
}
