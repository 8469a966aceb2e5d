//! The factors of q^k − 1 that need no search.

use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::nt_funcs::factorize64;
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::PrimePower;
use crate::algebra::cold_sort::ColdSort;
use crate::algebra::fields::integers::prime_divisors;

/// So many numbers that are 1 modulo j are tried as divisors of Φ_j(p).
const TRIAL_DIVISORS: u64 = 1 << 12;

/// Numbers above 1 whose product is q^k − 1, descending. Those that are not prime are odd.
pub(crate) fn easy_factors(q: PrimePower, k: usize) -> Vec<BigUint> {
    let p = q.prime();
    let mut factors = Vec::new();
    for (j, value) in cyclotomic_values(p, k as u32 * q.exponent()) {
        let half = aurifeuillean_factor(p, j, &value);
        factors.extend(divide_by_trial(value / &half, j));
        factors.extend(divide_by_trial(half, j));
    }
    factors.cold_sort_by(|a, b| b.cmp(a));
    factors
}

/// Φ_j(p) for each j that divides n. Their product is p^n − 1.
fn cyclotomic_values(p: u32, n: u32) -> Vec<(u32, BigUint)> {
    let mut values: Vec<(u32, BigUint)> = Vec::new();
    for j in (1..=n).filter(|&j| n.is_multiple_of(j)) {
        let smaller: BigUint =
            values.iter().filter(|&&(i, _)| j.is_multiple_of(i)).map(|(_, value)| value).product();
        values.push((j, (BigUint::from(p).pow(j) - 1u32) / smaller));
    }
    values
}

/// One of the two Aurifeuillean factors of `value` = Φ_j(p), or 1 if it has none.
///
/// Modulo the value, p is a root of unity of order j. For the right j, a Gauss sum in its powers has the
/// same square as one of those powers, and equals it modulo only half of the value.
fn aurifeuillean_factor(p: u32, j: u32, value: &BigUint) -> BigUint {
    let twos = j.trailing_zeros();
    let odd_part = j >> twos;
    let power = |exponent: u32| BigUint::from(p).pow(exponent % j);
    let gauss_sum = match (p % 4, twos) {
        (2, 2) => power(odd_part) + 1u32,
        (1, 0) | (3, 1) if j.is_multiple_of(p) => (0..p).map(|a| power(j / p * (a * a % p))).sum(),
        _ => return BigUint::one(),
    };
    value.gcd(&(gauss_sum + value - power(odd_part.div_ceil(2)) % value))
}

/// Takes the small primes out of a divisor of Φ_j(p). Each of its primes divides j or is 1 modulo j.
fn divide_by_trial(mut rest: BigUint, j: u32) -> Vec<BigUint> {
    if let Some(word) = rest.to_u64() {
        let powers = factorize64(word).into_iter().filter(|&(prime, _)| prime > 1);
        return powers.flat_map(|(prime, times)| vec![prime.into(); times]).collect();
    }
    let step = u64::from(j);
    let mut factors = Vec::new();
    for divisor in prime_divisors(step).into_iter().chain((1..=TRIAL_DIVISORS).map(|i| i * step + 1)) {
        while (&rest % divisor).is_zero() {
            rest /= divisor;
            factors.push(divisor.into());
        }
    }
    if !rest.is_one() {
        factors.push(rest);
    }
    factors
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factors_multiply_back() {
        for q in [2, 3, 5, 7, 8, 289, 4294967291] {
            let q = PrimePower::new(q).unwrap();
            for k in 1..=40 {
                let factors = easy_factors(q, k);
                assert!(factors.iter().all(|factor| *factor == 2u32.into() || factor.is_odd()));
                assert!(!factors.contains(&BigUint::one()));
                assert_eq!(factors.iter().product::<BigUint>() + 1u32, q.pow(k));
            }
        }
    }

    #[test]
    fn aurifeuillean_factors_are_about_the_square_root() {
        for (p, j) in [(2, 116), (2, 420), (3, 138), (5, 115), (7, 154), (13, 39), (17, 51), (251, 502)] {
            let value = &cyclotomic_values(p, j).pop().unwrap().1;
            let half = aurifeuillean_factor(p, j, value);
            assert!((2 * half.bits()).abs_diff(value.bits()) <= 8, "Φ_{j}({p})");
        }
    }
}
