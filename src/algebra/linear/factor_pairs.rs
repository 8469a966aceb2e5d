//! Searches for a way to write a matrix as a product of two factors.

use std::borrow::Borrow;

use crate::Control;
use crate::algebra::{Factors, Field, Matrix, SeededRng};
use crate::control::unstopped;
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
    random_factors_with(field, d, factors, rng, Control::default())
}

/// The same, but they end early once `control` is stopped.
pub(crate) fn random_factors_with<'a>(
    field: &'a Field,
    d: usize,
    factors: Factors,
    rng: &'a mut SeededRng,
    control: Control<'a>,
) -> impl Iterator<Item = Matrix> + 'a {
    let draws = (0..DRAWS).map(move |_| Matrix::random(field, d, rng));
    let judged = draws.map_while(move |matrix| Some((factors.contains_with(&matrix, control).ok()?, matrix)));
    judged.filter_map(|(is_factor, matrix)| is_factor.then_some(matrix))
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
    candidates: impl Iterator<Item = C>,
    control: Control<'_>,
) -> Result<Option<[Matrix; 2]>> {
    // AC⁻¹ + εI is invertible exactly when εA + C is.
    let signed = if factors.sign(matrix.field()) == 1 { matrix.clone() } else { -matrix };
    let serves = |right: &Matrix| (&signed + right).is_invertible_with(control);
    for right in candidates {
        if serves(right.borrow())? {
            return pair_with(matrix, factors, right.borrow().clone(), control).map(Some);
        }
    }
    // A stop may be why the candidates ran out.
    control.check()?;
    let Some(all) = all_factors(matrix.field(), matrix.dimension(), factors) else {
        fail!(NotFound, "no random factor served {matrix}; try another seed")
    };
    for right in all {
        if serves(&right)? {
            return pair_with(matrix, factors, right, control).map(Some);
        }
    }
    Ok(None)
}

/// `matrix` as a product that ends in `right`, multiplied back and checked.
pub(crate) fn pair_with(
    matrix: &Matrix,
    factors: Factors,
    right: Matrix,
    control: Control<'_>,
) -> Result<[Matrix; 2]> {
    if let Some(inverse) = right.inverse_with(control)? {
        let pair = [matrix.times(&inverse, control)?, right];
        if is_factorisation_with(matrix, factors, &pair, control)? {
            return Ok(pair);
        }
    }
    fail!(Check, "a witness for {matrix} does not multiply back")
}

/// Whether each of `parts` is a factor and their product is `matrix`.
pub(crate) fn is_factorisation(matrix: &Matrix, factors: Factors, parts: &[Matrix]) -> bool {
    unstopped(|control| is_factorisation_with(matrix, factors, parts, control))
}

pub(crate) fn is_factorisation_with(
    matrix: &Matrix,
    factors: Factors,
    parts: &[Matrix],
    control: Control<'_>,
) -> Result<bool> {
    let Some((first, rest)) = parts.split_first() else { return Ok(false) };
    for equal in parts.chunk_by(|a, b| a == b) {
        if !factors.contains_with(&equal[0], control)? {
            return Ok(false);
        }
    }
    let product = rest.iter().try_fold(first.clone(), |product, part| product.times(part, control))?;
    Ok(product == *matrix)
}
