//! Conway polynomials, computed from their definition.
//!
//! C(p,k) is the first primitive polynomial of degree k, in the order below, whose root w makes
//! w^((p^k − 1)/(p^j − 1)) a root of C(p,j) for every j | k. A candidate is written
//! X^k − a_1 X^(k−1) + a_2 X^(k−2) − …, and candidates are ordered by (a_1, …, a_k).

use num_bigint::BigUint;

use super::integers::prime_divisors;
use super::{Field, Polynomial};

/// C(p, `degree`) over the field `prime` of order p. Needs p^degree < 2^32.
pub(super) fn conway_polynomial(prime: &Field, degree: u32) -> Polynomial {
    let p = u64::from(prime.size());
    let units = p.pow(degree) - 1;
    let cofactors: Vec<BigUint> = prime_divisors(units).into_iter().map(|r| (units / r).into()).collect();
    // Agreeing with the maximal subfields is enough, as those agree with the rest.
    let subfields: Vec<(BigUint, Polynomial)> = prime_divisors(degree.into())
        .into_iter()
        .map(|r| degree / r as u32)
        .map(|j| ((units / (p.pow(j) - 1)).into(), conway_polynomial(prime, j)))
        .collect();
    let x = Polynomial::x(prime);
    let qualifies = |candidate: &Polynomial| {
        let power = |exponent: &BigUint| x.pow_mod(exponent, candidate);
        subfields.iter().all(|(norm, smaller)| smaller.compose_mod(&power(norm), candidate).is_zero())
            && power(&units.into()).is_one()
            && cofactors.iter().all(|cofactor| !power(cofactor).is_one())
    };
    (0..p.pow(degree - 1))
        .map(|number| candidate(prime, degree, number))
        .find(qualifies)
        .expect("Conway polynomials exist in every degree")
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
