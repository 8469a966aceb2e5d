//! Cycle types: the monomials x_1^(k_1) x_2^(k_2) … of the paper.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::decimal::push_decimal;
use crate::error::{Result, fail, quoted};

/// How many cycles of each length a permutation has. Lengths and counts are exact at any size.
///
/// Types are ordered as their lists of (length, count) are, lengths ascending.
///
/// ```
/// use affine_census::algebra::CycleType;
/// let gamma = CycleType::from_lengths([3, 1, 1, 3, 1]);
/// assert_eq!(gamma.to_string(), "x1^3 x3^2");
/// assert_eq!(gamma, "x_1^3x_3^{2}".parse()?);
/// assert_eq!(gamma.blow_up(2).to_string(), "x2^3 x6^2");
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CycleType {
    /// Length, count, length, count, …, each as its number of bytes and then those bytes, highest
    /// first. A table holds millions of types: this takes one allocation each, and sorts as bytes.
    encoded: Box<[u8]>,
}

/// Stands for the size of a number that has this many bytes or more; four bytes of size follow.
const LONG: u8 = u8::MAX;

impl CycleType {
    /// The type with one cycle for each item.
    pub fn from_lengths(lengths: impl IntoIterator<Item = u64>) -> Self {
        let mut counts = BTreeMap::<u128, u128>::new();
        lengths.into_iter().filter(|&length| length > 0).for_each(|length| {
            *counts.entry(length.into()).or_default() += 1;
        });
        Self::from_ascending(counts)
    }

    /// The type with `count` cycles of `length` for each item (length, count). Lengths may repeat.
    pub fn from_counts(counts: impl IntoIterator<Item = (BigUint, BigUint)>) -> Self {
        let mut merged = BTreeMap::<BigUint, BigUint>::new();
        for (length, count) in
            counts.into_iter().filter(|(length, count)| !length.is_zero() && !count.is_zero())
        {
            *merged.entry(length).or_default() += count;
        }
        Self::from_merged(&merged)
    }

    /// The type with these positive counts of cycles, by their positive lengths.
    pub(crate) fn from_merged(merged: &BTreeMap<BigUint, BigUint>) -> Self {
        let mut encoded = Vec::new();
        for number in merged.iter().flat_map(|(length, count)| [length, count]) {
            push_number(&mut encoded, &number.to_bytes_be());
        }
        Self { encoded: encoded.into() }
    }

    /// As [`CycleType::from_counts`], for positive numbers and strictly ascending lengths.
    pub(crate) fn from_ascending(counts: impl IntoIterator<Item = (u128, u128)>) -> Self {
        let counts = counts.into_iter();
        let mut encoded = Vec::with_capacity(8 * counts.size_hint().1.unwrap_or(0));
        for number in counts.flat_map(|(length, count)| [length, count]) {
            push_number(&mut encoded, &number.to_be_bytes()[number.leading_zeros() as usize / 8..]);
        }
        Self { encoded: encoded.as_slice().into() }
    }

