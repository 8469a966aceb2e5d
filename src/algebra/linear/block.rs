//! The blocks Comp(Q^e) of the primary rational canonical form.

use std::fmt;

use crate::algebra::{Field, Matrix, Polynomial};

/// A primary block: the companion matrix of Q^e, with Q monic and irreducible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub(crate) irreducible: Polynomial,
    pub(crate) exponent: usize,
}

impl Block {
    /// The polynomial Q.
    pub fn irreducible(&self) -> &Polynomial {
        &self.irreducible
    }

    /// The exponent e.
    pub fn exponent(&self) -> usize {
        self.exponent
    }

    /// The number of rows, e · deg Q.
    pub fn dimension(&self) -> usize {
        self.exponent * self.irreducible.degree()
    }

    /// Comp(Q^e).
    pub fn matrix(&self) -> Matrix {
        Matrix::companion(&self.irreducible.pow(self.exponent))
    }

    /// Whether Q = X − 1, the one case in which a translation can change the cycle type.
    pub(crate) fn is_unipotent(&self) -> bool {
        self.irreducible.is_linear_with_root(1)
    }
}

/// `x^2+x+2`, or `(x+2)^3`.
impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let irreducible = self.irreducible.spelt("+", |c| c.to_string());
        match self.exponent {
            1 => f.write_str(&irreducible),
            e => write!(f, "({irreducible})^{e}"),
        }
    }
}

/// The block diagonal matrix of `blocks`, in their order.
pub(crate) fn matrix_of_blocks(field: &Field, blocks: &[Block]) -> Matrix {
    Matrix::block_diagonal(field, &blocks.iter().map(Block::matrix).collect::<Vec<_>>())
}

/// Whether a matrix with these blocks has the eigenvalue `value`.
pub(crate) fn has_eigenvalue(blocks: &[Block], value: u32) -> bool {
    blocks.iter().any(|block| block.irreducible.is_linear_with_root(value))
}

/// The text of a `blocks` column: `(x+1)^2;x^2+x+1`.
pub(crate) fn join_blocks(blocks: &[Block]) -> String {
    blocks.iter().map(Block::to_string).collect::<Vec<_>>().join(";")
}
