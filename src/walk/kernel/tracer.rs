//! What a walk hands to a kernel, and what every kernel can do.

use crate::walk::Tally;
use crate::walk::subspaces::MOST_POINTS;

/// The map x ↦ x · T_last · B + shift, to be counted `weight` times, packed in one word.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::walk) struct Element(u64);

impl Element {
    const BITS: u32 = MOST_POINTS.ilog2() + 1;
    const MASK: u64 = (1 << Self::BITS) - 1;

    pub(in crate::walk) fn new(shift: u32, weight: u32) -> Self {
        Self((u64::from(weight) << Self::BITS | u64::from(shift)) << Self::BITS)
    }

    #[inline]
    pub(in crate::walk) fn with_last(self, last: u32) -> Self {
        Self(self.0 | u64::from(last))
    }

    pub(super) fn last(self) -> u32 {
        (self.0 & Self::MASK) as u32
    }

    pub(super) fn shift(self) -> u32 {
        (self.0 >> Self::BITS & Self::MASK) as u32
    }

    pub(super) fn weight(self) -> u64 {
        self.0 >> (2 * Self::BITS)
    }
}

/// One thread's use of a kernel.
pub(in crate::walk) trait Tracer: Send {
    /// Counts each of `elements` under its cycle type. `base` is the point table of B.
    fn count(&mut self, base: &[u32], elements: &[Element]);

    /// Hands over the counts since the last call.
    fn drain(&mut self) -> Tally;
}

/// The tables of a vector kernel, shared by all threads.
pub(super) trait Vectorised: Send + Sync {
    fn tracer(&self) -> Box<dyn Tracer + '_>;
}
