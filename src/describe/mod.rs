//! Tables about one group, map or matrix. They take no job.

mod group;
mod map;
mod matrix;
mod properties;

pub use matrix::{cycle_types_of_matrix, cycle_types_of_matrix_given, cycle_types_of_matrix_with};
pub use properties::Properties;
