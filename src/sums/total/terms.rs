//! Sums the terms ∏_x Σ_y s_y z_{x+y} exactly, for 64 vectors s at a time.
//!
//! It takes the fastest of three ways that the size of the terms allows: AVX2 for ordinary terms, plain loops for
//! large ones, and big integers for the largest.
#![allow(unsafe_code)]

use std::ops::Range;

use num_bigint::BigInt;

use super::factors::{Factor, Factors, ONE};
use super::products::{self, Products};
use super::sets::{Representative, Sets};
use crate::kernel::Kernel;

/// A sum that seldom needs a big integer.
#[derive(Default)]
pub(super) struct ExactSum {
    small: i128,
    large: BigInt,
}

impl ExactSum {
    fn add(&mut self, term: i128) {
        match self.small.checked_add(term) {
            Some(sum) => self.small = sum,
            None => self.large += term,
        }
    }

    pub(super) fn value(self) -> BigInt {
        self.large + self.small
    }
}

/// The terms of a fixed list of z, and of the s that are in the lanes.
pub(super) struct Terms {
    lanes: Factors,
    /// For each z, one for each of its translates, and then ones up to a multiple of three.
    factors: Vec<Factor>,
    factors_per_z: usize,
    kernel: Kernel,
}

impl Terms {
    pub(super) fn new(sets: &Sets, zs: &[Representative], kernel: Kernel) -> Self {
        let lanes = Factors::new(sets.points);
        let mut factors = Vec::new();
        for z in zs {
            factors.extend(sets.translates(z.set).map(|translate| lanes.of(translate)));
            factors.resize(factors.len().next_multiple_of(3), ONE);
        }
        Self { lanes, factors, factors_per_z: (sets.points as usize).next_multiple_of(3), kernel }
    }

    pub(super) fn set_lanes(&mut self, ss: &[Representative]) {
        self.lanes.set_lanes(ss);
    }

    /// Adds the terms of all lanes, and of the z in this range. Whether they `may_vanish` affects only the speed.
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub(super) fn add_to(&self, sum: &mut ExactSum, zs: Range<usize>, may_vanish: bool) {
        let per_z = self.factors_per_z;
        let factors = &self.factors[zs.start * per_z..zs.end * per_z];
        #[cfg(target_arch = "x86_64")]
        if self.kernel.can_use_avx2() {
            for run in factors.chunks(super::avx2::RUN * per_z) {
                // SAFETY: the processor has AVX2, and `Factors` names no entry outside its table.
                match unsafe { super::avx2::small_sum(&self.lanes.table, run, per_z, may_vanish) } {
                    Some(small) => sum.add(small),
                    None => self.add_of_any_size(sum, run),
                }
            }
            return;
        }
        self.add_of_any_size(sum, factors);
    }

    fn add_of_any_size(&self, sum: &mut ExactSum, factors: &[Factor]) {
        for run in factors.chunks(products::RUN * self.factors_per_z) {
            let products =
                Products { table: &self.lanes.table, factors: run, factors_per_z: self.factors_per_z };
            match products.quick_sum(self.kernel) {
                Some(quick) => sum.add(quick),
                None => sum.large += products.slow_sum(),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::seeded_rng;
    use crate::kernel::testing::test_back_ends;

    test_back_ends!(the_sums_are_exact_at_the_largest_sizes: portable => Kernel::Portable, avx2 => Kernel::Avx2, avx512dq => Kernel::Avx512);

    fn plain_term(sets: &Sets, s: u32, z: u32) -> BigInt {
        let q = sets.points as i32;
        let divisor = if q % 2 == 0 { 2 } else { 1 };
        let factor = |translate: u32| (q - 2 * (s ^ translate).count_ones() as i32) / divisor;
        sets.translates(z).map(factor).map(BigInt::from).product()
    }

    /// Sparse sets have the largest products, so they take the slow way.
    fn the_sums_are_exact_at_the_largest_sizes(kernel: Kernel) {
        let mut rng = seeded_rng(7);
        for sets in [Sets::new(29, 1), Sets::new(31, 1), Sets::new(2, 5)] {
            for sparseness in [1, 2, 3, 5] {
                let mut draw = |_| Representative {
                    set: (0..sparseness).fold(sets.all, |set, _| set & rng.r#gen::<u32>()),
                    size: 1,
                };
                let ss: Vec<_> = (0..50).map(&mut draw).collect();
                let zs: Vec<_> = (0..40).map(&mut draw).collect();
                let pairs = ss.iter().flat_map(|s| zs.iter().map(|z| (s.set, z.set)));
                let expected: BigInt = pairs.map(|(s, z)| plain_term(&sets, s, z)).sum();
                let mut terms = Terms::new(&sets, &zs, kernel);
                terms.set_lanes(&ss);
                for may_vanish in [false, true] {
                    let mut sum = ExactSum::default();
                    terms.add_to(&mut sum, 0..zs.len(), may_vanish);
                    assert_eq!(sum.value(), expected, "on {} points", sets.points);
                }
            }
        }
    }
}
