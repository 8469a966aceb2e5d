//! Makes a field from the polynomial that defines it.

use super::conway::conway_polynomial;
use crate::algebra::{Field, Polynomial, PrimePower};
use crate::error::{Result, fail};

impl Field {
    /// F_q, defined by its Conway polynomial, so that w is GAP's `Z(q)`.
    pub fn new(q: u64) -> Result<Self> {
        PrimePower::new(q).map(Self::of_order)
    }

    /// As [`Field::new`], for an order that is already checked.
    pub fn of_order(q: PrimePower) -> Self {
        let prime = Self::of_prime(q.base());
        match q.exponent() {
            1 => prime,
            k => Self::defined_by(q, conway_polynomial(&prime, k).coefficients().to_vec(), true),
        }
    }

    /// The field F_p\[w\]/(`modulus`), for an irreducible polynomial over a prime field. It need not be
    /// primitive.
    ///
    /// ```
    /// use affine_census::algebra::{Field, Polynomial};
    /// let aes = Field::with_modulus(&Polynomial::new(&Field::new(2)?, vec![1, 1, 0, 1, 1, 0, 0, 0, 1])?)?;
    /// assert_eq!(aes.mul(0x53, 0xca), 1);
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn with_modulus(modulus: &Polynomial) -> Result<Self> {
        let (prime, monic) = (modulus.field(), modulus.monic());
        if !prime.is_prime() || modulus.degree() == 0 {
            fail!(Input, "a modulus is a polynomial of degree 1 or more over a prime field");
        }
        let order = PrimePower::new(u64::from(prime.size()).saturating_pow(modulus.degree() as u32))?;
        if !monic.is_irreducible() {
            fail!(
                Input,
                "the modulus {modulus} is reducible over {prime:?}: {} divides it, so it defines no field",
                monic.factors()[0].0
            );
        }
        let modulus = monic.coefficients().to_vec();
        let is_conway = modulus == Self::of_order(order).modulus_coefficients();
        Ok(Self::defined_by(order, modulus, is_conway))
    }

    /// The polynomial over F_p that defines the field.
    pub fn modulus(&self) -> Polynomial {
        Polynomial::from_reduced(&self.prime_field(), self.modulus_coefficients().to_vec())
    }
}
