//! Finds all progressions in a transversal, and tells their classes.
//!
//! Write y(x) for the column of the cell in the row x. The rows b, b + a and b + 2a hold a progression
//! exactly when y(b + a) − y(b) = y(b + 2a) − y(b + a). That difference is its *rise*, and rise / a is its
//! slope, which determines its class. Read backwards it has the *step* −a, so the steps a = 1, …, (p − 1)/2
//! find each once.
//!
//! The pair (a, b) is a *place*. Each place has a byte in a vector, and each step two lanes, for b = 0, …,
//! 31. So the three columns at all places of a step are three windows on the doubled table of y, and one
//! shuffle turns the rises into the marks of their classes.

use crate::kernel::simd::{LANE, Simd, Vector};
use crate::walk::mappings::points::ROOM;
use crate::walk::mappings::transversals::transversal::{PrimeField, Transversal};
use crate::walk::mappings::transversals::triples::Class;

const LANES_PER_STEP: usize = ROOM / LANE;
/// The number of steps in F_23.
const MOST_STEPS: usize = 11;
/// The lanes of all steps, filled up to whole registers.
const LANES: usize = 24;
/// So many lanes have their places in one `u64`.
const LANES_PER_WORD: usize = 4;

/// Where the class of a progression comes, compared with the class that is being listed.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Mark {
    /// Zero, which a shuffle also gives for an index outside its lane.
    Later = 0,
    Own = 1,
    Earlier = 2,
}

/// The rows `start`, `start` + `step` and `start` + 2·`step`.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) start: u8,
    pub(super) step: u8,
}

impl Place {
    /// The place of a byte, counted through all lanes.
    #[inline(always)]
    fn of_byte(byte: usize) -> Self {
        Self { start: (byte % ROOM) as u8, step: (byte / ROOM) as u8 + 1 }
    }

    /// The place of the first byte of a lane.
    #[inline(always)]
    fn of_lane(lane: usize) -> Self {
        Self::of_byte(LANE * lane)
    }
}

/// A set of places: for each lane, a bit for each byte.
#[derive(Clone, Copy)]
pub(super) struct Places([u16; LANES]);

impl Places {
    pub(super) const NONE: Self = Self([0; LANES]);

    /// The same set in a few words, since few places are in it and each loop ends at a branch.
    #[inline(always)]
    pub(super) fn words(&self) -> impl Iterator<Item = PlacesInWord> {
        self.0.as_chunks::<LANES_PER_WORD>().0.iter().enumerate().map(|(word, lanes)| PlacesInWord {
            first_byte: word * LANES_PER_WORD * LANE,
            bits: lanes.iter().rev().fold(0, |bits, &lane| bits << LANE | u64::from(lane)),
        })
    }
}

pub(super) struct PlacesInWord {
    first_byte: usize,
    bits: u64,
}

impl Iterator for PlacesInWord {
    type Item = Place;

    #[inline(always)]
    fn next(&mut self) -> Option<Place> {
        if self.bits == 0 {
            return None;
        }
        let byte = self.first_byte + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(Place::of_byte(byte))
    }
}

type Lanes = [[u8; LANE]; LANES];

pub(super) struct ProgressionFinder {
    /// For each lane, the [`Mark`] of each rise below 16, which is as far as a shuffle reaches.
    marks_by_rise: Lanes,
    /// The same by the *fall* p − rise, which is below 16 where the rise is not.
    marks_by_fall: Lanes,
    /// A mask of the places that exist in F_p, without that of −v, 0, v.
    other_places: Lanes,
}

impl ProgressionFinder {
    pub(super) fn new(field: &PrimeField, own: &Class, earlier: &[Class]) -> Self {
        let p = field.p;
        let mark = |slope: u8| {
            let has_slope = |class: &Class| class.forms.iter().any(|form| form.slope == slope);
            if has_slope(own) {
                Mark::Own
            } else if earlier.iter().any(has_slope) {
                Mark::Earlier
            } else {
                Mark::Later
            }
        };
        let mut marks_by_rise = [[Mark::Later as u8; LANE]; LANES];
        let mut marks_by_fall = [[Mark::Later as u8; LANE]; LANES];
        let mut other_places = [[0; LANE]; LANES];
        for lane in 0..LANES_PER_STEP * usize::from(p / 2) {
            let Place { start: first_start, step } = Place::of_lane(lane);
            for difference in 0..LANE {
                let slope = field.div(difference as u8, step);
                marks_by_rise[lane][difference] = mark(slope) as u8;
                marks_by_fall[lane][difference] = mark(field.sub(0, slope)) as u8;
            }
            for (start, mask) in (first_start..p).zip(&mut other_places[lane]) {
                let is_given = start == p - 1 && step == 1;
                *mask = if is_given { 0 } else { u8::MAX };
            }
        }
        Self { marks_by_rise, marks_by_fall, other_places }
    }

    /// Tells whether `whole` has a progression of an earlier class. If it has none, `found` becomes the
    /// places of its progressions of the own class, other than −v, 0, v.
    #[inline(always)]
    pub(super) fn find<S: Simd>(
        &self,
        simd: S,
        field: &PrimeField,
        whole: &Transversal,
        found: &mut Places,
    ) -> bool {
        let p = simd.splat(field.p);
        // The bound lets the compiler see that every window lies within the table.
        let lanes_in_use = usize::from(field.p - 1).min(LANES_PER_STEP * MOST_STEPS);
        let mut greatest_marks = simd.splat(Mark::Later as u8);
        for first_lane in (0..lanes_in_use).step_by(S::LANES) {
            // y(b), y(b + a) and y(b + 2a).
            let mut columns = [p; 3];
            for (term, column) in columns.iter_mut().enumerate() {
                *column = simd.load(|lane| window(whole, first_lane + lane, term));
            }
            let rise = difference(columns[1], columns[0], p);
            let next_rise = difference(columns[2], columns[1], p);
            let fall = p.sub(rise);

            // One of the two look-ups gives the mark, and the other the same or zero.
            let by_rise =
                simd.load(|lane| &self.marks_by_rise[first_lane + lane]).look_up(rise.index_from(0));
            let by_fall =
                simd.load(|lane| &self.marks_by_fall[first_lane + lane]).look_up(fall.index_from(0));
            let is_progression = rise.equals(next_rise);
            let is_other_place = simd.load(|lane| &self.other_places[first_lane + lane]);
            let marks = by_rise.max(by_fall).and(is_progression).and(is_other_place);

            found.0[first_lane..][..S::LANES].copy_from_slice(&marks.nonzero()[..S::LANES]);
            greatest_marks = greatest_marks.max(marks);
        }
        greatest_marks.and(simd.splat(Mark::Earlier as u8)).nonzero() != [0; _]
    }
}

/// y(b + `term`·a) for each place (a, b) of a `lane`.
#[inline(always)]
fn window(whole: &Transversal, lane: usize, term: usize) -> &[u8; LANE] {
    let Place { start, step } = Place::of_lane(lane);
    let first_row = usize::from(start) + term * usize::from(step);
    whole.doubled[first_row..].first_chunk().expect("within 64 bytes")
}

/// `left` − `right` modulo `p`. A negative difference wraps to a large byte, which adding p makes small.
#[inline(always)]
fn difference<V: Vector>(left: V, right: V, p: V) -> V {
    let wrapped = left.sub(right);
    wrapped.min(wrapped.add(p))
}
