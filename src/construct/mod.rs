//! The paper's constructions. Whatever is built here is verified before it is returned.

mod binary_witness;
mod factor;

pub use factor::factor;
