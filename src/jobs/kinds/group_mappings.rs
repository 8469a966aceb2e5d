//! The tables of all mappings of a finite group: by cycle type, and their total.
//!
//! Isomorphic groups have the same counts, so the work is done in the `SmallGroup` of that type. Where a field has the
//! same additive group and more symmetry, it is done in the field.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::total::{conclusion, summation, total_in};
use crate::Control;
use crate::algebra::{GroupKind, MappingKind, PrimePower};
use crate::error::{Result, counted, rounded};
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{GroupId, GroupMappings, GroupTotal, JobSpec, Mappings, Total};
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::answer::Answer;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::kernel::Kernel;
use crate::run::{Tally, Walk};
use crate::sums::total::Formula;
use crate::theory::TypeCounts;
use crate::walk::mappings::groups::{GroupWalk, MOST_ELEMENTS};

/// For these, the walk of the field is many times as fast.
const PRIMES_WALKED_AS_FIELDS: [u32; 3] = [17, 19, 23];

impl GroupId {
    fn has_complete_mapping(&self) -> bool {
        self.group().is_ok_and(|group| group.has_complete_mapping())
    }

    /// The field whose additive group it is.
    fn field_order(&self) -> Option<PrimePower> {
        self.group().ok()?.as_vectors()?;
        PrimePower::new(self.order.into()).ok()
    }

    /// Roughly the number of its complete mappings, if it is abelian and has any. Other groups have fewer.
    fn rough_total(&self) -> f64 {
        let n = f64::from(self.order);
        0.6 * n * (1..=self.order).map(|i| f64::from(i * i) / n).product::<f64>()
    }
}

/// The plan for a group without mappings, which has no work.
pub(super) fn by_hall_and_paige(answer: Answer) -> Plan {
    Plan::new(Vec::new(), move |_, _| {
        let mut audit = Audit::new(Basis::Only("Hall–Paige alone"));
        audit
            .notices
            .push("the Sylow 2-subgroups are cyclic and not trivial, so there is no such mapping".to_owned());
        Ok((answer, audit))
    })
}

impl GroupMappings {
    fn in_field(&self) -> Option<Mappings> {
        let q = PRIMES_WALKED_AS_FIELDS.contains(&self.group.order).then(|| self.group.field_order())??;
        Some(Mappings { q, kind: self.kind.single()?, pairs: false })
    }

    /// Strong mappings have no formula.
    pub(crate) fn total(&self) -> Option<GroupTotal> {
        Some(GroupTotal { group: self.group.clone(), kind: self.kind.single()? })
    }

    fn conclude(
        &self,
        tally: &Tally,
        denominator: u64,
        kernel: Kernel,
        control: Control<'_>,
    ) -> Result<(Answer, Audit)> {
        let name = &self.group.name;
        let basis = if self.total().is_some() {
            Basis::CheckedAgainst("the total by the formula")
        } else {
            Basis::Only("one search")
        };
        let mut audit = Audit::new(basis);
        let mut counts = TypeCounts::new();
        for (cycle_type, scaled) in tally.by_type()? {
            let (count, remainder) = scaled.div_rem(&denominator.into());
            if remainder != BigUint::ZERO {
                audit
                    .differences
                    .push(format!("{name}: {cycle_type}: the weights add up to no whole number"));
            }
            counts.insert(cycle_type, count);
        }
        let sum: BigUint = counts.values().sum();
        if let Some(formula) = self.total() {
            let total = formula.compute(kernel, control)?;
            if total != sum {
                audit
                    .differences
                    .push(format!("{name}: the counts sum to {sum}, but the formula gives {total}"));
            }
        }
        audit.notices.push(format!(
            "there {} {}",
            if sum == 1u32.into() { "is" } else { "are" },
            counted(&sum, &self.kind.to_string())
        ));
        Ok((Answer::ByType(counts), audit))
    }
}

impl TableKind for GroupMappings {
    fn validate(&self) -> Result<()> {
        self.group.group().map(drop)
    }

    fn size(&self) -> String {
        let name = &self.group.name;
        match self.kind {
            GroupKind::Strong => format!("{name} may have many strong complete mappings"),
            kind => format!(
                "{name} may have roughly {}",
                counted(rounded(self.group.rough_total().log10()), &kind.to_string())
            ),
        }
    }

