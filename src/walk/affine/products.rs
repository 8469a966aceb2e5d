//! Product sets of small groups, found by multiplying out every pair.

use std::collections::BTreeSet;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::prefixes::invertible_matrices;
use super::subspaces::{Subspaces, ZERO};
use crate::Control;
use crate::algebra::cold_sort::inserted;
use crate::algebra::{Factors, Space};
use crate::error::{Result, fail};
use crate::run::schedule::run_whole_with;
use crate::run::{Found, Noun, Tally, Walk, Worker};

/// Groups are listed only if there are at most this many square matrices, singular ones included.
const MOST_CODES: u64 = 1 << 22;

/// Matrices, each as the numbers of its rows.
pub(crate) type MatrixSet = BTreeSet<Vec<u32>>;

/// The rows of a matrix as one number: they are its digits, the first highest.
pub(super) fn encode(space: &Space, rows: impl Iterator<Item = u32>) -> u64 {
    rows.fold(0, |code, row| code * u64::from(space.points()) + u64::from(row))
}

/// The matrices that a walk has `found`, by their codes.
pub(crate) fn found_matrices(space: &Space, tally: &Tally, control: Control<'_>) -> Result<MatrixSet> {
    let points = u64::from(space.points());
    let d = space.dimension() as u32;
    let rows_of = |code: &u64| (0..d).rev().map(|i| (code / points.pow(i) % points) as u32).collect();
    Ok(MatrixSet::from_iter(control.collect(tally.found.keys().map(rows_of))?))
}

/// A general linear group small enough to list, and the factors in it.
pub(crate) struct ListedGroup {
    lattice: Arc<Subspaces>,
    codes: u64,
    pub(crate) elements: MatrixSet,
    pub(crate) factors: MatrixSet,
}

impl ListedGroup {
    pub(crate) fn fits(d: usize, q: crate::algebra::PrimePower) -> bool {
        Subspaces::fit(d, q) && q.pow_within(d * d, MOST_CODES).is_some()
    }

    pub(crate) fn new(lattice: Arc<Subspaces>, factors: Factors, control: Control<'_>) -> Result<Self> {
        let field = lattice.space().field();
        let d = lattice.space().dimension();
        let Some(codes) = field.order().pow_within(d * d, MOST_CODES) else {
            fail!(Limit, "GL_{d}({}) is too large to list: the limit is q^(d²) ≤ 2^22", field.size())
        };
        let signed_identity = lattice.scalar_rows(factors.sign(field));
        let elements = MatrixSet::from_iter(control.collect(invertible_matrices(&lattice))?);
        let is_factor = |rows: &&Vec<u32>| lattice.join_sums(ZERO, rows, &signed_identity) == lattice.whole();
        let factors = MatrixSet::from_iter(control.collect(elements.iter().filter(is_factor).cloned())?);
        Ok(Self { lattice, codes, elements, factors })
    }

    /// The walk over every product of a member of `left` and a factor.
    pub(crate) fn times_factors(&self, left: &MatrixSet) -> Multiplication {
        let flatten = |set: &MatrixSet| set.iter().flatten().copied().collect();
        Multiplication {
            lattice: self.lattice.clone(),
            codes: self.codes,
            left: flatten(left),
            right: flatten(&self.factors),
        }
    }

    /// The products of `l` ≥ 2 factors, given those of two. Further work is noted in `spent`.
    ///
    /// Each set is the one before times the factors, so once a set returns, the rest repeat.
    pub(crate) fn power(
        &self,
        square: MatrixSet,
        l: u64,
        spent: &mut Tally,
        control: Control<'_>,
    ) -> Result<MatrixSet> {
        let mut powers = vec![square];
        loop {
            let (latest, earlier) = powers.split_last().expect("the square is there");
            let still_needed = l - 2 - earlier.len() as u64;
            // A whole group times anything is the whole group.
            if still_needed == 0 || *latest == self.elements {
                return Ok(latest.clone());
            }
            if let Some(first) = earlier.iter().position(|set| set == latest) {
                let period = (earlier.len() - first) as u64;
                return Ok(powers.swap_remove(first + (still_needed % period) as usize));
            }
            let tally = run_whole_with(&self.times_factors(latest), control)?;
            powers.push(found_matrices(self.lattice.space(), &tally, control)?);
            spent.absorb(Tally { visited: tally.visited, ..Tally::default() });
        }
    }
}

/// A walk with one unit for each right factor. Its tally has the products as `found`.
pub(crate) struct Multiplication {
    lattice: Arc<Subspaces>,
    codes: u64,
    left: Vec<u32>,
    right: Vec<u32>,
}

impl Walk for Multiplication {
    fn units(&self) -> u64 {
        if self.left.is_empty() { 0 } else { (self.right.len() / self.lattice.space().dimension()) as u64 }
    }

    fn worker(&self, _: Control<'_>) -> Box<dyn Worker + '_> {
        Box::new(Multiplier {
            walk: self,
            found: FixedBitSet::with_capacity(self.codes as usize),
            products: 0,
        })
    }
}

struct Multiplier<'a> {
    walk: &'a Multiplication,
    found: FixedBitSet,
    products: u64,
}

impl Worker for Multiplier<'_> {
    fn visit(&mut self, unit: u64) -> Result<()> {
        let space = self.walk.lattice.space();
        let d = space.dimension();
        let times_right = space.affine_table(&self.walk.right[unit as usize * d..][..d], 0);
        for left in self.walk.left.chunks_exact(d) {
            let code = encode(space, left.iter().map(|&row| times_right[row as usize])) as usize;
            // Nearly every product is old, and reading is cheaper than writing.
            if !self.found[code] {
                self.found.insert(code);
            }
            self.products += 1;
        }
        Ok(())
    }

    fn drain(&mut self) -> Tally {
        let found = inserted(self.found.ones().map(|code| (code as u64, Found::Listed)));
        self.found.clear();
        let mut tally = Tally { found, ..Tally::default() };
        tally.note_visited(Noun::Products, std::mem::take(&mut self.products));
        tally
    }
}
