//! Counts permutations by their sorted cycle lengths. Every key is the data itself, so no collision
//! can merge two types.

use rustc_hash::FxHashMap;

use crate::algebra::CycleType;
use crate::kernel::simd::LANE;
use crate::run::Tally;

const REMEMBERED_BITS: u32 = 13;

/// 1, and then the primes.
const FACTORS: [u64; 128] = {
    let (mut factors, mut found, mut candidate) = ([1; 128], 1, 2);
    while found < factors.len() {
        let mut i = 1;
        while i < found && candidate % factors[i] != 0 {
            i += 1;
        }
        if i == found {
            factors[found] = candidate;
            found += 1;
        }
        candidate += 1;
    }
    factors
};

/// Some cycles on at most 64 points, by their *product*: that has the (ℓ − 1)-th prime for each cycle of
/// length ℓ, and is below 1.5 to the number of points.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SharedCycles(u64);

impl SharedCycles {
    pub(super) const NONE: Self = Self(1);

    #[inline(always)]
    pub(super) fn add(&mut self, length_less_one: u8) {
        self.0 *= factor(length_less_one);
    }
}

#[inline(always)]
fn factor(length_less_one: u8) -> u64 {
    FACTORS[usize::from(length_less_one) % FACTORS.len()]
}

/// The cycle type on so many `points` that has this `product`.
fn cycle_type(mut product: u128, points: u64) -> CycleType {
    let mut moved = Vec::new();
    for (length, factor) in (1..).zip(FACTORS.map(u128::from)).skip(1) {
        while product.is_multiple_of(factor) {
            product /= factor;
            moved.push(length);
        }
    }
    let fixed = std::iter::repeat_n(1, (points - moved.iter().sum::<u64>()) as usize);
    CycleType::from_lengths(moved.into_iter().chain(fixed))
}

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Recent {
    sorted: [u64; 2],
    shared: SharedCycles,
    count: u64,
}

pub(super) struct SortedCounter {
    recent: Box<[Recent; 1 << REMEMBERED_BITS]>,
    /// By the product of all cycles.
    counts: FxHashMap<u128, u64>,
}

impl SortedCounter {
    pub(super) fn new() -> Self {
        let identity = Recent { sorted: [0; 2], shared: SharedCycles::NONE, count: 0 };
        let recent = vec![identity; 1 << REMEMBERED_BITS].try_into();
        Self {
            recent: recent.unwrap_or_else(|_| unreachable!("the length just given")),
            counts: FxHashMap::default(),
        }
    }

    /// Counts 16 permutations with their `weights`. Each has the `shared` cycles and those of its list,
    /// which are lengths less one, descending. Gives the set of those that are left uncounted, because
    /// their lists are not among the recent ones.
    #[inline(never)]
    #[must_use]
    pub(super) fn add_familiar(
        &mut self,
        shared: SharedCycles,
        lists: &[[u8; LANE]; LANE],
        weights: &[u8; LANE],
    ) -> u16 {
        let (recent, mut left) = (&mut *self.recent, 0);
        for i in 0..LANE {
            let (sorted, slot) = key_and_slot(shared, &lists[i]);
            let recent = &mut recent[slot];
            if (recent.sorted[0] ^ sorted[0]) | (recent.sorted[1] ^ sorted[1]) | (recent.shared.0 ^ shared.0)
                == 0
            {
                recent.count += u64::from(weights[i]);
            } else {
                left |= 1 << i;
            }
        }
        left
    }

    /// Makes a sorted `list` a recent one, unless it is full: then it may have been cut short.
    pub(super) fn remember(&mut self, shared: SharedCycles, list: &[u8; LANE]) {
        if list[LANE - 1] == 0 {
            let (sorted, slot) = key_and_slot(shared, list);
            self.settle(slot);
            self.recent[slot] = Recent { sorted, shared, count: 0 };
        }
    }

    fn settle(&mut self, slot: usize) {
        let Recent { sorted, shared, count } = self.recent[slot];
        self.add(shared, sorted.map(u64::to_le_bytes).as_flattened(), count);
        self.recent[slot].count = 0;
    }

    /// Counts one permutation, given any number of `lengths` less one in any order.
    pub(super) fn add(&mut self, shared: SharedCycles, lengths: &[u8], weight: u64) {
        if weight > 0 {
            // Four factors fit a word.
            let of_four = |four: &[u8; 4]| u128::from(four.map(factor).iter().product::<u64>());
            let own: u128 = lengths.as_chunks().0.iter().map(of_four).product();
            *self.counts.entry(own * u128::from(shared.0)).or_default() += weight;
        }
    }

    /// Hands over the counts. The `points` on no cycle that was listed are fixed.
    pub(super) fn drain(&mut self, points: u64) -> Tally {
        (0..self.recent.len()).for_each(|slot| self.settle(slot));
        let mut tally = Tally::default();
        self.counts.drain().for_each(|(product, count)| tally.add(cycle_type(product, points), count));
        tally
    }
}

#[inline(always)]
fn key_and_slot(shared: SharedCycles, list: &[u8; LANE]) -> ([u64; 2], usize) {
    let words = list.as_chunks().0;
    let key = [u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1])];
    let mixed = key[0].wrapping_add(key[1]).wrapping_add(shared.0.wrapping_mul(0x0123_4567_89AB_CDEF));
    (key, (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - REMEMBERED_BITS)) as usize)
}
