//! What a sweep is asked for, and its choice of the inner parameter.

use super::sample::Sample;
use super::sieve::Sieve;
use crate::algebra::formulas::family::Family;
use crate::algebra::formulas::formula::Letter;
use crate::algebra::{CycleType, Field, Keep};
use crate::run::held_rows::HeldRows;

/// Which members are kept.
pub(crate) enum Kept {
    /// The mappings, or those of one type.
    Mappings(Option<CycleType>),
    Failing,
}

/// What becomes of the members that are kept.
pub(crate) enum Record {
    /// Each is listed by its number.
    Members,
    /// They are counted by the values of these parameters, and by their type if that is asked for.
    Counts { parameters: Vec<usize>, is_by_type: bool },
}

pub(crate) struct SweepWalk {
    pub(super) field: Field,
    pub(super) family: Family,
    pub(super) keep: Keep,
    pub(super) kept: Kept,
    pub(super) record: Record,
    pub(super) inner: usize,
    pub(super) is_sieved: bool,
    pub(super) sample: Sample,
    pub(super) held: HeldRows,
}

/// The parameter with the most values among those that the sieve can take, if it pays for that many.
fn sieved_parameter(family: &Family, q: u32) -> Option<usize> {
    let is_sieved = |&i: &usize| {
        let parameter = &family.parameters[i];
        parameter.is_element
            && Sieve::pays(parameter.count(), q)
            && family.formula.is_linear_in(Letter::Parameter(i))
    };
    (0..family.parameters.len()).filter(is_sieved).max_by_key(|&i| family.parameters[i].count())
}

impl SweepWalk {
    /// The `family` must have a parameter, and q must be at most 2^24.
    pub(crate) fn new(field: Field, family: Family, keep: Keep, kept: Kept, record: Record) -> Self {
        let count = |i: &usize| family.parameters[*i].count();
        let sieved = sieved_parameter(&family, field.size());
        let inner = sieved.or((0..family.parameters.len()).max_by_key(count)).expect("there is a parameter");
        let sample = Sample::new(&field, keep);
        Self {
            field,
            family,
            keep,
            kept,
            record,
            inner,
            is_sieved: sieved.is_some(),
            sample,
            held: HeldRows::default(),
        }
    }

    pub(crate) fn family(&self) -> &Family {
        &self.family
    }

    /// Whether the inner parameter only adds a constant, so that the probe of one of its values decides for all.
    pub(super) fn is_shifted(&self) -> bool {
        self.is_sieved && self.family.formula.is_shifted_by(Letter::Parameter(self.inner))
    }
}
