//! The table of a group's elements by cycle type, or by order.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::comparison::{Compared, expected_of, push_counts};
use super::prepared_group::{PreparedGroup, type_estimate};
use crate::algebra::{AffineSet, CycleType, PrimePower};
use crate::control::parallel;
use crate::error::{counted, rounded};
use crate::formats::{Cell, Columns, Table};
use crate::jobs::context::Context;
use crate::jobs::estimate::{Estimate, log_gl_order};
use crate::jobs::plan::Plan;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Stored, TableKind, flag};
use crate::jobs::{Computed, Job, Method, OrderCounts};
use crate::theory::block_cycles::{BlockRule, block_cycle_type};
use crate::theory::{check_dimension, cycle_index_with};
use crate::walk::affine::elements::Matrices;
use crate::{Control, Result};

pub(crate) const BY_TYPE: Columns = &["group", "d", "q", "cycle_type", "count", "method", "check"];
pub(crate) const BY_ORDER: Columns = &["group", "d", "q", "order", "count", "method", "check"];

/// The orders of so many types are found in one go.
const TYPES_PER_TASK: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum CountedBy {
    #[default]
    Type,
    Order,
}

impl CountedBy {
    fn is_type(&self) -> bool {
        *self == CountedBy::Type
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CycleIndex {
    pub(crate) group: AffineSet,
    pub(crate) d: usize,
    pub(crate) q: PrimePower,
    #[serde(default, skip_serializing_if = "CountedBy::is_type")]
    pub(crate) by: CountedBy,
}

impl Job {
    /// The number of elements of `set` with each cycle type on F_q^d.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `group,d,q,cycle_type,count,method,check`.
    pub fn cycle_index(set: AffineSet, d: usize, q: PrimePower) -> Self {
        Self::new(CycleIndex { group: set, d, q, by: CountedBy::Type })
    }

    /// The number of elements of `set` with each order. A walk is still cross-checked type by type.
    ///
    /// Answer: [`OrderCounts`](crate::tables::OrderCounts).
    /// Columns: `group,d,q,order,count,method,check`.
    pub fn element_orders(set: AffineSet, d: usize, q: PrimePower) -> Self {
        Self::new(CycleIndex { group: set, d, q, by: CountedBy::Order })
    }
}

impl CycleIndex {
    pub(super) fn by_type(group: AffineSet, d: usize, q: PrimePower) -> Self {
        Self { group, d, q, by: CountedBy::Type }
    }

    /// The cells that a row begins with.
    pub(super) fn key(self) -> [Cell; 3] {
        [self.group.word().into(), self.d.into(), self.q.get().into()]
    }

    /// Counts the set by cycle type, checks a walk against the theory with `rule`, and has `conclude` make the
    /// answer of the counts.
    pub(super) fn plan_counts(
        self,
        context: Context<'_>,
        rule: BlockRule,
        conclude: impl FnOnce(Compared, Audit, Context<'_>) -> Result<Computed> + 'static,
    ) -> Result<Plan> {
        let Self { group: set, d, q, .. } = self;
        if context.method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_, context| {
                let counts = cycle_index_with(set, d, q, context.control)?;
                conclude(Compared::with_nothing(counts), Audit::new(Basis::THEORY_ALONE), context)
            }));
        }
        let prepared = PreparedGroup::new(d, q, context)?;
        let matrices = if set.is_complete() { Matrices::Complete } else { Matrices::All };
        let stage = prepared.type_stage(matrices, set.has_translations(), context.kernel)?;
        Ok(Plan::new(vec![stage], move |tallies, context| {
            let mut audit = Audit::new(Basis::AGAINST_THEORY);
            let expected = expected_of(set, prepared.space().field(), d, rule, context.control)?;
            let place = format!("group={set} d={d} q={q}");
            let compared =
                Compared::new(tallies[0].by_type()?, &expected, &place, context.method, &mut audit);
            conclude(compared, audit, context)
        }))
    }

    fn plan_with_rule(self, context: Context<'_>, rule: BlockRule) -> Result<Plan> {
        self.plan_counts(context, rule, move |compared, mut audit, Context { method, control, .. }| {
            Ok(match self.by {
                CountedBy::Type => {
                    let counts = compared.into_rows(0, &mut audit);
                    Computed::new(counts, audit, move |counts, audit| {
                        self.table(BY_TYPE, counts, method, audit)
                    })
                }
                CountedBy::Order => {
                    let counts = by_order(compared, &mut audit, control)?;
                    Computed::new(counts, audit, move |counts, audit| {
                        self.table(BY_ORDER, counts, method, audit)
                    })
                }
            })
        })
    }

