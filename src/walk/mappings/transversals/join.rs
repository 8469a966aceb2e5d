//! Lists the transversals through a progression −v, 0, v, by joining halves.
//!
//! The other rows are 2, 3, … and their negatives. A unit chooses the columns of the first half. It lists
//! the halves on either side, and joins those whose z complete each other: about two steps for a transversal.
//! Negation exchanges the halves, so only one of each two units is done.

use std::cmp::Ordering;

use super::counter::OrbitCounter;
use super::transversal::{ORDERS, ROOM, Residues, Symmetry, Transversal, at};
use super::triples::Class;
use crate::kernel::simd::{LANE, Simd, Task, Vector};

/// The places of a progression b, b + a, b + 2a: for each a up to p/2, two lanes of b.
const LANES: usize = 24;
/// What a slope is marked with.
const OWN: u8 = 1;
const EARLIER: u8 = 2;
/// So many transversals go through each step together, so that no step waits for the one before.
const WAITING: usize = 16;
/// A half is the set of its z, above four bits for the column of each row.
const COLUMN_BITS: u32 = 40;

/// The transversals that hold one class of progressions, and no earlier one.
pub(super) struct Join {
    slope: u8,
    free_columns: Vec<u8>,
    /// For each slope, the set of orders of the coordinates that turn it into this one.
    orders: [u8; ROOM],
    /// For each lane, the marks by the step in y, and by its negative. A shuffle reaches only 16.
    marks: [[[u8; LANE]; LANES]; 2],
    /// A mask of the places that exist, without that of the progression itself.
    places: [[u8; LANE]; LANES],
}

/// One thread's working space.
#[derive(Default)]
pub(super) struct Halves {
    sides: [Vec<u64>; 2],
    unpacked: Vec<Transversal>,
}

fn binomial(n: usize, k: usize) -> u64 {
    (0..k as u64).fold(1, |product, i| product * (n as u64).saturating_sub(i) / (i + 1))
}

impl Join {
    pub(super) fn new(field: &Residues, class: &Class, earlier: &[Class]) -> Self {
        let (p, slope) = (field.p, class.representative.slope);
        let has_slope = |class: &Class, slope: u8| class.forms.iter().any(|form| form.slope == slope);
        let mark = |slope: u8| {
            OWN * u8::from(has_slope(class, slope))
                + EARLIER * u8::from(earlier.iter().any(|class| has_slope(class, slope)))
        };
        let step_of = |lane: usize| Some(lane as u8 / 2 + 1).filter(|&step| step <= p / 2);
        let marks = [1, p - 1].map(|sign| {
            let mark_at = |lane: usize, rise: u8| {
                step_of(lane).map_or(0, |step| mark(field.div(field.mul(sign, rise), step)))
            };
            std::array::from_fn(|lane| std::array::from_fn(|rise| mark_at(lane, rise as u8)))
        });
        let places = std::array::from_fn(|lane| {
            let starts = step_of(lane).map_or(0, |step| usize::from(p - u8::from(step == 1)));
            std::array::from_fn(|i| if LANE * (lane % 2) + i < starts { u8::MAX } else { 0 })
        });
        let orders = std::array::from_fn(|other| {
            let step = field.cell(1, other as u8 % p);
            (0..).zip(ORDERS).map(|(i, [x, y])| u8::from(field.div(step[y], step[x]) == slope) << i).sum()
        });
        Self {
            slope,
            free_columns: (1..p).filter(|&y| y != slope && y != p - slope).collect(),
            orders,
            marks,
            places,
        }
    }

    pub(super) fn units(&self) -> u64 {
        binomial(self.free_columns.len(), self.free_columns.len() / 2)
    }

    pub(super) fn visit(
        &self,
        field: &Residues,
        mut unit: u64,
        halves: &mut Halves,
        counter: &mut OrbitCounter<'_>,
    ) {
        let (mut first, mut second) = (Vec::new(), Vec::new());
        for (i, &column) in self.free_columns.iter().enumerate().rev() {
            let without = binomial(i, self.free_columns.len() / 2 - first.len());
            if unit >= without {
                unit -= without;
                first.push(column);
            } else {
                second.push(field.p - column);
            }
        }
        second.reverse();
        // Both now stand for the rows 2, 3, …: the second half is kept negated.
        let Some(is_own_negative) = (first <= second).then(|| first == second) else { return };
        let fixed = [0, 1, field.p - 1].map(|x| 1 << field.cell(x, field.mul(x, self.slope))[2]).iter().sum();
        for (side, columns) in halves.sides.iter_mut().zip([&first, &second]) {
            side.clear();
            let sums: Vec<[u32; LANE]> = (2..2 + columns.len() as u8)
                .map(|x| std::array::from_fn(|i| columns.get(i).map_or(0, |&y| 1 << field.cell(x, y)[2])))
                .collect();
            list_halves(&sums, (1 << columns.len()) - 1, fixed, 0, side);
        }
        let all = (1u32 << field.p) - 1;
        for half in &mut halves.sides[1] {
            let taken = (*half >> COLUMN_BITS) as u32;
            let negated = (taken.reverse_bits() >> (31 - field.p)) & all | 1;
            *half ^= u64::from(taken ^ (all & !negated | fixed)) << COLUMN_BITS;
        }
        halves.sides.iter_mut().for_each(|side| side.sort_unstable());
        let back_end = counter.back_end;
        back_end.run(Matching {
            join: self,
            field,
            columns: [&first, &second],
            is_own_negative,
            halves,
            counter,
        });
    }

