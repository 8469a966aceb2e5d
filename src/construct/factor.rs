//! Writes a matrix as a product of ℓ complete matrices, or of ℓ derangements.

use super::binary_witness::binary_witness;
use crate::Control;
use crate::algebra::linear::canonical_form::check_rows;
use crate::algebra::linear::factor_pairs::{
    find_pair, is_factorisation_with, pair_with, random_factors_with,
};
use crate::algebra::{AffineSet, Factors, Matrix, SeededRng, seeded_rng};
use crate::error::{Result, counted, fail};
use crate::theory::gamma::check_factor_count;
use crate::theory::product_sets::Prediction;

/// The most entries in all the factors together.
const MOST_ENTRIES: u64 = 1 << 22;

/// `l` factors whose product, from left to right, is the invertible `matrix`.
///
/// Over F_2 this runs the proof of Proposition 3.1. Over larger fields at least half of all
/// invertible matrices are factors, and a search from `seed` finds them. Needs at most 256 rows, and
/// ℓ·d² ≤ 2^22. A matrix that is no such product gives [`Error::Impossible`](crate::Error::Impossible).
///
/// ```
/// use affine_census::algebra::{Factors, Field};
/// let m = affine_census::text::parse_blocks(&Field::new(2)?, "(x+1)^9")?;
/// let parts = affine_census::construct::factor(&m, 2, Factors::Complete, 0)?;
/// assert!(parts[0].is_complete() && parts[1].is_complete());
/// assert_eq!(&parts[0] * &parts[1], m);
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn factor(matrix: &Matrix, l: u64, factors: Factors, seed: u64) -> Result<Vec<Matrix>> {
    factor_with(matrix, l, factors, seed, Control::default())
}

/// [`factor`], which `control` can stop.
pub fn factor_with(
    matrix: &Matrix,
    l: u64,
    factors: Factors,
    seed: u64,
    control: Control<'_>,
) -> Result<Vec<Matrix>> {
    let d = matrix.dimension();
    check_factor_count(l).and(check_rows(d))?;
    if l.saturating_mul((d * d) as u64) > MOST_ENTRIES {
        fail!(
            Limit,
            "a product of {} of {} is past the limit l·d² ≤ 2^22",
            counted(l, "factor"),
            counted(d, "row")
        );
    }
    if !matrix.is_invertible_with(control)? {
        return Err(matrix.singular(control));
    }
    check_is_product(matrix, l, factors, control)?;
    let parts = ProductRecipe::new(matrix, l, factors, &mut seeded_rng(seed), control)?;
    let parts: Vec<Matrix> = control.collect((0..l).map(|i| parts.factor(i).clone()))?;
    if !is_factorisation_with(matrix, factors, &parts, control)? {
        fail!(Check, "the factors do not multiply back to the matrix");
    }
    Ok(parts)
}

fn check_is_product(matrix: &Matrix, l: u64, factors: Factors, control: Control<'_>) -> Result<()> {
    let d = matrix.dimension();
    let q = matrix.field().order();
    let (name, eigenvalue) = match factors {
        Factors::Complete => ("complete matrices", "−1"),
        Factors::Derangements => ("derangements", "1"),
    };
    match Prediction::new(d, q, l, factors) {
        prediction if prediction.contains_with(matrix, factors, control)? => Ok(()),
        Prediction::Listed(members) => {
            let members: Vec<String> = members.iter().map(Matrix::to_string).collect();
            let those = if members.is_empty() {
                "there are none".to_owned()
            } else {
                format!("they are only {}", members.join(", "))
            };
            let group = AffineSet::Gl.name(d, q);
            fail!(
                Impossible,
                "{matrix} is no product of {l} {name}: {group} is an exception of Proposition 3.1, where {those}"
            )
        }
        _ => fail!(
            Impossible,
            "a single factor would be the matrix itself, and it has the eigenvalue {eigenvalue}"
        ),
    }
}

/// A product of any length in little space: up to three factors, and then C, C⁻¹, C, C⁻¹, ….
pub(super) struct ProductRecipe {
    leading: Vec<Matrix>,
    cancelling: Vec<Matrix>,
}

