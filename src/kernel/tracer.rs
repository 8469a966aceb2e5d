//! What a walk hands to a kernel, and what every kernel can do.

use std::array::from_fn;

use super::simd::LANE;
use crate::algebra::Space;
use crate::run::Tally;

/// The most points of a space whose elements a kernel is handed.
pub(crate) const MOST_POINTS: u64 = 1 << 20;

/// The map x ↦ x · T_last · B + shift, to be counted `weight` times, packed in one word.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Element(u64);

impl Element {
    const BITS: u32 = MOST_POINTS.ilog2() + 1;
    const MASK: u64 = (1 << Self::BITS) - 1;

    pub(crate) fn new(shift: u32, weight: u32) -> Self {
        Self((u64::from(weight) << Self::BITS | u64::from(shift)) << Self::BITS)
    }

    #[inline]
    pub(crate) fn with_last(self, last: u32) -> Self {
        Self(self.0 | u64::from(last))
    }

    pub(super) fn last(self) -> u32 {
        (self.0 & Self::MASK) as u32
    }

    pub(crate) fn shift(self) -> u32 {
        (self.0 >> Self::BITS & Self::MASK) as u32
    }

    pub(crate) fn weight(self) -> u64 {
        self.0 >> (2 * Self::BITS)
    }
}

/// One thread's use of a kernel.
pub(crate) trait Tracer: Send {
    /// Counts each of `elements` under its cycle type. `base` is the point table of B.
    fn count(&mut self, base: &[u32], elements: &[Element]);

    /// Hands over the counts since the last call.
    fn drain(&mut self) -> Tally;
}

/// Which shifts go with each last row, by that row less the last unit vector.
pub(crate) struct Bundling {
    /// How often to count each of its elements.
    pub(crate) weights: [u8; 64],
    /// A shift with any of these bits is left out.
    pub(crate) barred: [u8; 64],
}

impl Bundling {
    /// Writes the `weights` of the elements with this `shift`, and says how many are not zero.
    #[inline(always)]
    pub(super) fn weigh(&self, shift: u8, weights: &mut [[u8; LANE]]) -> u8 {
        let mut members = [0u8; LANE];
        for ((weights, &full), &barred) in
            weights.iter_mut().zip(self.weights.as_chunks::<LANE>().0).zip(self.barred.as_chunks::<LANE>().0)
        {
            // With a mask and no choice, and on copies, this becomes vector instructions.
            let kept: [u8; LANE] = from_fn(|i| full[i] & u8::from(barred[i] & shift == 0).wrapping_neg());
            members = from_fn(|i| members[i].wrapping_add(kept[i].min(1)));
            *weights = kept;
        }
        members.into_iter().fold(0, u8::wrapping_add)
    }
}

/// One thread's use of a kernel for F_2^d that shares work among the elements of a *bundle*: those with
/// one base and one shift.
pub(crate) trait BundleTracer: Send {
    /// Counts under its cycle type each element of the bundles with these `shifts`, and says how many
    /// there were. `base` is the point table of B.
    fn count(&mut self, base: &[u32], shifts: &[Element], bundling: &Bundling) -> u64;

    /// Hands over the counts since the last call.
    fn drain(&mut self) -> Tally;
}

/// A tracer, by the form in which it takes its work.
pub(crate) enum Tracing<'a> {
    Elements(Box<dyn Tracer + 'a>),
    Bundles(Box<dyn BundleTracer + 'a>),
}

impl Tracing<'_> {
    pub(crate) fn drain(&mut self) -> Tally {
        match self {
            Tracing::Elements(tracer) => tracer.drain(),
            Tracing::Bundles(tracer) => tracer.drain(),
        }
    }
}

/// A vector kernel, with what all threads share.
pub(super) trait Vectorised: Send + Sync {
    /// `space` is the one that the kernel was prepared for.
    fn tracer(&self, space: &Space) -> Tracing<'_>;
}
