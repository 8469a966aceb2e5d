//! What a kind of table is told besides its own parameters.

use super::Method;
use super::known_totals::KnownTotals;
use crate::Control;
use crate::algebra::{Field, Polynomial, PrimePower};
use crate::error::{Result, fail};
use crate::kernel::Kernel;

#[derive(Clone, Copy, Default)]
pub(crate) struct Context<'a> {
    pub(crate) method: Method,
    pub(crate) seed: u64,
    /// The coefficients, unless it is the Conway polynomial.
    pub(crate) modulus: Option<&'a [u32]>,
    pub(crate) kernel: Kernel,
    pub(crate) control: Control<'a>,
    pub(crate) totals: Option<&'a KnownTotals>,
}

impl Context<'_> {
    /// F_q with the job's modulus.
    pub(crate) fn field(self, q: PrimePower) -> Result<Field> {
        let Some(modulus) = self.modulus else { return Ok(Field::of_order(q)) };
        let field = Field::with_modulus(&Polynomial::new(&Field::of_order(q.base()), modulus.to_vec())?)?;
        if field.order() != q {
            fail!(Input, "the job is over F_{q}, but was given {field:?}");
        }
        Ok(field)
    }
}
