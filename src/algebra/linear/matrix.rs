//! Square matrices over a finite field, acting on row vectors.

use std::fmt;
use std::ops::{Add, Mul, Neg};

use rand::Rng;

use super::echelon::Echelon;
use crate::Control;
use crate::algebra::{Field, Polynomial};
use crate::control::unstopped;
use crate::error::{Error, Result, fail};

/// A square matrix over F_q. It acts on row vectors from the right, so products read left to right.
///
/// The operators panic if their operands differ in field or dimension.
///
/// ```
/// use affine_census::algebra::{Field, Matrix};
/// let m = Matrix::new(&Field::new(3)?, &[vec![0, 1], vec![1, 2]])?;
/// assert!(m.is_complete());
/// assert_eq!((&m * &m).to_string(), "[[1,2],[2,2]]");
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix {
    field: Field,
    dimension: usize,
    entries: Vec<u32>,
}

impl Matrix {
    /// The matrix with these rows, of which there must be at least one.
    pub fn new(field: &Field, rows: &[Vec<u32>]) -> Result<Self> {
        let Some(first) = rows.first() else { fail!(Input, "the matrix has no rows") };
        for (i, row) in rows.iter().enumerate() {
            if row.len() != first.len() {
                fail!(
                    Input,
                    "the matrix is ragged: row {} has length {}, but row 1 has length {}",
                    i + 1,
                    row.len(),
                    first.len()
                );
            }
            field.check_elements(row, &format!("row {}", i + 1))?;
        }
        if first.len() != rows.len() {
            fail!(Input, "the matrix is not square: it is {} × {}", rows.len(), first.len());
        }
        Ok(Self::from_rows(field, rows))
    }

    pub(crate) fn from_rows(field: &Field, rows: &[Vec<u32>]) -> Self {
        Self { field: field.clone(), dimension: rows.len(), entries: rows.concat() }
    }

    pub(crate) fn from_fn(
        field: &Field,
        dimension: usize,
        mut entry: impl FnMut(usize, usize) -> u32,
    ) -> Self {
        let mut entries = Vec::with_capacity(dimension * dimension);
        for i in 0..dimension {
            entries.extend((0..dimension).map(|j| entry(i, j)));
        }
        Self { field: field.clone(), dimension, entries }
    }

    pub(crate) fn identity(field: &Field, dimension: usize) -> Self {
        Self::from_fn(field, dimension, |i, j| u32::from(i == j))
    }

    /// A uniformly random matrix, which may be singular.
    pub(crate) fn random(field: &Field, dimension: usize, rng: &mut impl Rng) -> Self {
        Self::from_fn(field, dimension, |_, _| rng.gen_range(0..field.size()))
    }

    /// Comp(P) of a monic polynomial: multiplication by X on F_q\[X\]/(P).
    pub(crate) fn companion(monic: &Polynomial) -> Self {
        let field = monic.field();
        let d = monic.degree();
        Self::from_fn(field, d, |i, j| {
            if i + 1 == d { field.neg(monic.coefficients()[j]) } else { u32::from(j == i + 1) }
        })
    }

    pub(crate) fn block_diagonal(field: &Field, blocks: &[Matrix]) -> Self {
        let dimension = blocks.iter().map(Matrix::dimension).sum();
        let mut entries = vec![0; dimension * dimension];
        let mut corner = 0;
        for block in blocks {
            for (i, row) in block.rows().enumerate() {
                entries[(corner + i) * dimension + corner..][..row.len()].copy_from_slice(row);
            }
            corner += block.dimension;
        }
        Self { field: field.clone(), dimension, entries }
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of rows, and of columns.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        // The zero subspace has a matrix without rows.
        self.entries.chunks_exact(self.dimension.max(1))
    }

    /// The row vector `vector` · M. Panics unless the vector has one entry per row.
    pub fn apply(&self, vector: &[u32]) -> Vec<u32> {
        assert_eq!(vector.len(), self.dimension, "a vector of the wrong length");
        let mut image = vec![0; self.dimension];
        self.add_image(&mut image, vector);
        image
    }

    fn add_image(&self, target: &mut [u32], vector: &[u32]) {
        for (&c, row) in vector.iter().zip(self.rows()) {
            self.field.add_scaled(target, c, row);
        }
    }

    /// M + cI.
    pub(crate) fn plus_scalar(&self, c: u32) -> Self {
        let mut sum = self.clone();
        for entry in sum.entries.iter_mut().step_by(self.dimension + 1) {
            *entry = self.field.add(*entry, c);
        }
        sum
    }

    /// Whether M lies in GL.
    pub fn is_invertible(&self) -> bool {
        unstopped(|control| self.is_invertible_with(control))
    }

    pub(crate) fn is_invertible_with(&self, control: Control<'_>) -> Result<bool> {
        eliminate(&self.field, &mut self.entries.clone(), self.dimension, false, control)
    }

    /// Whether M lies in CGL: M and M + I are invertible.
    pub fn is_complete(&self) -> bool {
        self.is_invertible() && self.plus_scalar(1).is_invertible()
    }

