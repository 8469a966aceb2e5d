//! Work that is cut into numbered units, and one thread's part in it.

use super::tally::Tally;
use crate::{Control, Result};

/// An enumeration in independent units.
pub(crate) trait Walk: Sync {
    /// The number of units. It depends on the problem alone, never on threads or kernel.
    fn units(&self) -> u64;

    /// Whether one unit can take a good part of a second, so that a stop must cut it short.
    fn has_long_units(&self) -> bool {
        false
    }

    /// The state of one thread. Only if the units are long can `control` be stopped. The worker then ends its
    /// visit with [`Error::Interrupted`](crate::Error::Interrupted), and what it has of that unit is thrown away.
    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a>;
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
