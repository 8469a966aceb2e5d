//! A sweep as a kind of table.

use std::sync::Arc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::builder::Sweep;
use super::conclusion::{Conclusion, kept_in};
use super::spec::SweepSpec;
use crate::algebra::{CycleType, Field, PrimePower};
use crate::error::{Mention, Result, counted, fail, rounded};
use crate::jobs::context::Context;
use crate::jobs::estimate::{DAY, Estimate};
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Sink, Stored, Streamed, TableKind};
use crate::jobs::{Job, Method, Report};
use crate::run::Tally;
use crate::run::held_rows::MOST_HELD_ROWS;
use crate::walk::sweep::{Kept, Record, Shares, SweepWalk};

/// Counts by so few values are held, which lets the members be taken in any order.
const FEW_VALUES: f64 = 16_384.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FieldSweep {
    q: PrimePower,
    sweep: SweepSpec,
    /// They are sampled when a job is made. A job from a file has been accepted already.
    #[serde(skip)]
    shares: Shares,
}

impl Job {
    /// The members of a family that are mappings of a `field` of up to 2^24 elements, or their numbers. The error tells
    /// why the family cannot be read there. More than five million rows need [`Job::stream`].
    ///
    /// Answer: a `Vec` of [`SweptMember`](crate::tables::SweptMember), or of [`SweptCount`](crate::tables::SweptCount) if they are counted.
    /// Failing members are a `Vec<Vec<u64>>` of their parameters.
    /// Columns: `q`, the parameters, and `cycle_type,sum_cycle_type` unless they fail; or `q`, what they are counted by, and `count`.
    pub fn sweep(field: &Field, sweep: &Sweep) -> Result<Self> {
        let mut table = FieldSweep { q: field.order(), sweep: sweep.0.clone(), shares: Shares::default() };
        let walk = table.walk(field.clone())?;
        // The sample needs the tables of the field, so it is taken only where it could lead to a refusal.
        if !estimate(&walk, Shares::ALL).is_within(DAY) || walk.family().members() > MOST_HELD_ROWS {
            table.shares = walk.sampled_shares();
        }
        Ok(Self::new(table).field(field))
    }

    /// The complete mappings a·x^d of F_q with 1 < d < q − 1, counted by d and by type.
    ///
    /// Answer: a `Vec` of [`SweptCount`](crate::tables::SweptCount).
    /// Columns: `q,d,cycle_type,count`.
    pub fn monomials(q: PrimePower) -> Self {
        let sweep = Sweep::new("a*x^d").over("d in 2..q-2").over("a in F*").by("d").by("cycle_type");
        Self::new(FieldSweep { q, sweep: sweep.0, shares: Shares::default() })
    }
}

fn estimate(walk: &SweepWalk, shares: Shares) -> Estimate {
    Estimate::of_core_nanoseconds(walk.nanoseconds_per_member(shares) * walk.family().members() as f64)
}

impl FieldSweep {
    /// Refuses whatever makes no sense over this `field`.
    fn walk(&self, field: Field) -> Result<SweepWalk> {
        let sweep = &self.sweep;
        let family = sweep.family(&field)?.value;
        let cycle_type = sweep.cycle_type.as_deref().map(str::parse::<CycleType>).transpose()?;
        cycle_type.iter().try_for_each(|cycle_type| cycle_type.check_points(self.q.get()))?;
        if sweep.failing && (cycle_type.is_some() || sweep.is_by_type()) {
            fail!(
                Input,
                "with {}, a member need be no permutation, so it cannot be chosen or counted by its cycle type; drop one of the two",
                Mention::Failing
            );
        }
        let kept = if sweep.failing { Kept::Failing } else { Kept::Mappings(cycle_type) };
        let record = match sweep.by[..] {
            [] => Record::Members,
            _ => Record::Counts {
                parameters: sweep.counted_parameters(&family)?,
                is_by_type: sweep.is_by_type(),
            },
        };
        Ok(SweepWalk::new(field, family, sweep.keep, kept, record))
    }

    /// The modulus changes no size. It may cause a fault, which the plan then tells.
    fn walk_for_estimates(&self) -> Option<SweepWalk> {
        self.walk(Field::of_order(self.q)).ok()
    }

    /// How many different values the parameters of a row can have.
    fn values_of_rows(&self) -> f64 {
        let Some(walk) = self.walk_for_estimates() else { return 0.0 };
        let family = walk.family();
        if self.sweep.by.is_empty() {
            return family.members() as f64;
        }
        let counted = self.sweep.counted_parameters(family).unwrap_or_default();
        counted.iter().map(|&place| family.parameters[place].count() as f64).product()
    }

    fn name(&self) -> String {
        format!("sweep over F_{}", self.q)
    }
}

impl TableKind for FieldSweep {
    fn command(&self) -> String {
        format!("sweep --q {} {}", self.q, self.sweep)
    }

    fn stored(&self, method: Method) -> Stored {
        Stored::new("sweep", self.sweep.format_version(), self, method)
    }

    fn size(&self) -> String {
        let members = self.walk_for_estimates().map_or(1, |walk| walk.family().members().max(1)) as f64;
        let candidates = match members * self.shares.candidates {
            ..1.0 => String::new(),
            candidates => format!(", about {} of which need every point", rounded(candidates.log10())),
        };
        format!(
            "the family has {} over F_{}{candidates}",
            counted(rounded(members.log10()), "member"),
            self.q
        )
    }

    fn estimate(&self, _: Method) -> Estimate {
        self.walk_for_estimates().map_or(Estimate::Seconds(0.0), |walk| estimate(&walk, self.shares))
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let walk = self.walk(context.field(self.q)?)?;
        let conclusion = Conclusion::new(&self.sweep, walk.family(), context.field(self.q)?)?;
        let stage = Stage {
            name: self.name(),
            size: walk.family().members() as f64,
            noun: "members",
            walk: Arc::new(walk),
        };
        Ok(Plan::new(vec![stage], move |tallies, _| {
            conclusion.computed(&tallies[0], conclusion.audit(&kept_in(&tallies[0]), &tallies[0]))
        }))
    }

    /// The sample does not tell how many members have one type.
    fn expected_rows(&self) -> f64 {
        match (self.sweep.failing, &self.sweep.cycle_type) {
            (true, _) => self.values_of_rows() * self.shares.rejected,
            (false, None) => self.values_of_rows() * self.shares.candidates,
            (false, Some(_)) => 0.0,
        }
    }

    fn streamed(&self) -> Option<&dyn Streamed> {
        Some(self)
    }
}

impl Streamed for FieldSweep {
    fn stream(&self, context: Context<'_>, sink: Sink<'_>) -> Result<Report> {
        if !self.sweep.by.is_empty() && self.values_of_rows() <= FEW_VALUES {
            let mut plan = self.plan(context)?;
            let tally = plan.take_stages(context)?[0].run(context.control)?;
            return Ok(plan.finish(&[tally], context)?.into_report());
        }
        let walk = self.walk(context.field(self.q)?)?;
        let conclusion = Conclusion::new(&self.sweep, walk.family(), context.field(self.q)?)?;
        let mut kept = BigUint::ZERO;
        let mut so_far = Audit::new(Basis::Only("one walk"));
        walk.in_order(self.name(), context.control, &mut |tally| {
            kept += kept_in(&tally);
            so_far.add_visited(&tally);
            sink(conclusion.computed(&tally, so_far.clone())?.into_report().table)
        })?;
        let audit = Audit { work: so_far.work.clone(), ..conclusion.audit(&kept, &so_far.work) };
        Ok(conclusion.computed(&Tally::default(), audit)?.into_report())
    }
}
