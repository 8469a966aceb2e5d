//! The number of all complete mappings of a field or a group, by a formula. It is also that of the orthomorphisms.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use serde::{Deserialize, Serialize};

use crate::Control;
use crate::algebra::{FiniteGroup, MappingKind, PrimePower};
use crate::error::{Result, counted, fail, rounded};
use crate::formats::Table;
use crate::jobs::context::Context;
use crate::jobs::domain::Domain;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Stored, TableKind, flag};
use crate::jobs::{Computed, Job, Method};
use crate::run::{Counted, Noun, Walk, Worker, each_unit};
use crate::sums::total::{Formula, MOST_POINTS};

/// Those after the columns of the domain.
pub(crate) const COLUMNS: [&str; 2] = ["count", "kind"];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Total {
    #[serde(flatten)]
    pub(crate) domain: Domain,
    pub(crate) kind: MappingKind,
}

impl Job {
    /// The number of all mappings of that `kind`, for q ≤ 32, by a formula that needs no search. Nothing
    /// else derives it, so its verdict is [`Verdict::Unchecked`](crate::tables::Verdict::Unchecked).
    ///
    /// Answer: [`BigUint`](crate::BigUint).
    /// Columns: `q,count,kind`.
    pub fn mapping_total(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Total { domain: Domain::Field(q), kind })
    }

    /// [`Job::mapping_total`] for a `group` of order up to 32.
    ///
    /// Answer: [`BigUint`](crate::BigUint).
    /// Columns: `group,order,count,kind`.
    pub fn group_total(group: &FiniteGroup, kind: MappingKind) -> Result<Self> {
        Ok(Self::new(Total { domain: Domain::of_group(group)?, kind }))
    }
}

/// Lends the units of the formula to shards and checkpoints.
struct Summation(Formula);

impl Walk for Summation {
    fn units(&self) -> u64 {
        self.0.units()
    }

    fn has_long_units(&self) -> bool {
        true
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        each_unit(move |unit, tally| {
            let (sum, terms) = self.0.unit(unit, control)?;
            let (sign, size) = sum.into_parts();
            tally.add(if sign == Sign::Minus { Counted::Subtracted } else { Counted::Added }, size);
            tally.note_visited(Noun::Terms, terms);
            Ok(())
        })
    }
}

impl Total {
    fn formula(&self, context: Context<'_>) -> Result<Formula> {
        match self.domain.field_order() {
            Some(q) => Formula::new(q, context.kernel, context.control),
            None => Formula::of_group(&self.domain.small_group()?, context.kernel, context.control),
        }
    }

    /// Roughly the number of terms: half that of the pairs of orbits of signs.
    fn terms(&self) -> f64 {
        let n = f64::from(self.domain.order());
        let up_to_translation = (n - 1.0).exp2() / n;
        // Sets with symmetries make the representatives under a large group more than the quotient.
        let (automorphisms, symmetric_sets) = match self.domain.field_order() {
            Some(q) => {
                let general_linear = (0..q.exponent()).map(|i| n - f64::from(q.prime().pow(i))).product();
                (general_linear, if q.exponent() > 1 { 50.0 } else { 0.0 })
            }
            None => (
                self.domain.small_group().and_then(|group| group.automorphism_count()).unwrap_or(1) as f64,
                50.0,
            ),
        };
        0.6 * up_to_translation * (up_to_translation / automorphisms + symmetric_sets)
    }

    /// The total, in one go, for the check of another table.
    pub(crate) fn sum(&self, context: Context<'_>) -> Result<BigUint> {
        let sum = || self.of_sum(&self.formula(context)?.whole_sum(context.control)?);
        let Some(known) = context.totals else { return sum() };
        let number = match self.domain.field_order() {
            Some(_) => None,
            None => Some(self.domain.group_id()?.number),
        };
        known.get_or_sum((self.domain.order(), number, context.kernel), &sum)
    }

    /// The total that the `sum` of the formula gives. A wrong term would hardly leave the sum divisible by 4^n. And
    /// f + c is of the kind of f, so n divides the total.
    fn of_sum(&self, sum: &BigInt) -> Result<BigUint> {
        let domain = &self.domain;
        let order = domain.order();
        match Formula::total(order, sum).filter(|total| total % order == BigUint::ZERO) {
            None => fail!(Check, "the formula for {domain} gives no whole multiple of {order}"),
            Some(total) if total == BigUint::ZERO && domain.has_complete_mapping() => {
                fail!(Check, "the formula for {domain} gives 0, but there are complete mappings")
            }
            Some(total) => Ok(total),
        }
    }

