//! Sums the products ∏_x Σ_y s_y z_{x+y} exactly, with one s in each lane of a vector.
//!
//! A factor is a sum of five table entries, one for each piece of the translate of z. The product can have 160
//! bits. It is taken twice: modulo 2^64, and in floating point. While the rounding error stays below 2^63, the
//! two determine the sum; otherwise it is done again in big integers. The loops are plain, for the compiler
//! to turn into the instructions that the processor has. With AVX2 or more, a shorter way is tried first.
#![allow(unsafe_code)]

use std::array::from_fn;
use std::ops::Range;

use num_bigint::BigInt;

use super::lanes::{ENTRIES, LANES, Lanes, PIECES, Table};
use super::sets::{Representative, Sets};

/// The entries of a factor 1, which fills up the last three.
const ONE: [u16; PIECES] = [511, 510, 510, 510, 510];
/// So many z are summed in floating point at a time. With five multiplications and 64 lanes, each term then
/// meets fewer than 2^11 roundings of 2^−53, so the error is below 2^−42 of the sum of the magnitudes.
const RUN: usize = 1024;
const MOST_MAGNITUDE: f64 = (1u128 << 104) as f64;

/// The widest instructions that may be used, if the processor has them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Instructions {
    Baseline,
    Avx2,
    Avx512,
}

pub(super) struct Terms {
    points: usize,
    /// The next multiple of three.
    factors: usize,
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    instructions: Instructions,
    /// The bits of each piece.
    pieces: [Range<u32>; PIECES],
    /// For each z and each of its translates, the entry of each piece.
    entries: Vec<[u16; PIECES]>,
    table: Box<Table>,
}

/// A sum that seldom needs a big integer.
#[derive(Default)]
pub(super) struct ExactSum {
    small: i128,
    large: BigInt,
}

impl ExactSum {
    fn add(&mut self, term: i128) {
        match self.small.checked_add(term) {
            Some(sum) => self.small = sum,
            None => self.large += term,
        }
    }

    pub(super) fn value(self) -> BigInt {
        self.large + self.small
    }
}

/// Sums by halves, which unlike a running sum can be done in vectors.
#[inline(always)]
fn sum_of_lanes(mut lanes: [f64; LANES]) -> f64 {
    for half in [32, 16, 8, 4, 2, 1] {
        for lane in 0..half {
            lanes[lane] += lanes[lane + half];
        }
    }
    lanes[0]
}

/// A sum modulo 2^64, the same rounded, and the sum of the magnitudes.
type Sums = (i64, f64, f64);

impl Terms {
    pub(super) fn new(sets: &Sets, zs: &[Representative], instructions: Instructions) -> Self {
        let border = |i: usize| sets.points * i as u32 / PIECES as u32;
        let pieces: [Range<u32>; PIECES] = from_fn(|i| border(i)..border(i + 1));
        let firsts: [u32; PIECES] = from_fn(|i| pieces[..i].iter().map(|piece| 1 << piece.len()).sum());
        let entries_of =
            |set: u32| from_fn(|i| (firsts[i] + (set >> pieces[i].start) % (1 << pieces[i].len())) as u16);
        let (points, mut entries) = (sets.points as usize, Vec::new());
        for z in zs {
            entries.extend(sets.translates(z.set).map(entries_of));
            entries.resize(entries.len().next_multiple_of(3), ONE);
        }
        let mut table = Box::new([Lanes([0; _]); _]);
        table[usize::from(ONE[0])] = Lanes([1; _]);
        Self { points, factors: points.next_multiple_of(3), instructions, pieces, entries, table }
    }

