//! A sweep as a kind of table.

use std::sync::Arc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::builder::Sweep;
use super::rows::Key;
use super::spec::SweepSpec;
use crate::algebra::formulas::family::Family;
use crate::algebra::{CycleType, Field, PrimePower};
use crate::error::{Result, counted, fail, quoted, rounded};
use crate::jobs::context::Context;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Stored, TableKind};
use crate::jobs::{Computed, Job, Method, SweptCount, SweptMember};
use crate::run::{Counted, Found, Tally};
use crate::walk::sweep::{Record, SweepWalk, sieved_parameter};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FieldSweep {
    q: PrimePower,
    sweep: SweepSpec,
}

impl Job {
    /// The members of a family that are mappings of a `field` of up to 2^24 elements, or their numbers. The error tells
    /// why the family cannot be read there.
    ///
    /// Answer: a `Vec` of [`SweptMember`](crate::tables::SweptMember), or of [`SweptCount`](crate::tables::SweptCount) if they are counted.
    /// Columns: `q`, the parameters, and `cycle_type,sum_cycle_type`; or `q`, what they are counted by, and `count`.
    pub fn sweep(field: &Field, sweep: &Sweep) -> Result<Self> {
        let parameters = FieldSweep { q: field.order(), sweep: sweep.0.clone() };
        parameters.walk(field.clone())?;
        Ok(Self::new(parameters).field(field))
    }

    /// The complete mappings a·x^d of F_q with 1 < d < q − 1, counted by d and by type.
    ///
    /// Answer: a `Vec` of [`SweptCount`](crate::tables::SweptCount).
    /// Columns: `q,d,cycle_type,count`.
    pub fn monomials(q: PrimePower) -> Self {
        let sweep = Sweep::new("a*x^d").over("d in 2..q-2").over("a in F*").by("d").by("cycle_type");
        Self::new(FieldSweep { q, sweep: sweep.0 })
    }
}

impl FieldSweep {
    /// Refuses whatever makes no sense over this `field`.
    fn walk(&self, field: Field) -> Result<SweepWalk> {
        let sweep = &self.sweep;
        let family = sweep.family(&field)?.value;
        let cycle_type = sweep.cycle_type.as_deref().map(str::parse::<CycleType>).transpose()?;
        if let Some(wrong) = cycle_type.as_ref().filter(|cycle_type| cycle_type.points() != self.q.pow(1)) {
            let name = quoted(&wrong.to_string());
            fail!(
                Input,
                "the cycle lengths of the type {name} do not sum to {}; fixed points count, as x1",
                self.q
            );
        }
        let record = match sweep.by[..] {
            [] => Record::Members,
            _ => Record::Counts {
                parameters: sweep.counted_parameters(&family)?,
                is_by_type: sweep.is_by_type(),
            },
        };
        Ok(SweepWalk::new(field, family, sweep.keep, cycle_type, record))
    }

    /// The modulus changes no size. It may cause a fault, which the plan then tells.
    fn family_for_estimates(&self) -> Option<Family> {
        self.sweep.family(&Field::of_order(self.q)).ok().map(|parsed| parsed.value)
    }

    fn conclude(&self, family: &Family, tally: &Tally, field: Field) -> Result<Computed> {
        let member = |(&number, found): (&u64, &Found)| match found {
            Found::Types(own, partner) if number < family.members() => Ok(SweptMember {
                parameters: family.member(number),
                cycle_type: own.clone(),
                sum_cycle_type: partner.clone(),
            }),
            _ => fail!(Check, "the tally lists something other than members of the family"),
        };
        let counted_parameters = self.sweep.counted_parameters(family)?;
        let is_by_type = self.sweep.is_by_type();
        let count = |(key, count): (&Counted, &BigUint)| match key {
            Counted::Values(values, cycle_type)
                if values.len() == counted_parameters.len() && cycle_type.is_some() == is_by_type =>
            {
                Ok(SweptCount {
                    parameters: values.clone(),
                    cycle_type: cycle_type.clone(),
                    count: count.clone(),
                })
            }
            _ => fail!(Check, "the tally counts something other than members of the family"),
        };
        let kept = tally.counts.values().sum::<BigUint>() + tally.found.len();
        let mut audit = Audit::new(Basis::Only("one walk"));
        audit.notices.push(format!(
            "of {}, {kept} passed the check at every point",
            counted(family.members(), "member")
        ));
        if self.sweep.by.is_empty() {
            let key = Key::new(field, family, &Vec::from_iter(0..family.parameters.len()));
            let members = tally.found.iter().map(member).collect::<Result<_>>()?;
            return Ok(Computed::new(members, audit, move |members, _| key.table_of_members(members)));
        }
        let key = Key::new(field, family, &counted_parameters);
        let counts = tally.counts.iter().map(count).collect::<Result<_>>()?;
        Ok(Computed::new(counts, audit, move |counts, _| key.table_of_counts(counts, is_by_type)))
    }
}

impl TableKind for FieldSweep {
    fn command(&self) -> String {
        format!("sweep --q {} {}", self.q, self.sweep)
    }

    fn stored(&self, method: Method) -> Stored {
        Stored::new("sweep", 4, self, method)
    }

    fn size(&self) -> String {
        let members = self.family_for_estimates().map_or(1, |family| family.members().max(1));
        format!("the family has {} over F_{}", counted(rounded((members as f64).log10()), "member"), self.q)
    }

    /// Only for a family of affine maps is it known that most members are kept, and so evaluated everywhere.
    fn estimate(&self, _: Method) -> Estimate {
        let Some(family) = self.family_for_estimates() else { return Estimate::Seconds(0.0) };
        let q = f64::from(self.q.get());
        let each = match sieved_parameter(&family, self.q.get()) {
            _ if family.formula.is_affine(self.q.prime()) => 8.0 * q,
            Some(inner) => 10.0 * q / family.parameters[inner].count() as f64,
            None => 50.0 + q.sqrt() * (2 + family.formula.terms()) as f64,
        };
        Estimate::of_core_nanoseconds(each * family.members() as f64)
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let walk = self.walk(context.field(self.q)?)?;
        let family = walk.family().clone();
        let name = format!("sweep over F_{}", self.q);
        let stage = Stage { name, size: family.members() as f64, noun: "members", walk: Arc::new(walk) };
        let parameters = self.clone();
        Ok(Plan::new(vec![stage], move |tallies, context| {
            parameters.conclude(&family, &tallies[0], context.field(parameters.q)?)
        }))
    }
}
