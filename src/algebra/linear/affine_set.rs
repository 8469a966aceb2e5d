//! The sets of affine maps that a census ranges over, and the orders of general linear groups.

use std::fmt;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::algebra::{Field, Matrix, PrimePower};
use crate::{Control, Result};

/// A set of affine permutations of F_q^d. AGL and GL are groups; their complete members form none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum AffineSet {
    /// Every x ↦ xM + v with M invertible.
    Agl,
    /// Those with M complete.
    Acgl,
    /// The invertible matrices.
    Gl,
    /// The complete matrices: invertible, and without the eigenvalue −1.
    Cgl,
}

impl AffineSet {
    pub(crate) const ALL: [AffineSet; 4] = [AffineSet::Agl, AffineSet::Acgl, AffineSet::Gl, AffineSet::Cgl];

    pub(crate) fn has_translations(self) -> bool {
        matches!(self, AffineSet::Agl | AffineSet::Acgl)
    }

    pub(crate) fn is_complete(self) -> bool {
        matches!(self, AffineSet::Acgl | AffineSet::Cgl)
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            AffineSet::Agl => "agl",
            AffineSet::Acgl => "acgl",
            AffineSet::Gl => "gl",
            AffineSet::Cgl => "cgl",
        }
    }

    /// The name as the paper writes it, such as `AGL_2(3)`.
    pub(crate) fn name(self, d: usize, q: PrimePower) -> String {
        format!("{}_{d}({q})", self.word().to_uppercase())
    }
}

/// The name in lower case, as in the `group` column.
impl fmt::Display for AffineSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

/// The matrices that products are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Factors {
    /// Complete matrices, as in Proposition 3.1.
    Complete,
    /// Fixed-point-free matrices, as in Proposition 3.2.
    Derangements,
}

impl Factors {
    /// Whether `matrix` is such a factor.
    pub fn contains(self, matrix: &Matrix) -> bool {
        match self {
            Factors::Complete => matrix.is_complete(),
            Factors::Derangements => matrix.is_derangement(),
        }
    }

    /// [`contains`](Self::contains), which `control` can stop.
    pub fn contains_with(self, matrix: &Matrix, control: Control<'_>) -> Result<bool> {
        let sign = self.sign(matrix.field());
        Ok(matrix.is_invertible_with(control)? && matrix.plus_scalar(sign).is_invertible_with(control)?)
    }

    /// The ε for which an invertible M is a factor exactly when M + εI is invertible.
    pub(crate) fn sign(self, field: &Field) -> u32 {
        match self {
            Factors::Complete => 1,
            Factors::Derangements => field.neg(1),
        }
    }
}

/// The name as in the `factors` column.
impl fmt::Display for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Factors::Complete => "complete",
            Factors::Derangements => "derangements",
        })
    }
}

/// |GL_d| over the field with `size` elements.
pub(crate) fn gl_order(d: usize, size: &BigUint) -> BigUint {
    let points = size.pow(d as u32);
    (0..d as u32).map(|i| &points - size.pow(i)).product()
}
