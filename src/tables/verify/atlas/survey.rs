//! What both forms of the atlas are checked against: the admissible types, their routes, and the searches.

use rayon::prelude::*;

use crate::Control;
use crate::algebra::{CycleType, Field, MappingKind};
use crate::construct::search::{Ending, Problem, Watch, search_exactly};
use crate::construct::{Constructor, Route};
use crate::error::{Error, Result, fail, quoted};
use crate::tables::Status;
use crate::tables::kinds::atlas::{MOST_POINTS, MOST_STEPS, admissible_types};
use crate::tables::verify::findings::Depth;
use crate::tables::verify::section::Section;
use crate::tables::verify::sheet::Row;

/// The steps that a quick check gives to one exhaustive search.
const QUICK_STEPS: u64 = MOST_STEPS / 4;

/// A field, with its admissible types and the route by which each would occur.
pub(super) struct Survey {
    pub(super) field: Field,
    pub(super) kind: MappingKind,
    pub(super) types: Vec<CycleType>,
    pub(super) routes: Vec<Route>,
}

/// The `status` of a row. The route of one that occurs is not read, and stands as [`Route::Search`].
pub(super) fn claimed_status<'a>(section: &Section<'a>, row: &'a Row) -> Result<Status> {
    let statuses = [Status::Occurs(Route::Search), Status::Impossible, Status::Open];
    section.word(row, "status", &statuses, |status| status.to_string())
}

impl Survey {
    pub(super) fn new(section: &Section<'_>) -> Result<Self> {
        let q = section.q()?;
        let kind = section.kind()?;
        if q.get() > MOST_POINTS {
            fail!(Input, "there is no atlas for q = {q}, as it is made only for q ≤ {MOST_POINTS}");
        }
        let field = Field::of_order(q);
        let control = section.settings.control();
        let types = admissible_types(q, kind, control)?;
        let constructor = Constructor::new(&field, kind).prepared(control)?;
        let route = |constructor: &mut Constructor, cycle_type: &CycleType| {
            // With no steps allowed, only the theorems are tried.
            match constructor.construct(cycle_type, 0, 0, &Watch::untimed(control)) {
                Err(Error::NotFound(_)) => Ok(Route::Search),
                built => built.map(|built| built.route),
            }
        };
        let routes = types.par_iter().map_with(constructor, route).collect::<Result<_>>()?;
        Ok(Self { field, kind, types, routes })
    }

    /// The type of a row, which must be admissible.
    pub(super) fn type_of<'a>(&self, section: &Section<'a>, row: &'a Row) -> Result<CycleType> {
        let cycle_type = section.cycle_type(row, "cycle_type", self.field.order(), 1)?;
        self.route_of(&cycle_type)?;
        Ok(cycle_type)
    }

    pub(super) fn route_of(&self, cycle_type: &CycleType) -> Result<Route> {
        match self.types.binary_search(cycle_type) {
            Ok(at) => Ok(self.routes[at]),
            Err(_) => fail!(Input, "the type {cycle_type} is not admissible"),
        }
    }

    /// Checks a row that says `impossible` or `open`.
    pub(super) fn check_unwitnessed<'a>(
        &self,
        section: &mut Section<'a>,
        row: &'a Row,
        cycle_type: &CycleType,
    ) -> Result<()> {
        let status = claimed_status(section, row)?;
        let route = self.route_of(cycle_type)?;
        if route != Route::Search {
            fail!(Input, "the type {cycle_type} is not {status}: the route `{route}` gives it");
        }
        if status == Status::Open {
            section.partly(Some(row), format!("the type {cycle_type} is open, which claims nothing"));
            return Ok(());
        }
        let reason = section.cell(row, "reason");
        if section.has("reason") && reason != status.reason(cycle_type) {
            fail!(Input, "reason is {}, but should be `{}`", quoted(reason), status.reason(cycle_type));
        }
        self.check_impossible(section, row, cycle_type)
    }

    fn check_impossible(&self, section: &mut Section<'_>, row: &Row, cycle_type: &CycleType) -> Result<()> {
        let is_deep = section.depth == Depth::Deep;
        let problem = self.problem(cycle_type)?;
        let control = section.settings.control();
        let steps = if is_deep { MOST_STEPS } else { QUICK_STEPS };
        let ending = match search_exactly(&problem, steps, control)? {
            // A false claim on a type that moves most points is beyond the exhaustive search, but not annealing.
            Ending::OutOfSteps => problem.search(QUICK_STEPS / 8, 0, &Watch::untimed(control))?,
            ending => ending,
        };
        match ending {
            Ending::Exhausted => {}
            Ending::Found(images) => {
                fail!(Input, "the type {cycle_type} is not impossible: {images:?} has it")
            }
            Ending::OutOfSteps if is_deep => {
                fail!(Input, "the exhaustive search for {cycle_type} does not end")
            }
            Ending::OutOfSteps => section.partly(
                Some(row),
                format!("the search for {cycle_type} was not repeated to its end; a deep check does that"),
            ),
        }
        Ok(())
    }

    /// Whether a quick exhaustive search proves that no map has the type.
    pub(super) fn is_quickly_refuted(&self, cycle_type: &CycleType, control: Control<'_>) -> Result<bool> {
        Ok(matches!(search_exactly(&self.problem(cycle_type)?, QUICK_STEPS, control)?, Ending::Exhausted))
    }

    fn problem(&self, cycle_type: &CycleType) -> Result<Problem> {
        Problem::new(&self.field, self.kind, &cycle_type.small_counts().unwrap_or_default())
    }
}
