//! What a cycle index ranges over, and whether it is small enough to compute.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use super::orders::{Order, orders_up_to};
use super::series::{Signature, top_level};
use crate::Control;
use crate::algebra::{AffineSet, PrimePower};
use crate::error::{Result, fail, rounded};

const MOST_DIMENSIONS: usize = 40;
const MOST_POINTS_BITS: u64 = 100;
/// A type takes about a kilobyte in the largest tables.
const MOST_TYPES: f64 = 5e6;

pub(super) struct Scope {
    /// The orders above 1 that blocks may have.
    pub(super) orders: Vec<Order>,
    /// Whether blocks of X − 1 may occur.
    pub(super) allows_unipotent: bool,
    /// The levels of the translations.
    pub(super) levels: RangeInclusive<usize>,
    /// The number of cycle types.
    pub(super) types: u64,
}

impl Scope {
    pub(super) fn new(set: AffineSet, d: usize, q: PrimePower, control: Control<'_>) -> Result<Self> {
        check_dimension(d)?;
        let name = set.name(d, q);
        if d > MOST_DIMENSIONS {
            fail!(Limit, "the theory needs d ≤ {MOST_DIMENSIONS}");
        }
        if (q.pow(d) - 1u32).bits() > MOST_POINTS_BITS {
            fail!(Limit, "the theory needs q^d ≤ 2^{MOST_POINTS_BITS}");
        }
        let mut orders = orders_up_to(d, q, control)?;
        // X + 1 is the only polynomial of order 2; for even q it is X − 1.
        orders.retain(|order| !(set.is_complete() && order.value == 2));
        let allows_unipotent = !(set.is_complete() && q.prime() == 2);
        let levels = 0..=if set.has_translations() && allows_unipotent { top_level(d, q) } else { 0 };
        let scope = Self { orders, allows_unipotent, levels, types: 0 };
        let types = scope.count_types(d, q.prime());
        if types > MOST_TYPES {
            fail!(
                Limit,
                "{name} has about {} cycle types; the limit is five million",
                rounded(types.log10())
            );
        }
        Ok(Self { types: types as u64, ..scope })
    }

    /// The number of cycle types, from the signatures alone and so without any large number.
    fn count_types(&self, d: usize, p: u32) -> f64 {
        let of_level = |level: usize| {
            // The signatures of dimension n that have a block with one of the `sizes`.
            let with_block =
                |known: &[BTreeSet<Signature>], n: usize, sizes: Range<usize>| -> BTreeSet<Signature> {
                    let blocks = sizes
                        .take_while(|&e| e <= n)
                        .map(|e| (e, Signature::of_blocks(p, 1, &[e]).seen_from(level)));
                    blocks.flat_map(|(e, block)| known[n - e].iter().map(move |&rest| rest + block)).collect()
                };
            let mut signatures = vec![BTreeSet::from([Signature::of_blocks(p, 1, &[])])];
            (1..=d).for_each(|n| signatures.push(with_block(&signatures, n, 1..n + 1)));
            let unipotent = |n: usize| match (level, (p as usize).pow(level as u32)) {
                _ if !self.allows_unipotent => usize::from(n == 0),
                (0, _) => signatures[n].len(),
                (_, above) => with_block(&signatures, n, above / p as usize..above).len(),
            };
            let mut ways: Vec<f64> = (0..=d).map(|n| unipotent(n) as f64).collect();
            for order in &self.orders {
                for n in (order.degree..=d).rev() {
                    ways[n] += (1..=n / order.degree)
                        .map(|k| signatures[k].len() as f64 * ways[n - k * order.degree])
                        .sum::<f64>();
                }
            }
            ways[d]
        };
        self.levels.clone().map(of_level).sum()
    }
}

/// Refuses what [`cycle_index`](super::cycle_index) would refuse.
pub(crate) fn check_limits(set: AffineSet, d: usize, q: PrimePower) -> Result<()> {
    Scope::new(set, d, q, Control::default()).map(drop)
}

pub(crate) fn check_dimension(d: usize) -> Result<()> {
    if d == 0 {
        fail!(Input, "d = 0 is no dimension: d must be at least 1");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_that_guards_the_limit_is_exact() {
        for (q, d) in [(2, 12), (3, 6), (4, 5), (101, 2)] {
            let q = PrimePower::new(q).unwrap();
            for set in AffineSet::ALL {
                let counted = Scope::new(set, d, q, Control::default()).unwrap().types;
                assert_eq!(counted as usize, crate::theory::cycle_index(set, d, q).unwrap().len());
            }
        }
    }
}
