//! Sums terms of any size. A term is a product of up to 160 bits.
//!
//! The sum is taken twice: modulo 2^64, and in floating point. While the rounding error stays below 2^63, the
//! two determine it; otherwise it is done again in big integers. The loops are plain, for the compiler to turn into
//! the instructions that the processor has.
#![allow(unsafe_code)]

use num_bigint::BigInt;

use super::factors::{ENTRIES, Factor, LANES, Table};
use crate::kernel::Kernel;

/// The most z in one sum. With five multiplications and 64 lanes, each term then meets fewer than 2^11 roundings
/// of 2^−53, so the error is below 2^−42 of the sum of the magnitudes.
pub(super) const RUN: usize = 1024;
const MOST_MAGNITUDE: f64 = (1u128 << 104) as f64;

/// The terms of all lanes, for a run of z.
pub(super) struct Products<'a> {
    pub(super) table: &'a Table,
    pub(super) factors: &'a [Factor],
    /// A multiple of three, up to 36.
    pub(super) factors_per_z: usize,
}

struct Approximation {
    /// The sum modulo 2^64.
    wrapped: i64,
    rounded: f64,
    /// The sum of the absolute values, which bounds the error.
    magnitude: f64,
}

impl Products<'_> {
    /// `None` if the terms are too large.
    pub(super) fn quick_sum(&self, kernel: Kernel) -> Option<i128> {
        let Approximation { wrapped, rounded, magnitude } = self.approximate_by(kernel);
        (magnitude < MOST_MAGNITUDE).then(|| {
            let near = rounded as i128;
            let error = wrapped.wrapping_sub(near as i64);
            near + i128::from(error)
        })
    }

    pub(super) fn slow_sum(&self) -> BigInt {
        let mut sum = BigInt::ZERO;
        for factors in self.factors.chunks(self.factors_per_z) {
            let sixes = self.products_of_six(factors);
            for lane in 0..LANES {
                sum += sixes.iter().fold(BigInt::from(1), |term, six| term * six[lane]);
            }
        }
        sum
    }

    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    fn approximate_by(&self, kernel: Kernel) -> Approximation {
        #[cfg(target_arch = "x86_64")]
        if kernel.can_use_avx512_dq() {
            // SAFETY: the processor has the features, as was just detected.
            return unsafe { self.approximate_by_avx512() };
        } else if kernel.can_use_avx2() {
            // SAFETY: likewise.
            return unsafe { self.approximate_by_avx2() };
        }
        self.approximate()
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512bw,avx512dq")]
    fn approximate_by_avx512(&self) -> Approximation {
        self.approximate()
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn approximate_by_avx2(&self) -> Approximation {
        self.approximate()
    }

    #[inline(always)]
    fn approximate(&self) -> Approximation {
        let mut wrapped = [0i64; LANES];
        let mut rounded = [0f64; LANES];
        let mut magnitude = [0f64; LANES];
        for factors in self.factors.chunks_exact(self.factors_per_z) {
            let sixes = self.products_of_six(factors);
            for lane in 0..LANES {
                let exact = |i: usize| i64::from(sixes[i][lane]) * i64::from(sixes[i + 3][lane]);
                let float = |i: usize| f64::from(sixes[i][lane]) * f64::from(sixes[i + 3][lane]);
                let rounded_term = float(0) * float(1) * float(2);
                let wrapped_term = exact(0).wrapping_mul(exact(1)).wrapping_mul(exact(2));
                wrapped[lane] = wrapped[lane].wrapping_add(wrapped_term);
                rounded[lane] += rounded_term;
                magnitude[lane] += rounded_term.abs();
            }
        }
        Approximation {
            wrapped: wrapped.into_iter().fold(0, i64::wrapping_add),
            rounded: sum_of_lanes(rounded),
            magnitude: sum_of_lanes(magnitude),
        }
    }

    /// The products of the `factors` of one z, six at a time, filled up with ones.
    #[inline(always)]
    fn products_of_six(&self, factors: &[Factor]) -> [[i32; LANES]; 6] {
        let mut products = [[1; LANES]; 6];
        for (product, six) in products.iter_mut().zip(factors.chunks(6)) {
            let (threes, _) = six.as_chunks::<3>();
            let first = self.product_of_three(&threes[0]);
            let second =
                if let Some(three) = threes.get(1) { self.product_of_three(three) } else { [1; LANES] };
            for lane in 0..LANES {
                product[lane] = i32::from(first[lane]) * i32::from(second[lane]);
            }
        }
        products
    }

    /// It fits 16 bits, as no factor is above 31.
    #[inline(always)]
    fn product_of_three(&self, three: &[Factor; 3]) -> [i16; LANES] {
        let a = self.value_of(&three[0]);
        let b = self.value_of(&three[1]);
        let c = self.value_of(&three[2]);
        let mut product = [0; LANES];
        for lane in 0..LANES {
            product[lane] = (i16::from(a[lane]) * i16::from(b[lane])).wrapping_mul(c[lane].into());
        }
        product
    }

    #[inline(always)]
    fn value_of(&self, factor: &Factor) -> [i8; LANES] {
        let mut sum = self.table[usize::from(factor[0]) % ENTRIES].0;
        for &entry in &factor[1..] {
            let share = self.table[usize::from(entry) % ENTRIES].0;
            for lane in 0..LANES {
                sum[lane] = sum[lane].wrapping_add(share[lane]);
            }
        }
        sum
    }
}

/// Sums by halves, which unlike a running sum can be done in vectors.
#[inline(always)]
fn sum_of_lanes(mut lanes: [f64; LANES]) -> f64 {
    for half in [32, 16, 8, 4, 2, 1] {
        for lane in 0..half {
            lanes[lane] += lanes[lane + half];
        }
    }
    lanes[0]
}
