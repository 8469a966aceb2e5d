//! Work that is cut into numbered units, and one thread's part in it.

use std::sync::atomic::AtomicBool;

use super::tally::Tally;
use crate::Result;

/// An enumeration in independent units.
pub(crate) trait Walk: Sync {
    /// The number of units. It depends on the problem alone, never on threads or kernel.
    fn units(&self) -> u64;

    /// The state of one thread.
    fn worker(&self) -> Box<dyn Worker + '_>;

    /// If one unit can take many seconds: a worker that cuts its unit short once `stop` is set. What it has
    /// of that unit is then worthless.
    fn stoppable_worker<'a>(&'a self, _stop: &'a AtomicBool) -> Option<Box<dyn Worker + 'a>> {
        None
    }
}

/// One thread's part in a [`Walk`].
pub(crate) trait Worker: Send {
    fn visit(&mut self, unit: u64) -> Result<()>;

    /// Hands over what was found since the last call.
    fn drain(&mut self) -> Tally;
}

/// A worker whose only state is its tally.
pub(crate) fn each_unit<'a>(
    visit: impl FnMut(u64, &mut Tally) -> Result<()> + Send + 'a,
) -> Box<dyn Worker + 'a> {
    struct Plain<F>(F, Tally);

    impl<F: FnMut(u64, &mut Tally) -> Result<()> + Send> Worker for Plain<F> {
        fn visit(&mut self, unit: u64) -> Result<()> {
            self.0(unit, &mut self.1)
        }

        fn drain(&mut self) -> Tally {
            std::mem::take(&mut self.1)
        }
    }

    Box::new(Plain(visit, Tally::default()))
}
