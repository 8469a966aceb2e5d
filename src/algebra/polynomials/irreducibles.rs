//! Irreducible polynomials: listing them, and finding the one with a given root.

use fixedbitset::FixedBitSet;

use crate::Control;
use crate::algebra::linear::echelon::{Echelon, unit_vector};
use crate::algebra::{Field, Polynomial};
use crate::error::Result;

/// Every monic irreducible polynomial other than X up to `max_degree`, ascending.
///
/// A sieve of Eratosthenes: time and memory grow as q^`max_degree`.
pub(crate) fn irreducibles(
    field: &Field,
    max_degree: usize,
    control: Control<'_>,
) -> Result<Vec<Polynomial>> {
    let q = field.size() as usize;
    let mut found: Vec<Polynomial> = Vec::new();
    for degree in 1..=max_degree {
        let mut composite = FixedBitSet::with_capacity(q.pow(degree as u32));
        for factor in found.iter().take_while(|factor| 2 * factor.degree() <= degree) {
            control.check()?;
            for_each_monic_multiple(factor, degree, |multiple| {
                composite
                    .insert(multiple[..degree].iter().rev().fold(0, |number, &c| number * q + c as usize));
            });
        }
        let sieved = composite.zeroes().filter(|number| number % q != 0).map(|number| {
            let lower = (0..degree as u32).map(|i| (number / q.pow(i) % q) as u32);
            Polynomial::from_reduced(field, lower.chain([1]).collect())
        });
        found.extend(control.collect(sieved)?);
    }
    Ok(found)
}

/// Counts through the cofactors like an odometer, updating the product for each digit that turns.
fn for_each_monic_multiple(factor: &Polynomial, degree: usize, mut visit: impl FnMut(&[u32])) {
    let field = factor.field();
    let mut cofactor = vec![0; degree - factor.degree()];
    let mut multiple = [&cofactor, factor.coefficients()].concat();
    'cofactors: loop {
        visit(&multiple);
        for (i, digit) in cofactor.iter_mut().enumerate() {
            let next = (*digit + 1) % field.size();
            field.add_scaled(&mut multiple[i..], field.sub(next, *digit), factor.coefficients());
            *digit = next;
            if next != 0 {
                continue 'cofactors;
            }
        }
        return;
    }
}

impl Polynomial {
    /// The monic polynomial of least degree that has this one as a root modulo `modulus`.
    pub(crate) fn minimal_polynomial(&self, modulus: &Self) -> Self {
        let field = self.field();
        let degree = modulus.degree();
        let powers =
            std::iter::successors(Some(Self::constant(field, 1)), |power| Some((power * self).rem(modulus)));
        let mut earlier = Echelon::new(field, degree);
        let relation = powers.enumerate().find_map(|(i, power)| {
            let mut row = power.coefficients().to_vec();
            row.resize(degree, 0);
            earlier.insert([row, unit_vector(degree + 1, i)].concat()).err()
        });
        Self::from_reduced(field, relation.unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// OEIS A001037 and A027377, less the polynomial X.
    #[test]
    fn the_sieve_finds_the_known_numbers() {
        for (q, expected) in [(2, vec![1, 1, 2, 3, 6, 9, 18, 30, 56, 99]), (4, vec![3, 6, 20, 60, 204])] {
            let all = irreducibles(&Field::new(q).unwrap(), expected.len(), Control::default()).unwrap();
            let counts: Vec<usize> =
                (1..=expected.len()).map(|k| all.iter().filter(|p| p.degree() == k).count()).collect();
            assert_eq!(counts, expected);
            assert!(all.is_sorted());
        }
    }
}
