//! Tables of discrete logarithms, which make a product or a sum in a small field a few look-ups.

use crate::algebra::PrimePower;

pub(super) struct Logarithms {
    units: u32,
    /// `log[0]` is 2(q − 1), so that a product with zero lands in the zeros at the end of `power`.
    log: Vec<u32>,
    /// g^i for i < 2(q − 1), then zeros.
    power: Vec<u32>,
    /// Zech's logarithm: log(1 + g^i) for i < 2(q − 1).
    zech: Vec<u32>,
}

impl Logarithms {
    /// `step` multiplies by a generator g of the multiplicative group.
    pub(super) fn new(q: PrimePower, step: impl Fn(u32) -> u32) -> Self {
        let (p, units) = (q.prime(), q.get() - 1);
        let period: Vec<u32> =
            std::iter::successors(Some(1), |&x| Some(step(x))).take(units as usize).collect();
        let mut log = vec![2 * units; q.get() as usize];
        for (i, &x) in period.iter().enumerate() {
            log[x as usize] = i as u32;
        }
        let mut power = period.repeat(2);
        let zech = power.iter().map(|&x| log[(x - x % p + (x + 1) % p) as usize]).collect();
        power.resize(4 * units as usize + 1, 0);
        Self { units, log, power, zech }
    }

    #[inline]
    pub(super) fn mul(&self, a: u32, b: u32) -> u32 {
        self.power[(self.log[a as usize] + self.log[b as usize]) as usize]
    }

    #[inline]
    pub(super) fn add(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 {
            return a + b;
        }
        let (log_a, log_b) = (self.log[a as usize], self.log[b as usize]);
        self.power[(log_a + self.zech[(log_b + self.units - log_a) as usize]) as usize]
    }
}
