//! Maps of a field that are linear over its prime field, in two short tables.

use crate::algebra::PrimePower;

/// An element is the sum of its low digits and its high digits, and so is its image.
pub(in crate::algebra) struct AdditiveMap {
    of_low: Vec<u32>,
    of_high: Vec<u32>,
}

impl AdditiveMap {
    /// Calls `map` about 2√q times, unless q is an odd power of a large prime.
    pub(in crate::algebra) fn new(q: PrimePower, map: impl Fn(u32) -> u32) -> Self {
        let split = q.prime().pow(q.exponent() / 2);
        Self {
            of_low: (0..split).map(&map).collect(),
            of_high: (0..q.get() / split).map(|high| map(high * split)).collect(),
        }
    }

    /// The two terms of the image of `x`.
    #[inline]
    pub(in crate::algebra) fn terms(&self, x: u32) -> [u32; 2] {
        let split = self.of_low.len() as u32;
        [self.of_low[(x % split) as usize], self.of_high[(x / split) as usize]]
    }
}
