//! The steps that a backtracking search may still take.

use super::problem::Ending;
use super::watch::Watch;

/// The watch is looked at after so many steps.
const BETWEEN_LOOKS: u64 = 1 << 22;

pub(super) struct Budget<'a> {
    left: u64,
    /// The watch is looked at when fewer steps are left.
    next_look: u64,
    watch: &'a Watch<'a>,
    name: &'static str,
}

impl<'a> Budget<'a> {
    /// So many `steps` for the search of this `name`.
    pub(super) fn new(steps: u64, watch: &'a Watch<'a>, name: &'static str) -> Self {
        Self { left: steps, next_look: steps, watch, name }
    }

    /// Pays for some work, and tells whether the search may go on. Once it may not, it never may again.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.left = self.left.saturating_sub(steps as u64);
        if self.left < self.next_look {
            self.next_look = self.left.saturating_sub(BETWEEN_LOOKS);
            self.left *= u64::from(self.watch.allows(self.name));
        }
        self.left > 0
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// What it means that a search found nothing.
    pub(super) fn ending_of_failure(&self) -> Ending {
        if self.is_spent() { Ending::OutOfSteps } else { Ending::Exhausted }
    }
}
