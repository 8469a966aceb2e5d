//! Counts permutations of up to 64 points by their *keys*. A key has four bytes, and each is a sum over the cycles.

use std::arch::x86_64::*;

use rustc_hash::FxHashMap;

use super::lanes::{bytes, load};
use crate::algebra::CycleType;
use crate::kernel::row::Row;
use crate::run::Tally;

/// What a cycle of length 1, 2, …, 32 adds to a key. A longer one adds nothing, since the others determine it.
/// These were drawn at random until no two cycle types had the same key; a test goes through all of them.
#[rustfmt::skip]
const SUMMANDS: [u32; 32] = [
    0x6C57_6FAC, 0x8268_86B3, 0xA5FA_E199, 0x6203_55CD, 0xCBA2_76B4, 0x8021_81E6, 0x8DCE_B534, 0x10BF_51ED,
    0xD6F8_4A52, 0x32CC_F775, 0xBEEA_83F6, 0x8927_69E4, 0xC89F_7AF9, 0x512A_2640, 0x3E5B_5974, 0x9F64_D9A9,
    0xFAC8_7B1B, 0x0E0F_3D41, 0xCCD9_8594, 0x2F06_6AD4, 0x49AD_8A2C, 0x8F41_5E0A, 0x49AB_C9D1, 0xEFF8_0167,
    0xD610_92EE, 0x4817_5092, 0xA8CB_FACE, 0x3953_70F0, 0xE9E5_6D45, 0x8040_1344, 0x35D8_963A, 0x5846_E5E3,
];

/// Each byte of the summands, by the length modulo 64.
pub(super) static KEY_BYTES: [Row<64>; 4] = {
    let (mut bytes, mut entry) = ([Row([0; 64]); 4], 0);
    while entry < 4 * SUMMANDS.len() {
        bytes[entry % 4].0[entry / 4 + 1] = SUMMANDS[entry / 4].to_le_bytes()[entry % 4];
        entry += 1;
    }
    bytes
};

/// Each byte of the keys of 64 permutations.
pub(super) type Keys = [__m512i; 4];

/// What one shuffle can look up.
const SLOTS: usize = 128;
/// A key takes the slot that its first byte names in the first table, or else that of its second in the second.
const TABLES: usize = 2;
/// Each count is kept in so many parts, so that an addition seldom waits for the one before.
const COPIES: usize = 4;
const WAITING: usize = 2048;

pub(super) struct KeyCounter {
    /// For each table, each byte of the keys in its slots.
    tables: [[[Row<64>; 2]; 4]; TABLES],
    /// For the slots of all tables in a row.
    types: Vec<Option<CycleType>>,
    counts: [[u64; COPIES]; TABLES * SLOTS],
    /// The slots and the weights of the permutations that are yet to be counted, and how many those are.
    waiting: [[u8; WAITING + 64]; 2],
    filled: usize,
    /// The keys that found their slots taken.
    others: FxHashMap<[u8; 4], (CycleType, u64)>,
}

impl KeyCounter {
    pub(super) fn new() -> Self {
        // A free slot holds a key that does not belong there, so none matches it.
        let free = [0, 64].map(|first| Row(std::array::from_fn(|i| (first + i + 1) as u8)));
        Self {
            tables: [[free; _]; _],
            types: vec![None; TABLES * SLOTS],
            counts: [[0; _]; _],
            waiting: [[0; _]; _],
            filled: 0,
            others: FxHashMap::default(),
        }
    }

    /// Counts 64 permutations with their `weights`. `type_of` is asked about a lane whose key is new.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
    pub(super) fn add(&mut self, keys: Keys, weights: &Row<64>, type_of: impl Fn(usize) -> CycleType) {
        let present = _mm512_test_epi8_mask(load(weights), load(weights));
        let (mut slots, mut found) = (_mm512_setzero_si512(), 0);
        for (number, (table, &naming)) in self.tables.iter().zip(&keys).enumerate() {
            let mut matches = present;
            for ([low, high], &byte) in table.iter().zip(&keys) {
                matches &=
                    _mm512_cmpeq_epi8_mask(_mm512_permutex2var_epi8(load(low), naming, load(high)), byte);
            }
            let slot = _mm512_and_si512(naming, _mm512_set1_epi8((SLOTS - 1) as i8));
            slots = _mm512_mask_add_epi8(slots, matches, slot, _mm512_set1_epi8((number * SLOTS) as i8));
            found |= matches;
        }
        for (waiting, new) in self.waiting.iter_mut().zip([slots, load(weights)]) {
            waiting[self.filled..][..64].copy_from_slice(&bytes(_mm512_maskz_compress_epi8(found, new)).0);
        }
        self.filled += found.count_ones() as usize;
        if self.filled >= WAITING {
            self.count_waiting();
        }
        let mut left = present & !found;
        while left != 0 {
            let lane = left.trailing_zeros() as usize;
            self.add_one(keys.map(|byte| bytes(byte).0[lane]), weights.0[lane].into(), &|| type_of(lane));
            left &= left - 1;
        }
    }

    #[inline(never)]
    fn count_waiting(&mut self) {
        let [slots, weights] = &mut self.waiting;
        let filled = std::mem::take(&mut self.filled);
        let padded = filled.next_multiple_of(COPIES);
        weights[filled..padded].fill(0);
        for (slots, weights) in slots[..padded].chunks_exact(COPIES).zip(weights.chunks_exact(COPIES)) {
            for copy in 0..COPIES {
                self.counts[usize::from(slots[copy])][copy] += u64::from(weights[copy]);
            }
        }
    }

    #[cold]
    fn add_one(&mut self, key: [u8; 4], weight: u64, cycle_type: &dyn Fn() -> CycleType) {
        for (number, table) in self.tables.iter_mut().enumerate() {
            let slot = usize::from(key[number]) % SLOTS;
            let held = table.each_mut().map(|halves| &mut halves[slot / 64].0[slot % 64]);
            if self.types[number * SLOTS + slot].is_none() {
                self.types[number * SLOTS + slot] = Some(cycle_type());
                held.into_iter().zip(key).for_each(|(held, byte)| *held = byte);
            } else if held.map(|byte| *byte) != key {
                continue;
            }
            return self.counts[number * SLOTS + slot][0] += weight;
        }
        self.others.entry(key).or_insert_with(|| (cycle_type(), 0)).1 += weight;
    }

    pub(super) fn drain(&mut self) -> Tally {
        self.count_waiting();
        let totals = self.counts.iter_mut().map(|parts| std::mem::take(parts).into_iter().sum());
        let in_slots = self.types.iter().zip(totals).filter_map(|(held, total)| Some((held.clone()?, total)));
        let mut tally = Tally::default();
        for (cycle_type, count) in in_slots.chain(self.others.drain().map(|(_, other)| other)) {
            if count > 0 {
                tally.add(cycle_type, count);
            }
        }
        tally
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::linear::partitions::for_each_partition;

    /// This covers fewer points too: add the same fixed points to both types.
    #[test]
    fn no_two_cycle_types_on_64_points_have_the_same_key() {
        let mut keys = Vec::new();
        for_each_partition(64, &mut |lengths| {
            let sum = |bytes: &Row<64>| lengths.iter().fold(0u8, |sum, l| sum.wrapping_add(bytes.0[l % 64]));
            keys.push(u32::from_le_bytes(KEY_BYTES.each_ref().map(sum)));
        });
        keys.sort_unstable();
        keys.dedup();
        assert_eq!(keys.len(), 1_741_630, "the number of partitions of 64");
    }
}
