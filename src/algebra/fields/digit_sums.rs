//! Adds numbers digit by digit modulo p.

#[inline]
pub(in crate::algebra) fn add_modulo(p: u32, a: u32, b: u32) -> u32 {
    if a >= p - b { a - (p - b) } else { a + b }
}

/// Adds base-p digits without carry: the sum in F_p^k, and so in any field or space of characteristic p.
pub(in crate::algebra) fn add_digits(p: u32, mut a: u32, mut b: u32) -> u32 {
    let (mut sum, mut unit) = (0, 1u32);
    while a > 0 && b > 0 {
        sum += add_modulo(p, a % p, b % p) * unit;
        (a, b, unit) = (a / p, b / p, unit.wrapping_mul(p));
    }
    sum + (a + b) * unit
}

/// A block of digits is at most this, so that the table of their sums stays in the cache.
const LARGEST_BLOCK: u32 = 256;

/// Adds several digits at a look-up.
pub(super) struct DigitSums {
    /// A power of p.
    block: u32,
    /// The sum of a and b is at a · `block` + b. It is empty if a single digit is too large.
    sums: Vec<u8>,
}

impl DigitSums {
    pub(super) fn new(p: u32) -> Self {
        if p > LARGEST_BLOCK {
            return Self { block: p, sums: Vec::new() };
        }
        let block = p.pow(LARGEST_BLOCK.ilog(p));
        let sums = (0..block).flat_map(|a| (0..block).map(move |b| add_digits(p, a, b) as u8)).collect();
        Self { block, sums }
    }

    /// For numbers below 2^24.
    #[inline]
    pub(super) fn add(&self, mut a: u32, mut b: u32) -> u32 {
        let block = self.block;
        if self.sums.is_empty() {
            return add_digits(block, a, b);
        }
        let mut sum = 0;
        let mut unit = 1;
        while a >= block || b >= block {
            sum += u32::from(self.sums[(a % block * block + b % block) as usize]) * unit;
            (a, b, unit) = (a / block, b / block, unit * block);
        }
        sum + u32::from(self.sums[(a * block + b) as usize]) * unit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_add_as_digits_do() {
        for (p, q) in
            [(3, 14_348_907), (5, 9_765_625), (13, 4_826_809), (251, 15_813_251), (4093, 16_752_649)]
        {
            let sums = DigitSums::new(p);
            let numbers = Vec::from_iter((0..q).step_by(q as usize / 97).chain([1, p, 243, 256, q - 1]));
            for &a in &numbers {
                assert!(numbers.iter().all(|&b| sums.add(a, b) == add_digits(p, a, b)), "{p}, {a}");
            }
        }
    }
}
