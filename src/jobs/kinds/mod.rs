//! The kinds of table, one to a file, and what several of them share.

pub(crate) mod atlas;
pub(crate) mod cgl;
mod comparison;
pub(crate) mod cycle_index;
pub(crate) mod gamma;
mod group_mappings;
pub(crate) mod mappings;
pub(crate) mod orbits;
mod prepared_group;
mod product_set;
mod residues;
mod sweep;
pub(crate) mod total;
pub(crate) mod traces;
