//! Polynomials over a finite field: arithmetic, factors and interpolation.

mod factorise;
pub(crate) mod interpolation;
pub(crate) mod irreducibles;
pub(super) mod polynomial;
