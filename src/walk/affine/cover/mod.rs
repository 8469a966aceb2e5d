//! A witness for every matrix of a large group: which A are products of two factors?
//!
//! With ε = 1 for complete factors and −1 for derangements, A = (AC⁻¹) · C is such a product exactly
//! when some factor C makes A + εC invertible. No conjugacy is used.
//!
//! A matrix is a *head* and a *tail*, its last two rows (fewer for d < 4). The walk takes every head of A
//! in turn and settles all its tails together, from a pool of factors in families that share a head.
//! Whether A + εC is invertible depends only on the span W of the summed heads and on the tails modulo W,
//! so "this family has a witness for every tail" is checked once for each W, coset by coset, and
//! remembered. If no family passes, each matrix with that head gets a search through all factors, so "not a
//! product" is proved as well.

mod completions;
mod pool;

use std::sync::Arc;

use completions::Completions;
use pool::Pool;

use super::prefixes::{Prefix, for_each_run, invertible_matrices};
use super::products::encode;
use super::subspaces::{Span, Subspaces, ZERO};
use crate::algebra::Factors;
use crate::algebra::cold_sort::inserted;
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker};
use crate::{Control, Error, Result};

/// At least this many units are made where there are heads enough, so that shards are balanced.
const ENOUGH_UNITS: u64 = 1 << 24;
const HEADS_PER_UNIT: std::ops::RangeInclusive<u64> = 1 << 10..=1 << 16;
/// On so many points, counting the tails of one head for the first time can take a millisecond.
const LEAST_WITH_LONG_UNITS: u32 = 1 << 12;
const HEADS_BETWEEN_CHECKS: usize = 128;

/// The number of rows in a tail. A tail has q^(rows²) cosets to check, which pays from d = 4 on.
pub(crate) fn tail_rows(d: usize) -> usize {
    (d / 2).min(2)
}

/// The walk. Its tally counts [`Counted::Group`] and [`Counted::Factors`], and has the non-products as
/// `found`.
pub(crate) struct Cover {
    lattice: Arc<Subspaces>,
    head_rows: usize,
    /// The rows of εI.
    signed_identity: Vec<u32>,
    sign: u32,
    /// `None` if the factors are only to be counted.
    pool: Option<Pool>,
    completions: Completions,
    heads: u64,
    heads_per_unit: u64,
}

impl Cover {
    /// A walk that counts the group and its factors and, with `witnesses`, finds the non-products.
    pub(crate) fn new(lattice: Arc<Subspaces>, factors: Factors, witnesses: bool) -> Self {
        let d = lattice.space().dimension();
        let sign = factors.sign(lattice.space().field());
        let head_rows = d - tail_rows(d);
        let heads = Prefix::count(&lattice, head_rows);
        Self {
            signed_identity: lattice.scalar_rows(sign),
            pool: witnesses.then(|| Pool::new(&lattice, head_rows, sign)),
            completions: Completions::new(lattice.clone(), head_rows, sign),
            heads_per_unit: (heads / ENOUGH_UNITS).clamp(*HEADS_PER_UNIT.start(), *HEADS_PER_UNIT.end()),
            lattice,
            head_rows,
            sign,
            heads,
        }
    }

    /// Adds to `non_products` every invertible matrix that starts with `rows` and has no witness.
    #[cold]
    fn settle_one_by_one(&self, pool: &Pool, rows: &mut Vec<u32>, span: Span, non_products: &mut Vec<u64>) {
        let lattice = &*self.lattice;
        let space = self.lattice.space();
        if span != lattice.whole() {
            for (row, &larger) in
                lattice.joins(span).iter().enumerate().filter(|&(_, &larger)| larger != span)
            {
                rows.push(row as u32);
                self.settle_one_by_one(pool, rows, larger, non_products);
                rows.pop();
            }
            return;
        }
        let sum_is_invertible = |a: &[u32], b: &[u32]| lattice.join_sums(ZERO, a, b) == lattice.whole();
        let signed_factors = invertible_matrices(lattice)
            .filter(|c| sum_is_invertible(c, &self.signed_identity))
            .map(|c| c.iter().map(|&row| space.scale(self.sign, row)).collect());
        if !pool.members().chain(signed_factors).any(|signed| sum_is_invertible(rows, &signed)) {
            non_products.push(encode(space, rows.iter().copied()));
        }
    }
}

impl Walk for Cover {
    fn units(&self) -> u64 {
        self.heads.div_ceil(self.heads_per_unit)
    }

    fn has_long_units(&self) -> bool {
        self.lattice.space().points() >= LEAST_WITH_LONG_UNITS
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        Box::new(Coverer {
            walk: self,
            control,
            matrices: 0,
            factors: 0,
            non_products: Vec::new(),
            rows: Vec::new(),
            sums: Vec::new(),
        })
    }
}

struct Coverer<'a> {
    walk: &'a Cover,
    control: Control<'a>,
    matrices: u64,
    factors: u64,
    non_products: Vec<u64>,
    /// The last rows of the heads in hand that are not yet served.
    rows: Vec<u32>,
    /// Those rows plus a row of εI or of εC.
    sums: Vec<u32>,
}

