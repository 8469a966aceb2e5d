//! From a tree to entries in rows, and what those rows are: images, pairs, cycles, or several maps.

pub(super) mod cells;
mod constructors;
pub(super) mod grid;
pub(super) mod labels;
mod nested_rows;
pub(super) mod rules;
pub(super) mod several;
pub(super) mod sheet;
pub(super) mod table;
mod titles;
mod unwrapping;
