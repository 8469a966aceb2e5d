//! What a job gives back: cells, tables, and the report around a table.

mod map;
pub(super) mod matrix;
pub(super) mod method;
pub(super) mod report;
pub(super) mod table;
pub(super) mod visits;
