//! The AVX-512 back end of the splicing kernels: four lanes to a register.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::lanes::Avx512;
use crate::kernel::simd::{LANE, MOST_LANES, Simd, Task, Vector};

#[derive(Clone, Copy)]
pub(crate) struct Register(__m512i);

/// Runs instructions, in a method of [`Avx512`] or of [`Register`].
macro_rules! avx512 {
    ($instructions:expr) => {
        // SAFETY: `self` proves that the instructions exist, and none of them takes a pointer. What is
        // transmuted is plain bytes.
        unsafe { $instructions }
    };
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,popcnt")]
fn run<T: Task>(simd: Avx512, task: T) -> T::Output {
    task.run(simd)
}

impl Simd for Avx512 {
    type Vector = Register;
    const LANES: usize = 4;

    #[inline(always)]
    fn run<T: Task>(self, task: T) -> T::Output {
        avx512!(run(self, task))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Register {
        Register(avx512!(_mm512_set1_epi8(byte as i8)))
    }

    #[inline(always)]
    fn repeat(self, lane: &[u8; LANE]) -> Register {
        self.load(|_| lane)
    }

    #[inline(always)]
    fn load<'a>(self, lane: impl Fn(usize) -> &'a [u8; LANE]) -> Register {
        let lanes = [*lane(0), *lane(1), *lane(2), *lane(3)];
        let [a, b, c, d] = avx512!(transmute::<[[u8; LANE]; 4], [__m128i; 4]>(lanes));
        let (low, high) = avx512!((_mm256_set_m128i(b, a), _mm256_set_m128i(d, c)));
        Register(avx512!(_mm512_inserti64x4::<1>(_mm512_castsi256_si512(low), high)))
    }

    #[inline(always)]
    fn shuffle_word(self, word: [u8; 8], control: u64) -> [u8; 8] {
        let word = avx512!(_mm_cvtsi64_si128(i64::from_le_bytes(word)));
        avx512!(_mm_cvtsi128_si64(_mm_shuffle_epi8(word, _mm_cvtsi64_si128(control as i64)))).to_le_bytes()
    }
}

impl Vector for Register {
    #[inline(always)]
    fn lanes(self) -> [[u8; LANE]; MOST_LANES] {
        avx512!(transmute::<__m512i, [[u8; LANE]; 4]>(self.0))
    }

    #[inline(always)]
    fn nonzero(self) -> [u16; MOST_LANES] {
        avx512!(transmute::<u64, [u16; 4]>(_mm512_test_epi8_mask(self.0, self.0)))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(avx512!(_mm512_add_epi8(self.0, other.0)))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(avx512!(_mm512_sub_epi8(self.0, other.0)))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(avx512!(_mm512_min_epu8(self.0, other.0)))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(avx512!(_mm512_max_epu8(self.0, other.0)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(avx512!(_mm512_and_si512(self.0, other.0)))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(avx512!(_mm512_xor_si512(self.0, other.0)))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(avx512!(_mm512_movm_epi8(_mm512_cmpeq_epi8_mask(self.0, other.0))))
    }

    #[inline(always)]
    fn select(self, then: Self, otherwise: Self) -> Self {
        Self(avx512!(_mm512_mask_blend_epi8(_mm512_movepi8_mask(self.0), otherwise.0, then.0)))
    }

    #[inline(always)]
    fn index_from(self, start: u8) -> Self {
        // The shuffle reads the low four bits and gives zero from 128 on, so `start` is moved to 112.
        let offset = avx512!(_mm512_set1_epi8(112u8.wrapping_sub(start) as i8));
        if start <= 112 { Self(avx512!(_mm512_adds_epu8(self.0, offset))) } else { self.add(Self(offset)) }
    }

    #[inline(always)]
    fn look_up(self, indices: Self) -> Self {
        Self(avx512!(_mm512_shuffle_epi8(self.0, indices.0)))
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        avx512!([Self(_mm512_unpacklo_epi8(self.0, other.0)), Self(_mm512_unpackhi_epi8(self.0, other.0))])
    }
}
