//! Walks over affine maps and matrices: element by element, frame by frame, class by class, or product by product.

pub(crate) mod classes;
pub(crate) mod cover;
pub(crate) mod elements;
pub(crate) mod frames;
mod prefixes;
pub(crate) mod products;
pub(crate) mod subspaces;
pub(crate) mod witnesses;
