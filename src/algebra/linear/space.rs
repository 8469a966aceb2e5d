//! The points of F_q^d, numbered 0 … q^d − 1, and tables of affine maps on them.

use crate::algebra::fields::digit_sums::{add_digits, add_modulo};
use crate::algebra::{Field, Matrix, PrimePower};
use crate::error::{Result, fail};

/// The most points that are ever listed one by one.
pub(crate) const MOST_POINTS: u64 = 1 << 24;
/// Spaces of odd characteristic up to this size keep their whole addition table.
const MOST_TABULATED: u32 = 512;

/// Refuses a field that is too large for a table of values.
pub(crate) fn check_listable(q: PrimePower) -> Result<()> {
    if u64::from(q.get()) > MOST_POINTS {
        fail!(Limit, "q = {q} is past the limit of 2^24 for listing a map point by point");
    }
    Ok(())
}

/// F_q^d. The number of a vector has its coordinates as base-q digits, the first lowest.
#[derive(Clone)]
pub(crate) struct Space {
    field: Field,
    dimension: usize,
    points: u32,
    /// `sums[a · points + b]`, or empty.
    sums: Vec<u16>,
}

impl Space {
    pub(crate) fn new(field: &Field, dimension: usize) -> Result<Self> {
        let (q, p) = (field.order(), field.characteristic());
        let Some(points) = q.pow_within(dimension, MOST_POINTS).map(|points| points as u32) else {
            fail!(Limit, "{q}^{dimension} points are past the limit of 2^24 for listing a map point by point")
        };
        let tabulated = if p != 2 && points <= MOST_TABULATED { points } else { 0 };
        let sums =
            (0..tabulated).flat_map(|a| (0..tabulated).map(move |b| add_digits(p, a, b) as u16)).collect();
        Ok(Self { field: field.clone(), dimension, points, sums })
    }

    pub(crate) fn field(&self) -> &Field {
        &self.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    pub(crate) fn points(&self) -> u32 {
        self.points
    }

    /// The number of the `i`-th standard basis vector, from 0.
    pub(crate) fn unit(&self, i: usize) -> u32 {
        self.field.size().pow(i as u32)
    }

    pub(crate) fn number(&self, vector: &[u32]) -> u32 {
        vector.iter().rev().fold(0, |number, &c| number * self.field.size() + c)
    }

    pub(crate) fn vector(&self, number: u32) -> Vec<u32> {
        (0..self.dimension).map(|i| number / self.unit(i) % self.field.size()).collect()
    }

    pub(crate) fn row_numbers(&self, matrix: &Matrix) -> Vec<u32> {
        matrix.rows().map(|row| self.number(row)).collect()
    }

    pub(crate) fn matrix(&self, rows: &[u32]) -> Matrix {
        Matrix::from_rows(&self.field, &rows.iter().map(|&row| self.vector(row)).collect::<Vec<_>>())
    }

    #[inline]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        match self.field.characteristic() {
            2 => a ^ b,
            _ if !self.sums.is_empty() => self.sums[(a * self.points + b) as usize].into(),
            p => add_digits(p, a, b),
        }
    }

    pub(crate) fn scale(&self, scalar: u32, mut point: u32) -> u32 {
        let (q, mut unit, mut scaled) = (self.field.size(), 1, 0);
        while point > 0 {
            scaled += self.field.mul(scalar, point % q) * unit;
            (point, unit) = (point / q, unit * q);
        }
        scaled
    }

    /// Sets `target[i]` to `source[i] + shift`.
    #[inline]
    pub(crate) fn translate(&self, source: &[u32], shift: u32, target: &mut [u32]) {
        let count = source.len();
        let pairs = target.iter_mut().zip(source);
        match self.field.characteristic() {
            2 => pairs.for_each(|(t, &s)| *t = s ^ shift),
            p if p == self.points => pairs.for_each(|(t, &s)| *t = add_modulo(p, s, shift)),
            _ if !self.sums.is_empty() => {
                let row = &self.sums[(shift * self.points) as usize..][..self.points as usize];
                pairs.for_each(|(t, &s)| *t = row[s as usize].into());
            }
            p => {
                // Two tables of about √points entries replace a division per digit by one in all.
                let split = p.pow(self.points.ilog(p) / 2);
                if count < 2 * (self.points / split) as usize {
                    return pairs.for_each(|(t, &s)| *t = add_digits(p, s, shift));
                }
                let low: Vec<u32> = (0..split).map(|x| add_digits(p, x, shift % split)).collect();
                let high: Vec<u32> =
                    (0..self.points / split).map(|x| add_digits(p, x, shift / split) * split).collect();
                pairs.for_each(|(t, &s)| *t = low[(s % split) as usize] + high[(s / split) as usize]);
            }
        }
    }

    /// Given a map on the span of the first `level` basis vectors, at the start of `table`, extends it
    /// to the next basis vector, whose image under the linear part is `row`. One addition per entry.
    #[inline]
    pub(crate) fn extend(&self, table: &mut [u32], level: usize, row: u32) {
        let p = self.field.characteristic() as usize;
        let (mut known, mut step) = (self.unit(level) as usize, row);
        for digit in 0..self.field.order().exponent() {
            if digit > 0 {
                step = self.scale(self.field.root(), step);
            }
            for copy in 1..p {
                let (done, next) = table.split_at_mut(copy * known);
                self.translate(&done[(copy - 1) * known..], step, &mut next[..known]);
            }
            known *= p;
        }
    }

    /// The images under x ↦ xM + `shift` of the first q^k points, where M has the k given `rows`.
    pub(crate) fn affine_table(&self, rows: &[u32], shift: u32) -> Vec<u32> {
        let mut table = vec![shift; self.unit(rows.len()) as usize];
        for (level, &row) in rows.iter().enumerate() {
            self.extend(&mut table, level, row);
        }
        table
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::seeded_rng;

    #[test]
    fn tables_agree_with_matrix_arithmetic() {
        let mut rng = seeded_rng(2);
        for (q, d) in [(2, 4), (3, 3), (4, 3), (9, 2), (3, 7), (25, 2), (27, 2), (1031, 1), (37, 2)] {
            let field = Field::new(q).unwrap();
            let space = Space::new(&field, d).unwrap();
            let (m, shift) = (Matrix::random(&field, d, &mut rng), space.points() * 2 / 3);
            for (x, &y) in space.affine_table(&space.row_numbers(&m), shift).iter().enumerate() {
                let mut image = m.apply(&space.vector(x as u32));
                field.add_scaled(&mut image, 1, &space.vector(shift));
                assert_eq!(space.vector(y), image, "{m:?} at {x}");
            }
        }
    }
}
