//! Verifies the atlas and its summary.

mod domains;
mod rows;
mod shape;
mod summary;
mod survey;

pub(super) use domains::CheckedDomain;
pub(super) use rows::check_atlas;
pub(super) use summary::check_summary;
