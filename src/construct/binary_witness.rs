//! The proof of Proposition 3.1 over F_2, as an algorithm.
//!
//! It finds, for an invertible A, a fixed-point-free C with A + C invertible. The proof replaces A by
//! a similar matrix at will, so each step gives such a matrix together with its C, and one change of
//! basis at the end leads back to A.

use crate::Control;
use crate::algebra::cold_sort::ColdSort;
use crate::algebra::linear::factor_pairs::{find_pair, random_factors};
use crate::algebra::{Block, CanonicalForm, Factors, Field, Matrix, SeededRng, matrix_of_blocks};
use crate::error::{Result, fail};

/// The steps of the proof. Sets in braces are the dimensions of the blocks, and Q is the polynomial
/// of the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Case {
    /// d ≤ 6, by search.
    Base,
    /// The blocks fall into two parts of dimension 3 or more.
    Split,
    /// Case 1, {d}, Q ≠ X + 1.
    One,
    /// Case 1, Q = X + 1.
    OneUnipotent,
    /// Case 2, {1, d − 1}, Q ≠ X + 1.
    Two,
    /// Case 2, Q = X + 1.
    TwoUnipotent,
    /// Case 3, {1, 1, d − 2}.
    Three,
    /// Case 4, {2, d − 2}, with the small block X² + X + 1.
    FourIrreducible,
    /// Case 4, with the small block (X + 1)² and Q ≠ X + 1.
    Four,
    /// Case 4, with the small block (X + 1)² and Q = X + 1.
    FourUnipotent,
}

/// A matrix `a` with the wanted blocks, and its witness `c`.
struct Solved {
    a: Matrix,
    c: Matrix,
}

/// The C for `matrix`, which must be a product of two complete matrices over F_2.
/// `observe` is told each step of the proof that is taken.
pub(super) fn binary_witness(
    matrix: &Matrix,
    rng: &mut SeededRng,
    observe: &mut dyn FnMut(Case),
    control: Control<'_>,
) -> Result<Matrix> {
    let given = CanonicalForm::of_with(matrix, control)?;
    let mut blocks = given.blocks().to_vec();
    blocks.cold_sort_by_key(Block::dimension);
    let Solved { a, c } = Proof { field: matrix.field(), rng, observe }.solve(&blocks)?;
    let similar = CanonicalForm::of_with(&a, control)?;
    if similar.blocks() != given.blocks() {
        fail!(Check, "the proof of Proposition 3.1 led to a matrix with other blocks");
    }
    let in_canonical_basis = &(similar.basis() * &c) * similar.inverse_basis();
    Ok(&(given.inverse_basis() * &in_canonical_basis) * given.basis())
}

struct Proof<'a> {
    field: &'a Field,
    rng: &'a mut SeededRng,
    observe: &'a mut dyn FnMut(Case),
}

