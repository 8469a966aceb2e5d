//! Verifies the atlas and its summary.

mod rows;
mod summary;
mod survey;

pub(super) use rows::check_atlas;
pub(super) use summary::check_summary;
