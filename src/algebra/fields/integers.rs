//! Factorisation of the numbers q^k − 1, whose divisors are the orders of polynomials.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::nt_funcs::{factorize64, factorize128, is_prime};
use num_traits::{One, ToPrimitive};

use crate::Control;
use crate::algebra::PrimePower;
use crate::error::{Result, fail};

/// Numbers of up to this many bits are always factored, in well under a second.
const ALWAYS_FACTORED_BITS: u64 = 102;
/// Steps of Pollard's rho times the bits of a larger composite: a second or two before giving up.
const RHO_WORK: usize = 1 << 28;
/// So many steps share one gcd.
const RHO_BATCH: usize = 128;

/// The primes that divide `n`, ascending.
pub(crate) fn prime_divisors(n: u64) -> Vec<u64> {
    if n == 1 { Vec::new() } else { factorize64(n).into_keys().collect() }
}

/// The least a with p^a ≥ n.
pub(crate) fn ceil_log(p: u32, n: usize) -> usize {
    if n <= 1 { 0 } else { (n - 1).ilog(p as usize) as usize + 1 }
}

/// The prime factors of q^k − 1 with their multiplicities.
///
/// The number is first split into the cyclotomic values Φ_j(q) for j | k, which are far smaller.
pub(crate) fn factor_power_minus_one(
    q: PrimePower,
    k: usize,
    control: Control<'_>,
) -> Result<BTreeMap<BigUint, u32>> {
    let degree = k * q.exponent() as usize;
    let mut cyclotomic: Vec<(usize, BigUint)> = Vec::new();
    for j in (1..=degree).filter(|&j| degree.is_multiple_of(j)) {
        let smaller: BigUint =
            cyclotomic.iter().filter(|(i, _)| j.is_multiple_of(*i)).map(|(_, value)| value).product();
        cyclotomic.push((j, (q.base().pow(j) - 1u32) / smaller));
    }
    let mut factors = BTreeMap::new();
    let mut open: Vec<BigUint> = cyclotomic.into_iter().map(|(_, value)| value).collect();
    while let Some(n) = open.pop() {
        control.check()?;
        if n.is_one() {
            continue;
        }
        if let Some(small) = n.to_u128().filter(|_| n.bits() <= ALWAYS_FACTORED_BITS) {
            for (prime, times) in factorize128(small) {
                *factors.entry(prime.into()).or_default() += times as u32;
            }
        } else if is_prime(&n, None).probably() {
            *factors.entry(n).or_default() += 1;
        } else if let Some(divisor) = proper_divisor(&n, control)? {
            open.extend([n / &divisor, divisor]);
        } else {
            fail!(
                Limit,
                "the order of a block of degree {k} needs the prime factors of {q}^{k} − 1, and a composite \
                 factor of {} bits resisted; blocks with q^degree ≤ 2^{ALWAYS_FACTORED_BITS} always work",
                n.bits()
            );
        }
    }
    Ok(factors)
}

fn proper_divisor(composite: &BigUint, control: Control<'_>) -> Result<Option<BigUint>> {
    // Rho can close its cycle modulo every factor at once, long before the budget is spent.
    let mut budget = RHO_WORK / composite.bits() as usize / composite.bits().div_ceil(256) as usize;
    for offset in 1u32.. {
        let divisor = pollard_rho(composite, offset, &mut budget, control)?;
        if divisor.is_some() || budget == 0 {
            return Ok(divisor);
        }
    }
    Ok(None)
}

/// Pollard's rho on x ↦ x² + `offset`, with Brent's search for the cycle. Each step is taken from `budget`.
fn pollard_rho(
    n: &BigUint,
    offset: u32,
    budget: &mut usize,
    control: Control<'_>,
) -> Result<Option<BigUint>> {
    let mut hare = BigUint::from(2u32);
    let mut tortoise = hare.clone();
    let mut steps = 0;
    while *budget > 0 {
        control.check()?;
        // The batches end at the powers of two, where the tortoise jumps to the hare.
        let batch = steps.clamp(1, RHO_BATCH).min(*budget);
        let mut differences = Vec::with_capacity(batch);
        for _ in 0..batch {
            hare = (&hare * &hare + offset) % n;
            differences.push(if hare > tortoise { &hare - &tortoise } else { &tortoise - &hare });
        }
        steps += batch;
        *budget -= batch;
        let product = differences.iter().fold(BigUint::one(), |product, difference| product * difference % n);
        if !product.gcd(n).is_one() {
            let first = differences.iter().map(|difference| difference.gcd(n)).find(|gcd| !gcd.is_one());
            return Ok(first.filter(|divisor| divisor != n));
        }
        if steps.is_power_of_two() {
            tortoise = hare.clone();
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_multiply_back_and_are_prime() {
        for (q, k) in [(2, 1), (2, 67), (2, 100), (2, 127), (2, 200), (3, 40), (4, 9), (65537, 2)] {
            let q = PrimePower::new(q).unwrap();
            let factors = factor_power_minus_one(q, k, Control::default()).unwrap();
            assert!(factors.keys().all(|prime| is_prime(prime, None).probably()));
            let product: BigUint = factors.iter().map(|(prime, &times)| prime.pow(times)).product();
            assert_eq!(product + 1u32, q.pow(k));
        }
    }

    #[test]
    fn ceil_log_rounds_up() {
        assert_eq!([1, 2, 3, 4, 9, 10].map(|n| ceil_log(3, n)), [0, 1, 1, 2, 2, 3]);
    }
}
