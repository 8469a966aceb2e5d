//! The atlas: which of the admissible cycle types the complete mappings, or orthomorphisms, of a field really have.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::table_kind::TableKind;
use crate::Control;
use crate::algebra::linear::partitions::try_each_partition;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind, PrimePower};
use crate::construct::search::Watch;
use crate::construct::{Constructor, Route};
use crate::error::{Error, Result, fail};
use crate::run::sorting::sort_by_key;
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker, each_unit};
use crate::tables::results::answer::Answer;
use crate::tables::results::atlas::{AtlasRow, AtlasSummary, Status};
use crate::tables::results::audit::{Audit, Basis};
use crate::tables::run::estimate::{Estimate, rounded};
use crate::tables::run::job_spec::{Atlas, JobSpec};
use crate::tables::run::plan::{Plan, Stage};
use crate::tables::{Method, Settings};

pub(in crate::tables) const MOST_POINTS: u32 = 64;
/// The longest turn of the search for one type; all turns together take about two seconds.
pub(in crate::tables) const MOST_STEPS: u64 = 1 << 27;

/// The types that meet no elementary obstacle, ascending.
pub(in crate::tables) fn admissible_types(
    q: PrimePower,
    kind: MappingKind,
    control: Control<'_>,
) -> Result<Vec<CycleType>> {
    let mut types = Vec::new();
    try_each_partition(q.get() as usize, &mut |parts| {
        let cycles = |length: usize| parts.iter().filter(|&&part| part == length).count() as u64;
        if kind.obstacle(q, cycles(1), cycles(2)).is_none() {
            types.push(CycleType::from_lengths(parts.iter().map(|&part| part as u64)));
        }
        control.check()
    })?;
    sort_by_key(&mut types, |cycle_type| cycle_type, control)?;
    Ok(types)
}

/// One unit for each type.
struct Survey {
    constructor: Constructor,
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
        let mut constructor = self.constructor.clone();
        each_unit(move |unit, tally| {
            let finding = match constructor.construct(
                &self.types[unit as usize],
                self.seed,
                MOST_STEPS,
                &Watch::untimed(control),
            ) {
                Ok(found) => {
                    Found::Witness { route: found.route.to_string(), images: found.map.images().to_vec() }
                }
                Err(Error::Impossible(_)) => Found::Impossible,
                Err(Error::NotFound(_)) => Found::Open,
                Err(error) => return Err(error),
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

impl Atlas {
    /// A finding may have been through a file, so its witness is traced again.
    fn row(self, field: &Field, cycle_type: &CycleType, finding: Option<&Found>) -> Result<AtlasRow> {
        let (status, witness) = match finding {
            Some(Found::Impossible) => (Status::Impossible, None),
            Some(Found::Open) => (Status::Open, None),
            Some(Found::Witness { route, images }) => {
                let Some(route) = Route::named(route) else { fail!(Check, "there is no route `{route}`") };
                let map = FieldMap::new(field, images.clone())?.verified(Some(self.kind()), cycle_type)?;
                (Status::Occurs(route), Some(map))
            }
            _ => fail!(Check, "nothing was found about the type {cycle_type}"),
        };
        Ok(AtlasRow { cycle_type: cycle_type.clone(), status, witness })
    }

    fn conclude(
        self,
        field: &Field,
        types: &[CycleType],
        tally: &Tally,
        control: Control<'_>,
    ) -> Result<(Answer, Audit)> {
        let findings = (0..).zip(types).map(|(unit, cycle_type)| (cycle_type, tally.found.get(&unit)));
        let rows = findings
            .filter(|(_, finding)| finding.is_some() || !self.summary)
            .map(|(cycle_type, finding)| control.check().and_then(|()| self.row(field, cycle_type, finding)))
            .collect::<Result<Vec<_>>>()?;
        let with_status = |status: Status| rows.iter().filter(|row| row.status == status).count();
        // A summary has counted most of its witnesses, and forgotten them.
        let with_route = |route: Route| {
            let count = tally.count(&Counted::Route(route.to_string())) + with_status(Status::Occurs(route));
            (route, count.to_u32().unwrap_or(u32::MAX).into())
        };
        let by_route: BTreeMap<Route, u64> = Route::ALL.map(with_route).into();
        let occur: u64 = by_route.values().sum();
        let impossible = with_status(Status::Impossible);
        let open = with_status(Status::Open);
        if occur != (types.len() - impossible - open) as u64 {
            fail!(Check, "the numbers of types by route do not add up to those of F_{}", self.q);
        }
        let mut audit = Audit::new(Basis::CheckedAgainst("a trace of every witness"));
        audit.notices.push(format!(
            "of {} admissible types, {occur} occur, {impossible} are impossible and {open} are open",
            types.len()
        ));
        if !self.summary {
            return Ok((Answer::Atlas(rows), audit));
        }
        let unwitnessed = rows.into_iter().filter(|row| row.witness.is_none()).collect();
        Ok((Answer::AtlasSummary(AtlasSummary { by_route, unwitnessed }), audit))
    }

    /// log₁₀ of the number of admissible types, after Hardy and Ramanujan.
    fn log_types(self) -> f64 {
        let q = f64::from(self.q.get());
        let root = std::f64::consts::PI * (2.0 * q / 3.0).sqrt();
        let without = if self.q.prime() == 2 { root * root / (2.0 * q * q) } else { root / q };
        root / std::f64::consts::LN_10 + (0.7 * without / (4.0 * q * 3f64.sqrt())).log10()
    }
}

impl TableKind for Atlas {
    fn validate(&self) -> Result<()> {
        Ok(())
    }

    fn size(&self) -> String {
        format!("F_{} has roughly {} admissible types", self.q, rounded(self.log_types()))
    }

    fn instead(&self) -> Option<&'static str> {
        Some("`construct` settles one type")
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    fn estimate(&self, _: Method) -> Estimate {
        if self.q.get() > MOST_POINTS {
            return Estimate::past("the atlas is made only for q ≤ 64");
        }
        Estimate::of_core_nanoseconds(10f64.powf(self.log_types()) * 1e7)
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let parameters = *self;
        let field = job.field(self.q)?;
        let constructor = Constructor::new(&field, self.kind()).prepared(settings.control())?;
        let walk = Arc::new(Survey {
            constructor,
            types: admissible_types(self.q, self.kind(), settings.control())?,
            seed: job.seed,
            is_summary: self.summary,
        });
        let stage = Stage {
            name: format!("atlas of F_{}", self.q),
            size: walk.types.len() as f64,
            noun: "types",
            walk: walk.clone(),
        };
        Ok(Plan::new(vec![stage], move |tallies, control| {
            parameters.conclude(&field, &walk.types, &tallies[0], control)
        }))
    }
}
