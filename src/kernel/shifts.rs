//! Finds the cycle types of g + c for every c in F_p, given a permutation g, with one of them in each byte.
//! In any other group, the products c·g take their place.
//!
//! The points are spliced out one at a time, as whole segments are in `splicing`: an arrow into the point
//! takes over its image and adds its span. That is four instructions for each pair of points and each
//! register.

use super::BackEnd;
use super::simd::{LANE, MOST_LANES, Simd, Task, Vector};
use crate::algebra::CycleType;
use crate::algebra::cold_sort::ColdSort;
use crate::algebra::linear::partitions::for_each_partition;

/// On so few points at most one cycle is longer than [`LONGEST_KEYED`], so the others determine the type.
pub(crate) const MOST_POINTS: usize = 23;
const LONGEST_KEYED: usize = MOST_POINTS / 2;
/// The number of permutations in a batch.
const BATCH: usize = 1024;
/// The shifts of one image are copied in so many bytes, and may overrun their place.
const RUN: usize = 32;
const CHAINS: usize = 4;
const SLOT_BITS: u32 = 18;

/// The cycle types on p points, numbered. Those with one fixed point come first.
pub(crate) struct TypeNumbers {
    pub(crate) types: Vec<CycleType>,
    pub(crate) with_one_fixed_point: usize,
    /// What a cycle of each length adds to each byte of the *key* of a type. A byte has its own lengths in
    /// a mixed radix, so different types have different keys.
    places: [[u8; LANE]; 4],
    /// Sends the keys to different slots, which hold their numbers.
    multiplier: u32,
    slots: Box<[u16; 1 << SLOT_BITS]>,
}

impl TypeNumbers {
    pub(crate) fn new(p: usize) -> Self {
        let mut places = [[0; LANE]; 4];
        let mut sizes = [1; 4];
        for (length, radix) in (1..=LONGEST_KEYED.min(p)).map(|length| (length, p / length + 1)) {
            let byte = (0..4).find(|&byte| sizes[byte] * radix <= 256).expect("room for up to 23 points");
            places[byte][length] = sizes[byte] as u8;
            sizes[byte] *= radix;
        }
        let mut partitions = Vec::new();
        for_each_partition(p, &mut |parts| partitions.push(parts.to_vec()));
        let has_one_fixed_point = |parts: &[usize]| parts.ends_with(&[1]) && !parts.ends_with(&[1, 1]);
        partitions.cold_sort_by_key(|parts| !has_one_fixed_point(parts));
        let with_one_fixed_point = partitions.partition_point(|parts| has_one_fixed_point(parts));
        let key =
            |parts: &Vec<usize>| places.map(|place| parts.iter().filter_map(|&part| place.get(part)).sum());
        let keys: Vec<u32> = partitions.iter().map(key).map(u32::from_le_bytes).collect();
        let types = partitions
            .iter()
            .map(|parts| CycleType::from_lengths(parts.iter().map(|&part| part as u64)))
            .collect();
        let is_perfect = |&multiplier: &u32| {
            let mut is_taken = vec![false; 1 << SLOT_BITS];
            keys.iter().all(|&key| !std::mem::replace(&mut is_taken[slot(key, multiplier)], true))
        };
        let mut candidates = (1..100_000u32).map(|i| (2 * i + 1).wrapping_mul(0x9E37_79B9));
        let multiplier = candidates.find(is_perfect).expect("one in twenty is perfect");
        let mut slots = vec![u16::MAX; 1 << SLOT_BITS];
        (0..).zip(keys).for_each(|(number, key)| slots[slot(key, multiplier)] = number);
        Self {
            types,
            with_one_fixed_point,
            places,
            multiplier,
            slots: slots.try_into().expect("the length just given"),
        }
    }
}

#[inline(always)]
fn slot(key: u32, multiplier: u32) -> usize {
    (key.wrapping_mul(multiplier) >> (32 - SLOT_BITS)) as usize
}

pub(crate) struct ShiftTracer<'a> {
    p: usize,
    back_end: BackEnd,
    numbers: &'a TypeNumbers,
    /// For each image y, the y + c.
    shifts: [[u8; RUN]; RUN],
    /// For each point, its image under each permutation of the batch.
    images: Box<[[u8; BATCH + 2 * RUN]; MOST_POINTS]>,
    filled: usize,
    found: Box<[u16; BATCH]>,
}

impl<'a> ShiftTracer<'a> {
    pub(crate) fn new(p: usize, back_end: BackEnd, numbers: &'a TypeNumbers) -> Self {
        Self::of_group(
            p,
            std::array::from_fn(|y| std::array::from_fn(|c| ((y + c) % p) as u8)),
            back_end,
            numbers,
        )
    }

