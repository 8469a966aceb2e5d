//! The members of a family of polynomials that are mappings of some kind.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::algebra::formulas::family::Family;
use crate::algebra::{CycleType, Field};
use crate::error::{Result, counted, fail, quoted, rounded};
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{FieldSweep, JobSpec};
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::answer::Answer;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::results::sweep::{SweptCount, SweptMember};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::run::{Counted, Found, Tally};
use crate::walk::sweep::{Record, SweepWalk, sieved_parameter};

impl FieldSweep {
    /// Refuses whatever makes no sense over this `field`.
    pub(crate) fn walk(&self, field: Field) -> Result<SweepWalk> {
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

    fn conclude(&self, family: &Family, tally: &Tally) -> Result<(Answer, Audit)> {
        let member = |(&number, found): (&u64, &Found)| match found {
            Found::Types(own, partner) if number < family.members() => Ok(SweptMember {
                parameters: family.member(number),
                cycle_type: own.clone(),
                sum_cycle_type: partner.clone(),
            }),
            _ => fail!(Check, "the tally lists something other than members of the family"),
        };
        let counted_parameters = self.sweep.counted_parameters(family)?.len();
        let count = |(key, count): (&Counted, &BigUint)| match key {
            Counted::Values(values, cycle_type)
                if values.len() == counted_parameters && cycle_type.is_some() == self.sweep.is_by_type() =>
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
        let answer = match self.sweep.by[..] {
            [] => Answer::Swept(tally.found.iter().map(member).collect::<Result<_>>()?),
            _ => Answer::SweptCounts(tally.counts.iter().map(count).collect::<Result<_>>()?),
        };
        Ok((answer, audit))
    }
}

impl TableKind for FieldSweep {
    fn validate(&self) -> Result<()> {
        Ok(())
    }

    fn size(&self) -> String {
        let members = self.family_for_estimates().map_or(1, |family| family.members().max(1));
        format!("the family has {} over F_{}", counted(rounded((members as f64).log10()), "member"), self.q)
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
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

    fn plan(&self, job: &JobSpec, _: &Settings<'_>) -> Result<Plan> {
        let walk = self.walk(job.field(self.q)?)?;
        let family = walk.family().clone();
        let name = format!("sweep over F_{}", self.q);
        let stage = Stage { name, size: family.members() as f64, noun: "members", walk: Arc::new(walk) };
        let parameters = self.clone();
        Ok(Plan::new(vec![stage], move |tallies, _| parameters.conclude(&family, &tallies[0])))
    }
}
