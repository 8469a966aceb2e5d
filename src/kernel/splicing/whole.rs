//! Traces each permutation of up to 256 points by itself.

use super::compose::{Composer, Images};
use super::segments::{Arrows, CHAINS, bypass, splice_out};
use crate::algebra::{CycleType, Space};
use crate::kernel::byte_counter::ByteCounter;
use crate::kernel::row::Row;
use crate::kernel::simd::{LANE, MOST_LANES, Simd, Task, Vector};
use crate::kernel::tracer::{Element, Tracer};
use crate::run::{Counted, Tally};

pub(super) const MOST_POINTS: u32 = 256;
const MOST_SEGMENTS: usize = MOST_POINTS as usize / LANE;
/// Elements go through each step this many at a time, so that no step reads what was only just written.
const CHUNK: usize = 2 * CHAINS * MOST_LANES;

/// For each set of positions among eight bytes, the shuffle that packs them to the front, then zeros.
const PACKINGS: [u64; 256] = {
    let mut packings = [0x8080_8080_8080_8080; 256];
    let mut entry = 0;
    while entry < 256 * 8 {
        let set = entry / 8;
        let position = 7 - entry % 8;
        if set >> position & 1 == 1 {
            packings[set] = packings[set] << 8 | position as u64;
        }
        entry += 1;
    }
    packings
};

/// Cycle lengths, with room for a lane at any place that a byte can number.
type List = Row<320>;

pub(super) struct WholeTracer<S> {
    simd: S,
    points: u32,
    composer: Composer,
    tables: Box<[Images; CHUNK]>,
    lists: Box<[List; CHUNK]>,
    counter: ByteCounter,
}

impl<S: Simd> WholeTracer<S> {
    pub(super) fn new(simd: S, space: &Space) -> Self {
        Self {
            simd,
            points: space.points(),
            composer: Composer::new(space),
            tables: Box::new([std::array::from_fn(|x| x as u8); CHUNK]),
            lists: Box::new([Row([0; _]); CHUNK]),
            counter: ByteCounter::new(),
        }
    }
}

impl<S: Simd> Tracer for WholeTracer<S> {
    fn count(&mut self, base: &[u32], elements: &[Element]) {
        self.simd.run(Batch { tracer: self, base, elements });
    }

    fn drain(&mut self) -> Tally {
        // The counter has seen each length less one, and so no fixed point.
        let mut tally = Tally::default();
        for (key, count) in self.counter.drain().counts {
            let Counted::Type(shortened) = key else { unreachable!("the counter counts types") };
            let moved: Vec<_> = shortened.counts().map(|(length, cycles)| (length + 1u32, cycles)).collect();
            let fixed = self.points - CycleType::from_counts(moved.clone()).points();
            tally.add(CycleType::from_counts(moved.into_iter().chain([(1u32.into(), fixed)])), count);
        }
        tally
    }
}

struct Batch<'a, T> {
    tracer: &'a mut WholeTracer<T>,
    base: &'a [u32],
    elements: &'a [Element],
}

impl<T> Task for Batch<'_, T> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let WholeTracer { points, composer, tables, lists, counter, .. } = self.tracer;
        composer.set_base(self.base);
        for elements in self.elements.chunks(CHUNK) {
            for (&element, table) in elements.iter().zip(tables.iter_mut()) {
                composer.write(element, table);
            }
            // The last group may trace stale tables too, which nothing counts.
            let traced = elements.len().next_multiple_of(CHAINS * S::LANES);
            list_cycles(simd, (*points as usize).div_ceil(LANE), &tables[..traced], &mut lists[..traced]);
            counter.add(&lists[..], elements);
        }
    }
}

/// For each of `tables`, lists the lengths less one of its cycles that are no fixed points, then zeros.
#[inline(always)]
fn list_cycles<S: Simd>(simd: S, segments: usize, tables: &[Images], lists: &mut [List]) {
    let steps = [Arrows { image: simd.splat(0), span: simd.splat(1) }; CHAINS];
    let mut exits = [steps; MOST_SEGMENTS];
    let mut cycles = [[simd.splat(0); CHAINS]; MOST_SEGMENTS];
    let group = CHAINS * S::LANES;
    for (tables, lists) in tables.chunks_exact(group).zip(lists.chunks_exact_mut(group)) {
        for number in 0..segments.min(MOST_SEGMENTS) {
            let mut segment = steps;
            for (arrows, tables) in segment.iter_mut().zip(tables.chunks_exact(S::LANES)) {
                arrows.image = simd.load(|lane| &tables[lane].as_chunks().0[number]);
            }
            bypass(&mut segment, 0, &exits[..number]);
            cycles[number] = splice_out(simd, &mut segment, number);
            exits[number] = segment;
        }
        for (chain, lists) in lists.chunks_exact_mut(S::LANES).enumerate() {
            pack(simd, &cycles[..segments], chain, lists);
        }
    }
}

/// Writes the non-zero bytes of each lane of one `chain` to the front of its list, then zeros.
#[inline(always)]
fn pack<S: Simd>(simd: S, cycles: &[[S::Vector; CHAINS]], chain: usize, lists: &mut [List]) {
    // There are at most 128 such cycles.
    let mut filled = [0u8; MOST_LANES];
    for segment in cycles {
        let lanes = segment[chain].lanes();
        let sets = segment[chain].nonzero();
        for lane in 0..S::LANES {
            for (&word, set) in lanes[lane].as_chunks::<8>().0.iter().zip(sets[lane].to_le_bytes()) {
                let packed = simd.shuffle_word(word, PACKINGS[usize::from(set)]);
                lists[lane].0[usize::from(filled[lane])..][..8].copy_from_slice(&packed);
                filled[lane] += set.count_ones() as u8;
            }
        }
    }
    for (list, filled) in lists.iter_mut().zip(filled) {
        list.0[usize::from(filled)..][..LANE].fill(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Permutation, seeded_rng};
    use crate::kernel::testing::test_back_ends;
    use crate::kernel::{BackEnd, Kernel};
    use crate::testing::assorted_permutations;

    struct Lists<'a> {
        segments: usize,
        tables: &'a [Images],
    }

    impl Task for Lists<'_> {
        type Output = Vec<List>;

        fn run<S: Simd>(self, simd: S) -> Self::Output {
            let mut lists = vec![Row([7; _]); self.tables.len()];
            list_cycles(simd, self.segments, self.tables, &mut lists);
            lists
        }
    }

    test_back_ends!(splicing_traces_any_permutation_of_any_size);

    fn splicing_traces_any_permutation_of_any_size(kernel: Kernel) {
        let back_end = BackEnd::new(kernel).unwrap();
        let mut rng = seeded_rng(4);
        for n in 1..=256usize {
            let permutations = assorted_permutations(n, 2 * CHUNK, &mut rng);
            let padded =
                |images: &Vec<u32>| std::array::from_fn(|x| images.get(x).map_or(x as u8, |&y| y as u8));
            let tables: Vec<Images> = permutations.iter().map(padded).collect();
            let lists = back_end.run(Lists { segments: n.div_ceil(LANE), tables: &tables });
            for (images, list) in permutations.into_iter().zip(lists) {
                let cycles = Permutation::new(images).unwrap().cycles();
                let mut expected: Vec<usize> =
                    cycles.iter().map(Vec::len).filter(|&length| length > 1).collect();
                let mut found: Vec<usize> =
                    list.0.iter().take_while(|&&byte| byte > 0).map(|&byte| usize::from(byte) + 1).collect();
                expected.sort_unstable();
                found.sort_unstable();
                assert_eq!(found, expected, "on {n} points");
            }
        }
    }
}
