//! Cycle types of affine maps and complete mappings over finite fields.

pub mod algebra;
mod error;
pub mod tables;
#[cfg(test)]
mod testing;
mod text;
pub mod theory;
mod walk;

pub use error::{Error, Result};
pub use num_bigint::BigUint;
