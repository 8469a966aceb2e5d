//! Propositions 3.1 and 3.2: which matrices are products of ℓ complete ones, or of ℓ derangements.

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::{Factors, Field, Matrix, PrimePower, gl_order};
use crate::control::unstopped;
use crate::{Control, Result};

/// What the propositions say that a product set is.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Prediction {
    /// The factors themselves.
    Factors,
    /// All of GL_d(q).
    Group,
    /// One of the three exceptions.
    Listed(Vec<Matrix>),
}

impl Prediction {
    /// The set of products of `l` ≥ 1 factors.
    ///
    /// Proposition 3.2 is silent on the exceptions. But the derangements are the negatives of the
    /// complete matrices, so their products are those of Proposition 3.1 times (−1)^ℓ.
    pub(crate) fn new(d: usize, q: PrimePower, l: u64, factors: Factors) -> Self {
        let members: &[&[Vec<u32>]] = match (d, q.get()) {
            _ if l == 1 => return Self::Factors,
            (1, 2) => &[],
            (1, 3) => &[&[vec![1]]],
            (2, 2) => &[&[vec![1, 0], vec![0, 1]], &[vec![0, 1], vec![1, 1]], &[vec![1, 1], vec![1, 0]]],
            _ => return Self::Group,
        };
        let field = Field::of_order(q);
        let negated = factors == Factors::Derangements && l % 2 == 1;
        let matrices = members.iter().map(|rows| Matrix::from_rows(&field, rows));
        Self::Listed(matrices.map(|matrix| if negated { -&matrix } else { matrix }).collect())
    }

    pub(crate) fn size(&self, d: usize, q: PrimePower) -> BigUint {
        match self {
            Self::Factors => complete_matrices(d, q),
            Self::Group => gl_order(d, &q.pow(1)),
            Self::Listed(members) => members.len().into(),
        }
    }

    /// Whether the invertible `matrix` is in the set.
    pub(crate) fn contains(&self, matrix: &Matrix, factors: Factors) -> bool {
        unstopped(|control| self.contains_with(matrix, factors, control))
    }

    pub(crate) fn contains_with(
        &self,
        matrix: &Matrix,
        factors: Factors,
        control: Control<'_>,
    ) -> Result<bool> {
        match self {
            Self::Factors => factors.contains_with(matrix, control),
            Self::Group => Ok(true),
            Self::Listed(members) => Ok(members.contains(matrix)),
        }
    }
}

/// |CGL_d(q)|, which is also the number of derangements.
///
/// Möbius inversion over the (−1)-eigenspace gives |GL_d| · Σ_k (−1)^k q^(k(k−1)/2) / |GL_k|, and
/// this recurrence sums it in integers.
pub(crate) fn complete_matrices(d: usize, q: PrimePower) -> BigUint {
    (1..=d).fold(BigUint::one(), |smaller, k| {
        let grown = smaller * (q.pow(k) - 1u32) * q.pow(k - 1);
        let last_term = q.pow(k * (k - 1) / 2);
        if k % 2 == 0 { grown + last_term } else { grown - last_term }
    })
}
