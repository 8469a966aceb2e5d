//! Weights of the items that add up to 0 on each of some sets, and so on every disjoint union of those.
//!
//! For the 2-cycles of a group they say such things as "conjugate values come in pairs" and "the product of the points
//! is that of every other value, up to commutators". None is written down here: all are found by elimination.

use std::array::from_fn;

use num_integer::Integer;

use super::items::{Items, ROOM};
use crate::algebra::bit_set::members;

/// Any modulus would be sound. This one has the small powers of the primes that matter, 2⁴·3³·5·7.
const MODULUS: u16 = 15_120;

/// A residue for each weighting.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Weight([u16; 2 * ROOM]);

impl Weight {
    pub(super) const ZERO: Self = Self([0; 2 * ROOM]);

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self(from_fn(|i| (self.0[i] + other.0[i]) % MODULUS))
    }

    pub(super) fn negative(&self) -> Self {
        Self(self.0.map(|residue| (MODULUS - residue) % MODULUS))
    }
}

/// The weight of each item.
pub(super) struct Invariants(Vec<Weight>);

impl Invariants {
    /// Weightings that generate all those under which each of the `sets` weighs 0.
    pub(super) fn of(sets: impl Iterator<Item = Items>) -> Self {
        let modulus = u32::from(MODULUS);
        let mut weightings: Vec<[u32; 2 * ROOM]> =
            (0..2 * ROOM).map(|item| from_fn(|other| u32::from(other == item))).collect();
        for set in sets {
            let sum =
                |weighting: &[u32; 2 * ROOM]| members(set).map(|item| weighting[item]).sum::<u32>() % modulus;
            let (pivot, others) = weightings.split_first_mut().expect("there are items");
            // Euclid's algorithm leaves the first weighting as the only one under which the set weighs anything.
            for other in others {
                while let Some(quotient) = sum(pivot).checked_div(sum(other)) {
                    *pivot = from_fn(|item| (pivot[item] + (modulus - quotient) * other[item]) % modulus);
                    std::mem::swap(pivot, other);
                }
            }
            let factor = modulus / sum(pivot).gcd(&modulus);
            *pivot = pivot.map(|weight| weight * factor % modulus);
        }
        Self((0..2 * ROOM).map(|item| Weight(from_fn(|i| weightings[i][item] as u16))).collect())
    }

    pub(super) fn weight(&self, set: Items) -> Weight {
        members(set).fold(Weight::ZERO, |sum, item| sum.plus(&self.0[item]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_of_pairs_has_a_parity() {
        let invariants = Invariants::of([0b0011, 0b0110, 0b0101, 0b1100].into_iter());
        for set in 0..64_u64 {
            let is_spanned = set < 16 && set.count_ones() % 2 == 0;
            assert_eq!(invariants.weight(set) == Weight::ZERO, is_spanned, "{set:b}");
        }
    }
}
