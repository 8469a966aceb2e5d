//! The kinds of table, one to a file, and what several of them share.

pub(super) mod atlas;
pub(super) mod cgl;
mod choice;
mod comparison;
pub(super) mod cycle_index;
pub(super) mod gamma;
mod group_mappings;
pub(super) mod mappings;
pub(super) mod orbits;
mod prepared_group;
mod product_set;
mod residues;
mod sweep;
mod table_kind;
pub(super) mod total;
pub(super) mod traces;

pub(super) use choice::{are_frames_quicker, choose_method};
pub(super) use table_kind::TableKind;
