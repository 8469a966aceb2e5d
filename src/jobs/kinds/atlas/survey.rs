//! Settles each admissible type, and makes rows of the findings.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::rows::{summarised, table, witnessed};
use super::surveyor::Surveyor;
use crate::Control;
use crate::algebra::cold_sort::inserted;
use crate::algebra::{CycleType, FieldMap, Permutation};
use crate::construct::{Outcome, Route};
use crate::error::{Result, counted, fail};
use crate::jobs::context::Context;
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::{AtlasRow, AtlasSummary, Computed, Status};
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker, each_unit};

/// One unit for each type.
pub(super) struct Survey {
    surveyor: Surveyor,
    types: Vec<CycleType>,
    seed: u64,
    /// A summary only counts its witnesses, or the shards of F_61 would take 60 MB.
    is_summary: bool,
}

impl Walk for Survey {
    fn units(&self) -> u64 {
        self.types.len() as u64
    }

    fn has_long_units(&self) -> bool {
        true
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let mut surveyor = self.surveyor.clone();
        let steps = surveyor.most_steps();
        each_unit(move |unit, tally| {
            let finding = match surveyor.settle(&self.types[unit as usize], self.seed, steps, control)? {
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

impl Survey {
    pub(super) fn new(surveyor: Surveyor, is_summary: bool, context: Context<'_>) -> Result<Self> {
        Ok(Self {
            types: surveyor.admissible_types(context.control)?,
            surveyor,
            seed: context.seed,
            is_summary,
        })
    }

    pub(super) fn plan(self) -> Plan {
        let domain = &self.surveyor.domain;
        if !domain.is_field() && !domain.has_complete_mapping() {
            let by_route = inserted(self.surveyor.routes().iter().map(|&route| (route, 0)));
            return Plan::new(Vec::new(), move |_, _| {
                self.computed(Vec::new(), by_route, Audit::by_hall_and_paige())
            });
        }
        let name = format!("atlas of {domain}");
        let survey = Arc::new(self);
        let stage = Stage { name, size: survey.types.len() as f64, noun: "types", walk: survey.clone() };
        Plan::new(vec![stage], move |tallies, context| survey.conclude(&tallies[0], context.control))
    }

    /// A finding may have been through a file, so its witness is traced again.
    fn row(&self, cycle_type: &CycleType, finding: Option<&Found>) -> Result<AtlasRow<Vec<u32>>> {
        let (status, reason, witness) = match finding {
            Some(&Found::Impossible(proof)) => {
                (Status::Impossible, self.surveyor.reason(proof, cycle_type), None)
            }
            Some(Found::Open) => (Status::Open, Status::GAVE_UP.to_owned(), None),
            Some(Found::Witness { route, images }) => {
                self.surveyor.trace(images, cycle_type)?;
                (Status::Occurs(*route), route.to_string(), Some(images.clone()))
            }
            _ => fail!(Check, "nothing was found about the type {cycle_type}"),
        };
        Ok(AtlasRow { cycle_type: cycle_type.clone(), status, reason, witness })
    }

    fn conclude(&self, tally: &Tally, control: Control<'_>) -> Result<Computed> {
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
        let by_route: BTreeMap<Route, u64> = inserted(self.surveyor.routes().iter().map(with_route));
        let occur: u64 = by_route.values().sum();
        let impossible = with_status(Status::Impossible);
        let open = with_status(Status::Open);
        if occur != (types.len() - impossible - open) as u64 {
            fail!(Check, "the numbers of types by route do not add up to those of {}", self.surveyor.domain);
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
        self.computed(rows, by_route, audit)
    }

    fn computed(
        &self,
        mut rows: Vec<AtlasRow<Vec<u32>>>,
        by_route: BTreeMap<Route, u64>,
        audit: Audit,
    ) -> Result<Computed> {
        let domain = self.surveyor.domain.clone();
        let kind = self.surveyor.kind;
        let is_summary = self.is_summary;
        let table = move |rows| table(&domain, kind, is_summary, rows);
        if is_summary {
            rows.retain(|row| row.witness.is_none());
            let unwitnessed = rows.into_iter().map(|row| with_witness(row, None)).collect();
            let summary = AtlasSummary { by_route, unwitnessed };
            return Ok(Computed::new(summary, audit, move |summary, _| table(summarised(summary))));
        }
        Ok(match self.surveyor.field() {
            Some(field) => {
                let rows = with_maps(rows, |images| FieldMap::new(field, images))?;
                Computed::new(rows, audit, move |rows, _| table(witnessed(rows, FieldMap::images)))
            }
            None => {
                let rows = with_maps(rows, Permutation::new)?;
                Computed::new(rows, audit, move |rows, _| table(witnessed(rows, Permutation::images)))
            }
        })
    }
}

fn with_witness<Map>(row: AtlasRow<Vec<u32>>, witness: Option<Map>) -> AtlasRow<Map> {
    AtlasRow { cycle_type: row.cycle_type, status: row.status, reason: row.reason, witness }
}

/// The `rows` with a `map` in place of each list of images.
fn with_maps<Map>(
    rows: Vec<AtlasRow<Vec<u32>>>,
    map: impl Fn(Vec<u32>) -> Result<Map>,
) -> Result<Vec<AtlasRow<Map>>> {
    let with_map = |mut row: AtlasRow<Vec<u32>>| {
        let witness = row.witness.take().map(&map).transpose()?;
        Ok(with_witness(row, witness))
    };
    rows.into_iter().map(with_map).collect()
}
