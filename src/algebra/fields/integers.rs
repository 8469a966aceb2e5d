//! Divisors and logarithms of small integers.

use num_prime::nt_funcs::factorize64;

/// The primes that divide `n`, ascending.
pub(crate) fn prime_divisors(n: u64) -> Vec<u64> {
    if n == 1 { Vec::new() } else { factorize64(n).into_keys().collect() }
}

/// The least a with p^a ≥ n.
pub(crate) fn ceil_log(p: u32, n: usize) -> usize {
    if n <= 1 { 0 } else { (n - 1).ilog(p as usize) as usize + 1 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ceil_log_rounds_up() {
        assert_eq!([1, 2, 3, 4, 9, 10].map(|n| ceil_log(3, n)), [0, 1, 1, 2, 2, 3]);
    }
}
