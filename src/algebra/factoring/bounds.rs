//! What all curves with the same bounds B1 and B2 have in common.
//!
//! A curve finds the prime r if its order modulo r is a product of prime powers up to B1 and at most one
//! prime up to B2.

use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::nt_funcs::primes;

/// B2/B1.
const SECOND_BOUND_RATIO: usize = 100;
/// The lengths of a giant step. Each is twice an odd number, and few numbers are coprime to it.
const STRIDES: [usize; 3] = [30, 210, 2310];

pub(super) struct Bounds {
    /// The least common multiple of the numbers up to B1.
    pub(super) multiplier: BigUint,
    /// Each prime between B1 and B2 is written as a multiple of this, plus or minus a baby step.
    pub(super) stride: usize,
    /// The numbers below half the stride that are coprime to it.
    pub(super) baby_steps: Vec<usize>,
    /// For 1, 2, … strides, the positions of the baby steps that lead from there to a prime.
    pub(super) pairings: Vec<Vec<u8>>,
}

impl Bounds {
    /// For B1 = `first`, which must be at least 15.
    pub(super) fn new(first: usize) -> Self {
        let second = first * SECOND_BOUND_RATIO;
        let all_primes = primes(second as u64).into_iter().map(|prime| prime as usize);
        let (small, large): (Vec<_>, Vec<_>) = all_primes.partition(|&prime| prime <= first);
        let multiplier = small.iter().map(|&prime| prime.pow(first.ilog(prime))).product();

        let stride = STRIDES.into_iter().rfind(|stride| stride / 2 <= first).expect("B1 is at least 15");
        let baby_steps: Vec<usize> = (1..stride / 2).filter(|step| step.gcd(&stride) == 1).collect();
        let nearest_multiple = |number: usize| (number + stride / 2) / stride;
        let mut pairings = vec![Vec::new(); nearest_multiple(second)];
        for prime in large {
            let strides = nearest_multiple(prime);
            let position = baby_steps.partition_point(|&step| step < prime.abs_diff(strides * stride));
            pairings[strides - 1].push(u8::try_from(position).expect("at most 240 baby steps"));
        }
        // One comparison serves the primes on both sides of a multiple.
        for positions in &mut pairings {
            positions.sort_unstable();
            positions.dedup();
        }
        Self { multiplier, stride, baby_steps, pairings }
    }

    /// About how many products of residues one curve takes.
    pub(super) fn products(&self) -> u64 {
        let comparisons: usize = self.pairings.iter().map(Vec::len).sum();
        let points = self.stride / 4 + self.pairings.len();
        10 * self.multiplier.bits() + (10 * points + comparisons) as u64
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_prime_up_to_the_second_bound_is_reached() {
        for first in [15, 150, 1200] {
            let bounds = Bounds::new(first);
            let mut reached = BTreeSet::new();
            for (strides, positions) in (1..).zip(&bounds.pairings) {
                let steps = positions.iter().map(|&position| bounds.baby_steps[usize::from(position)]);
                let centre = strides * bounds.stride;
                reached.extend(steps.flat_map(|step| [centre - step, centre + step]));
            }
            for prime in primes((first * SECOND_BOUND_RATIO) as u64) {
                assert!(
                    reached.contains(&(prime as usize)) || bounds.multiplier.is_multiple_of(&prime.into())
                );
            }
        }
    }
}
