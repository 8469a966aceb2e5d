//! The orders of irreducible polynomials.
//!
//! The order of one of degree k is that of X modulo it, which divides q^k − 1. A factor of that number is
//! split only if the order shares a prime with it, so a small order needs no hard factoring.

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use crate::Control;
use crate::algebra::Polynomial;
use crate::algebra::factoring::{Factoriser, Verdict, easy_factors};
use crate::error::{Result, fail};

/// Finds orders of irreducible polynomials over one field, factoring no number twice.
#[derive(Default)]
pub(crate) struct Orders {
    factoriser: Factoriser,
    factors_by_degree: FxHashMap<usize, Vec<BigUint>>,
}

impl Orders {
    pub(crate) fn using(factoriser: Factoriser) -> Self {
        Self { factoriser, factors_by_degree: FxHashMap::default() }
    }

    /// The least n with `irreducible` | X^n − 1. The polynomial must not be X.
    pub(crate) fn of(&mut self, irreducible: &Polynomial, control: Control<'_>) -> Result<BigUint> {
        let field = irreducible.field();
        let degree = irreducible.degree();
        // The largest factor comes first, so that the one that is said to resist has had the most work.
        let factors =
            self.factors_by_degree.entry(degree).or_insert_with(|| easy_factors(field.order(), degree));
        let x = Polynomial::x(field).rem(irreducible);
        order_dividing(factors, &x, irreducible, &mut self.factoriser, control)
    }
}

/// The order of `element` modulo `irreducible`, given that it divides the product of `factors`.
///
/// If the order n divides L·R, then element^R has the order a = n/gcd(n,R), which divides L, and element^a
/// has the order n/a, which divides R. L and R need not be coprime.
fn order_dividing(
    factors: &[BigUint],
    element: &Polynomial,
    irreducible: &Polynomial,
    factoriser: &mut Factoriser,
    control: Control<'_>,
) -> Result<BigUint> {
    if element.is_one() {
        return Ok(BigUint::one());
    }
    if let [factor] = factors {
        return match factoriser.examine(factor, control)? {
            Verdict::Prime => Ok(factor.clone()),
            Verdict::Split(parts) => order_dividing(&parts, element, irreducible, factoriser, control),
            Verdict::Resisted => give_up(factor, irreducible),
        };
    }
    assert!(!factors.is_empty(), "the order of a unit divides q^k − 1");
    let (left, right) = factors.split_at(factors.len() / 2);
    let mut order_of_power = |exponent: &BigUint, factors| {
        let power = element.pow_mod_with(exponent, irreducible, control)?;
        order_dividing(factors, &power, irreducible, factoriser, control)
    };
    let left_order = order_of_power(&right.iter().product(), left)?;
    Ok(order_of_power(&left_order, right)? * left_order)
}

fn give_up(composite: &BigUint, irreducible: &Polynomial) -> Result<BigUint> {
    let q = irreducible.field().order();
    let degree = irreducible.degree();
    let digits = composite.to_string();
    fail!(
        Limit,
        "the order of a block of degree {degree} needs the prime factors of {q}^{degree} − 1, and a composite \
         factor of {} digits resisted; factor it elsewhere, and give its primes with --primes\n\
         composite: {digits}",
        digits.len()
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::algebra::polynomials::irreducibles::irreducibles;

    #[test]
    fn orders_are_the_first_power_of_x_that_is_one() {
        for (q, most) in [(2, 6), (3, 4), (9, 2)] {
            let field = Field::new(q).unwrap();
            let x = Polynomial::x(&field);
            let mut orders = Orders::default();
            for irreducible in irreducibles(&field, most, Control::default()).unwrap() {
                let first = (1u32..).find(|&n| x.pow_mod(&n.into(), &irreducible).is_one()).unwrap();
                assert_eq!(orders.of(&irreducible, Control::default()).unwrap(), first.into());
            }
        }
    }

    /// 2 generates the units modulo 227, so Φ_227 is irreducible. 2^226 − 1 is not factored for it.
    #[test]
    fn a_small_order_takes_no_work() {
        let cyclotomic = Polynomial::new(&Field::new(2).unwrap(), vec![1; 227]).unwrap();
        let mut orders = Orders::using(Factoriser::allowing(0));
        assert_eq!(orders.of(&cyclotomic, Control::default()).unwrap(), 227u32.into());
    }
}
