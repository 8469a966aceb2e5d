//! Writes the point tables of affine maps, in loops that the compiler turns into vector instructions.
//!
//! A table is a row of translates of its beginning, the *head*. Points are added as numbers, and then each
//! carry is taken back. The head's digits are kept apart, so that needs no division.

use super::point::Point;
use crate::algebra::Space;
use crate::kernel::tracer::Element;

/// Points are handled this many at a time, and so may overrun their place.
pub(super) const RUN: usize = 8;
/// A head grows by whole dimensions until it has this many points.
const ENOUGH_HEAD: u32 = 256;
/// All translates of the head are kept if they have no more runs than this.
const MOST_KEPT: usize = 1 << 15;
/// Up to this many points, their multiples are listed.
const MOST_MULTIPLIED: u32 = 1 << 11;

pub(super) struct TableWriter<'a, P> {
    space: &'a Space,
    /// The head is the span of this many basis vectors.
    head_rows: usize,
    head: Vec<[P; RUN]>,
    /// For each base-p digit in turn, that digit of the head. Empty in characteristic 2.
    digits: Vec<[P; RUN]>,
    /// The head plus each point in turn, or empty.
    translates: Vec<[P; RUN]>,
    rows: Vec<u32>,
    /// What is added to the head, for each translate in the table at hand.
    offsets: Vec<u32>,
    /// For each point, its multiples by the elements of the field. Empty unless those give all offsets.
    multiples: Vec<u32>,
}

impl<'a, P: Point> TableWriter<'a, P> {
    pub(super) fn new(space: &'a Space) -> Self {
        let d = space.dimension();
        let head_rows = (0..d).find(|&rows| space.unit(rows) >= ENOUGH_HEAD).unwrap_or(d - 1);
        let offsets = vec![0; space.unit(d - head_rows) as usize];
        let (q, points) = (space.field().size(), space.points());
        let listed = if d > 1 && head_rows == d - 1 && points <= MOST_MULTIPLIED { points * q } else { 0 };
        let multiples = (0..listed).map(|i| space.scale(i % q, i / q)).collect();
        let (head, digits, translates, rows) = Default::default();
        Self { space, head_rows, head, digits, translates, rows, offsets, multiples }
    }

    /// Prepares to write so many `tables`, of matrices that share all `rows` but the last.
    pub(super) fn set_head(&mut self, rows: &[u32], tables: usize) {
        rows.clone_into(&mut self.rows);
        let p = self.space.field().characteristic();
        let points = self.space.points();
        let runs = (self.space.unit(self.head_rows) as usize).div_ceil(RUN);
        self.head.clear();
        self.head.resize(runs, [P::default(); RUN]);
        if p == 2 {
            let head = self.space.affine_table(&rows[..self.head_rows], 0);
            self.head
                .as_flattened_mut()
                .iter_mut()
                .zip(head)
                .for_each(|(entry, point)| *entry = P::of(point));
        } else {
            self.write_head_by_digits();
        }
        let (mut translates, kept) = (std::mem::take(&mut self.translates), points as usize * runs);
        translates.clear();
        let is_used_often = self.head_rows > 0 && tables * self.offsets.len() > 2 * points as usize;
        if p != 2 && kept <= MOST_KEPT && is_used_often {
            translates.resize(kept, [P::default(); RUN]);
            (0..).zip(translates.chunks_mut(runs)).for_each(|(v, sums)| self.translate_head(v, sums));
        }
        self.translates = translates;
    }

    /// Each base-p digit of the image is a linear form, which is tabulated with additions alone.
    fn write_head_by_digits(&mut self) {
        let space = self.space;
        let field = space.field();
        let p = field.characteristic();
        let multiples = |&row: &u32| (0..field.order().exponent()).map(move |i| space.scale(p.pow(i), row));
        let mut steps = Vec::from_iter(self.rows[..self.head_rows].iter().flat_map(multiples));
        let runs = self.head.len();
        self.digits.clear();
        self.digits.resize(runs * space.points().ilog(p) as usize, [P::default(); RUN]);
        let mut unit = 1;
        for digits in self.digits.chunks_exact_mut(runs).map(<[_]>::as_flattened_mut) {
            let mut known = 1;
            for step in &mut steps {
                let (first, copies) = digits[..known * p as usize].split_at_mut(known);
                let mut added = 0;
                for copy in copies.chunks_exact_mut(known) {
                    added = field.add(added, *step % p);
                    for (digit, earlier) in copy.iter_mut().zip(&*first) {
                        let sum = earlier.wrapping_add(&P::of(added));
                        *digit = sum.min(sum.wrapping_sub(&P::of(p)));
                    }
                }
                *step /= p;
                known *= p as usize;
            }
            for (point, digit) in self.head.as_flattened_mut().iter_mut().zip(&*digits) {
                *point = point.wrapping_add(&digit.wrapping_mul(&P::of(unit)));
            }
            unit *= p;
        }
    }

    /// Writes the table of x ↦ xM + `shift`, where M has the given `rows` and fits the head.
    pub(super) fn write(&mut self, rows: &[u32], shift: u32, table: &mut [P]) {
        self.offsets[0] = shift;
        for (level, &row) in rows[self.head_rows..].iter().enumerate() {
            self.space.extend(&mut self.offsets, level, row);
        }
        self.write_translates(table);
    }

    /// As [`Self::write`], for a map of which `base` is the point table of B.
    pub(super) fn write_element(&mut self, base: &[u32], element: Element, table: &mut [P]) {
        let (last, q) = (element.last() as usize, self.offsets.len());
        let Some(multiples) = self.multiples.get(last * q..(last + 1) * q) else {
            let mut rows = std::mem::take(&mut self.rows);
            *rows.last_mut().expect("a space has a dimension") = base[last];
            self.write(&rows, element.shift(), table);
            self.rows = rows;
            return;
        };
        for (offset, &multiple) in self.offsets.iter_mut().zip(multiples) {
            *offset = self.space.add(element.shift(), base[multiple as usize]);
        }
        self.write_translates(table);
    }

    fn write_translates(&self, table: &mut [P]) {
        // On a line there is no head to share.
        if self.head_rows == 0 {
            return table.iter_mut().zip(&self.offsets).for_each(|(entry, &image)| *entry = P::of(image));
        }
        let (size, runs) = (self.space.unit(self.head_rows) as usize, self.head.len());
        for (i, &offset) in self.offsets.iter().enumerate() {
            let target = &mut table[i * size..].as_chunks_mut().0[..runs];
            match self.translates.get(offset as usize * runs..(offset as usize + 1) * runs) {
                Some(translate) => target.copy_from_slice(translate),
                None => self.translate_head(offset, target),
            }
        }
    }

    #[inline]
    fn translate_head(&self, offset: u32, target: &mut [[P; RUN]]) {
        let (p, target) = (self.space.field().characteristic(), target.as_flattened_mut());
        let pairs = target.iter_mut().zip(self.head.as_flattened());
        if p == 2 {
            return pairs.for_each(|(sum, &point)| *sum = point ^ P::of(offset));
        }
        pairs.for_each(|(sum, point)| *sum = point.wrapping_add(&P::of(offset)));
        let (mut rest, mut unit) = (offset, 1u32);
        for digits in self.digits.chunks_exact(self.head.len()) {
            let (most_without_carry, carry) = (P::of(p - 1 - rest % p), P::of(unit * p));
            for (sum, &digit) in target.iter_mut().zip(digits.as_flattened()) {
                *sum = sum.wrapping_sub(&if digit > most_without_carry { carry } else { P::default() });
            }
            (rest, unit) = (rest / p, unit * p);
        }
    }
}
