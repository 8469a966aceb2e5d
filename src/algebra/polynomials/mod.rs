//! Polynomials over a finite field: arithmetic, factors, orders and interpolation.

mod factorise;
pub(crate) mod interpolation;
pub(crate) mod irreducibles;
pub(crate) mod orders;
pub(super) mod polynomial;
