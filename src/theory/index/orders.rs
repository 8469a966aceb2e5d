//! The orders that irreducible polynomials have, found without listing a polynomial.

use num_traits::ToPrimitive;

use crate::algebra::PrimePower;
use crate::algebra::factoring::factor_power_minus_one;
use crate::{Control, Result};

/// The irreducible polynomials of one order m > 1.
#[derive(Clone, Copy)]
pub(super) struct Order {
    pub(super) value: u128,
    /// Their common degree: the least k with m | q^k − 1.
    pub(super) degree: usize,
    /// Their number, φ(m)/degree.
    pub(super) polynomials: u128,
}

/// The orders above 1 of the irreducibles of degree up to `d`, by ascending degree. Needs q^d < 2^128.
pub(super) fn orders_up_to(d: usize, q: PrimePower, control: Control<'_>) -> Result<Vec<Order>> {
    let units = |k: usize| u128::from(q.get()).pow(k as u32) - 1;
    let mut orders = Vec::new();
    for degree in 1..=d {
        // Each divisor of q^degree − 1, with its totient.
        let mut divisors = vec![(1u128, 1u128)];
        for (prime, times) in factor_power_minus_one(q, degree, control)? {
            let prime = prime.to_u128().expect("a factor of a 128-bit number");
            let powers = (0..times).map(|i| (prime.pow(i + 1), prime.pow(i) * (prime - 1)));
            let multiples = powers.flat_map(|(power, phi)| {
                divisors.iter().map(move |&(m, totient)| (m * power, totient * phi))
            });
            divisors.extend(multiples.collect::<Vec<_>>());
        }
        let is_new = |m: u128| m > 1 && (1..degree).all(|smaller| !units(smaller).is_multiple_of(m));
        orders.extend(divisors.into_iter().filter(|&(m, _)| is_new(m)).map(|(value, totient)| Order {
            value,
            degree,
            polynomials: totient / degree as u128,
        }));
    }
    Ok(orders)
}
