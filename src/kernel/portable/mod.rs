//! The kernel for any processor and any number of points.

mod paths;
mod point;
mod tables;

use rustc_hash::FxHashMap;

use self::paths::{Paths, Progress};
use self::point::{MOST_NARROW, Point};
use self::tables::TableWriter;
use super::tracer::{Element, Tracer};
use crate::algebra::{CycleType, Space};
use crate::kernel::type_counter::TypeCounter;
use crate::run::Tally;

/// On few points an arrow often needs what the one before it stored. So up to this many, several
/// permutations are traced side by side.
const MOST_SIDE_BY_SIDE: usize = 1 << 11;
const SIDE_BY_SIDE: usize = 8;

pub(super) fn tracer(space: &Space) -> Box<dyn Tracer + '_> {
    match space.points() as usize {
        ..=MOST_SIDE_BY_SIDE => Box::new(Portable::<u16, SIDE_BY_SIDE>::new(space)),
        points if points <= MOST_NARROW => Box::new(Portable::<u16, 1>::new(space)),
        _ => Box::new(Portable::<u32, 1>::new(space)),
    }
}

/// Traces affine maps that have nothing in common.
pub(crate) trait LoneTracer: Send {
    /// The cycle type of x ↦ xM + `shift`, where M has the given `rows`.
    fn cycle_type(&mut self, rows: &[u32], shift: u32) -> CycleType;
}

pub(crate) fn lone_tracer(space: &Space) -> Box<dyn LoneTracer + '_> {
    match space.points() as usize {
        ..=MOST_NARROW => Box::new(Portable::<u16, 1>::new(space)),
        _ => Box::new(Portable::<u32, 1>::new(space)),
    }
}

struct Portable<'a, P: Point, const WIDTH: usize> {
    space: &'a Space,
    writer: TableWriter<'a, P>,
    paths: Paths<P, WIDTH>,
    /// Lays the arrows from the hyperplane of the first d − 1 coordinates, on which the elements with one
    /// base and one shift agree.
    hyperplane: Paths<P, 1>,
    /// What that gave, for the shifts that have come with this base.
    shared: FxHashMap<u32, Progress<P>>,
    counter: TypeCounter,
}

impl<'a, P: Point, const WIDTH: usize> Portable<'a, P, WIDTH> {
    fn new(space: &'a Space) -> Self {
        let (writer, paths) = (TableWriter::new(space), Paths::new(space.points() as usize));
        let (hyperplane, counter) = (Paths::new(space.points() as usize), TypeCounter::new(space.points()));
        Self { space, writer, paths, hyperplane, shared: FxHashMap::default(), counter }
    }
}

impl<P: Point, const WIDTH: usize> Tracer for Portable<'_, P, WIDTH> {
    fn count(&mut self, base: &[u32], elements: &[Element]) {
        let d = self.space.dimension();
        let rows: Vec<u32> = (0..d).map(|i| base[self.space.unit(i) as usize]).collect();
        self.writer.set_head(&rows, elements.len());
        self.shared.clear();
        let (points, hyperplane) = (self.space.points() as usize, self.space.unit(d - 1) as usize);
        let has_several_rows =
            elements.first().map(|first| first.last()) != elements.last().map(|last| last.last());
        let shared = if d > 1 && WIDTH > 1 && has_several_rows { hyperplane } else { 0 };
        for elements in elements.chunks(WIDTH) {
            // The last group is filled up with copies, which nothing counts.
            for (i, element) in elements.iter().cycle().take(WIDTH).enumerate() {
                self.writer.write_element(base, *element, self.paths.table(i));
                if shared == 0 {
                    self.paths.begin(i);
                    continue;
                }
                let progress = self.shared.entry(element.shift()).or_insert_with(|| {
                    self.hyperplane.table(0)[..shared].copy_from_slice(&self.paths.table(i)[..shared]);
                    self.hyperplane.begin(0);
                    self.hyperplane.lay_arrows(0..shared);
                    self.hyperplane.save(0)
                });
                self.paths.resume(i, progress);
            }
            for (element, lengths) in elements.iter().zip(self.paths.lay_arrows(shared..points)) {
                self.counter.add(lengths, element.weight());
            }
        }
    }

    fn drain(&mut self) -> Tally {
        self.counter.drain()
    }
}

impl<P: Point> LoneTracer for Portable<'_, P, 1> {
    fn cycle_type(&mut self, rows: &[u32], shift: u32) -> CycleType {
        self.writer.set_head(rows, 1);
        self.writer.write(rows, shift, self.paths.table(0));
        self.paths.begin(0);
        self.counter.type_of(&self.paths.lay_arrows(0..self.space.points() as usize)[0])
    }
}