    /// Counts the orbits that some of the `wholes` stand for.
    #[inline(always)]
    fn count_least<S: Simd>(
        &self,
        simd: S,
        field: &Residues,
        wholes: &[Transversal],
        is_own_negative: bool,
        counter: &mut OrbitCounter<'_>,
    ) {
        let (mut kept, mut count) = ([(0, [0; LANES]); WAITING], 0);
        for (i, whole) in wholes.iter().enumerate() {
            kept[count].0 = i;
            count += usize::from(self.find_progressions(simd, field, whole, &mut kept[count].1));
        }
        for (i, places) in &kept[..count] {
            if let Some(stabiliser) = self.stabiliser(field, &wholes[*i], places, is_own_negative) {
                counter.add(&wholes[*i], stabiliser);
            }
        }
    }

    /// The order of the stabiliser of `whole`, if it is the least of its images that hold the progression.
    #[inline(always)]
    fn stabiliser(
        &self,
        field: &Residues,
        whole: &Transversal,
        places: &[u16; LANES],
        is_own_negative: bool,
    ) -> Option<u32> {
        let (itself, negated) = (Symmetry::scaling(1), Symmetry::scaling(field.p - 1));
        let (least, mut stabiliser) = match whole.compare(field, negated, itself) {
            Ordering::Less if is_own_negative => return None,
            Ordering::Less => (negated, 1),
            Ordering::Equal => (itself, 2),
            Ordering::Greater => (itself, 1),
        };
        stabiliser += equal_images(
            field,
            whole,
            least,
            0,
            field.cell(1, self.slope),
            self.orders[at(self.slope)] & !1,
        )?;
        for (i, lanes) in places.as_chunks::<4>().0.iter().enumerate() {
            let mut set = lanes.iter().rev().fold(0u64, |set, &lane| set << LANE | u64::from(lane));
            while set != 0 {
                let place = 64 * i + set.trailing_zeros() as usize;
                let (start, step) = ((place % ROOM) as u8, (place / ROOM) as u8 + 1);
                let middle = field.add(start, step);
                let rise = field.sub(whole.doubled[at(middle)], whole.doubled[at(start)]);
                let orders = self.orders[at(field.div(rise, step))];
                stabiliser += equal_images(field, whole, least, middle, field.cell(step, rise), orders)?;
                set &= set - 1;
            }
        }
        Some(stabiliser)
    }

    /// Sets the `places` of the other progressions of this class, and tells whether no earlier class has one.
    #[inline(always)]
    fn find_progressions<S: Simd>(
        &self,
        simd: S,
        field: &Residues,
        whole: &Transversal,
        places: &mut [u16; LANES],
    ) -> bool {
        let (p, mut all_marks) = (simd.splat(field.p), simd.splat(0));
        for first in (0..usize::from(field.p - 1).min(LANES - 2)).step_by(S::LANES) {
            let mut cells = [p; 3];
            for (i, ys) in cells.iter_mut().enumerate() {
                let start = |lane: usize| (lane % 2) * LANE + i * (lane / 2 + 1);
                *ys = simd.load(|lane| {
                    whole.doubled[start(first + lane)..].first_chunk().expect("within 64 bytes")
                });
            }
            let (rise, next) = (cells[1].sub(cells[0]), cells[2].sub(cells[1]));
            let (rise, next) = (rise.min(rise.add(p)), next.min(next.add(p)));
            let by_rise = simd.load(|lane| &self.marks[0][first + lane]).look_up(rise.index_from(0));
            let by_fall = simd.load(|lane| &self.marks[1][first + lane]).look_up(p.sub(rise).index_from(0));
            let marks =
                by_rise.max(by_fall).and(rise.equals(next)).and(simd.load(|lane| &self.places[first + lane]));
            places[first..][..S::LANES].copy_from_slice(&marks.nonzero()[..S::LANES]);
            all_marks = all_marks.max(marks);
        }
        all_marks.and(simd.splat(EARLIER)).nonzero() == [0; _]
    }
}

