//! Sums terms of ordinary size with AVX2, which has no product of 64-bit integers.
//!
//! The sum is taken modulo 2^32 and in floating point. That determines it unless the terms are very large, as they
//! are only when s and z both have nearly all signs alike. Products widen by taking even and odd lanes apart,
//! which needs no shuffle; the order of the lanes does not matter to a sum.
//!
//! If the factors of a term are even, about three in ten are 0. So such terms are first searched for a zero, which
//! takes no product, and is soon found in every lane.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::factors::{Factor, Table};

/// The most z in one sum. A term then meets 5 multiplications and fewer than 59 additions, so the error is below
/// 2^−47 of the sum of the magnitudes.
pub(super) const RUN: usize = 32;
/// After so many even factors, most vectors have a zero in every lane.
const FACTORS_TO_VANISH: usize = 18;
/// Below this the error is less than 2^30.
const MOST_MAGNITUDE: f64 = (1u128 << 77) as f64;

/// The sum of the terms of all lanes, and of the z that have `factors` of the `entries` each; `None` if they are
/// too large. `factors` is a multiple of three, up to 36. Zeros are looked for only if the terms `may_vanish`.
///
/// # Safety
///
/// The processor must have AVX2, and each entry must be an index of the `table`.
#[target_feature(enable = "avx2")]
pub(super) unsafe fn small_sum(
    table: &Table,
    entries: &[Factor],
    factors: usize,
    may_vanish: bool,
) -> Option<i128> {
    let (mut wrapped, mut rounded, mut magnitude) =
        (_mm256_setzero_si256(), _mm256_setzero_pd(), _mm256_setzero_pd());
    let mut parts = [[_mm256_setzero_si256(); 8]; 6];
    let parts = &mut parts[..factors.div_ceil(6)];
    for translates in entries.chunks_exact(factors) {
        // SAFETY: the caller vouches for the entries.
        if may_vanish && unsafe { all_vanish(table, translates) } {
            continue;
        }
        for (part, threes) in parts.iter_mut().zip(translates.as_chunks::<3>().0.chunks(2)) {
            // SAFETY: the caller vouches for the entries.
            let product = |three: &[Factor; 3]| unsafe { product_of_three(table, three) };
            let (first, second) =
                (product(&threes[0]), threes.get(1).map_or([_mm256_set1_epi16(1); 4], product));
            for i in 0..4 {
                let even = _mm256_and_si256(first[i], _mm256_set1_epi32(0xFFFF));
                part[2 * i] = _mm256_madd_epi16(even, second[i]);
                part[2 * i + 1] = _mm256_madd_epi16(_mm256_xor_si256(first[i], even), second[i]);
            }
        }
        let (mut sum, mut size) = (_mm256_setzero_pd(), _mm256_setzero_pd());
        for lanes in [[0, 1], [2, 3], [4, 5], [6, 7]] {
            let mut products = lanes.map(|i| (parts[0][i], floats(&parts[0][i])));
            for part in &parts[1..] {
                for ((low_bits, near), i) in products.iter_mut().zip(lanes) {
                    let [a, b] = floats(&part[i]);
                    *low_bits = _mm256_mullo_epi32(*low_bits, part[i]);
                    *near = [_mm256_mul_pd(near[0], a), _mm256_mul_pd(near[1], b)];
                }
            }
            for (low_bits, near) in products {
                let [a, b] = near.map(|half| _mm256_andnot_pd(_mm256_set1_pd(-0.0), half));
                wrapped = _mm256_add_epi32(wrapped, low_bits);
                sum = _mm256_add_pd(sum, _mm256_add_pd(near[0], near[1]));
                size = _mm256_add_pd(size, _mm256_add_pd(a, b));
            }
        }
        (rounded, magnitude) = (_mm256_add_pd(rounded, sum), _mm256_add_pd(magnitude, size));
    }
    // SAFETY: the vectors and the arrays have the same size, and any bits are a number.
    let (wrapped, [rounded, magnitude]) = unsafe {
        (
            std::mem::transmute::<__m256i, [i32; 8]>(wrapped),
            std::mem::transmute::<[__m256d; 2], [[f64; 4]; 2]>([rounded, magnitude]),
        )
    };
    (magnitude.iter().sum::<f64>() < MOST_MAGNITUDE).then(|| {
        let (near, wrapped) =
            (rounded.iter().sum::<f64>() as i128, wrapped.into_iter().fold(0, i32::wrapping_add));
        near + i128::from(wrapped.wrapping_sub(near as i32))
    })
}

#[inline]
#[target_feature(enable = "avx2")]
fn floats(lanes: &__m256i) -> [__m256d; 2] {
    // SAFETY: a vector is its two halves.
    let halves = unsafe { &*std::ptr::from_ref(lanes).cast::<[__m128i; 2]>() };
    [_mm256_cvtepi32_pd(halves[0]), _mm256_cvtepi32_pd(halves[1])]
}

/// One factor in each lane of 8 bits. The entries must be indices of the `table`.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn factor(table: &Table, entries: &Factor) -> [__m256i; 2] {
    // SAFETY: the caller vouches for the entry, and a row is two aligned vectors.
    let row = |entry: u16| unsafe { table.as_ptr().add(entry.into()).cast::<[__m256i; 2]>().read() };
    let add = |[a, b]: [__m256i; 2], [c, d]: [__m256i; 2]| [_mm256_add_epi8(a, c), _mm256_add_epi8(b, d)];
    entries[1..].iter().fold(row(entries[0]), |sum, &entry| add(sum, row(entry)))
}

/// Whether every lane has a factor 0. The entries must be indices of the `table`.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn all_vanish(table: &Table, translates: &[Factor]) -> bool {
    let mut least = [_mm256_set1_epi8(-1); 2];
    let (likely_enough, rest) = translates.split_at(translates.len().min(FACTORS_TO_VANISH));
    [likely_enough, rest].into_iter().any(|stretch| {
        for entries in stretch {
            // SAFETY: the caller vouches for the entries.
            let [low, high] = unsafe { factor(table, entries) };
            least = [_mm256_min_epu8(least[0], low), _mm256_min_epu8(least[1], high)];
        }
        let either = _mm256_or_si256(least[0], least[1]);
        _mm256_testz_si256(either, either) == 1
    })
}

/// In lanes of 16 bits. The entries must be indices of the `table`.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn product_of_three(table: &Table, three: &[Factor; 3]) -> [__m256i; 4] {
    let widened = |entries: &Factor| {
        // SAFETY: the caller vouches for the entries.
        let [low, high] = unsafe { factor(table, entries) };
        // Each byte goes to the top of a lane, so the upper half of a product of two is theirs.
        let tops = _mm256_set1_epi16(-0x100);
        [
            _mm256_slli_epi16(low, 8),
            _mm256_and_si256(low, tops),
            _mm256_slli_epi16(high, 8),
            _mm256_and_si256(high, tops),
        ]
    };
    let (a, b, mut c) = (widened(&three[0]), widened(&three[1]), widened(&three[2]));
    for i in 0..4 {
        c[i] = _mm256_mullo_epi16(_mm256_mulhi_epi16(a[i], b[i]), _mm256_srai_epi16(c[i], 8));
    }
    c
}
