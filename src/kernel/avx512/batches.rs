//! Feeds elements to the AVX-512 back end as tables of bytes, and counts the cycle lengths that come back.

use crate::algebra::Space;
use crate::kernel::byte_counter::ByteCounter;
use crate::kernel::row::Row;
use crate::kernel::tracer::{Element, Tracer, Tracing, Vectorised};
use crate::run::Tally;

/// Elements are traced this many at a time, so that their lengths stay in the first-level cache.
const CHUNK: usize = 128;

/// No back end has more elements than this under way at once.
pub(super) const GROUP: usize = 8;

/// A permutation, padded with fixed points.
fn padded<const WIDTH: usize>(images: &[u32]) -> Row<WIDTH> {
    let mut row = Row(std::array::from_fn(|x| x as u8));
    row.0.iter_mut().zip(images).for_each(|(byte, &image)| *byte = image as u8);
    row
}

/// The permutations that elements are composed of. Any byte is an index, so that none needs checking.
pub(super) struct Tables<const WIDTH: usize> {
    pub(super) points: usize,
    /// T_r for each point r.
    pub(super) last_rows: Box<[Row<WIDTH>; 256]>,
    /// x ↦ x + v for each point v.
    pub(super) translations: Box<[Row<WIDTH>; 256]>,
}

pub(super) struct Batch<'a, const WIDTH: usize> {
    pub(super) tables: &'a Tables<WIDTH>,
    pub(super) base: &'a Row<WIDTH>,
    /// A multiple of [`GROUP`] in number.
    pub(super) elements: &'a [Element],
}

/// A vector kernel for rows of `WIDTH` bytes. A value of the type is proof that the processor can run it.
pub(super) trait BackEnd<const WIDTH: usize>: Copy + Send + Sync + 'static {
    /// Writes the cycle lengths of each element, ordered by the least points of the cycles, then zeros.
    fn run(self, batch: &Batch<'_, WIDTH>, lengths: &mut [Row<WIDTH>]);
}

struct Prepared<const WIDTH: usize, B> {
    back_end: B,
    tables: Tables<WIDTH>,
}

/// Makes a back end ready for a space of at most `WIDTH` points.
pub(super) fn prepare<const WIDTH: usize, B: BackEnd<WIDTH>>(
    back_end: B,
    space: &Space,
) -> Box<dyn Vectorised> {
    let units: Vec<u32> = (0..space.dimension()).map(|i| space.unit(i)).collect();
    let with_last = |r: u32| [&units[..units.len() - 1], &[r]].concat();
    let table = |map: &dyn Fn(u32) -> Vec<u32>| {
        Box::new(std::array::from_fn(|x| padded(&map(x as u32 % space.points()))))
    };
    let tables = Tables {
        points: space.points() as usize,
        last_rows: table(&|r| space.affine_table(&with_last(r), 0)),
        translations: table(&|v| space.affine_table(&units, v)),
    };
    Box::new(Prepared::<WIDTH, B> { back_end, tables })
}

impl<const WIDTH: usize, B: BackEnd<WIDTH>> Vectorised for Prepared<WIDTH, B> {
    fn tracer(&self, _: &Space) -> Tracing<'_> {
        let lengths = [Row([0; WIDTH]); CHUNK];
        Tracing::Elements(Box::new(Feeder { prepared: self, lengths, counter: ByteCounter::new() }))
    }
}

struct Feeder<'a, const WIDTH: usize, B> {
    lengths: [Row<WIDTH>; CHUNK],
    counter: ByteCounter,
    prepared: &'a Prepared<WIDTH, B>,
}

impl<const WIDTH: usize, B: BackEnd<WIDTH>> Tracer for Feeder<'_, WIDTH, B> {
    fn count(&mut self, base: &[u32], elements: &[Element]) {
        let Prepared { back_end, tables } = self.prepared;
        let base = padded(base);
        for elements in elements.chunks(CHUNK) {
            let (whole, rest) = elements.split_at(elements.len() / GROUP * GROUP);
            back_end.run(&Batch { tables, base: &base, elements: whole }, &mut self.lengths);
            if !rest.is_empty() {
                let filled: [Element; GROUP] = std::array::from_fn(|i| rest[i.min(rest.len() - 1)]);
                back_end
                    .run(&Batch { tables, base: &base, elements: &filled }, &mut self.lengths[whole.len()..]);
            }
            self.counter.add(&self.lengths, elements);
        }
    }

    fn drain(&mut self) -> Tally {
        self.counter.drain()
    }
}
