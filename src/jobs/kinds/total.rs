//! The number of all complete mappings of a field, by a formula. It is also that of the orthomorphisms.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use num_bigint::{BigInt, BigUint, Sign};

use crate::Control;
use crate::error::{Result, counted, fail, rounded};
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{JobSpec, Total};
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::answer::Answer;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::kernel::Kernel;
use crate::run::{Counted, Noun, Walk, Worker, each_unit};
use crate::sums::total::{Formula, MOST_POINTS};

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

/// The total that the `sum` of a formula gives for the field or group of this `order` and `name`.
///
/// A wrong term would hardly leave the sum divisible by 4^q. And f + c is of the kind of f.
pub(super) fn total_in(sum: &BigInt, order: u32, name: &str) -> Result<BigUint> {
    match Formula::total(order, sum) {
        Some(total) if &total % order == BigUint::ZERO => Ok(total),
        _ => fail!(Check, "the formula for {name} gives no whole multiple of {order}"),
    }
}

/// [`total_in`], where 0 is a fault too, except for F_2. No plan sums another group without a complete mapping.
fn positive_total_in(sum: &BigInt, order: u32, name: &str) -> Result<BigUint> {
    let total = total_in(sum, order, name)?;
    if total == BigUint::ZERO && order != 2 {
        fail!(Check, "the formula for {name} gives 0, but there are complete mappings");
    }
    Ok(total)
}

/// The plan that sums a `formula` of about so many `terms`.
pub(super) fn summation(formula: Formula, terms: f64, order: u32, name: String) -> Plan {
    let walk = Arc::new(Summation(formula));
    let stage = Stage { name: format!("total of {name}"), size: terms, noun: "terms", walk };
    conclusion(vec![stage], order, name)
}

/// The plan that makes a total of the sums of one stage.
pub(super) fn conclusion(stages: Vec<Stage>, order: u32, name: String) -> Plan {
    Plan::new(stages, move |tallies, _| {
        let added = BigInt::from(tallies[0].count(&Counted::Added));
        let subtracted = BigInt::from(tallies[0].count(&Counted::Subtracted));
        let total = positive_total_in(&(added - subtracted), order, &name)?;
        Ok((Answer::Number(total), Audit::new(Basis::Only("one formula"))))
    })
}

/// The totals that this process has summed for its checks, by q and kernel.
fn summed_totals() -> MutexGuard<'static, HashMap<(u32, Kernel), BigUint>> {
    static SUMMED: LazyLock<Mutex<HashMap<(u32, Kernel), BigUint>>> = LazyLock::new(Mutex::default);
    SUMMED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Total {
    fn formula(self, kernel: Kernel, control: Control<'_>) -> Result<Formula> {
        Formula::new(self.q, kernel, control)
    }

    /// log₁₀ of the number of terms.
    fn log_terms(self) -> f64 {
        let p = f64::from(self.q.prime());
        let q = f64::from(self.q.get());
        let affine_group = q * (0..self.q.exponent()).map(|i| q - p.powi(i as i32)).product::<f64>();
        // Sets with symmetries make the representatives under a large group more than the quotient.
        let representatives =
            (q - 1.0).exp2() / affine_group + if self.q.exponent() > 1 { 50.0 } else { 0.0 };
        (0.6 * representatives * (q - 1.0).exp2() / q).log10()
    }

    /// The total, in one go. It checks several tables and their shards, so a process keeps what each `kernel` found.
    pub(crate) fn compute(self, kernel: Kernel, control: Control<'_>) -> Result<BigUint> {
        let key = (self.q.get(), kernel);
        if let Some(total) = summed_totals().get(&key) {
            return Ok(total.clone());
        }
        let total = self.of_sum(&self.formula(kernel, control)?.whole_sum(control)?)?;
        summed_totals().insert(key, total.clone());
        Ok(total)
    }

    fn of_sum(self, sum: &BigInt) -> Result<BigUint> {
        positive_total_in(sum, self.q.get(), &format!("F_{}", self.q))
    }
}

impl TableKind for Total {
    fn validate(&self) -> Result<()> {
        Ok(())
    }

    fn size(&self) -> String {
        match self.q.get() {
            ..=MOST_POINTS => {
                format!(
                    "the formula for F_{} has roughly {}",
                    self.q,
                    counted(rounded(self.log_terms()), "term")
                )
            }
            q => format!("the formula for F_{q} has 4^{q} terms"),
        }
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    fn estimate(&self, _: Method) -> Estimate {
        if self.q.get() > MOST_POINTS {
            return Estimate::past("it is summed only for q ≤ 32");
        }
        Estimate::of_core_nanoseconds(10f64.powf(self.log_terms()) * 2.5)
    }

    fn conclusion(&self, _: Method, _: Kernel) -> Option<Plan> {
        Some(conclusion(Vec::new(), self.q.get(), format!("F_{}", self.q)))
    }

    fn plan(&self, _: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let formula = self.formula(settings.kernel, settings.control())?;
        Ok(summation(formula, 10f64.powf(self.log_terms()), self.q.get(), format!("F_{}", self.q)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{MappingKind, PrimePower};
    use crate::jobs::Job;
    use crate::run::Tally;

    #[test]
    fn an_empty_sum_is_no_total() {
        let job = Job::mapping_total(PrimePower::new(7).unwrap(), MappingKind::Complete);
        let finished = job.kind().conclusion(Method::Auto, Kernel::Auto).unwrap().finish(
            &job.0,
            &[Tally::default()],
            Control::default(),
        );
        assert!(finished.unwrap_err().to_string().contains("gives 0"));
    }

    #[test]
    fn a_wrong_sum_is_withheld() {
        let total = Total { q: PrimePower::new(7).unwrap(), kind: MappingKind::Complete };
        let sum =
            total.formula(Kernel::Auto, Control::default()).unwrap().whole_sum(Control::default()).unwrap();
        assert_eq!(total.of_sum(&sum).unwrap(), 133u32.into());
        assert!(
            [&sum + 1, &sum + (1 << 14), -sum, BigInt::ZERO].iter().all(|wrong| total.of_sum(wrong).is_err())
        );
    }
}
