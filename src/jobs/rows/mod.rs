//! Rows.

mod atlas;
pub(crate) mod columns;
mod sweep;
pub(crate) mod view;
