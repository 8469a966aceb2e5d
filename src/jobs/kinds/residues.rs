//! The counts of mappings by cycle type modulo one prime. That tests a table for a fraction of the cost of its traces.

use std::sync::Arc;

use num_bigint::BigUint;

use super::traces::{Summation, least_residues};
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{JobSpec, Mappings, Residues, Total};
use crate::jobs::laws::fixed_points_of;
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::answer::Answer;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::kernel::Kernel;
use crate::run::Tally;
use crate::sums::traces::{FIRST_PRIME, Traces, rough_terms};
use crate::walk::mappings::cycles::MOST_POINTS;
use crate::{Control, Result};

impl Residues {
    fn mappings(self) -> Mappings {
        Mappings { q: self.q, kind: self.kind, pairs: false }
    }

    fn plan_of(self, stages: Vec<Stage>, kernel: Kernel) -> Plan {
        Plan::new(stages, move |tallies, control| self.conclude(&tallies[0], kernel, control))
    }

    fn conclude(self, tally: &Tally, kernel: Kernel, control: Control<'_>) -> Result<(Answer, Audit)> {
        let Self { q, kind } = self;
        let residues = least_residues(tally, FIRST_PRIME.into())?;
        let total = Total { q, kind }.compute(kernel, control)? % FIRST_PRIME;
        let maps: BigUint = residues.values().sum();

        // An orthomorphism has one fixed point whatever is summed, so that law is no check of them.
        let mut audit = Audit::new(Basis::CheckedAgainst(match kind.is_orthomorphism(q) {
            true => "the total by the formula, modulo the prime",
            false => "the total by the formula and the law of fixed points, modulo the prime",
        }));
        // The maps have one fixed point on average, so both numbers are the total.
        for (noun, number) in [("maps", maps), ("fixed points", fixed_points_of(&residues))] {
            let found = number % FIRST_PRIME;
            audit.differences.extend((found != total).then(|| {
                format!("q={q}: modulo {FIRST_PRIME} the number of {noun} is {found}, but the formula gives {total}")
            }));
        }
        Ok((Answer::ByType(residues), audit))
    }
}

impl TableKind for Residues {
    fn validate(&self) -> Result<()> {
        Ok(())
    }

    fn size(&self) -> String {
        self.mappings().size()
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    fn estimate(&self, _: Method) -> Estimate {
        if self.q.get() as usize > MOST_POINTS {
            return self.mappings().estimate(Method::Traces);
        }
        Estimate::of_core_nanoseconds(rough_terms(self.q, self.kind) * 2.5 * f64::from(self.q.get()))
    }

    fn conclusion(&self, _: Method, kernel: Kernel) -> Option<Plan> {
        Some(self.plan_of(Vec::new(), kernel))
    }

    fn plan(&self, _: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let Self { q, kind } = *self;
        let traces = Traces::modulo_first_prime(q, kind, settings.kernel, settings.control())?;
        let name = format!("{kind}s of F_{q} modulo {FIRST_PRIME}");
        let walk = Arc::new(Summation::new(traces));
        let stage = Stage { name, size: rough_terms(q, kind), noun: "terms", walk };
        Ok(self.plan_of(vec![stage], settings.kernel))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{MappingKind, PrimePower};
    use crate::run::schedule::run_whole;
    use crate::testing::of_type;

    #[test]
    fn each_check_can_fail() {
        let residues = Residues { q: PrimePower::new(7).unwrap(), kind: MappingKind::Complete };
        let differences = |changes: &[(&str, u32)]| {
            let traces =
                Traces::modulo_first_prime(residues.q, residues.kind, Kernel::Auto, Control::default());
            let mut tally = run_whole(&Summation::new(traces.unwrap())).unwrap();
            changes.iter().for_each(|&(cycle_type, more)| tally.add(of_type(cycle_type), more));
            residues.conclude(&tally, Kernel::Auto, Control::default()).unwrap().1.differences.join("; ")
        };
        assert_eq!(differences(&[("x7", FIRST_PRIME)]), "");
        assert_eq!(
            differences(&[("x7", 1)]),
            "q=7: modulo 8191 the number of maps is 134, but the formula gives 133"
        );
        assert_eq!(
            differences(&[("x7", 1), ("x1 x6", FIRST_PRIME - 1)]),
            "q=7: modulo 8191 the number of fixed points is 132, but the formula gives 133"
        );
    }
}