impl ProductRecipe {
    /// For a `matrix` that is a product of `l` factors.
    pub(super) fn new(
        matrix: &Matrix,
        l: u64,
        factors: Factors,
        rng: &mut SeededRng,
        control: Control<'_>,
    ) -> Result<Self> {
        if l == 1 {
            return Ok(Self { leading: vec![matrix.clone()], cancelling: Vec::new() });
        }
        let mut rest = matrix.clone();
        let mut cancelling = Vec::new();
        if l > 2 {
            // The inverse of a factor is a factor.
            let spare = random_factors_with(matrix.field(), matrix.dimension(), factors, rng, control).next();
            control.check()?;
            let inverse = spare.as_ref().map(|spare| spare.inverse_with(control)).transpose()?.flatten();
            let Some((spare, inverse)) = spare.zip(inverse) else {
                fail!(NotFound, "no random matrix was a factor; try another seed")
            };
            if l % 2 == 1 {
                rest = matrix.times(&inverse, control)?;
            }
            cancelling = vec![spare, inverse];
        }
        let mut leading = pair(&rest, factors, rng, control)?.to_vec();
        leading.extend(cancelling.first().filter(|_| l % 2 == 1).cloned());
        Ok(Self { leading, cancelling })
    }

    /// `matrix`, and then as many identities as are wanted.
    pub(super) fn padded_with_identities(matrix: Matrix) -> Self {
        Self {
            cancelling: vec![Matrix::identity(matrix.field(), matrix.dimension()); 2],
            leading: vec![matrix],
        }
    }

    /// The factor number `i`, from 0.
    pub(super) fn factor(&self, i: u64) -> &Matrix {
        match i.checked_sub(self.leading.len() as u64) {
            None => &self.leading[i as usize],
            Some(later) => &self.cancelling[(later % 2) as usize],
        }
    }
}

fn pair(matrix: &Matrix, factors: Factors, rng: &mut SeededRng, control: Control<'_>) -> Result<[Matrix; 2]> {
    let field = matrix.field();
    let d = matrix.dimension();
    // Over F_2 the complete matrices are the derangements.
    if field.size() == 2 {
        return pair_with(matrix, factors, binary_witness(matrix, rng, &mut |_| {}, control)?, control);
    }
    match find_pair(matrix, factors, random_factors_with(field, d, factors, rng, control), control)? {
        Some(pair) => Ok(pair),
        None => fail!(Check, "{matrix} is no product of two factors, against Proposition 3.1"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use crate::algebra::Field;
    use crate::algebra::linear::factor_pairs::all_factors;
    use crate::testing::random_invertible;

    #[test]
    fn any_number_of_factors_multiplies_back() {
        let mut rng = seeded_rng(9);
        for (q, d) in [(2, 3), (2, 40), (3, 2), (3, 20), (4, 1), (5, 1), (9, 6), (65537, 3)] {
            for (l, factors) in (2..=6).flat_map(|l| [(l, Factors::Complete), (l, Factors::Derangements)]) {
                let matrix = random_invertible(&Field::new(q).unwrap(), d, &mut rng);
                let parts = factor(&matrix, l, factors, l).unwrap();
                assert!(parts.len() as u64 == l && parts.iter().all(|part| factors.contains(part)));
                assert_eq!(
                    parts.iter().fold(Matrix::identity(matrix.field(), d), |product, part| &product * part),
                    matrix
                );
            }
        }
    }

    #[test]
    fn in_the_exceptional_groups_exactly_the_products_are_factored() {
        for (q, d) in [(2u32, 1), (3, 1), (2, 2)] {
            let field = Field::new(q.into()).unwrap();
            let all =
                (0..q.pow(4)).map(|n| Matrix::from_fn(&field, d, |i, j| n / q.pow((2 * i + j) as u32) % q));
            for factors in [Factors::Complete, Factors::Derangements] {
                let mut products = vec![Matrix::identity(&field, d)];
                for l in 1..=5 {
                    let generators = || all_factors(&field, d, factors).unwrap();
                    products = products.iter().flat_map(|a| generators().map(move |b| a * &b)).collect();
                    for matrix in all.clone().filter(Matrix::is_invertible) {
                        match factor(&matrix, l, factors, 0) {
                            Ok(_) => assert!(products.contains(&matrix)),
                            Err(error) => assert!(
                                matches!(error, Error::Impossible(_)) && !products.contains(&matrix),
                                "{error}"
                            ),
                        }
                    }
                }
            }
        }
    }
}
