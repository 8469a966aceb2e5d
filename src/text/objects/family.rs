//! Reads a family of formulas.

use super::names::Names;
use super::polynomial::family_in;
use crate::algebra::Field;
use crate::algebra::formulas::family::Family;
use crate::algebra::formulas::formula::Letter;
use crate::algebra::formulas::values::check_work;
use crate::algebra::linear::space::check_listable;
use crate::error::Mention::{For, Inspect};
use crate::error::{Result, fail};
use crate::text::reading::{Parsed, Reading};

impl Reading {
    /// Reads a formula whose other letters are all `bound`, as `q=17`, or `swept`, as `a in F*`.
    pub(crate) fn family(
        self,
        field: &Field,
        text: &str,
        bound: &[String],
        swept: &[String],
        conditions: &[String],
    ) -> Result<Parsed<Family>> {
        check_listable(field.order())?;
        if swept.is_empty() {
            fail!(
                Input,
                "no parameter is swept: add one with {For}, or give a single polynomial to {Inspect}"
            );
        }
        let mut names = Names::new(bound, swept, self.hex)?;
        conditions.iter().try_for_each(|condition| names.add_condition(condition))?;
        let parsed = self.read(&names.as_typed(text)?, |attempt| family_in(field, attempt, &names))?;
        let Family { formula, parameters, conditions, .. } = &parsed.value;
        check_work(field, formula)?;
        let occurs = |place: usize| {
            formula.has(Letter::Parameter(place))
                || conditions.iter().any(|condition| condition.has_parameter(place))
        };
        if let Some(unused) = (0..parameters.len()).find(|&place| !occurs(place)) {
            fail!(Input, "{} is swept, but does not occur in the polynomial", parameters[unused].name);
        }
        let members = parameters
            .iter()
            .try_fold(1_u64, |members, parameter| members.checked_mul(parameter.count().max(1)));
        if members.is_none_or(|members| members >> 63 != 0) {
            fail!(Limit, "the family is past the limit of 2^63 members");
        }
        Ok(parsed)
    }
}
