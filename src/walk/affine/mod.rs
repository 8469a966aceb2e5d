//! Walks over affine maps and matrices: element by element, class by class, or product by product.

pub(crate) mod classes;
pub(crate) mod cover;
pub(crate) mod elements;
mod prefixes;
pub(crate) mod products;
pub(crate) mod subspaces;
