//! Settles each admissible type, and makes rows of the findings.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::domain::{Domain, admissible_types};
use crate::Control;
use crate::algebra::CycleType;
use crate::construct::{Outcome, Route};
use crate::error::{Result, counted, fail};
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::answer::Answer;
use crate::jobs::results::atlas::{AtlasRow, AtlasSummary, Status};
use crate::jobs::results::audit::{Audit, Basis};
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker, each_unit};

/// One unit for each type.
pub(super) struct Survey<D> {
    domain: D,
    types: Vec<CycleType>,
    seed: u64,
    /// A summary only counts its witnesses, or the shards of F_61 would take 60 MB.
    is_summary: bool,
}

impl<D: Domain> Walk for Survey<D> {
    fn units(&self) -> u64 {
        self.types.len() as u64
    }

    fn has_long_units(&self) -> bool {
        true
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let mut domain = self.domain.clone();
        each_unit(move |unit, tally| {
            let finding =
                match domain.settle(&self.types[unit as usize], self.seed, D::MOST_STEPS, control)? {
                    Outcome::Built(route, images) => Found::Witness { route, images },
                    Outcome::Impossible(proof) => Found::Impossible(proof),
                    Outcome::Open => Found::Open,
                };
            tally.found.insert(unit, finding);
            if self.is_summary {
                tally.count_witnesses();
            }
            tally.note_visited(Noun::Types, 1u32);
            Ok(())
        })
    }
}

impl<D: Domain> Survey<D> {
    pub(super) fn new(domain: D, seed: u64, is_summary: bool, control: Control<'_>) -> Result<Self> {
        Ok(Self { types: admissible_types(&domain, control)?, domain, seed, is_summary })
    }

    /// Unless it is a summary, the rows become an answer by `as_answer`.
    pub(super) fn plan(self, as_answer: fn(Vec<AtlasRow<D::Map>>) -> Answer) -> Plan {
        let survey = Arc::new(self);
        let stage = Stage {
            name: format!("atlas of {}", survey.domain.name()),
            size: survey.types.len() as f64,
            noun: "types",
            walk: survey.clone(),
        };
        Plan::new(vec![stage], move |tallies, control| survey.conclude(&tallies[0], as_answer, control))
    }

    /// A finding may have been through a file, so its witness is traced again.
    fn row(&self, cycle_type: &CycleType, finding: Option<&Found>) -> Result<AtlasRow<D::Map>> {
        let (status, reason, witness) = match finding {
            Some(&Found::Impossible(proof)) => {
                (Status::Impossible, self.domain.reason(proof, cycle_type), None)
            }
            Some(Found::Open) => (Status::Open, Status::GAVE_UP.to_owned(), None),
            Some(Found::Witness { route, images }) => (
                Status::Occurs(*route),
                route.to_string(),
                Some(self.domain.witness(images.clone(), cycle_type)?),
            ),
            _ => fail!(Check, "nothing was found about the type {cycle_type}"),
        };
        Ok(AtlasRow { cycle_type: cycle_type.clone(), status, reason, witness })
    }

    fn conclude(
        &self,
        tally: &Tally,
        as_answer: fn(Vec<AtlasRow<D::Map>>) -> Answer,
        control: Control<'_>,
    ) -> Result<(Answer, Audit)> {
        let types = &self.types;
        let findings = (0..).zip(types).map(|(unit, cycle_type)| (cycle_type, tally.found.get(&unit)));
        let rows = findings
            .filter(|(_, finding)| finding.is_some() || !self.is_summary)
            .map(|(cycle_type, finding)| control.check().and_then(|()| self.row(cycle_type, finding)))
            .collect::<Result<Vec<_>>>()?;
        let with_status = |status: Status| rows.iter().filter(|row| row.status == status).count();
        // A summary has counted most of its witnesses, and forgotten them.
        let with_route = |&route: &Route| {
            let count = tally.count(&Counted::Route(route)) + with_status(Status::Occurs(route));
            (route, count.to_u32().unwrap_or(u32::MAX).into())
        };
        let by_route: BTreeMap<Route, u64> = self.domain.routes().iter().map(with_route).collect();
        let occur: u64 = by_route.values().sum();
        let impossible = with_status(Status::Impossible);
        let open = with_status(Status::Open);
        if occur != (types.len() - impossible - open) as u64 {
            fail!(Check, "the numbers of types by route do not add up to those of {}", self.domain.name());
        }
        let mut audit = Audit::new(Basis::CheckedAgainst("a trace of every witness"));
        let be = |count: usize| if count == 1 { "is" } else { "are" };
        audit.notices.push(format!(
            "of {}, {occur} {}, {impossible} {} impossible and {open} {} open",
            counted(types.len(), "admissible type"),
            if occur == 1 { "occurs" } else { "occur" },
            be(impossible),
            be(open)
        ));
        if !self.is_summary {
            return Ok((as_answer(rows), audit));
        }
        let unwitnessed = rows.into_iter().filter(|row| row.witness.is_none());
        let unwitnessed = unwitnessed.map(|AtlasRow { cycle_type, status, reason, .. }| AtlasRow {
            cycle_type,
            status,
            reason,
            witness: None,
        });
        Ok((Answer::AtlasSummary(AtlasSummary { by_route, unwitnessed: unwitnessed.collect() }), audit))
    }
}
