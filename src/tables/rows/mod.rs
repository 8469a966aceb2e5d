//! Results as rows: cells, tables, the report around a table, and the view of a job, a map or a matrix.

mod atlas;
pub(super) mod columns;
mod group;
mod map;
pub(super) mod matrix;
pub(super) mod method;
pub(super) mod report;
mod sweep;
pub(super) mod table;
pub(super) mod view;
pub(super) mod visits;
