//! Cycle lengths in registers, by pointer jumping. All vector back ends run this one algorithm.
//!
//! A permutation g is a vector of bytes, and composing is a byte shuffle. After step k every point x
//! knows the least of g(x), g²(x), …, g^(2^k)(x), and how far ahead it first comes; a step doubles
//! that window by asking the point at its end. Once the window covers every cycle, x is the least
//! point of its cycle exactly when it finds itself, and the distance is then the cycle's length.
//! That is three shuffles a step and no branch, and it is exact for any permutation.

use super::{Element, Tracer, Vectorised};
use crate::algebra::Space;
use crate::walk::counter::TypeCounter;

/// Elements are traced this many at a time, so that their lengths stay in the first-level cache.
const CHUNK: usize = 64;

/// A table with one byte for each point.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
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

/// The permutations that elements are composed of.
struct Tables<const WIDTH: usize> {
    points: usize,
    /// T_r for each point r.
    last_rows: Vec<Row<WIDTH>>,
    /// x ↦ x + v for each point v.
    translations: Vec<Row<WIDTH>>,
}

pub(super) struct Batch<'a, const WIDTH: usize> {
    tables: &'a Tables<WIDTH>,
    base: &'a Row<WIDTH>,
    elements: &'a [Element],
}

/// Writes the cycle lengths of each element, ordered by the least points of the cycles.
#[inline(always)]
pub(super) fn cycle_lengths<const WIDTH: usize, const TOGETHER: usize, L: Lanes<WIDTH, TOGETHER>>(
    lanes: L,
    batch: &Batch<'_, WIDTH>,
    lengths: &mut [Row<WIDTH>],
) {
    let tables = batch.tables;
    let identity = lanes.load([&tables.translations[0]; TOGETHER]);
    let base = lanes.load([batch.base; TOGETHER]);
    for (group, lengths) in batch.elements.chunks(TOGETHER).zip(lengths.as_chunks_mut().0) {
        // A short last group is filled with copies of its last element.
        let element = |i: usize| group[i.min(group.len() - 1)];
        let last_row = lanes.load(std::array::from_fn(|i| &tables.last_rows[element(i).last() as usize]));
        let translation =
            lanes.load(std::array::from_fn(|i| &tables.translations[element(i).shift() as usize]));
        let g = lanes.look_up(translation, lanes.look_up(base, last_row));

        let one = lanes.splat(1);
        let mut power = lanes.look_up(g, g);
        let mut distance = lanes.sum_if_less([power, g], [one, one], one);
        let mut least = lanes.min(power, g);
        for step in 1..WIDTH.ilog2() {
            let (ahead, further) = (lanes.look_up(least, power), lanes.look_up(distance, power));
            distance = lanes.sum_if_less([ahead, least], [further, lanes.splat(1 << step)], distance);
            least = lanes.min(ahead, least);
            power = lanes.look_up(power, power);
        }
        lanes.gather_if_equal([least, identity], distance, tables.points, lengths);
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
    let tables = Tables {
        points: space.points() as usize,
        last_rows: (0..space.points()).map(|r| Row::padded(&space.affine_table(&with_last(r), 0))).collect(),
        translations: (0..space.points()).map(|v| Row::padded(&space.affine_table(&units, v))).collect(),
    };
    Box::new(Prepared::<WIDTH, TOGETHER, L> { lanes, tables })
}

impl<const WIDTH: usize, const TOGETHER: usize, L: Lanes<WIDTH, TOGETHER>> Vectorised
    for Prepared<WIDTH, TOGETHER, L>
{
    fn tracer(&self) -> Box<dyn Tracer + '_> {
        Box::new(Jumper { prepared: self, lengths: [Row([0; WIDTH]); CHUNK] })
    }
}

#[repr(C, align(64))]
struct Jumper<'a, const WIDTH: usize, const TOGETHER: usize, L> {
    lengths: [Row<WIDTH>; CHUNK],
    prepared: &'a Prepared<WIDTH, TOGETHER, L>,
}

impl<const WIDTH: usize, const TOGETHER: usize, L: Lanes<WIDTH, TOGETHER>> Tracer
    for Jumper<'_, WIDTH, TOGETHER, L>
{
    fn count(&mut self, base: &[u32], elements: &[Element], counter: &mut TypeCounter) {
        let Prepared { lanes, tables } = self.prepared;
        let base = Row::padded(base);
        for elements in elements.chunks(CHUNK) {
            lanes.run(&Batch { tables, base: &base, elements }, &mut self.lengths);
            for (lengths, element) in self.lengths.iter().zip(elements) {
                counter.add_padded(&lengths.0, element.weight());
            }
        }
    }
}
