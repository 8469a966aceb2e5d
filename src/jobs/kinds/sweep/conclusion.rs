//! From the tally of a sweep, or from a part of it, to its answer.

use num_bigint::BigUint;

use super::rows::Key;
use super::spec::SweepSpec;
use crate::algebra::Field;
use crate::algebra::formulas::family::Family;
use crate::error::{Result, counted, fail};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::{Computed, SweptCount, SweptMember};
use crate::run::{Counted, Found, Tally};

pub(super) struct Conclusion {
    sweep: SweepSpec,
    family: Family,
    /// The places of the parameters that a row has.
    shown: Vec<usize>,
    key: Key,
}

/// The number of members that a `tally` has kept.
pub(super) fn kept_in(tally: &Tally) -> BigUint {
    tally.counts.values().sum::<BigUint>() + tally.found.len()
}

impl Conclusion {
    pub(super) fn new(sweep: &SweepSpec, family: &Family, field: Field) -> Result<Self> {
        let shown = match sweep.by[..] {
            [] => (0..family.parameters.len()).collect(),
            _ => sweep.counted_parameters(family)?,
        };
        Ok(Self { sweep: sweep.clone(), family: family.clone(), key: Key::new(field, family, &shown), shown })
    }

    /// For a whole sweep that has `kept` so many members, and whose `visits` are of those that meet the conditions.
    pub(super) fn audit(&self, kept: &BigUint, visits: &Tally) -> Audit {
        let members = counted(self.family.members(), "member");
        let admitted = match self.family.conditions.len() {
            0 => String::new(),
            conditions => {
                let noun = if conditions == 1 { "condition" } else { "conditions" };
                format!("{} met the {noun}, and ", visits.visited.values().sum::<BigUint>())
            }
        };
        let outcome = if self.sweep.failing { "failed" } else { "passed the check at every point" };
        Audit {
            notices: vec![format!("of {members}, {admitted}{kept} {outcome}")],
            ..Audit::new(Basis::Only("one walk"))
        }
    }

    pub(super) fn computed(&self, tally: &Tally, audit: Audit) -> Result<Computed> {
        let key = self.key.clone();
        let is_by_type = self.sweep.is_by_type();
        if !self.sweep.by.is_empty() {
            return Ok(Computed::new(self.counts(tally)?, audit, move |counts, _| {
                key.table_of_counts(counts, is_by_type)
            }));
        }
        let mut members = Vec::new();
        let mut failing = Vec::new();
        for (&number, found) in &tally.found {
            let parameters = (number < self.family.members()).then(|| self.family.member(number));
            match (parameters, found.clone(), self.sweep.failing) {
                (Some(parameters), Found::Listed, true) => failing.push(parameters),
                (Some(parameters), Found::Types(cycle_type, sum_cycle_type), false) => {
                    members.push(SweptMember { parameters, cycle_type, sum_cycle_type })
                }
                _ => fail!(Check, "the tally lists something other than members of the family"),
            }
        }
        Ok(match self.sweep.failing {
            true => Computed::new(failing, audit, move |members, _| key.table_of_failing(members)),
            false => Computed::new(members, audit, move |members, _| key.table_of_members(members)),
        })
    }

    fn counts(&self, tally: &Tally) -> Result<Vec<SweptCount>> {
        let is_by_type = self.sweep.is_by_type();
        let count = |(key, count): (&Counted, &BigUint)| match key {
            Counted::Values(values, cycle_type)
                if values.len() == self.shown.len() && cycle_type.is_some() == is_by_type =>
            {
                Ok(SweptCount {
                    parameters: values.clone(),
                    cycle_type: cycle_type.clone(),
                    count: count.clone(),
                })
            }
            _ => fail!(Check, "the tally counts something other than members of the family"),
        };
        // A field has its row even if nothing is kept.
        if self.shown.is_empty() && !is_by_type && tally.counts.is_empty() {
            return Ok(vec![SweptCount { parameters: Vec::new(), cycle_type: None, count: BigUint::ZERO }]);
        }
        tally.counts.iter().map(count).collect()
    }
}
