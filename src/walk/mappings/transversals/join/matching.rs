//! Joins the halves of one unit into transversals, and counts the orbits that those stand for.
//!
//! Both lists of halves are sorted by key, so one pass meets all halves with the same key together. Each
//! first half among them makes a transversal with each second. A half is unpacked once for all its partners,
//! and a transversal then costs only the union of two tables.

use super::halves::{Half, Split};
use super::least::{Listed, Normaliser};
use super::progressions::{Places, ProgressionFinder};
use crate::kernel::simd::{Simd, Task};
use crate::walk::mappings::transversals::counter::OrbitCounter;
use crate::walk::mappings::transversals::transversal::{PrimeField, Transversal};

/// So many transversals go through each step together, so that no step waits for the one before.
const BATCH: usize = 16;

pub(super) struct Matching<'a, 'c> {
    pub(super) field: &'a PrimeField,
    pub(super) progression: &'a Transversal,
    pub(super) split: &'a Split,
    pub(super) firsts: &'a [Half],
    pub(super) seconds: &'a [Half],
    /// Room for the second halves of one key.
    pub(super) unpacked_seconds: &'a mut Vec<Transversal>,
    pub(super) sieve: Sieve<'a>,
    pub(super) counter: &'a mut OrbitCounter<'c>,
}

impl Task for Matching<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { field, progression, split, firsts, mut seconds, unpacked_seconds, sieve, counter } = self;
        let mut batch = [Transversal::EMPTY; BATCH];
        let mut filled = 0;
        for firsts_with_key in firsts.chunk_by(|a, b| a.key() == b.key()) {
            let seconds_with_key = advance_to(&mut seconds, firsts_with_key[0].key());
            if seconds_with_key.is_empty() {
                continue;
            }
            unpacked_seconds.clear();
            unpacked_seconds.resize(seconds_with_key.len(), Transversal::EMPTY);
            for (second, &half) in unpacked_seconds.iter_mut().zip(seconds_with_key) {
                split.unpack_second(field, half, second);
            }
            for &half in firsts_with_key {
                let mut first_and_progression = *progression;
                split.unpack_first(field, half, &mut first_and_progression);
                for second in unpacked_seconds.iter() {
                    batch[filled].join(&first_and_progression, second);
                    filled += 1;
                    if filled == BATCH {
                        sieve.count_orbits(simd, field, &batch, counter);
                        filled = 0;
                    }
                }
                counter.transversals += seconds_with_key.len() as u64;
            }
        }
        sieve.count_orbits(simd, field, &batch[..filled], counter);
    }
}

/// Drops the sorted `halves` whose key is less than `key`, and gives those that have it.
#[inline(always)]
fn advance_to<'a>(halves: &mut &'a [Half], key: u32) -> &'a [Half] {
    let less = halves.iter().take_while(|half| half.key() < key).count();
    *halves = &halves[less..];
    let equal = halves.iter().take_while(|half| half.key() == key).count();
    &halves[..equal]
}

/// Lets through one transversal of each orbit whose first class is that of the progression.
pub(super) struct Sieve<'a> {
    pub(super) finder: &'a ProgressionFinder,
    pub(super) normaliser: &'a Normaliser,
    pub(super) listed: Listed,
}

/// A transversal without a progression of an earlier class.
#[derive(Clone, Copy)]
struct Candidate {
    position_in_batch: usize,
    other_progressions: Places,
}

impl Sieve<'_> {
    #[inline(always)]
    fn count_orbits<S: Simd>(
        &self,
        simd: S,
        field: &PrimeField,
        batch: &[Transversal],
        counter: &mut OrbitCounter<'_>,
    ) {
        // Each transversal is written down, and is overwritten by the next unless it is a candidate.
        let mut candidates = [Candidate { position_in_batch: 0, other_progressions: Places::NONE }; BATCH];
        let mut count = 0;
        for (position, whole) in batch.iter().enumerate() {
            let next = &mut candidates[count];
            next.position_in_batch = position;
            let has_earlier_class = self.finder.find(simd, field, whole, &mut next.other_progressions);
            count += usize::from(!has_earlier_class);
        }
        for Candidate { position_in_batch, other_progressions } in &candidates[..count] {
            let whole = &batch[*position_in_batch];
            let stabiliser =
                self.normaliser.stabiliser_if_least(field, whole, other_progressions, self.listed);
            if let Some(stabiliser) = stabiliser {
                counter.add(whole, stabiliser);
            }
        }
    }
}
