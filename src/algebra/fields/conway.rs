//! Conway polynomials, computed from their definition.
//!
//! C(p,k) is the first primitive polynomial of degree k, in the order below, whose root w makes
//! w^((p^k − 1)/(p^j − 1)) a root of C(p,j) for every j | k. A candidate is written
//! X^k − a_1 X^(k−1) + a_2 X^(k−2) − …, and candidates are ordered by (a_1, …, a_k).

use num_integer::Integer;

use super::integers::prime_divisors;
use crate::algebra::{Field, Polynomial};

/// C(p, `degree`) over the field `prime` of order p. Needs p^degree < 2^32.
pub(super) fn conway_polynomial(prime: &Field, degree: u32) -> Polynomial {
    let conditions = Conditions::new(prime, degree);
    // One element in `rarity` agrees with the subfields. If that is few, list them instead.
    let rarity = conditions.subfields.iter().fold(1, |lcm, subfield| subfield.units.lcm(&lcm));
    if conditions.units / rarity < rarity / u64::from(prime.size()) {
        conditions.least_by_roots()
    } else {
        conditions.first_by_scanning()
    }
}

struct Subfield {
    units: u64,
    polynomial: Polynomial,
}

struct Conditions<'a> {
    prime: &'a Field,
    degree: u32,
    units: u64,
    /// The maximal subfields, largest first. Agreeing with them is enough, as they agree with the rest.
    subfields: Vec<Subfield>,
}

impl<'a> Conditions<'a> {
    fn new(prime: &'a Field, degree: u32) -> Self {
        let units = |degree: u32| u64::from(prime.size()).pow(degree) - 1;
        let degrees = prime_divisors(degree.into()).into_iter().map(|r| degree / r as u32);
        let subfields =
            degrees.map(|j| Subfield { units: units(j), polynomial: conway_polynomial(prime, j) }).collect();
        Self { prime, degree, units: units(degree), subfields }
    }

    /// The first primitive candidate that passes `test`.
    fn first_primitive(&self, test: impl Fn(&Polynomial) -> bool) -> Polynomial {
        let primes = prime_divisors(self.units);
        let is_primitive = |candidate: &Polynomial| {
            root_power(candidate, self.units).is_one()
                && primes.iter().all(|r| !root_power(candidate, self.units / r).is_one())
        };
        let mut candidates = (0..=self.units / u64::from(self.prime.size()))
            .map(|number| candidate(self.prime, self.degree, number));
        candidates
            .find(|candidate| test(candidate) && is_primitive(candidate))
            .expect("Conway polynomials exist in every degree")
    }

    fn first_by_scanning(&self) -> Polynomial {
        self.first_primitive(|candidate| {
            let norm = |subfield: &Subfield| root_power(candidate, self.units / subfield.units);
            self.subfields
                .iter()
                .all(|subfield| subfield.polynomial.compose_mod(&norm(subfield), candidate).is_zero())
        })
    }

    /// With any generator g, the conditions on a root g^e are congruences on e.
    fn least_by_roots(&self) -> Polynomial {
        let (modulus, p) = (self.first_primitive(|_| true), u64::from(self.prime.size()));
        let residues_for = |subfield: &Subfield| {
            let norm = root_power(&modulus, self.units / subfield.units);
            let mut powers = std::iter::successors(Some(Polynomial::constant(self.prime, 1)), |power| {
                Some((power * &norm).rem(&modulus))
            });
            let first = powers
                .position(|power| subfield.polynomial.compose_mod(&power, &modulus).is_zero())
                .unwrap_or(0) as u64;
            (0..subfield.polynomial.degree() as u32)
                .map(|i| first * p.pow(i) % subfield.units)
                .collect::<Vec<u64>>()
        };
        let residues: Vec<Vec<u64>> = self.subfields.iter().map(residues_for).collect();
        let qualifies = |e: &u64| {
            e.gcd(&self.units) == 1
                && self
                    .subfields
                    .iter()
                    .zip(&residues)
                    .all(|(subfield, allowed)| allowed.contains(&(e % subfield.units)))
        };
        // Conjugate roots give one polynomial, so one residue of the largest subfield is enough.
        let exponents =
            (residues[0][0]..self.units).step_by(self.subfields[0].units as usize).filter(qualifies);
        let rank = |polynomial: &Polynomial| {
            let from_the_top = polynomial.coefficients().iter().rev().enumerate();
            from_the_top.map(|(i, &c)| if i % 2 == 1 { self.prime.neg(c) } else { c }).collect::<Vec<u32>>()
        };
        exponents
            .map(|e| root_power(&modulus, e).minimal_polynomial(&modulus))
            .min_by_key(rank)
            .expect("Conway polynomials exist in every degree")
    }
}

/// X^`exponent` modulo `modulus`.
fn root_power(modulus: &Polynomial, exponent: u64) -> Polynomial {
    Polynomial::x(modulus.field()).pow_mod(&exponent.into(), modulus)
}

/// The candidate whose (a_1, …, a_(k−1)) are the digits of `number`. The last, a_k, is the norm of
/// the root, so it can only be the least primitive root modulo p.
fn candidate(prime: &Field, degree: u32, number: u64) -> Polynomial {
    let p = u64::from(prime.size());
    let coefficients = (0..=degree).map(|i| {
        let a = match i {
            0 => prime.root(),
            _ if i == degree => 1,
            _ => (number / p.pow(i - 1) % p) as u32,
        };
        if (degree - i) % 2 == 1 { prime.neg(a) } else { a }
    });
    Polynomial::from_reduced(prime, coefficients.collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn listing_the_roots_finds_what_scanning_finds() {
        for (p, degree) in [(2, 2), (2, 6), (2, 12), (2, 15), (3, 4), (3, 6), (5, 6), (7, 3)] {
            let prime = Field::new(p).unwrap();
            let conditions = Conditions::new(&prime, degree);
            assert_eq!(conditions.least_by_roots(), conditions.first_by_scanning());
        }
    }

    /// The values are those of GAP's `ConwayPolynomial`, constant term first.
    #[test]
    fn agrees_with_gap() {
        let known: [(u64, &[u32]); 9] = [
            (7, &[4, 1]),
            (4, &[1, 1, 1]),
            (9, &[2, 2, 1]),
            (27, &[1, 2, 0, 1]),
            (25, &[2, 4, 1]),
            (64, &[1, 1, 0, 1, 1, 0, 1]),
            (256, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
            (729, &[2, 2, 1, 0, 2, 0, 1]),
            (4096, &[1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1]),
        ];
        for (q, coefficients) in known {
            assert_eq!(Field::new(q).unwrap().modulus().coefficients(), coefficients, "q = {q}");
        }
    }
}
