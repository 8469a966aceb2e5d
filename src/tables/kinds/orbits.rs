//! The number of functions from F_q^d to some colours, up to a group.

use super::table_kind::TableKind;
use crate::Result;
use crate::tables::run::estimate::Estimate;
use crate::tables::run::job_spec::{CountedBy, CycleIndex, JobSpec, Orbits};
use crate::tables::run::plan::Plan;
use crate::tables::{Cell, Method, Settings};
use crate::theory::block_cycles::block_cycle_type;
use crate::theory::burnside::{Average, Colourings};

pub(in crate::tables) const COLUMNS: [&str; 7] = ["group", "d", "q", "colours", "orbits", "method", "check"];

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
        let (index, colourings, colours, method) =
            (self.index(), self.colourings()?, self.colours, job.method);
        index.plan_counts(job, settings, block_cycle_type, &COLUMNS, move |report, counts| {
            let Average { orbits, faults } =
                colourings.average(counts.into_iter().map(|counted| (counted.class, counted.count)))?;
            report.differences.extend(faults);
            let rest: [Cell; 4] =
                [colours.into(), orbits.into(), method.word().into(), report.verdict().word().into()];
            report.table.push(index.key().into_iter().chain(rest));
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::{AffineSet, PrimePower};
    use crate::tables::{Job, Method, Settings, Verdict};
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
        let report = plan.finish(&[tally]).unwrap();
        assert_eq!(report.verdict(), Verdict::Mismatch);
        let row = report.table.rows().next().unwrap();
        assert_eq!([row[4].to_string(), row[6].to_string()], ["10", "MISMATCH"]);
    }
}
