//! Counts the matrices whose blocks all have one order, by signature.
//!
//! For one irreducible polynomial the matrices are counted by partitions and centralisers. For N of
//! them that series is raised to the N-th power by the binomial theorem, so N may be huge. All terms
//! are whole numbers of matrices, which multiply with the number of ways to split the space.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::orders::Order;
use crate::algebra::fields::integers::ceil_log;
use crate::algebra::linear::partitions::{centraliser_order, for_each_partition};
use crate::algebra::{PrimePower, gl_order};
use crate::control::parallel;
use crate::{Control, Result};

/// The values of a that a signature has room for; 2^7 is above every dimension allowed.
pub(super) const LEVELS: usize = 8;

/// Σ deg Q · min(e, p^a) over some blocks, in byte a. Signatures add as numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature(u64);

impl Signature {
    pub(super) fn of_blocks(p: u32, degree: usize, parts: &[usize]) -> Self {
        let sum =
            |a: usize| parts.iter().map(|&e| e.min((p as usize).saturating_pow(a as u32))).sum::<usize>();
        Self(u64::from_le_bytes(std::array::from_fn(|a| (degree * sum(a)) as u8)))
    }

    pub(super) fn at(self, a: usize) -> usize {
        self.0.to_le_bytes()[a].into()
    }

    pub(super) fn dimension(self) -> usize {
        self.at(LEVELS - 1)
    }

    /// Forgets the sums that a translation of this level hides.
    pub(super) fn seen_from(self, level: usize) -> Self {
        Self(self.0 >> (8 * level) << (8 * level))
    }
}

impl std::ops::Add for Signature {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

/// The highest level of a translation: the least a with p^a > d.
pub(super) fn top_level(d: usize, q: PrimePower) -> usize {
    ceil_log(q.prime(), d + 1)
}

/// For each dimension 0 … d, the number of matrices with each signature.
pub(super) type Series = Vec<BTreeMap<Signature, BigUint>>;

pub(super) struct SeriesMaker {
    d: usize,
    q: PrimePower,
    /// `splittings[a][b]` = |GL_(a+b)| / (|GL_a| · |GL_b|).
    splittings: Vec<Vec<BigUint>>,
    /// By degree − 1: each partition, with the number of matrices that have it for one polynomial.
    classes: Vec<Vec<(Vec<usize>, BigUint)>>,
}

impl SeriesMaker {
    pub(super) fn new(d: usize, q: PrimePower, control: Control<'_>) -> Result<Self> {
        let gl: Vec<BigUint> = (0..=d).map(|k| gl_order(k, &q.pow(1))).collect();
        let splittings =
            (0..=d).map(|a| (0..=d - a).map(|b| &gl[a + b] / (&gl[a] * &gl[b])).collect()).collect();
        let mut classes = Vec::new();
        for degree in 1..=d {
            let mut partitions = Vec::new();
            (1..=d / degree)
                .for_each(|n| for_each_partition(n, &mut |parts| partitions.push(parts.to_vec())));
            let counted = parallel::map(partitions.len(), |i| {
                control.check()?;
                let parts = partitions[i].clone();
                let matrices =
                    &gl[degree * parts.iter().sum::<usize>()] / centraliser_order(&q.pow(degree), &parts);
                Ok((parts, matrices))
            });
            classes.push(counted?);
        }
        Ok(Self { d, q, splittings, classes })
    }

    /// The number of ways to write a space of dimension a + b as a direct sum of dimensions a and b.
    pub(super) fn splittings(&self, a: usize, b: usize) -> &BigUint {
        &self.splittings[a][b]
    }

    /// The series of X − 1. With `translations`, each matrix counts once for every translation of the
    /// whole space that has this `level`.
    pub(super) fn unipotent(
        &self,
        level: usize,
        translations: bool,
        allowed: bool,
        control: Control<'_>,
    ) -> Result<Series> {
        let q = self.q;
        let mut series = self.zero();
        let no_block = (Vec::new(), BigUint::from(1u32));
        for (parts, matrices) in self.classes[0].iter().filter(|_| allowed).chain([&no_block]) {
            control.check()?;
            // The level is at most a when the translation is a unit on no block of size p^a or more.
            let up_to = |a: usize| {
                q.pow(self.d - parts.iter().filter(|&&e| e >= (q.prime() as usize).pow(a as u32)).count())
            };
            let vectors = match level {
                _ if !translations => 1u32.into(),
                0 => up_to(0),
                _ => up_to(level) - up_to(level - 1),
            };
            if vectors != BigUint::ZERO {
                add_term(
                    &mut series,
                    Signature::of_blocks(q.prime(), 1, parts).seen_from(level),
                    matrices * vectors,
                );
            }
        }
        Ok(series)
    }

    /// The series of each order, less its constant term.
    pub(super) fn for_orders(
        &self,
        level: usize,
        orders: &[Order],
        control: Control<'_>,
    ) -> Result<Vec<(Order, Arc<Series>)>> {
        let mut all = Vec::new();
        for orders in orders.chunk_by(|a, b| a.degree == b.degree) {
            let degree = orders[0].degree;
            let mut one_polynomial = self.zero();
            for (parts, matrices) in &self.classes[degree - 1] {
                let signature = Signature::of_blocks(self.q.prime(), degree, parts).seen_from(level);
                add_term(&mut one_polynomial, signature, matrices.clone());
            }
            let most = orders
                .iter()
                .map(|order| order.polynomials)
                .max()
                .unwrap_or(0)
                .min((self.d / degree) as u128);
            let mut powers = vec![one_polynomial];
            while (powers.len() as u128) < most {
                powers.push(self.product(&powers[0], &powers[powers.len() - 1], control)?);
            }
            let mut known = FxHashMap::default();
            for order in orders {
                control.check()?;
                let n = order.polynomials;
                let series = known.entry(n).or_insert_with(|| Arc::new(self.binomial_sum(&powers, n)));
                all.push((*order, series.clone()));
            }
        }
        Ok(all)
    }

    /// (1 + f)^n − 1, given f, f², ….
    fn binomial_sum(&self, powers: &[Series], n: u128) -> Series {
        let mut sum = self.zero();
        let mut binomial = BigUint::from(1u32);
        for (j, power) in (0..n).zip(powers) {
            binomial = binomial * (n - j) / (j + 1);
            power
                .iter()
                .flatten()
                .for_each(|(&signature, count)| add_term(&mut sum, signature, count * &binomial));
        }
        sum
    }

    fn product(&self, left: &Series, right: &Series, control: Control<'_>) -> Result<Series> {
        let mut product = self.zero();
        for (a, a_count) in left.iter().flatten() {
            control.check()?;
            for (b, b_count) in right[..=self.d - a.dimension()].iter().flatten() {
                add_term(
                    &mut product,
                    *a + *b,
                    a_count * b_count * self.splittings(a.dimension(), b.dimension()),
                );
            }
        }
        Ok(product)
    }

    fn zero(&self) -> Series {
        vec![BTreeMap::new(); self.d + 1]
    }
}

fn add_term(series: &mut Series, signature: Signature, count: BigUint) {
    *series[signature.dimension()].entry(signature).or_default() += count;
}
