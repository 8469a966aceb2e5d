//! The number of functions from F_q^d to some colours, up to a group.

use crate::Result;
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{CountedBy, CycleIndex, JobSpec, Orbits};
use crate::jobs::plan::Plan;
use crate::jobs::results::answer::Answer;
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::theory::block_cycles::block_cycle_type;
use crate::theory::burnside::{Average, Colourings};

impl Orbits {
    fn index(self) -> CycleIndex {
        CycleIndex { group: self.group, d: self.d, q: self.q, by: CountedBy::Type }
    }

    fn colourings(self) -> Result<Colourings> {
        Colourings::new(self.group, self.d, self.q, self.colours)
    }
}

impl TableKind for Orbits {
    fn validate(&self) -> Result<()> {
        self.colourings().map(drop)
    }

    fn size(&self) -> String {
        self.index().size()
    }

    /// The answer is one number, and a small space should not take far longer than a large one.
    fn auto_seconds(&self) -> f64 {
        2.0
    }

    fn estimate(&self, method: Method) -> Estimate {
        self.index().estimate(method)
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let colourings = self.colourings()?;
        self.index().plan_counts(job, settings, block_cycle_type, move |compared, mut audit, control| {
            let Average { orbits, faults } = colourings.average(compared.counts, control)?;
            audit.differences.extend(faults);
            Ok((Answer::Number(orbits), audit.of_single_row()))
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::{AffineSet, PrimePower};
    use crate::jobs::{Job, Method, Settings, Verdict};
    use crate::testing::of_type;

    /// Both types have four cycles, so Burnside's sum alone would not notice.
    #[test]
    fn a_wrong_type_fails_even_if_the_number_is_right() {
        let settings = Settings::default();
        let job = Job::orbits(AffineSet::Agl, 3, PrimePower::new(2).unwrap(), 2).method(Method::Elements);
        let plan = job.plan(&settings).unwrap();
        let mut tally = plan.stages[0].run(&settings).unwrap();
        let count = tally.counts.remove(&of_type("x2^4")).unwrap();
        tally.add(of_type("x1^2 x3^2"), count);
        let report = plan.finish(&job.0, &[tally], settings.control()).unwrap().into_report();
        assert_eq!(report.verdict(), Verdict::Mismatch);
        let row = report.table.rows().next().unwrap();
        assert_eq!([row[4].to_string(), row[6].to_string()], ["10", "MISMATCH"]);
    }
}
