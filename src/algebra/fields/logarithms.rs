//! Tables of discrete logarithms, which make a product, a power or a sum a few look-ups.

use super::digit_sums::DigitSums;
use crate::algebra::PrimePower;

/// In a larger field, the four look-ups of a sum by Zech's logarithms would each miss the cache.
const MOST_WITH_ZECH: u32 = 1 << 17;

pub(crate) struct Logarithms {
    q: PrimePower,
    units: u32,
    /// 2^64 / `units`, by which a product is reduced without a division.
    reciprocal: u64,
    /// `log[0]` is 2(q − 1), so that a product with zero lands in the zeros at the end of `power`.
    log: Vec<u32>,
    /// g^i for i < 2(q − 1), then zeros.
    power: Vec<u32>,
    /// Zech's logarithm: log(1 + g^i) for i < 2(q − 1). Only fields that have no quicker sum have it.
    zech: Vec<u32>,
    /// What takes its place in a large field.
    digit_sums: Option<DigitSums>,
}

impl Logarithms {
    /// `step` multiplies by a generator g of the multiplicative group.
    pub(super) fn new(q: PrimePower, step: impl Fn(u32) -> u32) -> Self {
        let p = q.prime();
        let units = q.get() - 1;
        let period = units as usize;
        let mut power = vec![0; 4 * period + 1];
        let powers = std::iter::successors(Some(1), |&x| Some(step(x)));
        power[..period].iter_mut().zip(powers).for_each(|(entry, x)| *entry = x);
        power.copy_within(..period, period);
        let mut log = vec![2 * units; q.get() as usize];
        (0..).zip(&power[..period]).for_each(|(i, &x)| log[x as usize] = i);
        let mut zech = Vec::new();
        let is_odd_extension = p > 2 && q.exponent() > 1;
        let digit_sums = (is_odd_extension && q.get() > MOST_WITH_ZECH).then(|| DigitSums::new(p));
        if is_odd_extension && digit_sums.is_none() {
            zech.reserve_exact(2 * period);
            zech.extend(power[..period].iter().map(|&x| log[(x - x % p + (x + 1) % p) as usize]));
            zech.extend_from_within(..);
        }
        Self { q, units, reciprocal: u64::MAX / u64::from(units), log, power, zech, digit_sums }
    }

    /// q − 1.
    pub(crate) fn units(&self) -> u32 {
        self.units
    }

    /// Below q − 1, but 2(q − 1) for zero.
    #[inline]
    pub(crate) fn log(&self, a: u32) -> u32 {
        self.log[a as usize]
    }

    /// The product of the elements with these logarithms.
    #[inline]
    pub(crate) fn mul_logs(&self, log_a: u32, log_b: u32) -> u32 {
        self.power[(log_a + log_b) as usize]
    }

    #[inline]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        self.mul_logs(self.log(a), self.log(b))
    }

    /// The power of the element with this logarithm, for an exponent `n` up to q. It takes 0^0 to be 1.
    #[inline]
    pub(crate) fn pow_log(&self, log_a: u32, n: u32) -> u32 {
        if log_a >= self.units {
            return u32::from(n == 0);
        }
        let product = u64::from(log_a) * u64::from(n);
        // The quotient may be one too small, which the second period of the table makes up for.
        let quotient = ((u128::from(product) * u128::from(self.reciprocal)) >> 64) as u64;
        self.power[(product - quotient * u64::from(self.units)) as usize]
    }

    #[inline]
    pub(crate) fn pow(&self, a: u32, n: u32) -> u32 {
        self.pow_log(self.log(a), n)
    }

    /// For a field of odd order that is not prime.
    #[inline]
    pub(super) fn add_in_odd_extension(&self, a: u32, b: u32) -> u32 {
        if let Some(digit_sums) = &self.digit_sums {
            return digit_sums.add(a, b);
        }
        if a == 0 || b == 0 {
            return a + b;
        }
        let (log_a, log_b) = (self.log[a as usize], self.log[b as usize]);
        self.power[(log_a + self.zech[(log_b + self.units - log_a) as usize]) as usize]
    }

    /// Adds the `terms` to the `sums`, one to each.
    #[inline]
    pub(crate) fn add_each(&self, sums: &mut [u32], terms: impl IntoIterator<Item = u32>) {
        let pairs = sums.iter_mut().zip(terms);
        match (self.q.prime(), self.q.exponent()) {
            (2, _) => pairs.for_each(|(sum, term)| *sum ^= term),
            (p, 1) => pairs.for_each(|(sum, term)| *sum = (*sum + term).min((*sum + term).wrapping_sub(p))),
            _ => pairs.for_each(|(sum, term)| *sum = self.add_in_odd_extension(*sum, term)),
        }
    }
}
