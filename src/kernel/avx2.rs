//! The AVX2 back end of the splicing kernels: two lanes to a register.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::simd::{LANE, MOST_LANES, Simd, Task, Vector};

/// Proof that the processor has the features named in [`Avx2::detect`].
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Register(__m256i);

/// Runs instructions, in a method of [`Avx2`] or of a register.
macro_rules! avx2 {
    ($instructions:expr) => {
        // SAFETY: `self` proves that the instructions exist, and none of them takes a pointer. What is
        // transmuted is plain bytes.
        unsafe { $instructions }
    };
}
pub(super) use avx2;

#[target_feature(enable = "avx2,popcnt")]
fn run<T: Task>(simd: Avx2, task: T) -> T::Output {
    task.run(simd)
}

impl Simd for Avx2 {
    type Vector = Register;
    const LANES: usize = 2;

    #[inline(always)]
    fn run<T: Task>(self, task: T) -> T::Output {
        avx2!(run(self, task))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Register {
        Register(avx2!(_mm256_set1_epi8(byte as i8)))
    }

    #[inline(always)]
    fn repeat(self, lane: &[u8; LANE]) -> Register {
        self.load(|_| lane)
    }

    #[inline(always)]
    fn load<'a>(self, lane: impl Fn(usize) -> &'a [u8; LANE]) -> Register {
        let [low, high] = avx2!(transmute::<[[u8; LANE]; 2], [__m128i; 2]>([*lane(0), *lane(1)]));
        Register(avx2!(_mm256_set_m128i(high, low)))
    }

    #[inline(always)]
    fn shuffle_word(self, word: [u8; 8], control: u64) -> [u8; 8] {
        let word = avx2!(_mm_cvtsi64_si128(i64::from_le_bytes(word)));
        avx2!(_mm_cvtsi128_si64(_mm_shuffle_epi8(word, _mm_cvtsi64_si128(control as i64)))).to_le_bytes()
    }
}

impl Vector for Register {
    #[inline(always)]
    fn lanes(self) -> [[u8; LANE]; MOST_LANES] {
        let [low, high] = avx2!(transmute::<__m256i, [[u8; LANE]; 2]>(self.0));
        [low, high, [0; LANE], [0; LANE]]
    }

    #[inline(always)]
    fn nonzero(self) -> [u16; MOST_LANES] {
        let zeros = avx2!(_mm256_movemask_epi8(_mm256_cmpeq_epi8(self.0, _mm256_setzero_si256())));
        [!zeros as u16, (!zeros >> 16) as u16, 0, 0]
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(avx2!(_mm256_add_epi8(self.0, other.0)))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(avx2!(_mm256_sub_epi8(self.0, other.0)))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(avx2!(_mm256_min_epu8(self.0, other.0)))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(avx2!(_mm256_max_epu8(self.0, other.0)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(avx2!(_mm256_and_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(avx2!(_mm256_xor_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(avx2!(_mm256_cmpeq_epi8(self.0, other.0)))
    }

    #[inline(always)]
    fn select(self, then: Self, otherwise: Self) -> Self {
        Self(avx2!(_mm256_blendv_epi8(otherwise.0, then.0, self.0)))
    }

    #[inline(always)]
    fn index_from(self, start: u8) -> Self {
        // The shuffle reads the low four bits and gives zero from 128 on, so `start` is moved to 112.
        let offset = avx2!(_mm256_set1_epi8(112u8.wrapping_sub(start) as i8));
        if start <= 112 { Self(avx2!(_mm256_adds_epu8(self.0, offset))) } else { self.add(Self(offset)) }
    }

    #[inline(always)]
    fn look_up(self, indices: Self) -> Self {
        Self(avx2!(_mm256_shuffle_epi8(self.0, indices.0)))
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        avx2!([Self(_mm256_unpacklo_epi8(self.0, other.0)), Self(_mm256_unpackhi_epi8(self.0, other.0))])
    }
}
