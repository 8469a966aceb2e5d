//! The operations of AVX-512 on rows of bytes.

use std::arch::x86_64::*;

use crate::kernel::row::Row;

/// Proof that the processor has the features named in [`Avx512::detect`].
#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

#[inline(always)]
pub(super) fn load(row: &Row<64>) -> __m512i {
    // SAFETY: both are 64 plain bytes.
    unsafe { std::mem::transmute(*row) }
}

#[inline(always)]
pub(super) fn bytes(register: __m512i) -> Row<64> {
    // SAFETY: both are 64 plain bytes.
    unsafe { std::mem::transmute(register) }
}

/// The operations on vectors of `N` registers, which hold `TOGETHER` rows of `WIDTH` bytes.
#[derive(Clone, Copy)]
pub(super) struct Lanes<const WIDTH: usize, const TOGETHER: usize, const N: usize>(pub(super) Avx512);

type Vector<const N: usize> = [__m512i; N];

/// Builds a vector register by register. A closure would not inherit the target features.
macro_rules! each_register {
    ($i:ident => $value:expr) => {{
        // SAFETY: `self` proves that the instructions exist, and memory is only reached through slices.
        unsafe {
            let mut vector = [_mm512_setzero_si512(); N];
            for ($i, register) in vector.iter_mut().enumerate() {
                *register = $value;
            }
            vector
        }
    }};
}

impl<const WIDTH: usize, const TOGETHER: usize, const N: usize> Lanes<WIDTH, TOGETHER, N> {
    /// Loads permutations, in the numbering of the points that `look_up` wants.
    #[inline(always)]
    pub(super) fn load(self, rows: [&Row<WIDTH>; TOGETHER]) -> Vector<N> {
        each_register!(i => if TOGETHER == 1 {
            _mm512_loadu_si512(rows[0].0[64 * i..][..64].as_ptr().cast())
        } else {
            // The second permutation moves the points 32 to 63, so that the pair is one permutation.
            let first = _mm256_loadu_si256(rows[0].0[..32].as_ptr().cast());
            let second = _mm256_loadu_si256(rows[TOGETHER - 1].0[..32].as_ptr().cast());
            let both = _mm512_inserti64x4::<1>(_mm512_castsi256_si512(first), second);
            _mm512_or_si512(both, _mm512_maskz_set1_epi8(u64::MAX << 32, 32))
        })
    }

    #[inline(always)]
    pub(super) fn splat(self, byte: u8) -> Vector<N> {
        each_register!(_i => _mm512_set1_epi8(byte as i8))
    }

    /// `table[index]`, for each byte of `indices`.
    #[inline(always)]
    pub(super) fn look_up(self, table: Vector<N>, indices: Vector<N>) -> Vector<N> {
        each_register!(i => match table[..] {
            [only] => _mm512_permutexvar_epi8(indices[i], only),
            [low, high] => _mm512_permutex2var_epi8(low, indices[i], high),
            [a, b, c, d] => _mm512_mask_blend_epi8(
                _mm512_movepi8_mask(indices[i]),
                _mm512_permutex2var_epi8(a, indices[i], b),
                _mm512_permutex2var_epi8(c, indices[i], d),
            ),
            _ => unreachable!("vectors have one, two or four registers"),
        })
    }

    #[inline(always)]
    pub(super) fn min(self, a: Vector<N>, b: Vector<N>) -> Vector<N> {
        each_register!(i => _mm512_min_epu8(a[i], b[i]))
    }

    /// `then.0 + then.1` where `test.0 < test.1`, and `otherwise` elsewhere.
    #[inline(always)]
    pub(super) fn sum_if_less(
        self,
        test: [Vector<N>; 2],
        then: [Vector<N>; 2],
        otherwise: Vector<N>,
    ) -> Vector<N> {
        each_register!(i => {
            _mm512_mask_add_epi8(otherwise[i], _mm512_cmplt_epu8_mask(test[0][i], test[1][i]), then[0][i], then[1][i])
        })
    }

    /// Moves to the front of each row the `values` of the points below `points` where `test.0 = test.1`,
    /// and fills the rest with zeros.
    #[inline(always)]
    pub(super) fn gather_if_equal(
        self,
        test: [Vector<N>; 2],
        values: Vector<N>,
        points: usize,
        rows: &mut [Row<WIDTH>; TOGETHER],
    ) {
        let below_points =
            |first: usize| u64::MAX.unbounded_shr(64 - points.saturating_sub(first).min(64) as u32);
        // SAFETY: `self` proves that the instructions exist, and each store goes to a slice of its size.
        unsafe {
            if TOGETHER == 2 {
                let equal = _mm512_cmpeq_epi8_mask(test[0][0], test[1][0]);
                let halves = [_mm512_castsi512_si256(values[0]), _mm512_extracti64x4_epi64::<1>(values[0])];
                for (i, row) in rows.iter_mut().enumerate() {
                    let kept =
                        _mm256_maskz_compress_epi8((equal >> (32 * i) & below_points(0)) as u32, halves[i]);
                    _mm256_storeu_si256(row.0[..32].as_mut_ptr().cast(), kept);
                }
                return;
            }
            rows[0].0[64..].fill(0);
            let mut filled = 0;
            for (i, &values) in values.iter().enumerate() {
                let equal = _mm512_mask_cmpeq_epi8_mask(below_points(64 * i), test[0][i], test[1][i]);
                let target = &mut rows[0].0[filled..][..64];
                _mm512_storeu_si512(target.as_mut_ptr().cast(), _mm512_maskz_compress_epi8(equal, values));
                filled += equal.count_ones() as usize;
            }
        }
    }
}
