//! The cost of a sweep, from a sample of its members.

use rand::Rng;

use super::screen::Screen;
use super::setting::{Kept, SweepWalk};
use super::window::Stretch;
use crate::Control;
use crate::algebra::seeded_rng;

/// An estimate draws so many members. It probes so many of them, unless that takes more terms at points.
const MOST_DRAWN: u64 = 1 << 16;
const MOST_PROBED: u64 = 1 << 11;
const MOST_TERMS_PROBED: u64 = 1 << 24;

/// The shares of all members that meet the conditions, and that the sample then turns away or lets through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shares {
    pub(crate) rejected: f64,
    pub(crate) candidates: f64,
}

impl Shares {
    pub(crate) const ALL: Self = Self { rejected: 0.0, candidates: 1.0 };
}

/// Hardly any member is a candidate.
impl Default for Shares {
    fn default() -> Self {
        Self { rejected: 1.0, candidates: 0.0 }
    }
}

impl SweepWalk {
    /// By members that are drawn at random, the same each time. There must be one. A fault is left for the walk to tell.
    pub(crate) fn sampled_shares(&self) -> Shares {
        let terms = self.sample.points.len() as u64 * self.family.formula.terms().max(1);
        let most_probed = (MOST_TERMS_PROBED / terms).clamp(32, MOST_PROBED);
        let mut screen = Screen::new(self);
        let mut rng = seeded_rng(0);
        let mut screened = Vec::new();
        let mut drawn = 0;
        let mut admitted = 0;
        while drawn < MOST_DRAWN && admitted < most_probed {
            let alone =
                Stretch { first: rng.gen_range(0..self.family.members()), places: 1, is_sieved: false };
            admitted += screen.run(alone, Control::default(), &mut screened, usize::MAX).unwrap_or(0);
            drawn += 1;
        }
        // One standard deviation is taken off, so that a lucky hit refuses no job.
        let share = |hits: u64| (hits as f64 - (hits as f64).sqrt()) / drawn as f64;
        let candidates = screened.iter().filter(|member| member.is_candidate()).count() as u64;
        Shares { rejected: share(admitted - candidates), candidates: share(candidates) }
    }

    /// The nanoseconds of one core for the average member, given the `shares` that get past each step.
    pub(crate) fn nanoseconds_per_member(&self, shares: Shares) -> f64 {
        let q = f64::from(self.field.size());
        let terms = self.family.formula.terms() as f64;
        let values = self.family.parameters[self.inner].count() as f64;
        let probe = 50.0 + q.sqrt() * (2.0 + terms);
        let screening = match self.is_sieved {
            true if self.is_shifted() => 20.0 * probe / values,
            true => 10.0 * q / values,
            false => probe * (shares.rejected + shares.candidates),
        };
        let conditions = 30.0 * self.family.conditions.len() as f64;
        let row = if matches!(self.kept, Kept::Failing) { 200.0 * shares.rejected } else { 0.0 };
        let cache_misses = (q / 8192.0).sqrt().max(1.5);
        conditions + screening + row + shares.candidates * q * (6.0 + 2.0 * terms) * cache_misses
    }
}
