//! Traces the elements of AGL_d(2) in *bundles*: those that differ only in their last row.
//!
//! A bundle agrees on the lower half of the points, so that half is spliced out once. What is left is one
//! weighted permutation C of the upper half. The element whose last row is numbered ρ continues as
//! y ↦ C(y + ρ), and the cycles of that are traced for each ρ.
//!
//! On 64 points and with AVX2, an element costs about 60 instructions: 40 to trace 32 points, and 20 to
//! sort its cycles.

use super::renumbering::Renumbering;
use super::segments::{Arrows, CHAINS, Segment, bypass, cycles_of_last, splice_out};
use super::sorted_counter::{Keys, SharedCycles, SortedCounter};
use super::sorting::{Square, merge_columns, packed_columns, sort_columns, transposed};
use crate::kernel::simd::{LANE, MOST_LANES, POSITIONS, Simd, Task, Vector};
use crate::kernel::tracer::{BundleTracer, Bundling, Element};
use crate::run::Tally;

/// Bundles wait until there is one for every lane of every chain.
const QUEUE: usize = CHAINS * MOST_LANES;

/// For each ρ below 16, the shuffle y ↦ y + ρ.
static MOVES: [[u8; LANE]; LANE] = {
    let mut moves = [[0; LANE]; LANE];
    let mut entry = 0;
    while entry < LANE * LANE {
        moves[entry / LANE][entry % LANE] = ((entry / LANE) ^ (entry % LANE)) as u8;
        entry += 1;
    }
    moves
};

#[derive(Clone, Copy)]
struct Bundle<const HALF: usize> {
    /// The table of the element with ρ = 0, by halves and segments.
    images: [[[u8; LANE]; HALF]; 2],
    weights: [[u8; LANE]; HALF],
}

/// The tracer for spaces with `HALF` segments in each half, whose cycles are counted by keys of so many `WORDS`.
pub(super) struct HalvesTracer<S, const HALF: usize, const WORDS: usize> {
    simd: S,
    queue: [Bundle<HALF>; QUEUE],
    waiting: usize,
    counter: SortedCounter<WORDS>,
}

impl<S: Simd, const HALF: usize, const WORDS: usize> HalvesTracer<S, HALF, WORDS> {
    pub(super) fn new(simd: S) -> Self {
        const { assert!(WORDS == 2 || HALF <= 2, "one word is a key only on up to 64 points") };
        let segment = |number: usize| POSITIONS.map(|position| (LANE * number) as u8 + position);
        let images = [0, HALF].map(|first| std::array::from_fn(|number| segment(first + number)));
        let identity = Bundle { images, weights: [[0; LANE]; HALF] };
        Self { simd, queue: [identity; QUEUE], waiting: 0, counter: SortedCounter::new() }
    }

    fn flush(&mut self) {
        // The rest of the queue is traced too, but counts for nothing.
        let waiting = std::mem::take(&mut self.waiting);
        self.queue[waiting..CHAINS * S::LANES]
            .iter_mut()
            .for_each(|bundle| bundle.weights = [[0; LANE]; HALF]);
        self.simd.run(Bundles { queue: &self.queue, counter: &mut self.counter });
    }
}

impl<S: Simd, const HALF: usize, const WORDS: usize> BundleTracer for HalvesTracer<S, HALF, WORDS> {
    fn count(&mut self, base: &[u32], shifts: &[Element], bundling: &Bundling) -> u64 {
        let mut table = [[[0; LANE]; HALF]; 2];
        let bytes = table.as_flattened_mut().as_flattened_mut();
        // For a few shifts, to renumber costs more than it saves.
        let renumbering =
            (HALF > 1 && shifts.len() >= LANE).then(|| Renumbering::of(bundling, HALF * LANE)).flatten();
        let renumbered = renumbering.as_ref().map(|renumbering| renumbering.bundling(bundling));
        let bundling = renumbered.as_ref().unwrap_or(bundling);
        match &renumbering {
            Some(renumbering) => renumbering.write_table(base, bytes),
            None => {
                bytes.iter_mut().zip(&base[..2 * HALF * LANE]).for_each(|(byte, &image)| *byte = image as u8)
            }
        }
        let mut elements = 0;
        for shift in shifts.iter().map(|shift| shift.shift() as u8) {
            let new_shift =
                renumbering.as_ref().map_or(shift, |renumbering| renumbering.points[usize::from(shift)]);
            let bundle = &mut self.queue[self.waiting];
            let images = bundle.images.as_flattened_mut().as_flattened_mut().iter_mut();
            images
                .zip(table.as_flattened().as_flattened())
                .for_each(|(image, linear)| *image = linear ^ new_shift);
            let members = bundling.weigh(shift, &mut bundle.weights);
            elements += u64::from(members);
            self.waiting += usize::from(members > 0);
            if self.waiting == CHAINS * S::LANES {
                self.flush();
            }
        }
        elements
    }

    fn drain(&mut self) -> Tally {
        self.flush();
        self.counter.drain((2 * HALF * LANE) as u64)
    }
}

struct Bundles<'a, const HALF: usize, const WORDS: usize> {
    queue: &'a [Bundle<HALF>; QUEUE],
    counter: &'a mut SortedCounter<WORDS>,
}

