//! Finite groups, with numbered elements.

mod automorphisms;
mod families;
pub(super) mod finite_group;
mod from_table;
pub(crate) mod generated;
pub(super) mod group_kind;
pub(super) mod group_map;
pub(crate) mod multiplication;
mod polycyclic;
mod small_groups;
mod structure;
