//! Cycle lengths in registers, by pointer jumping. All vector back ends run this one algorithm.
//!
//! A permutation g is a vector of bytes, and composing is a byte shuffle. After step k every point x
//! knows the least of g(x), g²(x), …, g^(2^k)(x), and how far ahead it first comes; a step doubles
//! that window by asking the point at its end. Once the window covers every cycle, x is the least
//! point of its cycle exactly when it finds itself, and the distance is then the cycle's length.
//! That is three shuffles a step and no branch, and it is exact for any permutation.

use super::byte_counter::ByteCounter;
use super::{Element, Tracer, Vectorised};
use crate::algebra::Space;
use crate::walk::Tally;

/// Elements are traced this many at a time, so that their lengths stay in the first-level cache.
const CHUNK: usize = 128;

/// No back end has more elements than this under way at once.
const GROUP: usize = 8;

/// A table with one byte for each point.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Row<const WIDTH: usize>(pub(super) [u8; WIDTH]);

impl<const WIDTH: usize> Row<WIDTH> {
    /// A permutation, padded with fixed points.
    fn padded(images: &[u32]) -> Self {
        let mut row = Self(std::array::from_fn(|x| x as u8));
        row.0.iter_mut().zip(images).for_each(|(byte, &image)| *byte = image as u8);
        row
    }
}

