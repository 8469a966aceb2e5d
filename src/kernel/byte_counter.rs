//! Counts by cycle type the lists of lengths that the vector kernels write: bytes, padded with zeros.
//!
//! A short list is looked up as it stands. Any other is first reduced to its multiplicities, one byte
//! for each length met so far. Both keys are the data itself, so no collision can merge two types.

use rustc_hash::FxHashMap;

use super::row::Row;
use super::tracer::Element;
use crate::algebra::CycleType;
use crate::kernel::type_counter::TypeCounter;
use crate::run::Tally;

/// How many lengths fit in the key of a remembered list, with the zero that ends it.
const KEY_BYTES: usize = 16;
const REMEMBERED_BITS: u32 = 13;

/// Byte i counts the cycles of the i-th length met; byte 0 counts those whose length has no byte.
type Multiplicities = [u64; 4];
const PLACES: usize = size_of::<Multiplicities>();
const UNPLACED: Multiplicities = [1, 0, 0, 0];

/// A short list seen lately. A slot starts with the empty list, whose type has the number 0.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
struct Recent {
    key: [u64; 2],
    /// The number of its type.
    number: usize,
    /// Not yet added to that type.
    count: u64,
}

pub(super) struct ByteCounter {
    recent: Box<[Recent; 1 << REMEMBERED_BITS]>,
    /// The multiplicities of a single cycle of each length.
    one_cycle: [Multiplicities; 256],
    /// The length that each byte counts.
    lengths: Vec<u8>,
    numbers: FxHashMap<Multiplicities, usize>,
    counts: Vec<u64>,
    general: TypeCounter,
}

impl ByteCounter {
    pub(super) fn new() -> Self {
        Self {
            recent: vec![Recent::default(); 1 << REMEMBERED_BITS].try_into().expect("the length just given"),
            one_cycle: std::array::from_fn(|length| if length == 0 { [0; 4] } else { UNPLACED }),
            lengths: vec![0],
            numbers: FxHashMap::from_iter([([0; 4], 0)]),
            counts: vec![0],
            general: TypeCounter::new(u8::MAX.into()),
        }
    }

    /// Counts each of `elements`, whose cycle lengths are in `lists`.
    #[inline]
    pub(super) fn add<const WIDTH: usize>(&mut self, lists: &[Row<WIDTH>], elements: &[Element]) {
        for (Row(list), element) in lists.iter().zip(elements) {
            let (key, slot) = key_and_slot(list);
            let recent = &mut self.recent[slot];
            if (recent.key[0] ^ key[0]) | (recent.key[1] ^ key[1]) == 0 {
                recent.count += element.weight();
            } else {
                self.add_unfamiliar(list, element.weight());
            }
        }
    }

    #[inline(never)]
    fn add_unfamiliar<const WIDTH: usize>(&mut self, list: &[u8; WIDTH], weight: u64) {
        let mut multiplicities = [0; 4];
        for run in list.as_chunks::<8>().0.iter().take_while(|run| run[0] != 0) {
            for &length in run {
                let one = &self.one_cycle[usize::from(length)];
                multiplicities = std::array::from_fn(|word| multiplicities[word] + one[word]);
            }
        }
        let Some(&number) = self.numbers.get(&multiplicities) else {
            return self.learn(list, multiplicities, weight);
        };
        self.counts[number] += weight;
        if list[KEY_BYTES - 1] == 0 {
            let (key, slot) = key_and_slot(list);
            let displaced = std::mem::replace(&mut self.recent[slot], Recent { key, number, count: 0 });
            self.counts[displaced.number] += displaced.count;
        }
    }

    /// Numbers a new type, unless it has a new length: that gets a byte, if one is left, for next time.
    #[cold]
    fn learn(&mut self, list: &[u8], multiplicities: Multiplicities, weight: u64) {
        if multiplicities[0] as u8 == 0 {
            self.numbers.insert(multiplicities, self.counts.len());
            return self.counts.push(weight);
        }
        let lengths: Vec<u32> =
            list.iter().take_while(|&&length| length != 0).map(|&length| length.into()).collect();
        for &length in &lengths {
            let (one, place) = (&mut self.one_cycle[length as usize], self.lengths.len());
            if *one == UNPLACED && place < PLACES {
                *one = std::array::from_fn(|word| u64::from(word == place / 8) << (8 * (place % 8)));
                self.lengths.push(length as u8);
            }
        }
        self.general.add(&lengths, weight);
    }

    /// Moves the counts into a tally, by cycle type.
    pub(super) fn drain(&mut self) -> Tally {
        let mut tally = self.general.drain();
        self.recent
            .iter_mut()
            .for_each(|recent| self.counts[recent.number] += std::mem::take(&mut recent.count));
        for (multiplicities, &number) in &self.numbers {
            let cycles = self.lengths.iter().zip(multiplicities.iter().flat_map(|word| word.to_le_bytes()));
            let cycle_type =
                CycleType::from_counts(cycles.map(|(&length, cycles)| (length.into(), cycles.into())));
            tally.add(cycle_type, self.counts[number]);
        }
        self.counts.fill(0);
        tally
    }
}

#[inline]
fn key_and_slot<const WIDTH: usize>(list: &[u8; WIDTH]) -> ([u64; 2], usize) {
    let words = list.as_chunks().0;
    let key = [u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1])];
    let hash = (key[0] ^ key[1].rotate_left(4)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (key, (hash >> (64 - REMEMBERED_BITS)) as usize)
}
