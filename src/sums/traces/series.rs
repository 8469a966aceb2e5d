//! Power series in t modulo a prime, [`LANES`] of them side by side.
//!
//! A series is a slice of [`Pair`]s: the first has the coefficients of 1 and t, the next those of t² and t³. Then one
//! [`Words::dot`] adds two terms of a convolution. All coefficients are reduced.

use super::residues::Modulus;
use crate::kernel::words::{WORDS, Words};

/// Registers that are worked on together, which hides the wait for each result.
pub(super) const WIDTH: usize = 4;
/// A unit has a start in each lane, so the numbering of units in files depends on this.
pub(super) const LANES: usize = WIDTH * WORDS / 2;

/// Two successive coefficients of the series in each lane.
pub(super) type Pair<W> = [W; WIDTH];

/// A series b, arranged for multiplying others by t·b.
pub(super) struct Factor<W> {
    /// The coefficient b_0 in the low words.
    constant: Pair<W>,
    /// For each l from 1 on, what a pair is dotted with to give its share in the two coefficients of the l-th pair after
    /// it: (b_(2l−1), b_(2l−2)) and (b_2l, b_(2l−1)).
    later: Vec<[Pair<W>; 2]>,
    /// So many of those are in use.
    length: usize,
}

impl<W: Words> Factor<W> {
    /// Has room for a series of so many `pairs`.
    #[inline(always)]
    pub(super) fn new(modulus: &Modulus<W>, pairs: usize) -> Self {
        let zeros = [modulus.zero; WIDTH];
        Self { constant: zeros, later: vec![[zeros; 2]; pairs], length: 0 }
    }

    /// Becomes the series `b`. Products are right up to its last pair, and beyond if that is 0 and so is the rest.
    #[inline(always)]
    pub(super) fn set(&mut self, modulus: &Modulus<W>, b: &[Pair<W>]) {
        self.length = b.len() - 1;
        for (constant, first) in self.constant.iter_mut().zip(b[0]) {
            *constant = first.low_and_high(modulus.zero);
        }
        for (([even, odd], pair), next) in self.later.iter_mut().zip(b).zip(&b[1..]) {
            for i in 0..WIDTH {
                even[i] = pair[i].swapped();
                odd[i] = next[i].low_and_high(pair[i]);
            }
        }
    }

    /// Adds to two wide `sums` the share of the `earlier` pairs of a series a in the next pair of t·a·b.
    #[inline(always)]
    fn convolve(&self, sums: [Pair<W>; 2], earlier: &[Pair<W>]) -> [Pair<W>; 2] {
        let [mut even, mut odd] = sums;
        for (a, [for_even, for_odd]) in earlier.iter().rev().zip(&self.later[..self.length]) {
            for i in 0..WIDTH {
                even[i] = even[i].add_wide(a[i].dot(for_even[i]));
                odd[i] = odd[i].add_wide(a[i].dot(for_odd[i]));
            }
        }
        [even, odd]
    }

    /// The pair `place` of t·a·b, not reduced.
    #[inline(always)]
    fn pair_of_product(&self, modulus: &Modulus<W>, a: &[Pair<W>], place: usize) -> Pair<W> {
        let mut last = a[place];
        for (word, &constant) in last.iter_mut().zip(&self.constant) {
            *word = word.dot(constant);
        }
        let [mut pair, odd] = self.convolve([[modulus.zero; WIDTH], last], &a[..place]);
        for i in 0..WIDTH {
            pair[i] = modulus.pairs_of_sums(pair[i], odd[i]);
        }
        pair
    }

    /// `out` = c − t·a·b.
    #[inline(always)]
    pub(super) fn subtract_product(
        &self,
        modulus: &Modulus<W>,
        c: &[Pair<W>],
        a: &[Pair<W>],
        out: &mut [Pair<W>],
    ) {
        for (place, (out, c)) in out.iter_mut().zip(c).enumerate() {
            let product = self.pair_of_product(modulus, a, place);
            for i in 0..WIDTH {
                out[i] = modulus.reduced(c[i].sub(product[i]));
            }
        }
    }

    /// 1 + t·`out` = (1 + t·a)(1 + t·b), where `b` is the series that was set.
    #[inline(always)]
    pub(super) fn multiply_units(
        &self,
        modulus: &Modulus<W>,
        a: &[Pair<W>],
        b: &[Pair<W>],
        out: &mut [Pair<W>],
    ) {
        for (place, (out, b)) in out.iter_mut().zip(b).enumerate() {
            let product = self.pair_of_product(modulus, a, place);
            for i in 0..WIDTH {
                out[i] = modulus.reduced(product[i].add(a[place][i]).add(b[i]));
            }
        }
    }

    /// `out` = a/(1 + t·b). A shorter `a` must end in a pair of zeros.
    #[inline(always)]
    pub(super) fn divide(&self, modulus: &Modulus<W>, a: &[Pair<W>], out: &mut [Pair<W>]) {
        let mut constant = [modulus.shared(modulus.zero); WIDTH];
        for (shared, word) in constant.iter_mut().zip(self.constant) {
            *shared = modulus.shared(word.swapped());
        }
        for place in 0..out.len() {
            let [even, odd] = self.convolve([[modulus.zero; WIDTH]; 2], &out[..place]);
            let a = &a[place.min(a.len() - 1)];
            for i in 0..WIDTH {
                let pair = a[i].sub(modulus.pairs_of_sums(even[i], odd[i]));
                // The second coefficient of the pair depends on the first too.
                out[place][i] = modulus.reduced(pair.sub(modulus.times(pair.swapped(), &constant[i])));
            }
        }
    }
}