impl Coverer<'_> {
    /// Settles the heads that add one of `self.rows` to `above`.
    fn visit_heads(&mut self, above: &Prefix<'_>) -> Result<()> {
        let walk = self.walk;
        let lattice = &*self.walk.lattice;
        let level = above.rows().len();
        let spans = lattice.joins(above.span());
        self.sums.resize(self.rows.len(), 0);
        lattice.space().translate(&self.rows, walk.signed_identity[level], &mut self.sums);
        let shifted = lattice.joins(lattice.join_sums(ZERO, above.rows(), &walk.signed_identity));
        for (rows, sums) in self.rows.chunks(HEADS_BETWEEN_CHECKS).zip(self.sums.chunks(HEADS_BETWEEN_CHECKS))
        {
            self.control.check()?;
            for (&row, &sum) in rows.iter().zip(sums) {
                self.matrices += walk.completions.invertible(spans[row as usize]);
                self.factors += walk.completions.factors(0, spans[row as usize], shifted[sum as usize]);
            }
        }
        let Some(pool) = &walk.pool else { return Ok(()) };
        for family in pool.families() {
            let summed = lattice.joins(lattice.join_sums(ZERO, above.rows(), family.head()));
            lattice.space().translate(&self.rows, family.head()[level], &mut self.sums);
            // Keeps the rows that the family fails, without a branch that nothing could predict.
            let mut open = 0;
            for i in 0..self.rows.len() {
                self.rows[open] = self.rows[i];
                open += usize::from(!family.serves_every_tail(lattice, summed[self.sums[i] as usize]));
            }
            self.rows.truncate(open);
            if open == 0 {
                return Ok(());
            }
        }
        for &row in &self.rows {
            walk.settle_one_by_one(
                pool,
                &mut [above.rows(), &[row]].concat(),
                spans[row as usize],
                &mut self.non_products,
            );
        }
        Ok(())
    }
}

impl Worker for Coverer<'_> {
    fn visit(&mut self, unit: u64) -> Result<()> {
        let walk = self.walk;
        let first = unit * walk.heads_per_unit;
        let heads = first..walk.heads.min(first + walk.heads_per_unit);
        let mut was_cut_short = false;
        for_each_run(&walk.lattice, walk.head_rows, heads, |above, _, run| {
            self.rows.clear();
            self.rows.extend(above.next_rows().skip(run.start).take(run.len()));
            was_cut_short |= self.visit_heads(above).is_err();
        });
        if was_cut_short { Err(Error::Interrupted) } else { Ok(()) }
    }

    fn drain(&mut self) -> Tally {
        let found = inserted(self.non_products.drain(..).map(|code| (code, Found::Listed)));
        let mut tally = Tally { found, ..Tally::default() };
        tally.note_visited(Noun::CoveredMatrices, self.matrices);
        tally.add(Counted::Group, std::mem::take(&mut self.matrices));
        tally.add(Counted::Factors, std::mem::take(&mut self.factors));
        tally
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, seeded_rng};
    use crate::run::schedule::run_whole;
    use crate::testing::random_invertible;

    /// The pool's claims are taken at their word: the witness behind each is multiplied out.
    #[test]
    fn a_family_that_serves_a_head_holds_a_true_witness_for_each_matrix() {
        let mut rng = seeded_rng(5);
        for (q, d) in [(2, 4), (2, 6), (3, 4), (4, 3), (5, 2), (7, 1)] {
            for factors in [Factors::Complete, Factors::Derangements] {
                let field = Field::new(q).unwrap();
                let walk = Cover::new(
                    Arc::new(Subspaces::new(&field, d, Control::default()).unwrap()),
                    factors,
                    true,
                );
                let lattice = &*walk.lattice;
                let space = walk.lattice.space();
                for _ in 0..300 {
                    let a = random_invertible(&field, d, &mut rng);
                    let rows = space.row_numbers(&a);
                    let (family, span) = (walk.pool.iter().flat_map(Pool::families))
                        .map(|family| (family, lattice.join_sums(ZERO, &rows, family.head())))
                        .find(|(family, span)| family.serves_every_tail(lattice, *span))
                        .unwrap();
                    let tail = family.tail_for(lattice, span, &rows[walk.head_rows..]).unwrap();
                    let c: Vec<u32> =
                        family.head().iter().chain(tail).map(|&row| space.scale(walk.sign, row)).collect();
                    let right = space.matrix(&c);
                    let left = &a * &right.inverse().unwrap();
                    assert!(factors.contains(&left) && factors.contains(&right), "{a:?}");
                }
            }
        }
    }

    #[test]
    fn the_full_search_alone_gives_the_same_tally() {
        for (q, d) in [(2, 1), (3, 1), (2, 2), (2, 4), (3, 3), (4, 2)] {
            let lattice = Arc::new(Subspaces::new(&Field::new(q).unwrap(), d, Control::default()).unwrap());
            let mut walk = Cover::new(lattice, Factors::Derangements, true);
            let with_pool = run_whole(&walk).unwrap();
            walk.pool = Some(Pool::default());
            assert_eq!(run_whole(&walk).unwrap(), with_pool);
        }
    }
}
