//! Factors of the numbers q^k − 1, whose divisors are the orders of polynomials.
//!
//! `cyclotomic` gives the factors that algebra and trial division show. The `Factoriser` splits what is
//! left by Lenstra's method: `search` picks the curves, and `curve` runs one within its `bounds`, on the
//! arithmetic of `residues`.

mod bounds;
mod curve;
mod cyclotomic;
mod factoriser;
mod residues;
mod search;

pub(crate) use cyclotomic::easy_factors;
pub(crate) use factoriser::{Factoriser, Verdict, factor_power_minus_one};