    /// F_2 is summed like any other field.
    fn needs_no_sum(&self) -> bool {
        !self.domain.is_field() && !self.domain.has_complete_mapping()
    }

    fn computed(self, total: BigUint, audit: Audit) -> Computed {
        Computed::new(total, audit, move |total, _| {
            let row = self.domain.cells().into_iter().chain([total.into(), self.kind.word().into()]);
            Table::of_rows(&[self.domain.columns(), &COLUMNS].concat(), [row])
        })
    }
}

impl TableKind for Total {
    fn command(&self) -> String {
        let orthomorphisms = flag(self.kind == MappingKind::Orthomorphism, "orthomorphisms");
        format!("mappings {} --total{orthomorphisms}", self.domain.option())
    }

    fn stored(&self, method: Method) -> Stored {
        let (tag, version) = if self.domain.is_field() { ("total", 2) } else { ("group-total", 3) };
        Stored::new(tag, version, self, method)
    }

    fn validate(&self) -> Result<()> {
        self.domain.validate()
    }

    fn size(&self) -> String {
        let terms = match self.domain.order() {
            ..=MOST_POINTS => format!("roughly {}", counted(rounded(self.terms().log10()), "term")),
            q => format!("4^{q} terms"),
        };
        format!("the formula for {} has {terms}", self.domain)
    }

    fn estimate(&self, _: Method) -> Estimate {
        match self.domain.order() {
            _ if self.needs_no_sum() => Estimate::Seconds(0.0),
            ..=MOST_POINTS => Estimate::of_core_nanoseconds(self.terms() * 2.5),
            _ => Estimate::past("it is summed only for q ≤ 32"),
        }
    }

    fn plan(&self, _: Context<'_>) -> Result<Plan> {
        let total = self.clone();
        if self.needs_no_sum() {
            return Ok(Plan::new(Vec::new(), |_, _| {
                Ok(total.computed(BigUint::ZERO, Audit::by_hall_and_paige()))
            }));
        }
        let summed = self.clone();
        let set_up = move |context: Context<'_>| {
            let walk = Arc::new(Summation(summed.formula(context)?));
            Ok(Stage {
                name: format!("total of {}", summed.domain),
                size: summed.terms(),
                noun: "terms",
                walk,
            })
        };
        Ok(Plan::deferred(set_up, |tallies, _| {
            let added = BigInt::from(tallies[0].count(&Counted::Added));
            let subtracted = BigInt::from(tallies[0].count(&Counted::Subtracted));
            let count = total.of_sum(&(added - subtracted))?;
            Ok(total.computed(count, Audit::new(Basis::Only("one formula"))))
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_f7() -> Total {
        Total { domain: Domain::Field(PrimePower::new(7).unwrap()), kind: MappingKind::Complete }
    }

    #[test]
    fn an_empty_sum_is_no_total() {
        let finished = Job::new(of_f7()).tampered(&|tally| tally.counts.clear());
        assert!(finished.unwrap_err().to_string().contains("gives 0"));
    }

    #[test]
    fn a_wrong_sum_is_withheld() {
        let total = of_f7();
        let sum = total.formula(Context::default()).unwrap().whole_sum(Control::default()).unwrap();
        assert_eq!(total.of_sum(&sum).unwrap(), 133u32.into());
        assert!(
            [&sum + 1, &sum + (1 << 14), -sum, BigInt::ZERO].iter().all(|wrong| total.of_sum(wrong).is_err())
        );
    }

    #[test]
    fn the_formula_vanishes_just_where_hall_and_paige_say() {
        for group in (1..=18).flat_map(FiniteGroup::all_small) {
            let total = Total { domain: Domain::of_group(&group).unwrap(), kind: MappingKind::Complete };
            let count = total.sum(Context::default()).unwrap();
            assert_eq!(count != BigUint::ZERO, group.has_complete_mapping(), "{}", total.domain);
        }
    }
}
