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

/// The keys of 16 permutations, one after another. Keys of one word fill only the first half.
pub(super) type Keys = [[u8; LANE]; LANE];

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
struct Recent<const WORDS: usize> {
    key: [u64; WORDS],
    shared: SharedCycles,
    count: u64,
}

/// A *key* is so many `WORDS` that tell the 16 longest cycles of a permutation, apart from its shared ones.
pub(super) struct SortedCounter<const WORDS: usize> {
    recent: Box<[Recent<WORDS>; 1 << REMEMBERED_BITS]>,
    /// For each of those, the product of all its cycles.
    products: Vec<u128>,
    /// By that product.
    counts: FxHashMap<u128, u64>,
}

impl<const WORDS: usize> SortedCounter<WORDS> {
    pub(super) fn new() -> Self {
        let identity = Recent { key: [0; WORDS], shared: SharedCycles::NONE, count: 0 };
        let recent = vec![identity; 1 << REMEMBERED_BITS].try_into();
        Self {
            recent: recent.unwrap_or_else(|_| unreachable!("the length just given")),
            products: vec![1; 1 << REMEMBERED_BITS],
            counts: FxHashMap::default(),
        }
    }

    /// Counts 16 permutations with their `weights`. Each has the `shared` cycles and those of its key, and `keys` has
    /// the bytes of one after another. Gives the set of those that are left uncounted, because they are not recent.
    #[inline(never)]
    #[must_use]
    pub(super) fn add_familiar(&mut self, shared: SharedCycles, keys: &Keys, weights: &[u8; LANE]) -> u16 {
        let recent = &mut *self.recent;
        let mut left = 0;
        // Written out, since a loop of so few instructions spends a third of them on itself.
        macro_rules! count_each {
            ($($place:literal)*) => {$(
                let (key, slot) = key_and_slot::<WORDS>(shared, keys, $place);
                if recent[slot].key == key && recent[slot].shared == shared {
                    recent[slot].count += u64::from(weights[$place]);
                } else {
                    left |= unfamiliar($place);
                }
            )*};
        }
        count_each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        left
    }

    /// Counts the permutation at a `place` among the `keys`, given all its `lengths` less one in any order. It becomes
    /// a recent one, unless it has so many cycles that its key may not tell them all.
    pub(super) fn add_new(
        &mut self,
        shared: SharedCycles,
        keys: &Keys,
        place: usize,
        lengths: &[u8],
        weight: u8,
    ) {
        // Four factors fit a word.
        let of_four = |four: &[u8; 4]| u128::from(four.map(factor).iter().product::<u64>());
        let product = lengths.as_chunks().0.iter().map(of_four).product::<u128>() * u128::from(shared.0);
        self.add(product, weight.into());
        if lengths.iter().filter(|&&length| length > 0).count() < LANE {
            let (key, slot) = key_and_slot(shared, keys, place);
            self.settle(slot);
            self.recent[slot] = Recent { key, shared, count: 0 };
            self.products[slot] = product;
        }
    }

    fn settle(&mut self, slot: usize) {
        let count = std::mem::take(&mut self.recent[slot].count);
        self.add(self.products[slot], count);
    }

    fn add(&mut self, product: u128, weight: u64) {
        if weight > 0 {
            *self.counts.entry(product).or_default() += weight;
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

/// The bit of a `place`, on a path that is seldom taken.
#[cold]
fn unfamiliar(place: usize) -> u16 {
    1 << place
}

#[inline(always)]
fn key_and_slot<const WORDS: usize>(
    shared: SharedCycles,
    keys: &Keys,
    place: usize,
) -> ([u64; WORDS], usize) {
    let words = &keys.as_flattened().as_chunks().0[WORDS * place..];
    let key: [u64; WORDS] = std::array::from_fn(|i| u64::from_le_bytes(words[i]));
    let mixed = key.into_iter().fold(shared.0.wrapping_mul(0x0123_4567_89AB_CDEF), u64::wrapping_add);
    (key, (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - REMEMBERED_BITS)) as usize)
}
