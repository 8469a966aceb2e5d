//! The AVX2 back end. Its shuffle stays within 16 bytes, so a register holds the same 16 points of
//! two permutations, and a look-up among 16·N points takes N² shuffles.

use std::arch::x86_64::*;

use super::Vectorised;
use super::jumping::{Batch, Lanes, Row, cycle_lengths, prepare};
use crate::algebra::Space;

/// For each set of positions among eight bytes, the shuffle that packs them to the front, then zeros.
const PACKINGS: [u64; 256] = {
    let mut packings = [0x8080_8080_8080_8080; 256];
    let mut entry = 0;
    while entry < 256 * 8 {
        let (set, position) = (entry / 8, 7 - entry % 8);
        if set >> position & 1 == 1 {
            packings[set] = packings[set] << 8 | position as u64;
        }
        entry += 1;
    }
    packings
};

/// Proof that the processor has AVX2 and POPCNT.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    pub(super) fn prepare(self, space: &Space) -> Option<Box<dyn Vectorised>> {
        match space.points() {
            ..=32 => Some(prepare::<32, 2, _>(Registers::<2>(self), space)),
            33..=64 => Some(prepare::<64, 2, _>(Registers::<4>(self), space)),
            65..=128 => Some(prepare::<128, 2, _>(Registers::<8>(self), space)),
            _ => None,
        }
    }
}

/// Vectors of `N` registers.
#[derive(Clone, Copy)]
struct Registers<const N: usize>(Avx2);

#[target_feature(enable = "avx2,popcnt")]
fn run<const WIDTH: usize, const N: usize>(
    lanes: Registers<N>,
    batch: &Batch<'_, WIDTH>,
    lengths: &mut [Row<WIDTH>],
) {
    // Points must be positive as signed bytes.
    const { assert!(WIDTH == 16 * N && WIDTH <= 128) };
    cycle_lengths::<WIDTH, 2, 1, _>(lanes, batch, lengths);
}

/// Builds a vector register by register. A closure would not inherit the target features.
macro_rules! each_register {
    ($i:ident => $value:expr) => {{
        // SAFETY: `self` proves that the instructions exist, and memory is only reached through slices.
        unsafe {
            let mut vector = [_mm256_setzero_si256(); N];
            for ($i, register) in vector.iter_mut().enumerate() {
                *register = $value;
            }
            vector
        }
    }};
}

impl<const WIDTH: usize, const N: usize> Lanes<WIDTH, 2> for Registers<N> {
    type Vector = [__m256i; N];

    fn run(self, batch: &Batch<'_, WIDTH>, lengths: &mut [Row<WIDTH>]) {
        // SAFETY: `self` proves that the processor has the features that `run` is compiled for.
        unsafe { run(self, batch, lengths) }
    }

    #[inline(always)]
    fn load(self, [first, second]: [&Row<WIDTH>; 2]) -> Self::Vector {
        each_register!(i => {
            _mm256_loadu2_m128i(second.0[16 * i..][..16].as_ptr().cast(), first.0[16 * i..][..16].as_ptr().cast())
        })
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Vector {
        each_register!(_i => _mm256_set1_epi8(byte as i8))
    }

    /// A shuffle gives zero for a negative index, so register k answers for all indices from 16k on.
    /// With each register replaced by its difference from the one before, the answers telescope.
    #[inline(always)]
    fn look_up(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector {
        let differences =
            each_register!(k => if k == 0 { table[0] } else { _mm256_xor_si256(table[k], table[k - 1]) });
        each_register!(i => {
            let mut found = _mm256_setzero_si256();
            for (k, &difference) in differences.iter().enumerate() {
                let local = _mm256_sub_epi8(indices[i], _mm256_set1_epi8(16 * k as i8));
                found = _mm256_xor_si256(found, _mm256_shuffle_epi8(difference, local));
            }
            found
        })
    }

    #[inline(always)]
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        each_register!(i => _mm256_min_epu8(a[i], b[i]))
    }

    #[inline(always)]
    fn sum_if_less(
        self,
        test: [Self::Vector; 2],
        then: [Self::Vector; 2],
        otherwise: Self::Vector,
    ) -> Self::Vector {
        each_register!(i => {
            let less = _mm256_cmpgt_epi8(test[1][i], test[0][i]);
            _mm256_blendv_epi8(otherwise[i], _mm256_add_epi8(then[0][i], then[1][i]), less)
        })
    }

    #[inline(always)]
    fn gather_if_equal(
        self,
        test: [Self::Vector; 2],
        values: Self::Vector,
        points: usize,
        rows: &mut [Row<WIDTH>; 2],
    ) {
        *rows = [Row([0; WIDTH]); 2];
        let mut filled = [0; 2];
        for (i, &values) in values.iter().enumerate() {
            let below_points = ((1u32 << points.saturating_sub(16 * i).min(16)) - 1) * 0x1_0001;
            // SAFETY: `self` proves that the instructions exist, and any 32 bytes are four valid words.
            let (sets, words) = unsafe {
                let equal = _mm256_movemask_epi8(_mm256_cmpeq_epi8(test[0][i], test[1][i])) as u32;
                let sets = (equal & below_points).to_le_bytes();
                let packing = |word: usize| {
                    (PACKINGS[sets[word] as usize] + 0x0808_0808_0808_0808 * (word as u64 % 2)) as i64
                };
                let control = _mm256_setr_epi64x(packing(0), packing(1), packing(2), packing(3));
                (sets, std::mem::transmute::<__m256i, [[u8; 8]; 4]>(_mm256_shuffle_epi8(values, control)))
            };
            for (word, packed) in words.iter().enumerate() {
                rows[word / 2].0[filled[word / 2]..][..8].copy_from_slice(packed);
                filled[word / 2] += sets[word].count_ones() as usize;
            }
        }
    }
}
