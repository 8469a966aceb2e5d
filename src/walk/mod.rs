//! Direct enumeration. Nothing here imports `theory` or `sums`: that is what makes their agreement evidence.

pub(crate) mod affine;
pub(crate) mod mappings;
pub(crate) mod sweep;
