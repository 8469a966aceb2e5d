//! What is summed for one field and one kind of mapping: the points, the values, the weights and the types.

use num_bigint::BigUint;

use super::residues::{MOST_TERMS, PRIMES};
use crate::algebra::linear::partitions::for_each_partition;
use crate::algebra::{CycleType, MappingKind, PrimePower};

/// F_q as the vectors of its base-p digits. A set of them is a word with a bit for each.
pub(super) struct Problem {
    pub(super) p: usize,
    pub(super) q: usize,
    pub(super) dimension: usize,
    /// Then the one fixed point, which takes the value 0, is left out of the types. In characteristic 2 it is always so.
    pub(super) is_orthomorphism: bool,
    sums: Vec<Vec<u8>>,
}

impl Problem {
    pub(super) fn new(q: PrimePower, kind: MappingKind) -> Self {
        let is_orthomorphism = kind.is_orthomorphism(q);
        let dimension = q.exponent() as usize;
        let p = q.prime() as usize;
        let q = q.get() as usize;
        assert!(q as i64 <= MOST_TERMS, "a longer series could overflow");
        let sum = |x: usize, y: usize| {
            let units = (0..dimension).map(|digit| p.pow(digit as u32));
            units.map(|unit| (x / unit + y / unit) % p * unit).sum::<usize>() as u8
        };
        let sums = (0..q).map(|x| (0..q).map(|y| sum(x, y)).collect()).collect();
        Self { p, q, dimension, is_orthomorphism, sums }
    }

    pub(super) fn add(&self, x: u8, y: u8) -> u8 {
        self.sums[usize::from(x)][usize::from(y)]
    }

    /// The value that a step from `x` to `y` takes: x + y, or y − x for an orthomorphism.
    pub(super) fn value(&self, x: u8, y: u8) -> u8 {
        let copies = if self.is_orthomorphism { self.p - 1 } else { 1 };
        (0..copies).fold(y, |value, _| self.add(value, x))
    }

    pub(super) fn is_symmetric(&self) -> bool {
        !self.is_orthomorphism || self.p == 2
    }

    /// The values that have a sign.
    pub(super) fn values(&self) -> u32 {
        u32::MAX >> (32 - self.q) & !u32::from(self.is_orthomorphism)
    }

    /// The number of steps in all cycles of a type, and of values.
    pub(super) fn degree(&self) -> usize {
        self.q - usize::from(self.is_orthomorphism)
    }

    /// Whether the fixed point is put at 0, which no set then has. If q is not prime, it pays more to keep
    /// the translations as symmetries.
    pub(super) fn fixes_zero(&self) -> bool {
        self.is_orthomorphism && self.dimension == 1
    }

    /// The number of affine maps that permute the points of the sets.
    pub(super) fn symmetries(&self) -> u64 {
        let linear: u64 = (0..self.dimension).map(|row| (self.q - self.p.pow(row as u32)) as u64).product();
        if self.fixes_zero() { linear } else { linear * self.q as u64 }
    }

    /// The points that a set may have.
    pub(super) fn points(&self) -> Vec<u8> {
        (u8::from(self.fixes_zero())..self.q as u8).collect()
    }

    /// The weight of a set of this `size` in the inclusion and exclusion.
    pub(super) fn weight(&self, size: usize) -> i64 {
        let sign = if (self.degree() + size).is_multiple_of(2) { 1 } else { -1 };
        sign * match self.is_orthomorphism {
            // For the q places of the fixed point, or for those outside the set.
            true if self.fixes_zero() => self.q as i64,
            true => (self.q - size) as i64,
            // Steps whose values are all different cannot miss just one point, as the sum of the values would not be 0.
            // So any linear weight serves, and this one spares the sets of the commonest size.
            false => size as i64 - self.q.div_ceil(2) as i64,
        }
    }

    /// What those weights multiply the counts by.
    pub(super) fn excess(&self) -> i64 {
        if self.is_orthomorphism { 1 } else { self.weight(self.q) }
    }

    /// The lengths, ascending, of each type that is summed. Both steps of a 2-cycle would take one value if the matrix
    /// is symmetric.
    pub(super) fn types(&self) -> Vec<Vec<u8>> {
        let is_barred =
            |&length: &usize| (length == 1 && self.is_orthomorphism) || (length == 2 && self.is_symmetric());
        let mut types = Vec::new();
        for_each_partition(self.degree(), &mut |parts| {
            if !parts.iter().any(is_barred) {
                let mut lengths: Vec<u8> = parts.iter().map(|&part| part as u8).collect();
                lengths.sort_unstable();
                types.push(lengths);
            }
        });
        types
    }

    /// The type of the maps that have cycles of these `lengths` besides any fixed point that is left out.
    pub(super) fn cycle_type(&self, lengths: &[u8]) -> CycleType {
        CycleType::from_lengths(
            lengths.iter().map(|&length| length.into()).chain(self.is_orthomorphism.then_some(1)),
        )
    }

    /// As many as the largest count is likely to need. Were they too few, the counts would fall short of their total.
    /// Files hold residues modulo their product, so the number must never change.
    pub(super) fn primes(&self) -> &'static [i32] {
        // The total is near 0.61·q!²/q^(q−1). From q = 11 on, its commonest type has under 2/(q − 1) of it, or 5/(q − 1) if all maps
        // have one fixed point.
        let factorial: BigUint = (1..=self.q).product();
        let share = if self.is_orthomorphism { 5u32 } else { 2 };
        let divisor = BigUint::from(self.q).pow(self.q as u32 - 1) * (self.q - 1) * 100u32;
        let largest = factorial.pow(2) * (61 * share) / divisor;
        let enough = (1..PRIMES.len()).find(|&count| BigUint::from(product(&PRIMES[..count])) > largest);
        &PRIMES[..enough.unwrap_or(PRIMES.len())]
    }
}

pub(super) fn product(primes: &[i32]) -> u128 {
    primes.iter().map(|&prime| prime as u128).product()
}