    /// Whether M is invertible and fixes no vector but zero.
    pub fn is_derangement(&self) -> bool {
        self.is_invertible() && self.plus_scalar(self.field.neg(1)).is_invertible()
    }

    /// The inverse, if there is one.
    pub fn inverse(&self) -> Option<Self> {
        unstopped(|control| self.inverse_with(control))
    }

    pub(crate) fn inverse_with(&self, control: Control<'_>) -> Result<Option<Self>> {
        let d = self.dimension;
        let mut augmented = vec![0; 2 * d * d];
        for (i, (wide, row)) in augmented.chunks_exact_mut(2 * d.max(1)).zip(self.rows()).enumerate() {
            wide[..d].copy_from_slice(row);
            wide[d + i] = 1;
        }
        let is_invertible = eliminate(&self.field, &mut augmented, d, true, control)?;
        Ok(is_invertible.then(|| Self::from_fn(&self.field, d, |i, j| augmented[(2 * i + 1) * d + j])))
    }

    /// This matrix, and then `other`. With 256 rows over a large extension field, that takes many seconds.
    pub(crate) fn times(&self, other: &Self, control: Control<'_>) -> Result<Self> {
        self.assert_same_shape(other);
        let mut entries = vec![0; self.entries.len()];
        for (target, row) in entries.chunks_exact_mut(self.dimension.max(1)).zip(self.rows()) {
            control.check()?;
            other.add_image(target, row);
        }
        Ok(Self { field: self.field.clone(), dimension: self.dimension, entries })
    }

    /// The error for a singular matrix, naming the first row that depends on those above it.
    pub(crate) fn singular(&self, control: Control<'_>) -> Error {
        let mut above = Echelon::new(&self.field, self.dimension);
        let mut row = 1;
        for entries in self.rows() {
            if control.is_stopped() {
                return Error::Interrupted;
            }
            if above.insert(entries.to_vec()).is_err() {
                break;
            }
            row += 1;
        }
        let fault = if row == 1 { "zero" } else { "a combination of the rows above it" };
        Error::Input(format!(
            "the matrix is singular over {:?}: row {row} is {fault}; it must be invertible",
            self.field
        ))
    }

    fn assert_same_shape(&self, other: &Self) {
        assert!(
            self.field == other.field && self.dimension == other.dimension,
            "matrices of different shapes"
        );
    }
}

/// Gaussian elimination on the left square of a table with `d` rows; false if that is singular.
/// With `fully`, the square ends as the identity.
fn eliminate(field: &Field, table: &mut [u32], d: usize, fully: bool, control: Control<'_>) -> Result<bool> {
    let width = table.len() / d.max(1);
    for column in 0..d {
        control.check()?;
        let Some(found) = (column..d).find(|&i| table[i * width + column] != 0) else { return Ok(false) };
        let (above, rest) = table.split_at_mut(column * width);
        let (pivot, below) = rest.split_at_mut(width);
        if found != column {
            pivot.swap_with_slice(&mut below[(found - column - 1) * width..][..width]);
        }
        if let Some(scale) = field.inv(pivot[column]).filter(|&scale| scale != 1) {
            pivot.iter_mut().for_each(|entry| *entry = field.mul(*entry, scale));
        }
        let above = if fully { above } else { &mut [] };
        for row in above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width)) {
            field.add_scaled(row, field.neg(row[column]), pivot);
        }
    }
    Ok(true)
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        unstopped(|control| self.times(other, control))
    }
}

impl Add for &Matrix {
    type Output = Matrix;

    fn add(self, other: Self) -> Matrix {
        self.assert_same_shape(other);
        let mut sum = self.clone();
        self.field.add_scaled(&mut sum.entries, 1, &other.entries);
        sum
    }
}

impl Neg for &Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        let entries = self.entries.iter().map(|&x| self.field.neg(x)).collect();
        Matrix { field: self.field.clone(), dimension: self.dimension, entries }
    }
}

/// Nested lists without spaces: `[[0,1],[2,2]]`.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = itoa::Buffer::new();
        for (i, row) in self.rows().enumerate() {
            for (j, &entry) in row.iter().enumerate() {
                f.write_str(match (i, j) {
                    (0, 0) => "[[",
                    (_, 0) => "],[",
                    _ => ",",
                })?;
                f.write_str(digits.format(entry))?;
            }
        }
        f.write_str(if self.dimension == 0 { "[]" } else { "]]" })
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Permutation, Space, seeded_rng};

    #[test]
    fn a_matrix_has_an_inverse_exactly_when_it_permutes_the_points() {
        let mut rng = seeded_rng(1);
        for (q, d) in [(2, 1), (2, 5), (3, 4), (4, 3), (9, 2), (11, 2)] {
            let field = Field::new(q).unwrap();
            let space = Space::new(&field, d).unwrap();
            for _ in 0..50 {
                let m = Matrix::random(&field, d, &mut rng);
                let permutes = Permutation::new(space.affine_table(&space.row_numbers(&m), 0)).is_ok();
                assert_eq!(m.is_invertible(), permutes, "{m:?}");
                assert_eq!(
                    m.inverse().map(|inverse| &m * &inverse),
                    permutes.then(|| Matrix::identity(&field, d))
                );
            }
        }
    }
}
