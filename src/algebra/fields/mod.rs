//! Finite fields: their orders, their moduli and their arithmetic.

pub(super) mod additive;
mod conway;
pub(super) mod digit_sums;
pub(super) mod field;
pub(crate) mod integers;
pub(crate) mod logarithms;
mod modulus;
pub(super) mod prime_power;
