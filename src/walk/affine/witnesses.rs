//! Finds a witness for each of some matrices that stand for all of GL.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::algebra::linear::factor_pairs::{find_pair, random_factors};
use crate::algebra::{Factors, Matrix, Space, seeded_rng};
use crate::run::{Counted, Found, Tally, Walk, Worker, each_unit};
use crate::{Control, Result};

/// Factors drawn once and tried on every matrix.
const POOL: usize = 128;

/// Numbered matrices. Each stands for some of its conjugates, whose number is its weight.
pub(crate) trait Representatives: Send + Sync {
    fn count(&self) -> usize;
    fn matrix_and_weight(&self, number: usize) -> (Matrix, BigUint);
    fn note_visit(&self, weight: &BigUint, tally: &mut Tally);
}

/// Finds and multiplies out a witness for each matrix. The tally counts [`Counted::Group`], [`Counted::Factors`] and
/// [`Counted::Products`], and has the numbers of the matrices without a witness as `found`.
pub(crate) struct WitnessWalk {
    matrices: Arc<dyn Representatives>,
    factors: Factors,
    /// `None` if the factors are only to be counted.
    pool: Option<Vec<Matrix>>,
}

impl WitnessWalk {
    pub(crate) fn new(
        matrices: Arc<dyn Representatives>,
        space: &Space,
        factors: Factors,
        witnesses: bool,
        seed: u64,
    ) -> Self {
        let draw = || {
            random_factors(space.field(), space.dimension(), factors, &mut seeded_rng(seed))
                .take(POOL)
                .collect()
        };
        Self { pool: witnesses.then(draw), matrices, factors }
    }

    /// The witness of a representative; the same at every call.
    pub(crate) fn witness(&self, matrix: &Matrix) -> Result<Option<[Matrix; 2]>> {
        find_pair(matrix, self.factors, self.pool.iter().flatten(), Control::default())
    }

    fn settle(&self, number: u64, tally: &mut Tally) -> Result<()> {
        let (matrix, weight) = self.matrices.matrix_and_weight(number as usize);
        if self.factors.contains(&matrix) {
            tally.add(Counted::Factors, weight.clone());
        }
        if self.pool.is_some() {
            match self.witness(&matrix)? {
                Some(_) => tally.add(Counted::Products, weight.clone()),
                None => tally.found.extend([(number, Found::Listed)]),
            }
        }
        self.matrices.note_visit(&weight, tally);
        tally.add(Counted::Group, weight);
        Ok(())
    }
}

impl Walk for WitnessWalk {
    fn units(&self) -> u64 {
        self.matrices.count() as u64
    }

    fn worker(&self, _: Control<'_>) -> Box<dyn Worker + '_> {
        each_unit(|number, tally| self.settle(number, tally))
    }
}