/// How many of the images that normalise one progression equal the `least`; `None` if one is less still.
#[inline(always)]
fn equal_images(
    field: &Residues,
    whole: &Transversal,
    least: Symmetry,
    origin: u8,
    step: [u8; 3],
    mut orders: u8,
) -> Option<u32> {
    let mut equal = 0;
    while orders != 0 {
        let order = ORDERS[orders.trailing_zeros() as usize];
        for scale in [step[order[0]], field.p - step[order[0]]] {
            match whole.compare(field, Symmetry { order, origin, scale }, least) {
                Ordering::Less => return None,
                ordering => equal += u32::from(ordering.is_eq()),
            }
        }
        orders &= orders - 1;
    }
    Some(equal)
}

/// Gives each row in turn one of the `open` columns. `sums` has the z of each row and column, as a set.
fn list_halves(sums: &[[u32; LANE]], open: u32, taken: u32, columns: u64, halves: &mut Vec<u64>) {
    let pack = |taken: u32, columns: u64| u64::from(taken) << COLUMN_BITS | columns;
    let (row, later) = match sums {
        [] => return halves.push(pack(taken, columns)),
        [first, second, third] => {
            // Most steps are in the last rows, so all their orders are tried without a branch.
            let three = [open.trailing_zeros(), (open & (open - 1)).trailing_zeros(), open.ilog2()]
                .map(|i| i as usize % LANE);
            let (mut found, mut count) = ([0; 8], 0);
            for [a, b, c] in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
                let (a, b, c) = (three[a], three[b], three[c]);
                let all = taken | first[a] | second[b] | third[c];
                found[count % 8] = pack(all, columns << 12 | (a << 8 | b << 4 | c) as u64);
                count += usize::from(all == taken + first[a] + second[b] + third[c]);
            }
            let length = halves.len() + count;
            halves.extend(found);
            return halves.truncate(length);
        }
        [row, later @ ..] => (row, later),
    };
    let (mut options, mut rest) = (0u32, open);
    while rest != 0 {
        let column = rest.trailing_zeros();
        options |= u32::from(taken & row[column as usize % LANE] == 0) << column;
        rest &= rest - 1;
    }
    while options != 0 {
        let column = options.trailing_zeros();
        list_halves(
            later,
            open ^ 1 << column,
            taken | row[column as usize % LANE],
            columns << 4 | u64::from(column),
            halves,
        );
        options &= options - 1;
    }
}

/// Joins the sorted halves of one unit.
struct Matching<'a, 'c> {
    join: &'a Join,
    field: &'a Residues,
    columns: [&'a [u8]; 2],
    is_own_negative: bool,
    halves: &'a mut Halves,
    counter: &'a mut OrbitCounter<'c>,
}

impl Task for Matching<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { join, field, columns, is_own_negative, halves: Halves { sides, unpacked }, counter } =
            self;
        let (mut fixed, mut rest) = (Transversal::EMPTY, &sides[1][..]);
        let (mut wholes, mut waiting) = ([Transversal::EMPTY; WAITING], 0);
        [0, 1, field.p - 1].into_iter().for_each(|x| fixed.set(field, x, field.mul(x, join.slope)));
        for firsts in sides[0].chunk_by(|a, b| a >> COLUMN_BITS == b >> COLUMN_BITS) {
            let sums = firsts[0] >> COLUMN_BITS;
            rest = &rest[rest.iter().take_while(|&half| half >> COLUMN_BITS < sums).count()..];
            let seconds = &rest[..rest.iter().take_while(|&half| half >> COLUMN_BITS == sums).count()];
            unpacked.clear();
            unpacked.resize(seconds.len(), Transversal::EMPTY);
            for (target, &half) in unpacked.iter_mut().zip(seconds) {
                unpack(field, half, columns[1], field.p - 1, target);
            }
            for &half in firsts.iter().filter(|_| !seconds.is_empty()) {
                let mut first = fixed;
                unpack(field, half, columns[0], 1, &mut first);
                for second in unpacked.iter() {
                    wholes[waiting].join(&first, second);
                    waiting += 1;
                    if waiting == WAITING {
                        join.count_least(simd, field, &wholes, is_own_negative, counter);
                        waiting = 0;
                    }
                }
                counter.transversals += seconds.len() as u64;
            }
        }
        join.count_least(simd, field, &wholes[..waiting], is_own_negative, counter);
    }
}

/// Sets the cells of a `half`, multiplied by `sign`.
#[inline(always)]
fn unpack(field: &Residues, mut half: u64, columns: &[u8], sign: u8, target: &mut Transversal) {
    for x in (2..2 + columns.len() as u8).rev() {
        target.set(field, field.mul(sign, x), field.mul(sign, columns[half as usize % LANE]));
        half >>= 4;
    }
}
