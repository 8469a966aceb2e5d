//! The NEON back end of the splicing kernels, for little-endian aarch64: one lane to a register.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::simd::{LANE, MOST_LANES, Simd, Task, Vector};

/// Proof that the processor has NEON.
#[derive(Clone, Copy)]
pub(super) struct Neon(());

impl Neon {
    pub(super) fn detect() -> Option<Self> {
        (cfg!(target_endian = "little") && std::arch::is_aarch64_feature_detected!("neon"))
            .then_some(Self(()))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Register(uint8x16_t);

/// Runs instructions, in a method of [`Neon`] or of [`Register`].
macro_rules! neon {
    ($instructions:expr) => {
        // SAFETY: `self` proves that the instructions exist, and none of them takes a pointer. What is
        // transmuted is plain bytes.
        unsafe { $instructions }
    };
}

#[target_feature(enable = "neon")]
fn run<T: Task>(simd: Neon, task: T) -> T::Output {
    task.run(simd)
}

impl Simd for Neon {
    type Vector = Register;
    const LANES: usize = 1;

    #[inline(always)]
    fn run<T: Task>(self, task: T) -> T::Output {
        neon!(run(self, task))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Register {
        Register(neon!(vdupq_n_u8(byte)))
    }

    #[inline(always)]
    fn repeat(self, lane: &[u8; LANE]) -> Register {
        Register(neon!(transmute::<[u8; LANE], uint8x16_t>(*lane)))
    }

    #[inline(always)]
    fn load<'a>(self, lane: impl Fn(usize) -> &'a [u8; LANE]) -> Register {
        self.repeat(lane(0))
    }

    #[inline(always)]
    fn shuffle_word(self, word: [u8; 8], control: u64) -> [u8; 8] {
        let shuffled = neon!(vtbl1_u8(vcreate_u8(u64::from_le_bytes(word)), vcreate_u8(control)));
        neon!(transmute::<uint8x8_t, [u8; 8]>(shuffled))
    }
}

impl Vector for Register {
    #[inline(always)]
    fn lanes(self) -> [[u8; LANE]; MOST_LANES] {
        [neon!(transmute::<uint8x16_t, [u8; LANE]>(self.0)), [0; LANE], [0; LANE], [0; LANE]]
    }

    #[inline(always)]
    fn nonzero(self) -> [u16; MOST_LANES] {
        // NEON gathers no bits, so each byte gets its own bit and each half is summed.
        let places = neon!(vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
        let bits = neon!(vandq_u8(vtstq_u8(self.0, self.0), places));
        [u16::from_le_bytes(neon!([vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))])), 0, 0, 0]
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(neon!(vaddq_u8(self.0, other.0)))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(neon!(vsubq_u8(self.0, other.0)))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(neon!(vminq_u8(self.0, other.0)))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(neon!(vmaxq_u8(self.0, other.0)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(neon!(vandq_u8(self.0, other.0)))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(neon!(veorq_u8(self.0, other.0)))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(neon!(vceqq_u8(self.0, other.0)))
    }

    #[inline(always)]
    fn select(self, then: Self, otherwise: Self) -> Self {
        Self(neon!(vbslq_u8(self.0, then.0, otherwise.0)))
    }

    #[inline(always)]
    fn index_from(self, start: u8) -> Self {
        self.sub(Self(neon!(vdupq_n_u8(start))))
    }

    #[inline(always)]
    fn look_up(self, indices: Self) -> Self {
        Self(neon!(vqtbl1q_u8(self.0, indices.0)))
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        neon!([Self(vzip1q_u8(self.0, other.0)), Self(vzip2q_u8(self.0, other.0))])
    }
}
