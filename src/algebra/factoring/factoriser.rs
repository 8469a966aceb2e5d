//! Splits numbers on demand, within one allowance of work for all of them.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::is_prime;
use rustc_hash::FxHashMap;

use super::cyclotomic::easy_factors;
use super::search::search;
use crate::Control;
use crate::algebra::PrimePower;
use crate::error::{Result, fail};

/// The work of all searches together, in the units of `search`: about five seconds on two cores.
const WORK_ALLOWED: u64 = 7_000_000_000;
/// A composite of up to this many bits is split whatever work is left, which takes under a second as a rule.
const ALWAYS_SPLIT_BITS: u64 = 128;

/// What became of a number.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    Prime,
    /// Two proper divisors whose product it is.
    Split([BigUint; 2]),
    /// It is composite, but the work allowed is spent.
    Resisted,
}

pub(crate) struct Factoriser {
    given_primes: BTreeSet<BigUint>,
    verdicts: FxHashMap<BigUint, Verdict>,
    /// For each cofactor, the first curve that has not already failed on a multiple of it.
    first_curves: FxHashMap<BigUint, usize>,
    work_left: u64,
}

impl Default for Factoriser {
    fn default() -> Self {
        Self::allowing(WORK_ALLOWED)
    }
}

impl Factoriser {
    pub(crate) fn allowing(work: u64) -> Self {
        Self {
            given_primes: BTreeSet::new(),
            verdicts: FxHashMap::default(),
            first_curves: FxHashMap::default(),
            work_left: work,
        }
    }

    /// Has these `primes` tried before any search, and refuses a number that is no prime.
    pub(crate) fn given(mut self, primes: &[BigUint], control: Control<'_>) -> Result<Self> {
        for prime in primes {
            control.check()?;
            if self.given_primes.insert(prime.clone()) && !passes_as_prime(prime) {
                fail!(
                    Input,
                    "{prime} is given as a prime, but is none; give its prime factors, or leave it out"
                );
            }
        }
        Ok(self)
    }

    /// The verdict on one of the [`easy_factors`], or on a part of an earlier split.
    pub(crate) fn examine(&mut self, n: &BigUint, control: Control<'_>) -> Result<Verdict> {
        control.check()?;
        if let Some(verdict) = self.verdicts.get(n) {
            return Ok(verdict.clone());
        }
        let verdict = if self.given_primes.contains(n) {
            Verdict::Prime
        } else if let Some(prime) = self.given_primes.iter().find(|prime| n.is_multiple_of(prime)) {
            Verdict::Split([n / prime, prime.clone()])
        } else if passes_as_prime(n) {
            Verdict::Prime
        } else {
            self.split_by_curves(n, control)?
        };
        self.verdicts.insert(n.clone(), verdict.clone());
        Ok(verdict)
    }

    fn split_by_curves(&mut self, composite: &BigUint, control: Control<'_>) -> Result<Verdict> {
        let mut unlimited = u64::MAX;
        let work_left =
            if composite.bits() <= ALWAYS_SPLIT_BITS { &mut unlimited } else { &mut self.work_left };
        let first_curve = self.first_curves.get(composite).copied().unwrap_or(0);
        let Some(found) = search(composite, first_curve, work_left, control)? else {
            return Ok(Verdict::Resisted);
        };
        let cofactor = composite / &found.divisor;
        self.first_curves.insert(cofactor.clone(), found.curve);
        Ok(Verdict::Split([cofactor, found.divisor]))
    }
}

/// The Baillie–PSW test, with the base 3 besides: to the base 2, most divisors of 2^k − 1 look prime.
fn passes_as_prime(n: &BigUint) -> bool {
    let mut test = PrimalityTestConfig::bpsw();
    test.sprp_trials = 2;
    is_prime(n, Some(test)).probably()
}

/// The prime factors of q^k − 1 with their multiplicities. They are always found if q^k ≤ 2^128.
pub(crate) fn factor_power_minus_one(
    q: PrimePower,
    k: usize,
    control: Control<'_>,
) -> Result<BTreeMap<BigUint, u32>> {
    let mut factoriser = Factoriser::default();
    let mut primes = BTreeMap::new();
    let mut open = easy_factors(q, k);
    while let Some(n) = open.pop() {
        match factoriser.examine(&n, control)? {
            Verdict::Prime => *primes.entry(n).or_default() += 1,
            Verdict::Split(parts) => open.extend(parts),
            Verdict::Resisted => fail!(Limit, "the factor {n} of {q}^{k} − 1 could not be split"),
        }
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::Error;

    fn mersenne(exponent: u32) -> BigUint {
        (BigUint::from(1u32) << exponent) - 1u32
    }

    fn examined(mut factoriser: Factoriser, n: &BigUint) -> Verdict {
        factoriser.examine(n, Control::default()).unwrap()
    }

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

    /// The primes are those of PARI's `factor`.
    #[test]
    fn a_prime_of_twenty_digits_is_found() {
        let factors = factor_power_minus_one(PrimePower::new(2).unwrap(), 149, Control::default()).unwrap();
        let expected = [86656268566282183151u128, 8235109336690846723986161];
        assert_eq!(factors, expected.map(|prime| (prime.into(), 1)).into());
    }

    #[test]
    fn numbers_of_every_size_are_split() {
        for exponent in [89, 127, 521, 607, 2203] {
            let parts = [mersenne(exponent), mersenne(31)];
            assert_eq!(examined(Factoriser::default(), &parts.iter().product()), Verdict::Split(parts));
        }
    }

    #[test]
    fn powers_and_products_of_small_primes_are_split_with_no_work_left() {
        let small_primes = BigUint::from(20011u64 * 20021 * 20023 * 20029) * 20047u32;
        for n in [mersenne(31).pow(2), mersenne(31).pow(3), BigUint::from(65537u32).pow(5), small_primes] {
            assert!(matches!(examined(Factoriser::allowing(0), &n), Verdict::Split(_)), "{n}");
        }
    }

    #[test]
    fn the_work_is_shared_and_does_not_depend_on_the_threads() {
        let work_left = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut factoriser = Factoriser::allowing(30_000_000);
            let mut examine =
                |n: BigUint| pool.install(|| factoriser.examine(&n, Control::default())).unwrap();
            assert_ne!(examine(mersenne(127) * 1_000_000_000_039u64), Verdict::Resisted);
            assert_eq!(examine(mersenne(127) * mersenne(107)), Verdict::Resisted);
            factoriser.work_left
        };
        assert!(work_left(1) < 10_000_000);
        assert_eq!(work_left(1), work_left(5));
    }

    #[test]
    fn a_given_prime_takes_no_work() {
        let parts = [mersenne(127), mersenne(107)];
        let factoriser = Factoriser::allowing(0).given(&parts[1..], Control::default()).unwrap();
        assert_eq!(examined(factoriser, &parts.iter().product()), Verdict::Split(parts));
    }

    #[test]
    fn a_search_without_end_is_stopped() {
        let stop = AtomicBool::new(true);
        let hard = mersenne(521) * mersenne(607);
        let outcome =
            Factoriser::allowing(u64::MAX).split_by_curves(&hard, Control::default().stop_on(&stop));
        assert!(matches!(outcome, Err(Error::Interrupted)));
    }
}
