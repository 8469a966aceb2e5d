//! The order of a finite field.

use std::fmt;

use num_bigint::BigUint;
use num_prime::nt_funcs::factorize64;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, fail};

/// A prime power q = p^k below 2^32.
///
/// ```
/// use affine_census::algebra::PrimePower;
/// let q = PrimePower::new(27)?;
/// assert_eq!((q.prime(), q.exponent()), (3, 3));
/// assert!(PrimePower::new(6).is_err());
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "u64", into = "u64")]
pub struct PrimePower {
    value: u32,
    prime: u32,
    exponent: u32,
}

impl PrimePower {
    /// Checks that `q` is the order of a field.
    pub fn new(q: u64) -> Result<Self> {
        let Ok(value) = u32::try_from(q) else {
            fail!(Limit, "q = {q} is past the limit: the order of a field must be below 2^32")
        };
        if q < 2 {
            fail!(
                Input,
                "there is no field with q = {q} elements: q must be a prime power (2, 3, 4, 5, 7, …)"
            );
        }
        let factors: Vec<(u64, usize)> = factorize64(q).into_iter().collect();
        let [(prime, exponent)] = factors[..] else {
            fail!(
                Input,
                "there is no field with q = {q} elements: q must be a prime power, but both {} and {} divide it",
                factors[0].0,
                factors[1].0
            )
        };
        Ok(Self { value, prime: prime as u32, exponent: exponent as u32 })
    }

    /// The number q.
    pub fn get(self) -> u32 {
        self.value
    }

    /// The characteristic p.
    pub fn prime(self) -> u32 {
        self.prime
    }

    /// The k of q = p^k.
    pub fn exponent(self) -> u32 {
        self.exponent
    }

    /// The number p, as the order of the prime field.
    pub(crate) fn base(self) -> Self {
        Self { value: self.prime, prime: self.prime, exponent: 1 }
    }

    /// q^n.
    pub(crate) fn pow(self, n: usize) -> BigUint {
        BigUint::from(self.value).pow(n as u32)
    }

    /// q^n, if that is at most `limit`.
    pub(crate) fn pow_within(self, n: usize, limit: u64) -> Option<u64> {
        u64::from(self.value).checked_pow(u32::try_from(n).ok()?).filter(|&power| power <= limit)
    }
}

impl fmt::Display for PrimePower {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl TryFrom<u64> for PrimePower {
    type Error = Error;

    fn try_from(q: u64) -> Result<Self> {
        Self::new(q)
    }
}

impl From<PrimePower> for u64 {
    fn from(q: PrimePower) -> u64 {
        q.value.into()
    }
}
