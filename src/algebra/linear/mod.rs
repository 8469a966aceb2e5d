//! Linear algebra: matrices, their canonical forms and conjugacy classes, and the spaces that they act on.

pub(super) mod affine_set;
pub(super) mod block;
pub(crate) mod canonical_form;
pub(crate) mod classes;
pub(crate) mod echelon;
pub(crate) mod factor_pairs;
pub(super) mod matrix;
pub(crate) mod partitions;
pub(crate) mod space;
pub(super) mod subspace;
