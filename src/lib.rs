//! Cycle types of affine maps and complete mappings over finite fields.

pub mod algebra;
pub mod construct;
mod error;
pub mod tables;
#[cfg(test)]
mod testing;
pub mod text;
pub mod theory;
mod walk;

pub use error::{Error, Result};
pub use num_bigint::BigUint;
