//! From entries to matrices, maps, polynomials, subspaces, groups and cycle types.

pub(super) mod blocks;
mod cycle_type;
mod family;
mod generators;
mod group;
mod group_map;
mod group_name;
mod group_table;
pub(super) mod map;
pub(super) mod matrix;
mod names;
mod points;
pub(super) mod polynomial;
pub(super) mod several_maps;
pub(super) mod subspace;
