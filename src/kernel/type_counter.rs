//! Counts permutations by cycle type, given their cycle lengths in any order.
//!
//! The key is the vector of multiplicities itself, so no collision of hashes can merge two types.

use rustc_hash::FxHashMap;

use crate::algebra::CycleType;
use crate::run::Tally;

pub(super) struct TypeCounter {
    /// For each length, its place in `histogram`, or 0 until it is first seen.
    places: Vec<u32>,
    /// The length counted in each place. Place 0 is unused.
    lengths: Vec<u32>,
    histogram: Vec<u32>,
    /// A type met before and after the histogram grew has two entries; `drain` joins them.
    counts: FxHashMap<Box<[u32]>, u64>,
}

impl TypeCounter {
    pub(super) fn new(points: u32) -> Self {
        Self {
            places: vec![0; points as usize + 1],
            lengths: vec![0],
            histogram: vec![0],
            counts: FxHashMap::default(),
        }
    }

    #[inline]
    fn fill_histogram(&mut self, lengths: &[u32]) {
        self.histogram.fill(0);
        for &length in lengths {
            let place = &mut self.places[length as usize];
            if *place == 0 {
                *place = self.lengths.len() as u32;
                self.lengths.push(length);
                self.histogram.push(0);
            }
            self.histogram[*place as usize] += 1;
        }
    }

    fn type_in(&self, histogram: &[u32]) -> CycleType {
        let present = self.lengths.iter().zip(histogram).filter(|(_, cycles)| **cycles > 0);
        CycleType::from_counts(present.map(|(&length, &cycles)| (length.into(), cycles.into())))
    }

    /// The type of one permutation, which is not counted.
    pub(super) fn type_of(&mut self, lengths: &[u32]) -> CycleType {
        self.fill_histogram(lengths);
        self.type_in(&self.histogram)
    }

    /// Counts one permutation `weight` times.
    #[inline]
    pub(super) fn add(&mut self, lengths: &[u32], weight: u64) {
        self.fill_histogram(lengths);
        match self.counts.get_mut(&self.histogram[..]) {
            Some(count) => *count += weight,
            None => self.counts.extend([(self.histogram[..].into(), weight)]),
        }
    }

    /// Moves the counts into a tally, by cycle type.
    pub(super) fn drain(&mut self) -> Tally {
        let mut tally = Tally::default();
        for (histogram, count) in std::mem::take(&mut self.counts) {
            tally.add(self.type_in(&histogram), count);
        }
        tally
    }
}