    /// The pairs (length, number of cycles), lengths ascending.
    pub fn counts(&self) -> impl Iterator<Item = (BigUint, BigUint)> + '_ {
        self.encoded_counts()
            .map(|(length, count)| (BigUint::from_bytes_be(length), BigUint::from_bytes_be(count)))
    }

    /// The number of cycles of one length.
    pub fn cycles_of_length(&self, length: u64) -> BigUint {
        let length = BigUint::from(length);
        self.counts().find(|(found, _)| *found == length).map_or_else(BigUint::zero, |(_, count)| count)
    }

    /// As [`CycleType::counts`], if every number fits a word.
    pub(crate) fn small_counts(&self) -> Option<Vec<(u64, u64)>> {
        self.counts().map(|(length, count)| Some((length.try_into().ok()?, count.try_into().ok()?))).collect()
    }

    pub(crate) fn distinct_lengths(&self) -> usize {
        self.encoded_counts().count()
    }

    /// The number of points permuted.
    pub fn points(&self) -> BigUint {
        self.counts().map(|(length, count)| length * count).sum()
    }

    /// Refuses a type that is not on so many `points`.
    pub(crate) fn check_points(&self, points: u32) -> Result<()> {
        if self.points() != points.into() {
            let name = quoted(&self.to_string());
            fail!(
                Input,
                "the cycle lengths of the type {name} do not sum to {points}; fixed points count, as x1"
            );
        }
        Ok(())
    }

    /// The order of a permutation of this type.
    pub fn order(&self) -> BigUint {
        // The order can be far longer than a length, so it is divided before any gcd is taken.
        let lcm = |order: BigUint, length: BigUint| match &order % &length {
            rest if rest.is_zero() => order,
            rest => order * (&length / length.gcd(&rest)),
        };
        // The longest cycle is often a multiple of all others.
        let lengths: Vec<&[u8]> = self.encoded_counts().map(|(length, _)| length).collect();
        lengths.into_iter().rev().map(BigUint::from_bytes_be).fold(BigUint::one(), lcm)
    }

    /// The sign of a permutation of this type: 1 if it is even, and −1 if it is odd.
    pub fn sign(&self) -> i8 {
        let odd_factors = self.counts().filter(|(length, count)| length.is_even() && count.is_odd());
        if odd_factors.count().is_multiple_of(2) { 1 } else { -1 }
    }

    /// BU_ℓ of Notation 1.2: every cycle becomes `l` times as long.
    pub fn blow_up(&self, l: u64) -> Self {
        Self::from_counts(self.counts().map(|(length, count)| (length * l, count)))
    }

    /// The monomial in LaTeX, without dollar signs: `x_{1}^{3}x_{3}`.
    pub fn latex(&self) -> String {
        let factor = |(length, count): (BigUint, BigUint)| match count.is_one() {
            true => format!("x_{{{length}}}"),
            false => format!("x_{{{length}}}^{{{count}}}"),
        };
        self.counts().map(factor).collect()
    }

    fn encoded_counts(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut rest = &self.encoded[..];
        std::iter::from_fn(move || Some((take_number(&mut rest)?, take_number(&mut rest)?)))
    }

    /// Appends the printed form. Large tables spend most of their time here, so it avoids `fmt`.
    pub(crate) fn write_to(&self, text: &mut String) {
        for (i, (length, count)) in self.encoded_counts().enumerate() {
            if i > 0 {
                text.push(' ');
            }
            text.push('x');
            push_encoded(text, length);
            if count != [1] {
                text.push('^');
                push_encoded(text, count);
            }
        }
    }
}

fn push_number(encoded: &mut Vec<u8>, bytes: &[u8]) {
    if bytes.len() < LONG.into() {
        encoded.push(bytes.len() as u8);
    } else {
        encoded.push(LONG);
        encoded.extend((bytes.len() as u32).to_be_bytes());
    }
    encoded.extend_from_slice(bytes);
}

fn take_number<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let size = match *rest.split_off_first()? {
        LONG => u32::from_be_bytes(rest.split_off(..4)?.try_into().ok()?) as usize,
        size => size.into(),
    };
    rest.split_off(..size)
}

fn push_encoded(text: &mut String, bytes: &[u8]) {
    if bytes.len() <= 8 {
        let number = bytes.iter().fold(0u64, |number, &byte| number << 8 | u64::from(byte));
        push_decimal(text, number);
    } else {
        text.push_str(&BigUint::from_bytes_be(bytes).to_string());
    }
}

/// The product of monomials: the type of permutations of disjoint sets, taken together.
impl std::iter::Product for CycleType {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        Self::from_counts(factors.flat_map(|factor| factor.counts().collect::<Vec<_>>()))
    }
}

/// Lengths ascending, exponent 1 left out: `x1^3 x3^2`.
impl fmt::Display for CycleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write_to(&mut text);
        f.pad(&text)
    }
}

impl fmt::Debug for CycleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn the_encoding_keeps_numbers_of_any_size_and_their_order() {
        let number = || (1u32..400, 0usize..300).prop_map(|(n, shift)| BigUint::from(n) << (8 * shift));
        let counts = || prop::collection::btree_map(number(), number(), 1..4);
        seeded((counts(), counts()), |(a, b)| {
            let x = CycleType::from_counts(a.clone());
            let y = CycleType::from_counts(b.clone());
            prop_assert_eq!(x.counts().collect::<BTreeMap<_, _>>(), a.clone());
            prop_assert_eq!(x.cmp(&y), a.cmp(&b));
            prop_assert_eq!(x.to_string().parse::<CycleType>().unwrap(), x);
            Ok(())
        });
    }
}
