//! The points at which members are tried first.

use crate::algebra::{Field, Keep, seeded_rng};

/// The sample has so many times √q points, so that about one map in e^18 passes by chance.
const ROOTS: u32 = 6;

/// Which points it has decides only how fast the walk is.
pub(super) struct Sample {
    pub(super) points: Vec<u32>,
    /// For each map f + c·id that must be a permutation, the values of c·id. The first c is 0.
    pub(super) lines: Vec<Vec<u32>>,
}

impl Sample {
    pub(super) fn new(field: &Field, keep: Keep) -> Self {
        let q = field.size();
        let drawn =
            rand::seq::index::sample(&mut seeded_rng(0), q as usize, q.min(ROOTS * (q.isqrt() + 1)) as usize);
        let points: Vec<u32> = drawn.into_iter().map(|x| x as u32).collect();
        let line = |slope: u32| points.iter().map(|&x| field.mul(slope, x)).collect();
        Self { lines: keep.slopes(field.characteristic()).into_iter().map(line).collect(), points }
    }
}