    fn table(
        self,
        columns: Columns,
        counts: BTreeMap<impl Into<Cell>, BigUint>,
        method: Method,
        audit: &Audit,
    ) -> Table {
        let mut table = Table::new(columns);
        push_counts(&mut table, &self.key(), counts, method, audit);
        table
    }
}

/// Sums the types of each order. An order fails if any of its types does, even if the errors cancel.
fn by_order(
    Compared { counts, failed }: Compared,
    audit: &mut Audit,
    control: Control<'_>,
) -> Result<OrderCounts> {
    let types: Vec<&CycleType> = counts.keys().collect();
    let tasks = Vec::from_iter(types.chunks(TYPES_PER_TASK));
    let orders_of = |task: usize| control.collect(tasks[task].iter().map(|cycle_type| cycle_type.order()));
    let orders: Vec<Vec<_>> = parallel::map(tasks.len(), orders_of)?;
    let mut sums = OrderCounts::new();
    for (order, count) in orders.into_iter().flatten().zip(counts.into_values()) {
        control.check()?;
        *sums.entry(order).or_default() += count;
    }
    audit.failed_rows.extend(failed.iter().map(|cycle_type| sums.range(..cycle_type.order()).count()));
    Ok(sums)
}

impl TableKind for CycleIndex {
    fn command(&self) -> String {
        let Self { group, d, q, by } = self;
        format!("cycle-index --d {d} --q {q} --group {group}{}", flag(!by.is_type(), "by order"))
    }

    fn stored(&self, method: Method) -> Stored {
        Stored::new("cycle-index", if self.by.is_type() { 1 } else { 2 }, self, method)
    }

    fn validate(&self) -> Result<()> {
        check_dimension(self.d)
    }

    fn size(&self) -> String {
        let Self { group, d, q, .. } = *self;
        let (whole, log_points) = match group.has_translations() {
            true => (AffineSet::Agl, d as f64 * f64::from(q.get()).log10()),
            false => (AffineSet::Gl, 0.0),
        };
        format!("{} has {}", whole.name(d, q), counted(rounded(log_gl_order(d, q) + log_points), "element"))
    }

    fn methods(&self) -> &'static [Method] {
        &Method::LEVELS
    }

    fn estimate(&self, method: Method) -> Estimate {
        type_estimate(self.group, self.d, self.q, method)
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        self.plan_with_rule(context, block_cycle_type)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::jobs::{Answer, Report, Verdict};
    use crate::run::Tally;
    use crate::run::schedule::run_whole;
    use crate::testing::of_type;
    use crate::theory::block_cycles::as_printed;
    use crate::walk::affine::frames::{FrameWalk, Frames};

    /// Walks AGL_4(2), lets `tamper` at the tally, and checks it by `rule`.
    fn checked(rule: BlockRule, tamper: impl Fn(&mut Tally)) -> Report {
        checked_by(CountedBy::Type, rule, tamper)
    }

    fn checked_by(by: CountedBy, rule: BlockRule, tamper: impl Fn(&mut Tally)) -> Report {
        computed(by, rule, tamper).into_report()
    }

    fn computed(by: CountedBy, rule: BlockRule, tamper: impl Fn(&mut Tally)) -> Computed {
        let context = Context { method: Method::Elements, ..Context::default() };
        let index = CycleIndex { group: AffineSet::Agl, d: 4, q: PrimePower::new(2).unwrap(), by };
        let mut plan = index.plan_with_rule(context, rule).unwrap();
        let mut tally = plan.take_stages(context).unwrap()[0].run(context.control).unwrap();
        tamper(&mut tally);
        plan.finish(&[tally], context).unwrap()
    }

    #[test]
    fn an_answer_that_fails_its_check_is_withheld() {
        let computed = computed(CountedBy::Type, block_cycle_type, |tally| tally.add(of_type("x1^16"), 1u32));
        let withheld = computed.into_answer::<Answer>();
        assert!(matches!(withheld, Err(crate::Error::Check(cause)) if cause.contains("elements gives 2")));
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
    fn a_wrong_weight_of_a_frame_fails() {
        let field = Field::new(2).unwrap();
        let job = Job::cycle_index(AffineSet::Agl, 4, field.order()).method(Method::Frames);
        let verdict_after = |tamper: &dyn Fn(&mut Frames)| {
            let mut frames = Frames::new(&field, 4, Control::default()).unwrap();
            tamper(&mut frames);
            let tally = run_whole(&FrameWalk::new(frames.into(), &Matrices::All, true)).unwrap();
            job.tampered(&|own| *own = tally.clone()).unwrap().into_report().verdict()
        };
        assert_eq!(verdict_after(&|_| {}), Verdict::Agrees);
        for other in 1..14 {
            assert_eq!(verdict_after(&|frames| frames.misweigh(other, 0)), Verdict::Mismatch);
        }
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
