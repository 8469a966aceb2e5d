//! Arithmetic modulo a prime just below 2^13, on all words of a register at once.
//!
//! A residue x is held in Montgomery's form, as a word that is congruent to 2^16·x. A word is *reduced* if its size is
//! at most [`REDUCED`]. Every overflow is ruled out by that bound, and the assertions below do the sums.

use crate::kernel::words::{WORDS, WordProcessor, Words, wide};

/// The largest primes below 2^13. Files depend on them.
pub(super) const PRIMES: [i32; 6] = [8191, 8179, 8171, 8167, 8161, 8147];

const HALF: i64 = 1 << 12;
const REDUCED: i64 = 4400;
/// No sum of products that is reduced at once has more terms.
pub(super) const MOST_TERMS: i64 = 32;
/// So many results of [`Words::dot`] can be added to a wide number that was folded.
pub(super) const DOTS_BETWEEN_FOLDS: usize = 48;

/// The size of Montgomery's quotient of a wide number of this `size`.
const fn after_quotient(size: i64) -> i64 {
    (size >> 16) + HALF + 1
}

const _: () = {
    let gap = 2 * HALF - PRIMES[PRIMES.len() - 1] as i64;
    // `reduced` takes away up to four primes, each of which is short of 2^13 by the gap.
    assert!(HALF + 4 * gap <= REDUCED);
    assert!(after_quotient(REDUCED * REDUCED) <= REDUCED);
    // A coefficient of a series is such a sum, two reduced words, and a product with as large a word.
    let coefficient = after_quotient(MOST_TERMS * REDUCED * REDUCED) + 2 * REDUCED;
    assert!(coefficient + after_quotient(coefficient * REDUCED) <= i16::MAX as i64);
    let folded = ((8 * gap) << 15) + (1 << 16);
    assert!(folded + DOTS_BETWEEN_FOLDS as i64 * 2 * REDUCED * REDUCED <= i32::MAX as i64);
};

/// `base`^`exponent`, from 0 up to the `prime`.
pub(super) fn power(base: i64, exponent: i32, prime: i32) -> i64 {
    let prime = i64::from(prime);
    let base = base.rem_euclid(prime);
    let step = |power: i64, bit: u32| power * power * if exponent >> bit & 1 == 1 { base } else { 1 } % prime;
    (0..i32::BITS - exponent.leading_zeros()).rev().fold(1, step)
}

pub(super) fn inverse(number: i64, prime: i32) -> i64 {
    power(number, prime - 2, prime)
}

/// The reduced word for a `number`.
pub(super) fn word_of(number: i64, prime: i32) -> i16 {
    let prime = i64::from(prime);
    let residue = (number.rem_euclid(prime) << 16) % prime;
    (if residue > prime / 2 { residue - prime } else { residue }) as i16
}

/// The sum of all wide numbers in a register.
#[inline(always)]
pub(super) fn sum_of_wide(register: impl Words) -> i64 {
    let words = register.to_array();
    (0..WORDS / 2).map(|index| i64::from(wide(&words, index))).sum()
}

/// See [`Modulus::shared`].
#[derive(Clone, Copy)]
pub(super) struct Shared<W> {
    factor: W,
    over_prime: W,
}

/// A prime and its constants, each in all words.
#[derive(Clone, Copy)]
pub(super) struct Modulus<W> {
    pub(super) zero: W,
    prime: W,
    /// 1/p modulo 2^16.
    inverse: W,
    /// 2^15/p, nearly.
    four: W,
    /// Pairs of 0 and 2^16 modulo p.
    carry: W,
}

impl<W: Words> Modulus<W> {
    #[inline(always)]
    pub(super) fn new(processor: impl WordProcessor<Words = W>, prime: i32) -> Self {
        // Newton's iteration doubles the bits that are right, and any odd number is its own inverse to three bits.
        let p = prime as i16;
        let inverse = (0..3).fold(p, |x: i16, _| x.wrapping_mul(2i16.wrapping_sub(p.wrapping_mul(x))));
        let zero = processor.load([0; WORDS]);
        Self {
            zero,
            prime: processor.load([p; WORDS]),
            inverse: processor.load([inverse; WORDS]),
            four: processor.load([4; WORDS]),
            carry: zero.low_and_high(processor.load([((1 << 16) % prime) as i16; WORDS])),
        }
    }

    /// Any words, reduced.
    #[inline(always)]
    pub(super) fn reduced(&self, words: W) -> W {
        words.sub(words.mul_rounded(self.four).mul_low(self.prime))
    }

    /// Pairs of the residues that two wide sums of products stand for. They are not reduced.
    #[inline(always)]
    pub(super) fn pairs_of_sums(&self, first: W, second: W) -> W {
        let [low, high] = first.transposed(second);
        high.sub(low.mul_low(self.inverse).mul_high(self.prime))
    }

    /// A factor that several products share, which saves each of them a multiplication.
    #[inline(always)]
    pub(super) fn shared(&self, factor: W) -> Shared<W> {
        Shared { factor, over_prime: factor.mul_low(self.inverse) }
    }

    /// The product, which is reduced if both factors are.
    #[inline(always)]
    pub(super) fn times(&self, a: W, b: &Shared<W>) -> W {
        a.mul_high(b.factor).sub(a.mul_low(b.over_prime).mul_high(self.prime))
    }

    /// Wide numbers that are congruent to the `sums`, and far smaller.
    #[inline(always)]
    pub(super) fn folded(&self, sums: W) -> W {
        sums.dot(self.carry).add_wide(sums.low_and_high(self.zero))
    }
}
