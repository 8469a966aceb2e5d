//! The AVX2 back end for words.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::avx2::{Avx2, avx2};
use super::words::{WORDS, WordProcessor, WordTask, Words};

#[derive(Clone, Copy)]
pub(super) struct Register(__m256i);

#[target_feature(enable = "avx2")]
fn run<T: WordTask>(proof: Avx2, task: T) -> T::Output {
    task.run(proof)
}

impl Avx2 {
    pub(super) fn run_on_words<T: WordTask>(self, task: T) -> T::Output {
        avx2!(run(self, task))
    }
}

impl WordProcessor for Avx2 {
    type Words = Register;

    #[inline(always)]
    fn load(self, words: [i16; WORDS]) -> Register {
        Register(avx2!(transmute::<[i16; WORDS], __m256i>(words)))
    }
}

impl Words for Register {
    #[inline(always)]
    fn to_array(self) -> [i16; WORDS] {
        avx2!(transmute::<__m256i, [i16; WORDS]>(self.0))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(avx2!(_mm256_add_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(avx2!(_mm256_sub_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        Self(avx2!(_mm256_mullo_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        Self(avx2!(_mm256_mulhi_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn mul_rounded(self, other: Self) -> Self {
        Self(avx2!(_mm256_mulhrs_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn dot(self, other: Self) -> Self {
        Self(avx2!(_mm256_madd_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn add_wide(self, other: Self) -> Self {
        Self(avx2!(_mm256_add_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn low_and_high(self, other: Self) -> Self {
        Self(avx2!(_mm256_blend_epi16::<0xAA>(self.0, other.0)))
    }

    #[inline(always)]
    fn swapped(self) -> Self {
        let order = avx2!(_mm_setr_epi8(2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13));
        Self(avx2!(_mm256_shuffle_epi8(self.0, _mm256_broadcastsi128_si256(order))))
    }

    #[inline(always)]
    fn transposed(self, other: Self) -> [Self; 2] {
        let raised = Self(avx2!(_mm256_slli_epi32::<16>(other.0)));
        let lowered = Self(avx2!(_mm256_srli_epi32::<16>(self.0)));
        [self.low_and_high(raised), lowered.low_and_high(other)]
    }
}
