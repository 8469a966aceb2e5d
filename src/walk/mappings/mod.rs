//! Two independent walks over all complete mappings, or all orthomorphisms.

pub(crate) mod cycles;
pub(crate) mod groups;
pub(crate) mod transversals;