    /// For a group of order `p` in which c·y is `shifts[y][c]`.
    pub(crate) fn of_group(
        p: usize,
        shifts: [[u8; RUN]; RUN],
        back_end: BackEnd,
        numbers: &'a TypeNumbers,
    ) -> Self {
        let images = Box::new([[0; _]; _]);
        Self { p, back_end, numbers, shifts, images, filled: 0, found: Box::new([0; _]) }
    }

    /// How many more permutations g it can take.
    pub(crate) fn room(&self) -> usize {
        (BATCH - self.filled) / self.p
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, g: impl Fn(usize) -> u8) {
        let filled = self.filled.min(BATCH);
        for (x, images) in self.images[..self.p].iter_mut().enumerate() {
            images[filled..][..RUN].copy_from_slice(&self.shifts[usize::from(g(x)) % RUN]);
        }
        self.filled += self.p;
    }

    /// The numbers of the p types of each permutation that was pushed since the last call.
    pub(crate) fn trace(&mut self) -> &[u16] {
        let back_end = self.back_end;
        back_end.run(&mut *self);
        &self.found[..std::mem::take(&mut self.filled)]
    }
}

impl Task for &mut ShiftTracer<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let zero = simd.splat(0);
        let one = simd.splat(1);
        let width = S::LANES * LANE;
        // For each point that is spliced out, where a path through it goes on, and its number of steps.
        let mut exits = [[(zero, one); CHAINS]; MOST_POINTS];
        let mut key_bytes = [[[0; LANE]; BATCH / LANE + MOST_LANES]; 4];
        for first in (0..self.filled).step_by(CHAINS * width) {
            let mut keys = [[zero; 4]; CHAINS];
            for (x, images) in self.images[..self.p].iter().enumerate() {
                let mut arrows = [(zero, one); CHAINS];
                let mut point = zero;
                for ((image, _), lanes) in
                    arrows.iter_mut().zip(images[first..].as_chunks().0.chunks_exact(S::LANES))
                {
                    *image = simd.load(|lane| &lanes[lane]);
                }
                for exits in &exits[..x] {
                    for ((image, span), &(exit, steps)) in arrows.iter_mut().zip(exits) {
                        let enters = image.equals(point);
                        (*image, *span) = (enters.select(exit, *image), span.add(enters.and(steps)));
                    }
                    point = point.add(one);
                }
                exits[x] = arrows;
                for (key, (image, span)) in keys.iter_mut().zip(arrows) {
                    let length = image.equals(point).and(span).index_from(0);
                    for (byte, places) in key.iter_mut().zip(&self.numbers.places) {
                        *byte = byte.add(simd.repeat(places).look_up(length));
                    }
                }
            }
            for (chain, key) in keys.iter().enumerate() {
                for (bytes, byte) in key_bytes.iter_mut().zip(key) {
                    bytes[(first + chain * width) / LANE..][..S::LANES]
                        .copy_from_slice(&byte.lanes()[..S::LANES]);
                }
            }
        }
        let mut slots = [0; BATCH];
        for (i, found) in slots.iter_mut().enumerate() {
            let byte = |j: usize| u32::from(key_bytes[j].as_flattened()[i]) << (8 * j);
            *found = slot(byte(0) | byte(1) | byte(2) | byte(3), self.numbers.multiplier) as u32;
        }
        for (found, &slot) in self.found.iter_mut().zip(&slots[..self.filled]) {
            *found = self.numbers.slots[slot as usize % (1 << SLOT_BITS)];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Permutation, seeded_rng};
    use crate::kernel::Kernel;
    use crate::kernel::testing::test_back_ends;
    use crate::testing::assorted_permutations;

    test_back_ends!(every_shift_has_the_type_that_the_plain_tracer_finds);

    fn every_shift_has_the_type_that_the_plain_tracer_finds(kernel: Kernel) {
        let back_end = BackEnd::new(kernel).unwrap();
        for p in 2..=MOST_POINTS {
            let numbers = TypeNumbers::new(p);
            let mut tracer = ShiftTracer::new(p, back_end, &numbers);
            for count in [tracer.room(), 3] {
                let maps = &assorted_permutations(p, tracer.room(), &mut seeded_rng(p as u64))[..count];
                maps.iter().for_each(|g| tracer.push(|x| g[x] as u8));
                let shifts = maps
                    .iter()
                    .flat_map(|g| (0..p as u32).map(move |c| g.iter().map(|y| (y + c) % p as u32).collect()));
                let expected: Vec<_> =
                    shifts.map(|images| Permutation::new(images).unwrap().cycle_type()).collect();
                let found: Vec<_> =
                    tracer.trace().iter().map(|&number| numbers.types[usize::from(number)].clone()).collect();
                assert_eq!(found, expected, "on {p} points");
            }
        }
    }
}
