//! Power series in t modulo a prime, [`LANES`] of them side by side.
//!
//! A series is a slice of [`Pair`]s: the first has the coefficients of 1 and t, the next those of t² and t³. Then one
//! [`Words::dot`] adds two terms of a convolution. All coefficients are reduced.

use super::residues::Modulus;
use crate::kernel::words::{WORDS, Words};

/// Registers that are worked on together, which hides the wait for each result.
pub(super) const WIDTH: usize = 4;
pub(super) const LANES: usize = WIDTH * WORDS / 2;

/// Two successive coefficients of the series in each lane.
pub(super) type Pair<W> = [W; WIDTH];

/// Adds to two wide `sums` the share of the `earlier` pairs of a series a in the next pair of t·a·b.
///
/// If `b` is too short for all of them, it must end in a pair of zeros.
#[inline(always)]
fn convolve<W: Words>(sums: [Pair<W>; 2], earlier: &[Pair<W>], b: &[Pair<W>]) -> [Pair<W>; 2] {
    let [mut even, mut odd] = sums;
    for ((a, b), next) in earlier.iter().rev().zip(b).zip(&b[1..]) {
        for i in 0..WIDTH {
            even[i] = even[i].add_wide(a[i].dot(b[i].swapped()));
            odd[i] = odd[i].add_wide(a[i].dot(next[i].low_and_high(b[i])));
        }
    }
    [even, odd]
}

/// The pair `place` of t·a·b, not reduced.
#[inline(always)]
fn pair_of_product<W: Words>(modulus: &Modulus<W>, a: &[Pair<W>], b: &[Pair<W>], place: usize) -> Pair<W> {
    let zeros = [modulus.zero; WIDTH];
    let mut last = zeros;
    for i in 0..WIDTH {
        last[i] = a[place][i].dot(b[0][i].low_and_high(modulus.zero));
    }
    let [mut pair, odd] = convolve([zeros, last], &a[..place], b);
    for i in 0..WIDTH {
        pair[i] = modulus.pairs_of_sums(pair[i], odd[i]);
    }
    pair
}

/// `out` = c − t·a·b.
#[inline(always)]
pub(super) fn subtract_product<W: Words>(
    modulus: &Modulus<W>,
    c: &[Pair<W>],
    [a, b]: [&[Pair<W>]; 2],
    out: &mut [Pair<W>],
) {
    for (place, (out, c)) in out.iter_mut().zip(c).enumerate() {
        let product = pair_of_product(modulus, a, b, place);
        for i in 0..WIDTH {
            out[i] = modulus.reduced(c[i].sub(product[i]));
        }
    }
}

/// 1 + t·`out` = (1 + t·a)(1 + t·b).
#[inline(always)]
pub(super) fn multiply_units<W: Words>(
    modulus: &Modulus<W>,
    a: &[Pair<W>],
    b: &[Pair<W>],
    out: &mut [Pair<W>],
) {
    for (place, out) in out.iter_mut().enumerate() {
        let product = pair_of_product(modulus, a, b, place);
        for i in 0..WIDTH {
            out[i] = modulus.reduced(product[i].add(a[place][i]).add(b[place][i]));
        }
    }
}

/// `out` = a/(1 + t·b). A shorter `a` or `b` must end in a pair of zeros.
#[inline(always)]
pub(super) fn divide<W: Words>(modulus: &Modulus<W>, a: &[Pair<W>], b: &[Pair<W>], out: &mut [Pair<W>]) {
    let zeros = [modulus.zero; WIDTH];
    let mut constant = [modulus.shared(modulus.zero); WIDTH];
    for i in 0..WIDTH {
        constant[i] = modulus.shared(modulus.zero.low_and_high(b[0][i].swapped()));
    }
    for place in 0..out.len() {
        let [even, odd] = convolve([zeros; 2], &out[..place], b);
        let a = &a[place.min(a.len() - 1)];
        for i in 0..WIDTH {
            let pair = a[i].sub(modulus.pairs_of_sums(even[i], odd[i]));
            // The second coefficient of the pair depends on the first too.
            out[place][i] = modulus.reduced(pair.sub(modulus.times(pair.swapped(), &constant[i])));
        }
    }
}
