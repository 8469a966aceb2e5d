//! Counts permutations by cycle type, given their cycle lengths in any order.
//!
//! Every table here is keyed on the lengths or their multiplicities themselves. Hashes only choose
//! where to look, so no collision can merge two types.

use rustc_hash::FxHashMap;

use super::Tally;
use crate::algebra::CycleType;

/// How many lengths fit in the key of a remembered list, with the zero that ends it.
const KEY_BYTES: usize = 16;
const REMEMBERED_BITS: u32 = 13;

pub(super) struct TypeCounter {
    /// For each length, its place in `histogram`, or 0 until it is first seen.
    places: Vec<u16>,
    /// The length counted in each place. Place 0 is unused.
    lengths: Vec<u32>,
    histogram: Vec<u32>,
    numbers: FxHashMap<Box<[u32]>, u32>,
    counts: Vec<u64>,
    /// Short lists seen lately, with the numbers of their types. No list is all zeros.
    remembered: Box<[([u64; 2], u32); 1 << REMEMBERED_BITS]>,
}

impl TypeCounter {
    pub(super) fn new(points: u32) -> Self {
        Self {
            places: vec![0; points as usize + 1],
            lengths: vec![0],
            histogram: vec![0],
            numbers: FxHashMap::default(),
            counts: Vec::new(),
            remembered: vec![([0; 2], 0); 1 << REMEMBERED_BITS].try_into().expect("the length just given"),
        }
    }

    /// Counts one permutation `weight` times.
    pub(super) fn add(&mut self, lengths: &[u32], weight: u64) {
        let number = self.classify(lengths.iter().map(|&length| length as usize));
        self.counts[number as usize] += weight;
    }

    /// As [`TypeCounter::add`], for lengths as bytes, padded with zeros.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) fn add_padded<const WIDTH: usize>(&mut self, lengths: &[u8; WIDTH], weight: u64) {
        let word = |i: usize| u64::from_le_bytes(std::array::from_fn(|byte| lengths[8 * i + byte]));
        let key = [word(0), word(1)];
        let hash = (key[0] ^ key[1].wrapping_mul(0xD1B5_4A32_D192_ED03)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let slot = (hash >> (64 - REMEMBERED_BITS)) as usize;
        let (remembered, mut number) = self.remembered[slot];
        if (remembered[0] ^ key[0]) | (remembered[1] ^ key[1]) != 0 {
            number = self.classify_padded(lengths);
            if lengths[KEY_BYTES - 1] == 0 {
                self.remembered[slot] = (key, number);
            }
        }
        self.counts[number as usize] += weight;
    }

    #[inline(never)]
    fn classify_padded(&mut self, lengths: &[u8]) -> u32 {
        self.classify(lengths.iter().take_while(|&&length| length != 0).map(|&length| length.into()))
    }

    #[inline]
    fn classify(&mut self, lengths: impl Iterator<Item = usize>) -> u32 {
        self.histogram.fill(0);
        for length in lengths {
            if self.places[length] == 0 {
                self.open_place(length);
            }
            self.histogram[self.places[length] as usize] += 1;
        }
        // A type met before and after the histogram grew gets two numbers; `drain` joins them.
        self.numbers.get(&self.histogram[..]).copied().unwrap_or_else(|| {
            self.numbers.insert(self.histogram[..].into(), self.counts.len() as u32);
            self.counts.push(0);
            self.counts.len() as u32 - 1
        })
    }

    #[cold]
    fn open_place(&mut self, length: usize) {
        self.places[length] =
            u16::try_from(self.lengths.len()).expect("fewer than 2^16 distinct cycle lengths");
        self.lengths.push(length as u32);
        self.histogram.push(0);
    }

    /// Moves the counts into a tally, by printed cycle type.
    pub(super) fn drain(&mut self) -> Tally {
        let mut tally = Tally::default();
        for (histogram, &number) in &self.numbers {
            let count = std::mem::take(&mut self.counts[number as usize]);
            if count > 0 {
                let cycles = self
                    .lengths
                    .iter()
                    .zip(histogram)
                    .map(|(&length, &cycles)| (length.into(), cycles.into()));
                tally.add(&CycleType::from_counts(cycles).to_string(), count);
            }
        }
        tally
    }
}