    /// Puts an s in each lane. Lanes left over get the factors 0.
    pub(super) fn set_lanes(&mut self, ss: &[Representative]) {
        // A factor is q less twice the number of differing signs, and is halved if q is even.
        let (whole, difference) =
            if self.points.is_multiple_of(2) { (self.points as i8 / 2, 1) } else { (self.points as i8, 2) };
        let sets: [u32; LANES] = from_fn(|lane| ss.get(lane).map_or(0, |s| s.set));
        let (used, mut first) = (from_fn::<i8, LANES, _>(|lane| -i8::from(lane < ss.len())), 0);
        for (i, piece) in self.pieces.iter().enumerate() {
            let values: [u8; LANES] =
                from_fn(|lane| (sets[lane] >> piece.start) as u8 & ((1 << piece.len()) - 1));
            let start = if i == 0 { whole } else { 0 };
            self.table[first] =
                Lanes(from_fn(|lane| used[lane] & (start - difference * values[lane].count_ones() as i8)));
            for bit in 0..piece.len() {
                let change = from_fn::<i8, LANES, _>(|lane| {
                    used[lane] & if values[lane] & 1 << bit != 0 { difference } else { -difference }
                });
                for entry in first..first + (1 << bit) {
                    let mut lanes = self.table[entry];
                    lanes
                        .0
                        .iter_mut()
                        .zip(change)
                        .for_each(|(lane, change)| *lane = lane.wrapping_add(change));
                    self.table[entry + (1 << bit)] = lanes;
                }
            }
            first += 1 << piece.len();
        }
    }

    /// Adds the terms of all lanes, and of the z in this range. Whether they `may_vanish` affects only the speed.
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub(super) fn add_to(&self, sum: &mut ExactSum, zs: Range<usize>, may_vanish: bool) {
        let entries = &self.entries[zs.start * self.factors..zs.end * self.factors];
        #[cfg(target_arch = "x86_64")]
        if self.instructions >= Instructions::Avx2 && is_x86_feature_detected!("avx2") {
            for entries in entries.chunks(super::avx2::RUN * self.factors) {
                // SAFETY: the processor has AVX2, and `new` makes no entry outside the table.
                match unsafe { super::avx2::small_sum(&self.table, entries, self.factors, may_vanish) } {
                    Some(small) => sum.add(small),
                    None => self.add_any(sum, entries),
                }
            }
            return;
        }
        self.add_any(sum, entries);
    }

    /// Adds terms of any size.
    fn add_any(&self, sum: &mut ExactSum, entries: &[[u16; PIECES]]) {
        for entries in entries.chunks(RUN * self.factors) {
            match self.quick_sums(entries) {
                (wrapped, rounded, magnitude) if magnitude < MOST_MAGNITUDE => {
                    let near = rounded as i128;
                    sum.add(near + i128::from(wrapped.wrapping_sub(near as i64)));
                }
                _ => sum.large += self.slow_sum(entries),
            }
        }
    }

    fn slow_sum(&self, entries: &[[u16; PIECES]]) -> BigInt {
        let of_lane = |parts: &[[i32; LANES]; 6], lane: usize| {
            parts.iter().fold(BigInt::from(1), |product, part| product * part[lane])
        };
        let parts = entries.chunks(self.factors).map(|translates| self.parts(translates));
        parts.flat_map(|parts| (0..LANES).map(move |lane| of_lane(&parts, lane))).sum()
    }

