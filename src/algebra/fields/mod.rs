//! Finite fields: their orders, their moduli and their arithmetic.

mod conway;
pub(super) mod field;
pub(crate) mod integers;
mod logarithms;
mod modulus;
pub(super) mod prime_power;
