//! The table of a group's elements by cycle type, or by order.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::comparison::{CheckedCount, compared, expected_of_group, push_counts, unchecked};
use super::prepared_group::{PreparedGroup, type_estimate};
use super::table_kind::TableKind;
use crate::Result;
use crate::algebra::AffineSet;
use crate::tables::run::estimate::{Estimate, log_gl_order, rounded};
use crate::tables::run::job_spec::{CountedBy, CycleIndex, JobSpec};
use crate::tables::run::plan::Plan;
use crate::tables::{Cell, Method, Report, Settings, Table, Verdict};
use crate::theory::block_cycles::{BlockRule, block_cycle_type};
use crate::theory::{check_dimension, cycle_index};
use crate::walk::affine::elements::Matrices;

pub(in crate::tables) const COLUMNS: [&str; 7] =
    ["group", "d", "q", "cycle_type", "count", "method", "check"];
pub(in crate::tables) const ORDER_COLUMNS: [&str; 7] =
    ["group", "d", "q", "order", "count", "method", "check"];

impl CycleIndex {
    pub(super) fn key(self) -> [Cell; 3] {
        [self.group.word().into(), self.d.into(), self.q.get().into()]
    }

    /// Counts the group by cycle type, checks a walk against the theory with `rule`, and has `tabulate`
    /// make rows with these `columns` of the counts.
    pub(super) fn plan_counts(
        self,
        job: &JobSpec,
        settings: &Settings<'_>,
        rule: BlockRule,
        columns: &[&'static str],
        tabulate: impl FnOnce(&mut Report, Vec<CheckedCount>) -> Result<()> + 'static,
    ) -> Result<Plan> {
        let (Self { group, d, q, .. }, method) = (self, job.method);
        let mut report = Report::new(Table::new(columns));
        if method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_| {
                tabulate(&mut report, unchecked(cycle_index(group, d, q)?))?;
                Ok(report)
            }));
        }
        let prepared = PreparedGroup::new(d, q, job)?;
        let matrices = if group.is_complete() { Matrices::Complete } else { Matrices::All };
        let stage = prepared.type_stage(matrices, group.has_translations(), settings.kernel)?;
        Ok(Plan::new(vec![stage], move |tallies| {
            let expected = expected_of_group(group, prepared.space().field(), d, rule)?;
            let counts = compared(&mut report, &self.key(), method, &tallies[0].by_type()?, &expected);
            tabulate(&mut report, counts)?;
            Ok(report)
        }))
    }

    fn plan_with_rule(self, job: &JobSpec, settings: &Settings<'_>, rule: BlockRule) -> Result<Plan> {
        let (columns, method) = (if self.by.is_type() { &COLUMNS } else { &ORDER_COLUMNS }, job.method);
        self.plan_counts(job, settings, rule, columns, move |report, counts| {
            match self.by {
                CountedBy::Type => push_counts(report, &self.key(), method, counts),
                CountedBy::Order => push_counts(report, &self.key(), method, by_order(counts)),
            }
            Ok(())
        })
    }
}

/// Sums the types of each order. An order fails if any of its types does, even if the errors cancel.
fn by_order(counts: Vec<CheckedCount>) -> Vec<CheckedCount<BigUint>> {
    let orders: Vec<BigUint> = counts.par_iter().map(|counted| counted.class.order()).collect();
    let mut sums = BTreeMap::<BigUint, (BigUint, Verdict)>::new();
    for (order, CheckedCount { count, verdict, .. }) in orders.into_iter().zip(counts) {
        let (sum, worst) = sums.entry(order).or_insert((BigUint::ZERO, verdict));
        *sum += count;
        if verdict == Verdict::Mismatch {
            *worst = verdict;
        }
    }
    sums.into_iter().map(|(class, (count, verdict))| CheckedCount { class, count, verdict }).collect()
}

impl TableKind for CycleIndex {
    fn validate(&self) -> Result<()> {
        check_dimension(self.d)
    }

    fn size(&self) -> String {
        let Self { group, d, q, .. } = *self;
        let (whole, log_points) = match group.has_translations() {
            true => (AffineSet::Agl, d as f64 * f64::from(q.get()).log10()),
            false => (AffineSet::Gl, 0.0),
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
    use crate::run::Tally;
    use crate::tables::Job;
    use crate::testing::of_type;
    use crate::theory::block_cycles::as_printed;

    /// Walks AGL_4(2), lets `tamper` at the tally, and checks it by `rule`.
    fn checked(rule: BlockRule, tamper: impl Fn(&mut Tally)) -> Report {
        checked_by(CountedBy::Type, rule, tamper)
    }

    fn checked_by(by: CountedBy, rule: BlockRule, tamper: impl Fn(&mut Tally)) -> Report {
        let (settings, q) = (Settings::default(), PrimePower::new(2).unwrap());
        let (index, method) = (CycleIndex { group: AffineSet::Agl, d: 4, q, by }, Method::Elements);
        let plan = index
            .plan_with_rule(&Job::cycle_index(AffineSet::Agl, 4, q).method(method).0, &settings, rule)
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
    fn errors_that_cancel_within_an_order_fail() {
        let report = checked_by(CountedBy::Order, block_cycle_type, |tally| {
            let count = tally.counts.remove(&of_type("x2^8")).unwrap();
            tally.add(of_type("x1^8 x2^4"), count);
        });
        assert_eq!(mismatches(&report), ["2 1695"]);
    }

    #[test]
    fn proposition_2_1_as_printed_fails() {
        let report = checked(|block, order, unit| as_printed(block, order, unit, true), |_| {});
        assert_eq!(mismatches(&report), ["x1 x3 x6^2 26880", "x1 x3 x6^8 0"]);
    }
}
