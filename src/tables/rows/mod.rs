//! What a job gives back: cells, tables, the report around a table, and the rows of a map or a matrix.

mod map;
pub(super) mod matrix;
pub(super) mod method;
pub(super) mod report;
pub(super) mod table;
pub(super) mod visits;
