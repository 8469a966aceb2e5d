//! The table of a group's elements by cycle type.

use super::comparison::{expected_of_group, push_compared, push_unchecked};
use super::prepared_group::{PreparedGroup, type_estimate};
use super::table_kind::TableKind;
use crate::Result;
use crate::algebra::Group;
use crate::tables::run::estimate::{Estimate, log_gl_order, rounded};
use crate::tables::run::job_spec::{CycleIndex, JobSpec};
use crate::tables::run::plan::Plan;
use crate::tables::{Cell, Method, Report, Settings, Table};
use crate::theory::block_cycles::{BlockRule, block_cycle_type};
use crate::theory::{check_dimension, cycle_index};
use crate::walk::affine::Matrices;

pub(in crate::tables) const COLUMNS: [&str; 7] =
    ["group", "d", "q", "cycle_type", "count", "method", "check"];

impl CycleIndex {
    fn plan_with_rule(self, job: &JobSpec, settings: &Settings<'_>, rule: BlockRule) -> Result<Plan> {
        let (Self { group, d, q }, method) = (self, job.method);
        let key: [Cell; 3] = [group.word().into(), d.into(), q.get().into()];
        let mut report = Report::new(Table::new(&COLUMNS));
        if method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_| {
                push_unchecked(&mut report, &key, cycle_index(group, d, q)?);
                Ok(report)
            }));
        }
        let prepared = PreparedGroup::new(d, q, job)?;
        let matrices = if group.is_complete() { Matrices::Complete } else { Matrices::All };
        let stage = prepared.type_stage(matrices, group.has_translations(), settings.kernel)?;
        Ok(Plan::new(vec![stage], move |tallies| {
            let expected = expected_of_group(group, prepared.space().field(), d, rule)?;
            push_compared(&mut report, &key, method, &tallies[0].by_type()?, &expected);
            Ok(report)
        }))
    }
}

impl TableKind for CycleIndex {
    fn validate(&self) -> Result<()> {
        check_dimension(self.d)
    }

    fn size(&self) -> String {
        let Self { group, d, q } = *self;
        let (whole, log_points) = match group.has_translations() {
            true => (Group::Agl, d as f64 * f64::from(q.get()).log10()),
            false => (Group::Gl, 0.0),
        };
        format!("{} has {} elements", whole.name(d, q), rounded(log_gl_order(d, q) + log_points))
    }

    fn estimate(&self, method: Method) -> Estimate {
        type_estimate(self.group, self.d, self.q, method)
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        self.plan_with_rule(job, settings, block_cycle_type)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::PrimePower;
    use crate::tables::{Job, Verdict};
    use crate::testing::of_type;
    use crate::theory::block_cycles::as_printed;
    use crate::walk::Tally;

    /// Walks AGL_4(2), lets `tamper` at the tally, and checks it by `rule`.
    fn checked(rule: BlockRule, tamper: impl Fn(&mut Tally)) -> Report {
        let (settings, q) = (Settings::default(), PrimePower::new(2).unwrap());
        let (index, method) = (CycleIndex { group: Group::Agl, d: 4, q }, Method::Elements);
        let plan = index
            .plan_with_rule(&Job::cycle_index(Group::Agl, 4, q).method(method).0, &settings, rule)
            .unwrap();
        let mut tally = plan.stages[0].run(&settings).unwrap();
        tamper(&mut tally);
        plan.finish(&[tally]).unwrap()
    }

    fn mismatches(report: &Report) -> Vec<String> {
        assert_eq!(report.verdict(), Verdict::Mismatch);
        let marked = report.table.rows().filter(|row| row[6] == "MISMATCH".into());
        marked.map(|row| format!("{} {}", row[3], row[4])).collect()
    }

    #[test]
    fn an_honest_walk_passes() {
        assert_eq!(checked(block_cycle_type, |_| {}).verdict(), Verdict::Agrees);
    }

    #[test]
    fn a_wrong_count_fails() {
        let report = checked(block_cycle_type, |tally| tally.add(of_type("x1^16"), 1u32));
        assert_eq!(mismatches(&report), ["x1^16 2"]);
        assert_eq!(
            report.differences[0],
            "group=agl d=4 q=2 x1^16: elements gives 2, Proposition 2.1 gives 1"
        );
    }

    #[test]
    fn a_missing_type_fails() {
        let report = checked(block_cycle_type, |tally| {
            tally.counts.retain(|cycle_type, _| *cycle_type != of_type("x1 x15"))
        });
        assert_eq!(mismatches(&report), ["x1 x15 0"]);
    }

    #[test]
    fn a_type_too_many_fails() {
        assert_eq!(
            mismatches(&checked(block_cycle_type, |tally| tally.add(of_type("x16"), 5u32))),
            ["x16 5"]
        );
    }

    #[test]
    fn proposition_2_1_as_printed_fails() {
        let report = checked(|block, order, unit| as_printed(block, order, unit, true), |_| {});
        assert_eq!(mismatches(&report), ["x1 x3 x6^2 26880", "x1 x3 x6^8 0"]);
    }
}
