//! Verifies the atlas and its summary.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::Depth;
use super::cells::check_count;
use super::section::Section;
use super::sheet::Row;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind};
use crate::construct::search::{Ending, Problem, Watch, search_exactly};
use crate::construct::{Constructor, Route};
use crate::error::{Error, Result, fail, quoted};
use crate::tables::Job;
use crate::tables::kinds::atlas::{
    IMPOSSIBLE, MOST_POINTS, MOST_STEPS, OCCURS, OPEN, admissible_types, exhaustion,
};
use crate::text::parse_vector;

/// The steps that a quick check gives to one exhaustive search.
const QUICK_STEPS: u64 = MOST_STEPS / 4;

/// A field, with its admissible types and the route by which each would occur.
struct Survey {
    field: Field,
    kind: MappingKind,
    types: Vec<CycleType>,
    routes: Vec<Route>,
}

impl Survey {
    fn new(section: &Section<'_>) -> Result<Self> {
        let (q, kind) = (section.q()?, section.kind()?);
        if q.get() > MOST_POINTS {
            fail!(Input, "there is no atlas for q = {q}, as it is made only for q ≤ {MOST_POINTS}");
        }
        let (field, types) = (Field::of_order(q), admissible_types(q, kind));
        let constructor = Constructor::new(&field, kind).prepared()?;
        let route = |constructor: &mut Constructor, cycle_type: &CycleType| match constructor.construct(
            cycle_type,
            0,
            0,
            &Watch::default(),
        ) {
            Err(Error::NotFound(_)) => Ok(Route::Search),
            built => built.map(|built| built.route),
        };
        let routes = types.par_iter().map_with(constructor, route).collect::<Result<_>>()?;
        Ok(Self { field, kind, types, routes })
    }

    /// The type of a row, and its route.
    fn admissible<'a>(&self, section: &Section<'a>, row: &'a Row) -> Result<(CycleType, Route)> {
        let cycle_type = section.cycle_type(row, "cycle_type", self.field.order(), 1)?;
        match self.types.binary_search(&cycle_type) {
            Ok(at) => Ok((cycle_type, self.routes[at])),
            Err(_) => fail!(Input, "the type {cycle_type} is not admissible"),
        }
    }

    /// Checks a row that says `impossible` or `open`.
    fn check_unwitnessed<'a>(&self, section: &mut Section<'a>, row: &'a Row, status: &str) -> Result<()> {
        let (cycle_type, route) = self.admissible(section, row)?;
        if route != Route::Search {
            fail!(Input, "the type {cycle_type} is not {status}: the route `{route}` gives it");
        }
        if status == OPEN {
            section.partly(Some(row), format!("the type {cycle_type} is open, which claims nothing"));
            return Ok(());
        }
        if section.has("reason") && section.cell(row, "reason") != exhaustion(&cycle_type) {
            fail!(
                Input,
                "reason is {}, but should be `{}`",
                quoted(section.cell(row, "reason")),
                exhaustion(&cycle_type)
            );
        }
        let problem = Problem::new(&self.field, self.kind, &cycle_type.small_counts().unwrap_or_default())?;
        let ending = match search_exactly(
            &problem,
            if section.depth == Depth::Deep { MOST_STEPS } else { QUICK_STEPS },
        ) {
            // A false claim on a type that moves most points is beyond the exhaustive search, but not annealing.
            Ending::OutOfSteps => problem.search(QUICK_STEPS / 8, 0, &Watch::default()),
            ending => ending,
        };
        match ending {
            Ending::Exhausted => {}
            Ending::Found(images) => {
                fail!(Input, "the type {cycle_type} is not impossible: {images:?} has it")
            }
            Ending::OutOfSteps if section.depth == Depth::Deep => {
                fail!(Input, "the exhaustive search for {cycle_type} does not end")
            }
            Ending::OutOfSteps => section.partly(
                Some(row),
                format!("the search for {cycle_type} was not repeated to its end; a deep check does that"),
            ),
        }
        Ok(())
    }
}

fn status<'a>(section: &Section<'a>, row: &'a Row) -> Result<&'static str> {
    section.word(row, "status", &[OCCURS, IMPOSSIBLE, OPEN], str::to_owned)
}

pub(super) fn check_atlas(section: &mut Section<'_>) -> Result<()> {
    let survey = Survey::new(section)?;
    let rows = section.identified(|section, row| Ok(survey.admissible(section, row)?.0));
    for &row in rows.values() {
        let mut check = || match (status(section, row)?, section.cell(row, "witness")) {
            (OCCURS, witness) => {
                let (cycle_type, route) = survey.admissible(section, row)?;
                let map = parse_vector(&survey.field, witness)
                    .and_then(|images| FieldMap::new(&survey.field, images));
                if map
                    .map_err(Error::within("the witness".to_owned()))?
                    .verified(Some(survey.kind), &cycle_type)
                    .is_err()
                {
                    fail!(Input, "the witness is no {} of the type {cycle_type}", survey.kind);
                }
                section.word(row, "reason", &[route], |route| route.to_string()).map(drop)
            }
            (status, "") => survey.check_unwitnessed(section, row, status),
            (status, _) => fail!(Input, "a type that is {status} can have no witness"),
        };
        check().unwrap_or_else(|error| section.fault(row, error));
    }
    section.require(&rows, survey.types.iter(), |cycle_type| format!("the type {cycle_type}"));
    Ok(())
}

pub(super) fn check_summary<'a>(section: &mut Section<'a>) -> Result<()> {
    let survey = Survey::new(section)?;
    let rows = section.identified(|section, row| match status(section, row)? {
        OCCURS => section.word(row, "reason", &Route::ALL, |route| route.to_string()).map(Ok),
        _ => Ok(Err(survey.admissible(section, row)?.0)),
    });
    let unwitnessed = rows.keys().filter(|key| key.is_err()).count();
    for (key, &row) in &rows {
        let with_route = |route: Route| survey.routes.iter().filter(|&&other| other == route).count();
        let expected = match key {
            Ok(Route::Search) => with_route(Route::Search).saturating_sub(unwitnessed),
            Ok(route) => with_route(*route),
            Err(_) => 1,
        };
        let mut check = || {
            check_count("count", section.cell(row, "count"), &BigUint::from(expected)).map_err(|error| {
                match key {
                    Ok(Route::Search) => {
                        Error::Input(format!("{error}, unless a row of this section is missing"))
                    }
                    _ => error,
                }
            })?;
            if key.is_err() { survey.check_unwitnessed(section, row, status(section, row)?) } else { Ok(()) }
        };
        check().unwrap_or_else(|error| section.fault(row, error));
    }
    section.require(&rows, Route::ALL.map(Ok).iter(), |key| {
        key.as_ref().map_or_else(ToString::to_string, |route| format!("the route `{route}`"))
    });
    if section.depth == Depth::Quick {
        let message = "the types found by search come without witnesses, so only their number was checked; a deep check finds them again";
        section.partly(rows.get(&Ok(Route::Search)).copied(), message.to_owned());
        return Ok(());
    }
    let job = match survey.kind {
        MappingKind::Complete => Job::atlas_summary,
        MappingKind::Orthomorphism => Job::orthomorphism_atlas_summary,
    };
    let again = section.rerun(job(survey.field.order()))?.table;
    for cell in again.column("cycle_type").into_iter().flatten() {
        if let crate::tables::Cell::CycleType(cycle_type) = cell
            && !rows.contains_key(&Err(cycle_type.clone()))
        {
            section.fault_of_all(format!(
                "the type {cycle_type} is counted as occurring, but the search found no map of it"
            ));
        }
    }
    Ok(())
}
