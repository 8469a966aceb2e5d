//! The atlas: which of the admissible cycle types the complete mappings, or orthomorphisms, of a field really have.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;

use super::table_kind::TableKind;
use crate::algebra::linear::partitions::for_each_partition;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind, PrimePower};
use crate::construct::search::Watch;
use crate::construct::{Constructor, Route};
use crate::error::{Error, Result, fail};
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker, each_unit};
use crate::tables::run::estimate::{Estimate, rounded};
use crate::tables::run::job_spec::{Atlas, JobSpec};
use crate::tables::run::plan::{Plan, Stage};
use crate::tables::{Cell, Method, Report, Settings, Table};

pub(in crate::tables) const COLUMNS: [&str; 5] = ["q", "cycle_type", "status", "reason", "witness"];
pub(in crate::tables) const SUMMARY_COLUMNS: [&str; 5] = ["q", "status", "reason", "count", "cycle_type"];

/// The same with `kind`, for orthomorphisms.
pub(in crate::tables) const KIND_COLUMNS: [&str; 6] =
    ["q", "cycle_type", "status", "reason", "witness", "kind"];
pub(in crate::tables) const KIND_SUMMARY_COLUMNS: [&str; 6] =
    ["q", "status", "reason", "count", "cycle_type", "kind"];

pub(in crate::tables) const OCCURS: &str = "occurs";
pub(in crate::tables) const IMPOSSIBLE: &str = "impossible";
pub(in crate::tables) const OPEN: &str = "open";

pub(in crate::tables) const MOST_POINTS: u32 = 64;
/// The longest turn of the search for one type; all turns together take about two seconds.
pub(in crate::tables) const MOST_STEPS: u64 = 1 << 27;

/// The types that meet no elementary obstacle, ascending.
pub(in crate::tables) fn admissible_types(q: PrimePower, kind: MappingKind) -> Vec<CycleType> {
    let mut types = Vec::new();
    for_each_partition(q.get() as usize, &mut |parts| {
        let cycles = |length: usize| parts.iter().filter(|&&part| part == length).count() as u64;
        if kind.obstacle(q, cycles(1), cycles(2)).is_none() {
            types.push(CycleType::from_lengths(parts.iter().map(|&part| part as u64)));
        }
    });
    types.sort();
    types
}

/// The `reason` of an impossible type.
pub(in crate::tables) fn exhaustion(cycle_type: &CycleType) -> String {
    format!(
        "exhaustive search over the {} moved points up to affine maps",
        cycle_type.points() - cycle_type.cycles_of_length(1)
    )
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

    fn worker(&self) -> Box<dyn Worker + '_> {
        let mut constructor = self.constructor.clone();
        each_unit(move |unit, tally| {
            let finding = match constructor.construct(
                &self.types[unit as usize],
                self.seed,
                MOST_STEPS,
                &Watch::default(),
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

/// What is known of one type.
struct Entry {
    status: &'static str,
    reason: String,
    witness: Option<Vec<u32>>,
}

impl Entry {
    /// A finding may have been through a file, so its witness is traced again.
    fn new(
        field: &Field,
        kind: MappingKind,
        cycle_type: &CycleType,
        finding: Option<&Found>,
    ) -> Result<Self> {
        match finding {
            Some(Found::Impossible) => {
                Ok(Self { status: IMPOSSIBLE, reason: exhaustion(cycle_type), witness: None })
            }
            Some(Found::Open) => {
                Ok(Self { status: OPEN, reason: "the search gave up".to_owned(), witness: None })
            }
            Some(Found::Witness { route, images })
                if Route::ALL.iter().any(|known| known.to_string() == *route) =>
            {
                let map = FieldMap::new(field, images.clone())?;
                let witness = map.verified(Some(kind), cycle_type)?.images().to_vec();
                Ok(Self { status: OCCURS, reason: route.to_owned(), witness: Some(witness) })
            }
            _ => fail!(Check, "nothing was found about the type {cycle_type}"),
        }
    }
}

impl Atlas {
    fn kind(self) -> MappingKind {
        if self.orthomorphisms { MappingKind::Orthomorphism } else { MappingKind::Complete }
    }

    fn columns(self) -> &'static [&'static str] {
        match (self.summary, self.orthomorphisms) {
            (false, false) => &COLUMNS,
            (false, true) => &KIND_COLUMNS,
            (true, false) => &SUMMARY_COLUMNS,
            (true, true) => &KIND_SUMMARY_COLUMNS,
        }
    }

    fn report(self, field: &Field, types: &[CycleType], tally: &Tally) -> Result<Report> {
        let listed = (0..).zip(types).map(|(unit, cycle_type)| (cycle_type, tally.found.get(&unit)));
        let entries = listed
            .filter(|(_, finding)| finding.is_some() || !self.summary)
            .map(|(cycle_type, finding)| {
                Ok((cycle_type.clone(), Entry::new(field, self.kind(), cycle_type, finding)?))
            })
            .collect::<Result<Vec<_>>>()?;
        let only_counted = |route: Route| tally.count(&Counted::Route(route.to_string()));
        let unlisted = types.len() - entries.len();
        if Route::ALL.map(only_counted).iter().sum::<BigUint>() != unlisted.into() {
            fail!(Check, "the numbers of types by route do not add up to those of F_{}", self.q);
        }
        let (mut table, q) = (Table::new(self.columns()), || Cell::from(self.q.get()));
        let kind = self.orthomorphisms.then(|| Cell::from(self.kind().word()));
        let mut push = |row: [Cell; 5]| table.push(row.into_iter().chain(kind.clone()));
        for route in Route::ALL.into_iter().filter(|_| self.summary) {
            let name = route.to_string();
            let count =
                only_counted(route) + entries.iter().filter(|(_, entry)| entry.reason == name).count();
            push([q(), OCCURS.into(), name.into(), count.into(), Cell::Empty]);
        }
        let mut statuses = BTreeMap::from([(OCCURS, unlisted), (IMPOSSIBLE, 0), (OPEN, 0)]);
        for (cycle_type, Entry { status, reason, witness }) in entries {
            *statuses.entry(status).or_default() += 1;
            if !self.summary {
                push([
                    q(),
                    cycle_type.into(),
                    status.into(),
                    reason.into(),
                    witness.map(Cell::Points).into(),
                ]);
            } else if status != OCCURS {
                push([q(), status.into(), reason.into(), Cell::Count(1u32.into()), cycle_type.into()]);
            }
        }
        let [occur, impossible, open] = [OCCURS, IMPOSSIBLE, OPEN].map(|status| statuses[status]);
        let notice = format!(
            "of {} admissible types, {occur} occur, {impossible} are impossible and {open} are open",
            types.len()
        );
        Ok(Report {
            checked_against: Some("a trace of every witness"),
            notices: vec![notice],
            ..Report::new(table)
        })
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

    fn plan(&self, job: &JobSpec, _: &Settings<'_>) -> Result<Plan> {
        let (parameters, field) = (*self, job.field(self.q)?);
        let constructor = Constructor::new(&field, self.kind()).prepared()?;
        let walk = Arc::new(Survey {
            constructor,
            types: admissible_types(self.q, self.kind()),
            seed: job.seed,
            is_summary: self.summary,
        });
        let stage = Stage {
            name: format!("atlas of F_{}", self.q),
            size: walk.types.len() as f64,
            noun: "types",
            walk: walk.clone(),
        };
        Ok(Plan::new(vec![stage], move |tallies| parameters.report(&field, &walk.types, &tallies[0])))
    }
}
