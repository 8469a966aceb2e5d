//! Walks over all complete mappings, or all orthomorphisms: two independent ones for fields, and one for any group.

pub(crate) mod cycles;
pub(crate) mod groups;
mod points;
pub(crate) mod transversals;