/// The operations of a back end, on vectors that hold `TOGETHER` rows of `WIDTH` bytes.
/// A value of the type is proof that the processor has them.
pub(super) trait Lanes<const WIDTH: usize, const TOGETHER: usize>:
    Copy + Send + Sync + 'static
{
    type Vector: Copy;

    /// Calls [`cycle_lengths`], compiled for this back end's instructions.
    fn run(self, batch: &Batch<'_, WIDTH>, lengths: &mut [Row<WIDTH>]);

    /// Loads permutations, in whatever numbering of the points `look_up` wants.
    fn load(self, rows: [&Row<WIDTH>; TOGETHER]) -> Self::Vector;

    fn splat(self, byte: u8) -> Self::Vector;

    /// `table[index]`, for each byte of `indices`.
    fn look_up(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;

    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `then.0 + then.1` where `test.0 < test.1`, and `otherwise` elsewhere.
    fn sum_if_less(
        self,
        test: [Self::Vector; 2],
        then: [Self::Vector; 2],
        otherwise: Self::Vector,
    ) -> Self::Vector;

    /// Moves to the front of each row the `values` of the points below `points` where `test.0 = test.1`,
    /// and fills the rest with zeros.
    fn gather_if_equal(
        self,
        test: [Self::Vector; 2],
        values: Self::Vector,
        points: usize,
        rows: &mut [Row<WIDTH>; TOGETHER],
    );
}

/// The permutations that elements are composed of. Any byte is an index, so that none needs checking.
struct Tables<const WIDTH: usize> {
    points: usize,
    /// T_r for each point r.
    last_rows: Box<[Row<WIDTH>; 256]>,
    /// x ↦ x + v for each point v.
    translations: Box<[Row<WIDTH>; 256]>,
}

pub(super) struct Batch<'a, const WIDTH: usize> {
    tables: &'a Tables<WIDTH>,
    base: &'a Row<WIDTH>,
    /// A multiple of [`GROUP`] in number.
    elements: &'a [Element],
}

/// Writes the cycle lengths of each element, ordered by the least points of the cycles.
///
/// Every shuffle waits for the one before, so `CHAINS` vectors go through the steps side by side.
#[inline(always)]
pub(super) fn cycle_lengths<
    const WIDTH: usize,
    const TOGETHER: usize,
    const CHAINS: usize,
    L: Lanes<WIDTH, TOGETHER>,
>(
    lanes: L,
    batch: &Batch<'_, WIDTH>,
    lengths: &mut [Row<WIDTH>],
) {
    const { assert!(GROUP.is_multiple_of(TOGETHER * CHAINS)) };
    let Tables { points, last_rows, translations } = batch.tables;
    let (points, last_rows, translations) = (*points, &**last_rows, &**translations);
    let (identity, one) = (lanes.load([&translations[0]; TOGETHER]), lanes.splat(1));
    let base = lanes.load([batch.base; TOGETHER]);
    let groups = batch.elements.as_chunks::<TOGETHER>().0.as_chunks::<CHAINS>().0;
    let outputs = lengths.as_chunks_mut::<TOGETHER>().0.as_chunks_mut::<CHAINS>().0;
    for (group, outputs) in groups.iter().zip(outputs) {
        let (mut power, mut least, mut distance) = ([one; CHAINS], [one; CHAINS], [one; CHAINS]);
        for c in 0..CHAINS {
            let last_row = lanes.load(group[c].map(|element| &last_rows[element.last() as usize % 256]));
            let translation =
                lanes.load(group[c].map(|element| &translations[element.shift() as usize % 256]));
            let g = lanes.look_up(translation, lanes.look_up(base, last_row));
            power[c] = lanes.look_up(g, g);
            distance[c] = lanes.sum_if_less([power[c], g], [one, one], one);
            least[c] = lanes.min(power[c], g);
        }
        for step in 1..WIDTH.ilog2() {
            for c in 0..CHAINS {
                let (ahead, further) =
                    (lanes.look_up(least[c], power[c]), lanes.look_up(distance[c], power[c]));
                distance[c] =
                    lanes.sum_if_less([ahead, least[c]], [further, lanes.splat(1 << step)], distance[c]);
                least[c] = lanes.min(ahead, least[c]);
                if step + 1 < WIDTH.ilog2() {
                    power[c] = lanes.look_up(power[c], power[c]);
                }
            }
        }
        for (c, output) in outputs.iter_mut().enumerate() {
            lanes.gather_if_equal([least[c], identity], distance[c], points, output);
        }
    }
}

struct Prepared<const WIDTH: usize, const TOGETHER: usize, L> {
    lanes: L,
    tables: Tables<WIDTH>,
}

/// Makes a back end ready for a space of at most `WIDTH` points.
pub(super) fn prepare<const WIDTH: usize, const TOGETHER: usize, L: Lanes<WIDTH, TOGETHER>>(
    lanes: L,
    space: &Space,
) -> Box<dyn Vectorised> {
    let units: Vec<u32> = (0..space.dimension()).map(|i| space.unit(i)).collect();
    let with_last = |r: u32| [&units[..units.len() - 1], &[r]].concat();
    let table = |map: &dyn Fn(u32) -> Vec<u32>| {
        Box::new(std::array::from_fn(|x| Row::padded(&map(x as u32 % space.points()))))
    };
    let tables = Tables {
        points: space.points() as usize,
        last_rows: table(&|r| space.affine_table(&with_last(r), 0)),
        translations: table(&|v| space.affine_table(&units, v)),
    };
    Box::new(Prepared::<WIDTH, TOGETHER, L> { lanes, tables })
}

impl<const WIDTH: usize, const TOGETHER: usize, L: Lanes<WIDTH, TOGETHER>> Vectorised
    for Prepared<WIDTH, TOGETHER, L>
{
    fn tracer(&self) -> Box<dyn Tracer + '_> {
        Box::new(Jumper { prepared: self, lengths: [Row([0; WIDTH]); CHUNK], counter: ByteCounter::new() })
    }
}

struct Jumper<'a, const WIDTH: usize, const TOGETHER: usize, L> {
    lengths: [Row<WIDTH>; CHUNK],
    counter: ByteCounter,
    prepared: &'a Prepared<WIDTH, TOGETHER, L>,
}

impl<const WIDTH: usize, const TOGETHER: usize, L: Lanes<WIDTH, TOGETHER>> Tracer
    for Jumper<'_, WIDTH, TOGETHER, L>
{
    fn count(&mut self, base: &[u32], elements: &[Element]) {
        let Prepared { lanes, tables } = self.prepared;
        let base = Row::padded(base);
        for elements in elements.chunks(CHUNK) {
            let (whole, rest) = elements.split_at(elements.len() / GROUP * GROUP);
            lanes.run(&Batch { tables, base: &base, elements: whole }, &mut self.lengths);
            if !rest.is_empty() {
                let padded: [Element; GROUP] = std::array::from_fn(|i| rest[i.min(rest.len() - 1)]);
                lanes
                    .run(&Batch { tables, base: &base, elements: &padded }, &mut self.lengths[whole.len()..]);
            }
            self.counter.add(&self.lengths, elements);
        }
    }

    fn drain(&mut self) -> Tally {
        self.counter.drain()
    }
}
