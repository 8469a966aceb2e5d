//! Searches for a way to write a matrix as a product of two factors.

use std::borrow::Borrow;

use crate::algebra::{Factors, Field, Matrix, SeededRng};
use crate::error::{Result, fail};

/// Random matrices drawn before a search gives up. Over F_2, the worst case, one in twelve is a
/// factor and two factors in seven serve a given matrix.
const DRAWS: usize = 1 << 12;
/// Groups with at most this many square matrices are searched to the end.
const MOST_SEARCHED: u64 = 1 << 22;

/// The factors among a bounded number of random matrices.
pub(crate) fn random_factors<'a>(
    field: &'a Field,
    d: usize,
    factors: Factors,
    rng: &'a mut SeededRng,
) -> impl Iterator<Item = Matrix> + 'a {
    (0..DRAWS).map(move |_| Matrix::random(field, d, rng)).filter(move |matrix| factors.contains(matrix))
}

/// Every factor, if the group is small enough to list.
pub(crate) fn all_factors(field: &Field, d: usize, factors: Factors) -> Option<impl Iterator<Item = Matrix>> {
    let q = u64::from(field.size());
    let numbered =
        move |number: u64| Matrix::from_fn(field, d, |i, j| (number / q.pow((i * d + j) as u32) % q) as u32);
    let count = field.order().pow_within(d * d, MOST_SEARCHED)?;
    Some((0..count).map(numbered).filter(move |matrix| factors.contains(matrix)))
}

/// Two factors whose product is the invertible `matrix`, or `None` if every factor was tried in vain.
/// The `candidates`, which must be factors, are tried first as the right one.
pub(crate) fn find_pair<C: Borrow<Matrix>>(
    matrix: &Matrix,
    factors: Factors,
    mut candidates: impl Iterator<Item = C>,
) -> Result<Option<[Matrix; 2]>> {
    // AC⁻¹ + εI is invertible exactly when εA + C is.
    let signed = if factors.sign(matrix.field()) == 1 { matrix.clone() } else { -matrix };
    let serves = |right: &Matrix| (&signed + right).is_invertible();
    let right = match candidates.find(|right| serves(right.borrow())) {
        Some(right) => Some(right.borrow().clone()),
        None => match all_factors(matrix.field(), matrix.dimension(), factors) {
            Some(mut all) => all.find(serves),
            None => fail!(NotFound, "no random factor served {matrix}; try another seed"),
        },
    };
    right.map(|right| pair_with(matrix, factors, right)).transpose()
}

/// `matrix` as a product that ends in `right`, multiplied back and checked.
pub(crate) fn pair_with(matrix: &Matrix, factors: Factors, right: Matrix) -> Result<[Matrix; 2]> {
    match right.inverse().map(|inverse| [matrix * &inverse, right]) {
        Some(pair) if is_factorisation(matrix, factors, &pair) => Ok(pair),
        _ => fail!(Check, "a witness for {matrix} does not multiply back"),
    }
}

/// Whether each of `parts` is a factor and their product is `matrix`.
pub(crate) fn is_factorisation(matrix: &Matrix, factors: Factors, parts: &[Matrix]) -> bool {
    parts.split_first().is_some_and(|(first, rest)| {
        rest.iter().fold(first.clone(), |product, part| &product * part) == *matrix
    }) && parts.chunk_by(|a, b| a == b).all(|equal| factors.contains(&equal[0]))
}