impl<const HALF: usize, const WORDS: usize> Task for Bundles<'_, HALF, WORDS> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let (upper, shared) = splice_out_lower_half(simd, self.queue);
        let mut cycles = [[simd.splat(0); LANE]; HALF];
        let mut keys = [[[0; LANE]; LANE]; MOST_LANES];
        for chain in 0..CHAINS {
            for high in 0..HALF {
                let bundles = &self.queue[chain * S::LANES..][..S::LANES];
                if HALF > 1 && bundles.iter().all(|bundle| bundle.weights[high] == [0; LANE]) {
                    continue;
                }
                trace_sixteen(simd, &upper, chain, high, &mut cycles);
                let longest = longest_cycles(&cycles);
                match WORDS {
                    1 => write_keys(&packed_columns(simd, &longest), &mut keys[..S::LANES]),
                    _ => write_keys(&transposed(&longest), &mut keys[..S::LANES]),
                }
                for (lane, keys) in keys[..S::LANES].iter().enumerate() {
                    let bundle = chain * S::LANES + lane;
                    let shared = shared[bundle];
                    let weights = &self.queue[bundle].weights[high];
                    let mut left = self.counter.add_familiar(shared, keys, weights);
                    while left != 0 {
                        let low = left.trailing_zeros() as usize;
                        let mut all = [[0; LANE]; HALF];
                        for (lengths, square) in all.iter_mut().zip(&cycles) {
                            *lengths = square[low].lanes()[lane];
                        }
                        self.counter.add_new(shared, keys, low, all.as_flattened(), weights[low]);
                        left &= left - 1;
                    }
                }
            }
        }
    }
}

/// The weighted permutation C of each bundle, and the cycles that lie within its lower half.
#[inline(always)]
fn splice_out_lower_half<S: Simd, const HALF: usize>(
    simd: S,
    queue: &[Bundle<HALF>; QUEUE],
) -> ([Segment<S::Vector>; HALF], [SharedCycles; QUEUE]) {
    let mut halves = [[[Arrows { image: simd.splat(0), span: simd.splat(1) }; CHAINS]; HALF]; 2];
    for (half, segments) in halves.iter_mut().enumerate() {
        for (number, segment) in segments.iter_mut().enumerate() {
            for (arrows, bundles) in segment.iter_mut().zip(queue.chunks_exact(S::LANES)) {
                arrows.image = simd.load(|lane| &bundles[lane].images[half][number]);
            }
        }
    }
    let [mut lower, mut upper] = halves;
    let mut shared = [SharedCycles::NONE; QUEUE];
    for number in 0..HALF {
        let (exits, rest) = lower.split_at_mut(number);
        bypass(&mut rest[0], 0, exits);
        for (cycles, shared) in
            splice_out(simd, &mut rest[0], number).into_iter().zip(shared.chunks_exact_mut(S::LANES))
        {
            for ((shared, lengths), mut places) in shared.iter_mut().zip(cycles.lanes()).zip(cycles.nonzero())
            {
                while places != 0 {
                    shared.add(lengths[places.trailing_zeros() as usize]);
                    places &= places - 1;
                }
            }
        }
    }
    for segment in &mut upper {
        bypass(segment, 0, &lower);
    }
    (upper, shared)
}

/// Traces y ↦ C(y + ρ) for the bundles in one `chain` and ρ = 16·`high` + low, into `cycles[segment][low]`.
#[inline(always)]
fn trace_sixteen<S: Simd, const HALF: usize>(
    simd: S,
    upper: &[Segment<S::Vector>; HALF],
    chain: usize,
    high: usize,
    cycles: &mut [Square<S::Vector>; HALF],
) {
    let mut exits = *upper;
    for (lows, moves) in (0..LANE).step_by(CHAINS).zip(MOVES.as_chunks().0) {
        for number in 0..HALF - 1 {
            let mut segment = moved(simd, upper[number ^ high][chain], moves);
            bypass(&mut segment, HALF, &exits[..number]);
            cycles[number][lows..][..CHAINS].copy_from_slice(&splice_out(simd, &mut segment, HALF + number));
            exits[number] = segment;
        }
        let mut last = moved(simd, upper[(HALF - 1) ^ high][chain], moves);
        bypass(&mut last, HALF, &exits[..HALF - 1]);
        cycles[HALF - 1][lows..][..CHAINS].copy_from_slice(&cycles_of_last(simd, &last, 2 * HALF - 1));
    }
}

#[inline(always)]
fn moved<S: Simd>(simd: S, source: Arrows<S::Vector>, moves: &[[u8; LANE]; CHAINS]) -> Segment<S::Vector> {
    let mut segment = [source; CHAINS];
    for (arrows, places) in segment.iter_mut().zip(moves) {
        let places = simd.repeat(places);
        *arrows = Arrows { image: source.image.look_up(places), span: source.span.look_up(places) };
    }
    segment
}

/// The 16 longest cycles of each permutation, descending, in a column.
#[inline(always)]
fn longest_cycles<V: Vector>(cycles: &[Square<V>]) -> Square<V> {
    let mut longest = transposed(&cycles[0]);
    sort_columns(&mut longest);
    for square in &cycles[1..] {
        let mut more = transposed(square);
        sort_columns(&mut more);
        merge_columns(&mut longest, &more);
    }
    longest
}

/// Gives each lane of the `registers` to its own `keys`.
#[inline(always)]
fn write_keys<V: Vector>(registers: &[V], keys: &mut [Keys]) {
    for (row, register) in registers.iter().enumerate() {
        for (keys, lane) in keys.iter_mut().zip(register.lanes()) {
            keys[row] = lane;
        }
    }
}
