//! What each kind of table provides, so that it can be estimated, planned and run.

use super::estimate::Estimate;
use super::plan::Plan;
use super::{Method, Settings};
use crate::algebra::{Field, Polynomial, PrimePower};
use crate::error::{Result, fail};

/// What every kind of table can do.
pub(super) trait Question {
    /// Refuses parameters that mean nothing.
    fn validate(&self) -> Result<()>;

    /// The size of the job in words, such as `AGL_6(2) has 1.3e12 elements`.
    fn size(&self) -> String;

    /// What to try when the job is too large, if that is not another method.
    fn instead(&self) -> Option<&'static str> {
        None
    }

    /// What one of [`Method::LEVELS`] would cost.
    fn estimate(&self, method: Method) -> Estimate;

    /// The work for a method that [`Question::estimate`] allows.
    fn plan(&self, context: &Context<'_>) -> Result<Plan>;
}

/// What a plan is made with.
pub(super) struct Context<'a> {
    pub(super) method: Method,
    pub(super) seed: u64,
    pub(super) modulus: Option<&'a [u32]>,
    pub(super) settings: &'a Settings<'a>,
}

impl Context<'_> {
    pub(super) fn field(&self, q: PrimePower) -> Result<Field> {
        let Some(modulus) = self.modulus else { return Ok(Field::of_order(q)) };
        let field = Field::with_modulus(&Polynomial::new(&Field::of_order(q.base()), modulus.to_vec())?)?;
        if field.order() != q {
            fail!(Input, "the job is over F_{q}, but was given {field:?}");
        }
        Ok(field)
    }
}
