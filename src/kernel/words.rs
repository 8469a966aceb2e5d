//! What sums in small residues ask of a processor: registers of 16 *words*, which are signed and have 16 bits.
//!
//! Two neighbouring words are a *pair*, with a low and a high word. The `wide` operations take a pair as one number of
//! 32 bits. As in [`simd`](super::simd), generic code must be `#[inline(always)]` and be called from a [`WordTask`].

use std::array::from_fn;

/// The words in a register.
pub(crate) const WORDS: usize = 16;

/// A kind of processor. A value of the type, or of its registers, is proof that this is one.
pub(crate) trait WordProcessor: Copy {
    type Words: Words;

    fn load(self, words: [i16; WORDS]) -> Self::Words;
}

/// Work that is written once for all processors.
pub(crate) trait WordTask {
    type Output;

    fn run<P: WordProcessor>(self, processor: P) -> Self::Output;
}

/// A register. Sums and differences wrap.
pub(crate) trait Words: Copy {
    fn to_array(self) -> [i16; WORDS];

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    /// The low 16 bits of each product.
    fn mul_low(self, other: Self) -> Self;
    /// The high 16 bits of each product.
    fn mul_high(self, other: Self) -> Self;
    /// Each product over 2^15, rounded to the nearest integer.
    fn mul_rounded(self, other: Self) -> Self;

    /// For each pair, the wide sum of its two products.
    fn dot(self, other: Self) -> Self;
    fn add_wide(self, other: Self) -> Self;

    /// Each pair with its words exchanged.
    fn swapped(self) -> Self;
    /// Pairs of the low word of `self` and the high word of `other`.
    fn low_and_high(self, other: Self) -> Self;
    /// Pairs of the low words of `self` and `other`, and pairs of their high words.
    fn transposed(self, other: Self) -> [Self; 2];
}

/// Any processor, in plain Rust that the compiler can vectorise.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl WordProcessor for Portable {
    type Words = [i16; WORDS];

    #[inline(always)]
    fn load(self, words: [i16; WORDS]) -> [i16; WORDS] {
        words
    }
}

/// The wide number in the pair with this `index`.
#[inline(always)]
pub(crate) fn wide(words: &[i16; WORDS], index: usize) -> i32 {
    i32::from(words[2 * index + 1]) << 16 | i32::from(words[2 * index] as u16)
}

#[inline(always)]
fn of_wide(numbers: [i32; WORDS / 2]) -> [i16; WORDS] {
    from_fn(|i| (numbers[i / 2] >> (16 * (i % 2))) as i16)
}

#[inline(always)]
fn product(a: i16, b: i16) -> i32 {
    i32::from(a) * i32::from(b)
}

impl Words for [i16; WORDS] {
    #[inline(always)]
    fn to_array(self) -> Self {
        self
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        from_fn(|i| self[i].wrapping_add(other[i]))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        from_fn(|i| self[i].wrapping_sub(other[i]))
    }

    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        from_fn(|i| self[i].wrapping_mul(other[i]))
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        from_fn(|i| (product(self[i], other[i]) >> 16) as i16)
    }

    #[inline(always)]
    fn mul_rounded(self, other: Self) -> Self {
        from_fn(|i| ((product(self[i], other[i]) + (1 << 14)) >> 15) as i16)
    }

    #[inline(always)]
    fn dot(self, other: Self) -> Self {
        let products: [i32; WORDS] = from_fn(|i| product(self[i], other[i]));
        of_wide(from_fn(|i| products[2 * i].wrapping_add(products[2 * i + 1])))
    }

    #[inline(always)]
    fn add_wide(self, other: Self) -> Self {
        of_wide(from_fn(|i| wide(&self, i).wrapping_add(wide(&other, i))))
    }

    #[inline(always)]
    fn swapped(self) -> Self {
        from_fn(|i| self[i ^ 1])
    }

    #[inline(always)]
    fn low_and_high(self, other: Self) -> Self {
        from_fn(|i| if i % 2 == 0 { self[i] } else { other[i] })
    }

    #[inline(always)]
    fn transposed(self, other: Self) -> [Self; 2] {
        [self.low_and_high(other.swapped()), self.swapped().low_and_high(other)]
    }
}