    fn quick_sums(&self, entries: &[[u16; PIECES]]) -> Sums {
        #[cfg(target_arch = "x86_64")]
        {
            let has_avx512 = is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512dq");
            if self.instructions >= Instructions::Avx512 && has_avx512 {
                // SAFETY: the processor has the features, as was just detected.
                return unsafe { self.sums_with_avx512(entries) };
            }
            if self.instructions >= Instructions::Avx2 && is_x86_feature_detected!("avx2") {
                // SAFETY: likewise.
                return unsafe { self.sums_with_avx2(entries) };
            }
        }
        self.sums(entries)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512bw,avx512dq")]
    fn sums_with_avx512(&self, entries: &[[u16; PIECES]]) -> Sums {
        self.sums(entries)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn sums_with_avx2(&self, entries: &[[u16; PIECES]]) -> Sums {
        self.sums(entries)
    }

    #[inline(always)]
    fn sums(&self, entries: &[[u16; PIECES]]) -> Sums {
        let (mut wrapped, mut rounded, mut magnitudes) = ([0i64; LANES], [0f64; LANES], [0f64; LANES]);
        for translates in entries.chunks_exact(self.factors) {
            let parts = self.parts(translates);
            for lane in 0..LANES {
                let pair = |i: usize| i64::from(parts[i][lane]) * i64::from(parts[i + 3][lane]);
                let float = |i: usize| f64::from(parts[i][lane]) * f64::from(parts[i + 3][lane]);
                let product = float(0) * float(1) * float(2);
                wrapped[lane] =
                    wrapped[lane].wrapping_add(pair(0).wrapping_mul(pair(1)).wrapping_mul(pair(2)));
                rounded[lane] += product;
                magnitudes[lane] += product.abs();
            }
        }
        (wrapped.into_iter().fold(0, i64::wrapping_add), sum_of_lanes(rounded), sum_of_lanes(magnitudes))
    }

    /// The products of the factors of one z, six at a time. Three fit 16 bits, as none is above 31.
    #[inline(always)]
    fn parts(&self, translates: &[[u16; PIECES]]) -> [[i32; LANES]; 6] {
        let mut parts = [[1; LANES]; 6];
        for (part, six) in parts.iter_mut().zip(translates.chunks(6)) {
            let (threes, _) = six.as_chunks::<3>();
            let first = self.product_of_three(&threes[0]);
            let second =
                if let Some(three) = threes.get(1) { self.product_of_three(three) } else { [1; LANES] };
            for lane in 0..LANES {
                part[lane] = i32::from(first[lane]) * i32::from(second[lane]);
            }
        }
        parts
    }

    #[inline(always)]
    fn product_of_three(&self, three: &[[u16; PIECES]; 3]) -> [i16; LANES] {
        let (a, b, c, mut product) =
            (self.factor(&three[0]), self.factor(&three[1]), self.factor(&three[2]), [0; LANES]);
        for lane in 0..LANES {
            product[lane] = (i16::from(a[lane]) * i16::from(b[lane])).wrapping_mul(c[lane].into());
        }
        product
    }

    #[inline(always)]
    fn factor(&self, entries: &[u16; PIECES]) -> [i8; LANES] {
        let mut sum = self.table[usize::from(entries[0]) % ENTRIES].0;
        for &entry in &entries[1..] {
            let share = self.table[usize::from(entry) % ENTRIES].0;
            for lane in 0..LANES {
                sum[lane] = sum[lane].wrapping_add(share[lane]);
            }
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::seeded_rng;
    use crate::kernel::testing::test_back_ends;

    test_back_ends!(the_sums_are_exact_at_the_largest_sizes: portable => Instructions::Baseline, avx2 => Instructions::Avx2, avx512dq => Instructions::Avx512);

    /// Sparse sets have the largest products, so they take the slow way.
    fn the_sums_are_exact_at_the_largest_sizes(instructions: Instructions) {
        let mut rng = seeded_rng(7);
        for (sets, sparseness) in [(29, 1), (31, 1), (2, 5)]
            .into_iter()
            .flat_map(|(p, d)| [1, 2, 3, 5].map(|k| (Sets::new(p, d), k)))
        {
            let mut draw = |_| Representative {
                set: (0..sparseness).fold(sets.all, |set, _| set & rng.r#gen::<u32>()),
                size: 1,
            };
            let (ss, zs): (Vec<_>, Vec<_>) =
                ((0..50).map(&mut draw).collect(), (0..40).map(&mut draw).collect());
            let factor = |s: u32, z: u32| {
                (sets.points as i32 - 2 * (s ^ z).count_ones() as i32) / (2 - sets.points as i32 % 2)
            };
            let term = |s: &Representative, z: &Representative| {
                sets.translates(z.set).map(|z| BigInt::from(factor(s.set, z))).product::<BigInt>()
            };
            let expected: BigInt = ss.iter().flat_map(|s| zs.iter().map(move |z| term(s, z))).sum();
            let mut terms = Terms::new(&sets, &zs, instructions);
            terms.set_lanes(&ss);
            for may_vanish in [false, true] {
                let mut sum = ExactSum::default();
                terms.add_to(&mut sum, 0..zs.len(), may_vanish);
                assert_eq!(sum.value(), expected, "on {} points", sets.points);
            }
        }
    }
}
