//! Finds the cycles of permutations by splicing out one *segment* of 16 points after another.
//!
//! A lane holds one segment of one permutation. Pointer jumping within the segment finds the cycles that
//! have no later point, and where every other path leaves it. Each arrow into the segment is then led to
//! that exit, and remembers how many arrows it stands for.
//!
//! A segment costs about 40 instructions, and 5 more for each segment before it. A cycle is reported at its
//! greatest point, as its length less one: so 256 fits a byte, and fixed points and padding show nothing.

use crate::kernel::simd::{LANE, POSITIONS, Simd, Vector};

/// Every shuffle waits for the one before, so this many registers are traced side by side.
pub(crate) const CHAINS: usize = 4;

/// An arrow from each point of a segment.
#[derive(Clone, Copy)]
pub(crate) struct Arrows<V> {
    pub(crate) image: V,
    /// The number of steps of the permutation that it stands for, modulo 256.
    pub(crate) span: V,
}

/// The same segment of the permutations in all chains.
pub(crate) type Segment<V> = [Arrows<V>; CHAINS];

/// Leads the arrows of `segment` past the segments from number `first` on, whose `exits` are known.
#[inline(always)]
pub(crate) fn bypass<V: Vector>(segment: &mut Segment<V>, first: usize, exits: &[Segment<V>]) {
    // On x86 the indices of the first eight segments need another instruction; two loops spare a branch.
    let (low, high) = exits.split_at(8usize.saturating_sub(first).min(exits.len()));
    for (number, exits) in (first..).zip(low) {
        bypass_one(segment, number % 8, exits);
    }
    for (number, exits) in (first + low.len()..).zip(high) {
        bypass_one(segment, number | 8, exits);
    }
}

#[inline(always)]
fn bypass_one<V: Vector>(segment: &mut Segment<V>, number: usize, exits: &Segment<V>) {
    for (arrows, exits) in segment.iter_mut().zip(exits) {
        let entry = arrows.image.index_from((LANE * number) as u8);
        arrows.image = arrows.image.max(exits.image.look_up(entry));
        arrows.span = arrows.span.add(exits.span.look_up(entry));
    }
}

/// Replaces the arrows of the segment of this `number`, which lead to no earlier segment, by its exits.
/// Gives the cycles that lie within it.
#[inline(always)]
pub(crate) fn splice_out<S: Simd>(
    simd: S,
    segment: &mut Segment<S::Vector>,
    number: usize,
) -> [S::Vector; CHAINS] {
    let start = (LANE * number) as u8;
    let points = simd.repeat(&POSITIONS).add(simd.splat(start));
    let one = simd.splat(1);
    let mut cycles = [one; CHAINS];
    // Two at a time, for want of registers.
    for (arrows, cycles) in segment.as_chunks_mut::<2>().0.iter_mut().zip(cycles.as_chunks_mut::<2>().0) {
        let mut paths = [Paths::new(simd, arrows[0], start), Paths::new(simd, arrows[1], start)];
        for _ in 0..LANE.ilog2() {
            paths = [paths[0].doubled(simd), paths[1].doubled(simd)];
        }
        for i in 0..2 {
            let Paths { greatest, distance, .. } = paths[i];
            // A path that has left the segment ends at its greatest point.
            arrows[i] = Arrows { image: greatest, span: distance };
            cycles[i] = distance.sub(one).and(greatest.equals(points));
        }
    }
    cycles
}

/// The cycles of the last segment, of this `number`. No path leaves it, which spares a fifth of the work.
#[inline(always)]
pub(crate) fn cycles_of_last<S: Simd>(
    simd: S,
    segment: &Segment<S::Vector>,
    number: usize,
) -> [S::Vector; CHAINS] {
    let positions = simd.repeat(&POSITIONS);
    let one = simd.splat(1);
    let mut cycles = [one; CHAINS];
    for (cycles, &Arrows { image, mut span }) in cycles.iter_mut().zip(segment) {
        let mut end = image.sub(simd.splat((LANE * number) as u8));
        let mut greatest = end;
        let mut distance = span;
        for _ in 0..LANE.ilog2() {
            let greater = greatest.max(greatest.look_up(end));
            let further = span.add(distance.look_up(end));
            (greatest, distance) = (greater, greater.equals(greatest).select(distance, further));
            (end, span) = (end.look_up(end), span.add(span.look_up(end)));
        }
        *cycles = distance.sub(one).and(greatest.equals(positions));
    }
    cycles
}

/// A path from each point of a segment. Once it has left the segment, look-ups give zero and it grows no
/// more.
#[derive(Clone, Copy)]
struct Paths<V> {
    /// The index of the last point with its top bit flipped, so that zero stands for one outside.
    flipped_end: V,
    span: V,
    /// The greatest point after the start, and the number of steps up to where it first comes.
    greatest: V,
    distance: V,
}

impl<V: Vector> Paths<V> {
    #[inline(always)]
    fn new<S: Simd<Vector = V>>(simd: S, Arrows { image, span }: Arrows<V>, start: u8) -> Self {
        Self {
            flipped_end: image.index_from(start).xor(simd.splat(128)),
            span,
            greatest: image,
            distance: span,
        }
    }

    /// Each path, continued by the one that starts at its end.
    #[inline(always)]
    fn doubled<S: Simd<Vector = V>>(self, simd: S) -> Self {
        let end = self.flipped_end.xor(simd.splat(128));
        let greatest = self.greatest.max(self.greatest.look_up(end));
        let further = self.span.add(self.distance.look_up(end));
        Self {
            flipped_end: self.flipped_end.look_up(end),
            span: self.span.add(self.span.look_up(end)),
            greatest,
            distance: greatest.equals(self.greatest).select(self.distance, further),
        }
    }
}
