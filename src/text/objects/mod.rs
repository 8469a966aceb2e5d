//! From entries to matrices, maps, polynomials, subspaces and cycle types.

pub(super) mod blocks;
mod cycle_type;
pub(super) mod map;
pub(super) mod matrix;
mod points;
pub(super) mod polynomial;
pub(super) mod subspace;