impl Proof<'_> {
    /// `blocks` ascend in dimension.
    fn solve(&mut self, blocks: &[Block]) -> Result<Solved> {
        let sizes: Vec<usize> = blocks.iter().map(Block::dimension).collect();
        let d: usize = sizes.iter().sum();
        if d <= 6 {
            return self.search(blocks, d);
        }
        // If any part of the blocks has a dimension in 3 … d − 3, a single block or the smallest few do.
        let singles = (0..blocks.len()).map(|i| i..i + 1);
        let mut parts = singles.chain((2..blocks.len()).map(|count| 0..count));
        if let Some(part) = parts.find(|part| (3..=d - 3).contains(&sizes[part.clone()].iter().sum())) {
            let rest = [&blocks[..part.start], &blocks[part.end..]].concat();
            return self.side_by_side(Case::Split, &blocks[part], &rest);
        }
        let (large, small) = blocks.split_last().expect("a matrix has a block");
        match small {
            [_, _] => self.side_by_side(Case::Three, small, std::slice::from_ref(large)),
            [block] if !block.is_unipotent() => {
                self.side_by_side(Case::FourIrreducible, small, std::slice::from_ref(large))
            }
            _ => Ok(self.by_ansatz(large, d)),
        }
    }

    fn search(&mut self, blocks: &[Block], d: usize) -> Result<Solved> {
        (self.observe)(Case::Base);
        let a = matrix_of_blocks(self.field, blocks);
        let candidates = random_factors(self.field, d, Factors::Complete, self.rng);
        match find_pair(&a, Factors::Complete, candidates, Control::default())? {
            Some([_, c]) => Ok(Solved { a, c }),
            None => fail!(Check, "the base case {a} of Proposition 3.1 has no witness"),
        }
    }

    fn side_by_side(&mut self, case: Case, first: &[Block], second: &[Block]) -> Result<Solved> {
        (self.observe)(case);
        let first = self.solve(first)?;
        let second = self.solve(second)?;
        let join = |upper, lower| Matrix::block_diagonal(self.field, &[upper, lower]);
        Ok(Solved { a: join(first.a, second.a), c: join(first.c, second.c) })
    }

    /// The cases in which the paper writes C down: `large`, and beside it nothing, X + 1 or (X + 1)².
    fn by_ansatz(&mut self, large: &Block, d: usize) -> Solved {
        let field = self.field;
        let size = large.dimension();
        let of_bits =
            |d: usize, bit: &dyn Fn(usize, usize) -> bool| Matrix::from_fn(field, d, |i, j| bit(i, j).into());
        // Comp(1 + X^k + X^d).
        let trinomial = |k: usize| of_bits(d, &|i, j| if i + 1 == d { j == 0 || j == k } else { j == i + 1 });
        // A companion matrix in the reversed basis: the first row is (b_(d−1), …, b_1, 1).
        let reversed = |first_row: &dyn Fn(usize) -> bool| {
            of_bits(d, &|i, j| if i == 0 { j + 1 == d || first_row(j) } else { j + 1 == i })
        };

        let upper =
            if large.is_unipotent() { of_bits(size, &|i, j| j == i || j == i + 1) } else { large.matrix() };
        // (1), or the B′ of case 4.
        let lower = (size < d).then(|| of_bits(d - size, &|i, j| j <= i));
        let a = Matrix::block_diagonal(field, &[upper].into_iter().chain(lower).collect::<Vec<_>>());
        let (case, c) = match (d - size, large.is_unipotent()) {
            (0, false) => {
                (Case::One, a.inverse().expect("the blocks of an invertible matrix are invertible"))
            }
            (0, true) => (Case::OneUnipotent, trinomial(1)),
            (1, false) => {
                let power = large.irreducible().pow(large.exponent());
                (Case::Two, reversed(&|j| (power.coefficients()[j] == 1) != (j == 1)))
            }
            (1, true) => (Case::TwoUnipotent, trinomial(1)),
            // This makes (0, …, 0, 1, 0, 1) the first row of the paper's D.
            (_, false) => (Case::Four, reversed(&|j| j == 1 || j == d - 4 || j == d - 2)),
            (_, true) => (Case::FourUnipotent, trinomial(d - 1)),
        };
        (self.observe)(case);
        Solved { a, c }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::algebra::{linear::classes::Classes, seeded_rng};
    use crate::testing::random_invertible;

    #[test]
    fn the_proof_serves_every_class_from_7_to_12_and_reaches_every_case() {
        let field = Field::new(2).unwrap();
        let mut rng = seeded_rng(10);
        for d in 7..=12 {
            let classes = Classes::new(&field, d, Control::default()).unwrap();
            let mut first_steps = BTreeSet::new();
            for number in 0..classes.count() {
                let p = random_invertible(&field, d, &mut rng);
                let a =
                    &(&p * &matrix_of_blocks(&field, &classes.get(number).blocks)) * &p.inverse().unwrap();
                let mut steps = Vec::new();
                let c =
                    binary_witness(&a, &mut rng, &mut |case| steps.push(case), Control::default()).unwrap();
                assert!(c.is_derangement() && (&a + &c).is_invertible(), "{steps:?} on {a}");
                first_steps.insert(steps[0]);
            }
            use Case::*;
            let every_case_but_search =
                [Split, One, OneUnipotent, Two, TwoUnipotent, Three, FourIrreducible, Four, FourUnipotent];
            assert_eq!(first_steps, every_case_but_search.into(), "d = {d}");
        }
    }
}
