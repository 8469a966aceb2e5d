//! Factorisation of polynomials, after Cantor and Zassenhaus.
//!
//! The factors of degree k divide X^(q^k) − X, which separates the degrees. A random element of the
//! quotient ring then separates factors of one degree, since it behaves independently modulo each.

use rand::Rng;

use crate::algebra::cold_sort::ColdSort;
use crate::algebra::{Polynomial, SeededRng, seeded_rng};
use crate::control::unstopped;
use crate::{Control, Result};

impl Polynomial {
    /// The monic irreducible factors in ascending order, each with its multiplicity.
    /// A constant has none.
    ///
    /// ```
    /// use affine_census::algebra::{Field, Polynomial};
    /// let p = Polynomial::new(&Field::new(2)?, vec![1, 1, 0, 1, 1])?;
    /// let factors: Vec<_> = p.factors().iter().map(|(q, e)| format!("({q})^{e}")).collect();
    /// assert_eq!(factors, ["(x + 1)^2", "(x^2 + x + 1)^1"]);
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn factors(&self) -> Vec<(Polynomial, usize)> {
        unstopped(|control| self.factors_with(control))
    }

    pub(crate) fn factors_with(&self, control: Control<'_>) -> Result<Vec<(Polynomial, usize)>> {
        let x = Self::x(self.field());
        let q = self.field().order().pow(1);
        // The factors are unique, so the seed can only change the running time.
        let mut rng = seeded_rng(0);
        let mut rest = self.monic();
        let mut frobenius = x.clone();
        let mut factors = Vec::new();
        for degree in 1.. {
            if rest.degree() < 2 * degree {
                break;
            }
            frobenius = frobenius.pow_mod_with(&q, &rest, control)?;
            for irreducible in split_equal_degrees(rest.gcd(&(&frobenius - &x)), degree, &mut rng, control)? {
                let mut multiplicity = 0;
                while rest.rem(&irreducible).is_zero() {
                    (rest, multiplicity) = (rest.div_rem(&irreducible).0, multiplicity + 1);
                }
                factors.push((irreducible, multiplicity));
            }
        }
        if rest.degree() > 0 {
            factors.push((rest, 1));
        }
        factors.cold_sort_by(Ord::cmp);
        Ok(factors)
    }

    pub(crate) fn is_irreducible(&self) -> bool {
        matches!(self.factors()[..], [(_, 1)])
    }

    /// The monic multiple; zero stays zero.
    pub(crate) fn monic(&self) -> Self {
        let scale = self.coefficients().last().and_then(|&top| self.field().inv(top));
        self * &Self::constant(self.field(), scale.unwrap_or(0))
    }

    fn gcd(&self, other: &Self) -> Self {
        let mut a = self.clone();
        let mut b = other.clone();
        while !b.is_zero() {
            (b, a) = (a.rem(&b), b);
        }
        a.monic()
    }
}

/// Splits a product of distinct monic irreducibles, all of one `degree`.
fn split_equal_degrees(
    product: Polynomial,
    degree: usize,
    rng: &mut SeededRng,
    control: Control<'_>,
) -> Result<Vec<Polynomial>> {
    let field = product.field().clone();
    let mut open = vec![product];
    let mut found = Vec::new();
    while let Some(product) = open.pop() {
        if product.degree() <= degree {
            found.extend((product.degree() == degree).then_some(product));
            continue;
        }
        let random = Polynomial::from_reduced(
            &field,
            (0..product.degree()).map(|_| rng.gen_range(0..field.size())).collect(),
        );
        // Zero modulo about half of the factors: the trace to F_2, or the quadratic character less 1.
        let splitter = if field.characteristic() == 2 {
            let squarings = degree * field.order().exponent() as usize;
            (1..squarings).try_fold(random.clone(), |trace, _| {
                control.check().map(|()| &(&trace * &trace).rem(&product) + &random)
            })?
        } else {
            let half = field.order().pow(degree) / 2u32;
            &random.pow_mod_with(&half, &product, control)? - &Polynomial::constant(&field, 1)
        };
        let part = product.gcd(&splitter);
        open.extend([product.div_rem(&part).0, part]);
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::{Field, polynomials::irreducibles::irreducibles};
    use crate::testing::seeded;

    #[test]
    fn products_of_sieved_irreducibles_are_taken_apart_again() {
        for (q, max_degree) in [(2, 8), (3, 4), (4, 4), (9, 3), (16, 2), (101, 2)] {
            let field = Field::new(q).unwrap();
            let known = irreducibles(&field, max_degree, Control::default()).unwrap();
            seeded(prop::collection::vec((prop::sample::select(known), 1usize..5), 0..7), |mut expected| {
                expected.sort();
                expected.dedup_by(|a, b| a.0 == b.0);
                let product = expected
                    .iter()
                    .fold(Polynomial::constant(&field, q as u32 - 1), |p, (f, e)| &p * &f.pow(*e));
                prop_assert_eq!(product.factors(), expected);
                Ok(())
            });
        }
    }
}