    fn instead(&self) -> Option<&'static str> {
        self.kind.single().map(|_| "--total counts them all up to the order 32")
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    fn estimate(&self, _: Method) -> Estimate {
        let n = f64::from(self.group.order);
        match (self.in_field(), self.kind) {
            _ if !self.group.has_complete_mapping() => Estimate::Seconds(0.0),
            _ if self.group.order > MOST_ELEMENTS => {
                Estimate::past("they are counted by type only up to the order 27")
            }
            (Some(mappings), _) => mappings.estimate(Method::Transversals),
            (None, GroupKind::Strong) => Estimate::of_core_nanoseconds(1e12 * 3.6f64.powf(n - 25.0)),
            (None, _) => Estimate::of_core_nanoseconds(self.group.rough_total() / (3.0 * n * n) * 250.0),
        }
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        if !self.group.has_complete_mapping() {
            return Ok(by_hall_and_paige(Answer::ByType(TypeCounts::new())));
        }
        if let Some(mappings) = self.in_field() {
            return mappings
                .plan(&JobSpec { method: Method::Transversals, modulus: None, ..job.clone() }, settings);
        }
        let parameters = self.clone();
        let kernel = settings.kernel;
        let walk = GroupWalk::new(&self.group.group()?, self.kind, kernel, settings.control())?;
        let denominator = walk.denominator();
        let stage = Stage {
            name: format!("{}s of {}", self.kind, self.group.name),
            size: walk.units() as f64,
            noun: "starts",
            walk: Arc::new(walk),
        };
        Ok(Plan::new(vec![stage], move |tallies, control| {
            parameters.conclude(&tallies[0], denominator, kernel, control)
        }))
    }
}

impl GroupTotal {
    fn in_field(&self) -> Option<Total> {
        Some(Total { q: self.group.field_order()?, kind: MappingKind::Complete })
    }

    fn formula(&self, kernel: Kernel, control: Control<'_>) -> Result<Formula> {
        match self.in_field() {
            Some(Total { q, .. }) => Formula::new(q, kernel, control),
            None => Formula::of_group(&self.group.group()?, kernel, control),
        }
    }

    /// The total, in one go.
    pub(crate) fn compute(&self, kernel: Kernel, control: Control<'_>) -> Result<BigUint> {
        total_in(&self.formula(kernel, control)?.whole_sum(control)?, self.group.order, &self.group.name)
    }

    /// Half the number of pairs of orbits of signs.
    fn terms(&self) -> f64 {
        let automorphisms = self.group.group().and_then(|group| group.automorphism_count()).unwrap_or(1);
        let up_to_translation = f64::from(self.group.order - 1).exp2() / f64::from(self.group.order);
        0.6 * up_to_translation * (up_to_translation / automorphisms as f64 + 50.0)
    }
}

impl TableKind for GroupTotal {
    fn validate(&self) -> Result<()> {
        self.group.group().map(drop)
    }

    fn size(&self) -> String {
        format!(
            "the formula for {} has roughly {}",
            self.group.name,
            counted(rounded(self.terms().log10()), "term")
        )
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    fn estimate(&self, method: Method) -> Estimate {
        match self.in_field() {
            _ if !self.group.has_complete_mapping() => Estimate::Seconds(0.0),
            Some(total) => total.estimate(method),
            None => Estimate::of_core_nanoseconds(self.terms() * 2.5),
        }
    }

    fn conclusion(&self, _: Method, _: Kernel) -> Option<Plan> {
        self.group
            .has_complete_mapping()
            .then(|| conclusion(Vec::new(), self.group.order, self.group.name.clone()))
    }

    fn plan(&self, _: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        if !self.group.has_complete_mapping() {
            return Ok(by_hall_and_paige(Answer::Number(BigUint::ZERO)));
        }
        let GroupId { name, order, .. } = self.group.clone();
        Ok(summation(self.formula(settings.kernel, settings.control())?, self.terms(), order, name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteGroup;
    use crate::run::schedule::run_whole;
    use crate::testing::of_type;

    #[test]
    fn the_formula_vanishes_just_where_hall_and_paige_say() {
        for group in (1..=18).flat_map(FiniteGroup::all_small) {
            let total = GroupTotal { group: GroupId::of(&group).unwrap(), kind: MappingKind::Complete };
            let count = total.compute(Kernel::Auto, Control::default()).unwrap();
            assert_eq!(count != BigUint::ZERO, group.has_complete_mapping(), "{}", total.group.name);
        }
    }

    #[test]
    fn each_check_can_fail() {
        let group = GroupId { name: "A4".to_owned(), order: 12, number: 3 };
        let mappings = GroupMappings { group, kind: GroupKind::Complete, is_field: false };
        let walk =
            GroupWalk::new(&mappings.group.group().unwrap(), mappings.kind, Kernel::Auto, Control::default())
                .unwrap();
        let differences = |extra: u64| {
            let mut tally = run_whole(&walk).unwrap();
            tally.add(of_type("x1 x11"), extra);
            let (_, audit) =
                mappings.conclude(&tally, walk.denominator(), Kernel::Auto, Control::default()).unwrap();
            audit.differences.concat()
        };
        assert_eq!(differences(0), "");
        assert!(differences(1).contains("no whole number"));
        assert!(differences(walk.denominator()).contains("but the formula gives"));
    }
}
