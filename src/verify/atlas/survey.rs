//! What both forms of the atlas are checked against: the admissible types, their routes, and the searches.

use rayon::prelude::*;

use super::retry::retry;
use crate::algebra::{CycleType, FiniteGroup};
use crate::construct::{Outcome, Proof, Route};
use crate::error::{Result, fail, quoted};
use crate::jobs::Status;
use crate::jobs::kinds::atlas::{MOST_POINTS, Surveyor};
use crate::verify::findings::Depth;
use crate::verify::section::Section;
use crate::verify::sheet::Row;

/// A field or a group, with its admissible types and the route by which each would occur.
pub(super) struct Survey {
    pub(super) surveyor: Surveyor,
    /// The additive group, if the domain is a field.
    pub(super) group: FiniteGroup,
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
        let domain = section.domain()?;
        let kind = section.kind()?;
        if domain.order() > MOST_POINTS {
            fail!(
                Input,
                "there is no atlas for q = {}, as it is made only for q ≤ {MOST_POINTS}",
                domain.order()
            );
        }
        let surveyor = Surveyor::new(&domain, kind, section.settings.context())?;
        let control = section.settings.control();
        let types = surveyor.admissible_types(control)?;
        let route = |surveyor: &mut Surveyor, cycle_type: &CycleType| match surveyor
            .settle(cycle_type, 0, 0, control)?
        {
            Outcome::Built(route, _) => Ok(route),
            _ => Ok(Route::Search),
        };
        let routes = types.par_iter().map_with(surveyor.clone(), route).collect::<Result<_>>()?;
        Ok(Self { group: surveyor.group()?.with_merged_factors(), surveyor, types, routes })
    }

    /// The type of a row, which must be admissible.
    pub(super) fn type_of<'a>(&self, section: &Section<'a>, row: &'a Row) -> Result<CycleType> {
        let cycle_type = section.type_on(row, "cycle_type", self.surveyor.domain.order())?;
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
            let reason = section.cell(row, "reason");
            if !reason.is_empty() && !reason.eq_ignore_ascii_case(Status::GAVE_UP) {
                fail!(
                    Input,
                    "reason is {}, but that of an open type is `{}`",
                    quoted(reason),
                    Status::GAVE_UP
                );
            }
            section.partly(Some(row), format!("the type {cycle_type} is open, which claims nothing"));
            return Ok(());
        }
        self.check_impossible(section, row, cycle_type)
    }

    fn check_impossible<'a>(
        &self,
        section: &mut Section<'a>,
        row: &'a Row,
        cycle_type: &CycleType,
    ) -> Result<()> {
        let reason = section.has("reason").then(|| section.cell(row, "reason"));
        let check_reason = |proof: Proof| match (reason, self.surveyor.reason(proof, cycle_type)) {
            (Some(reason), right) if reason != right => {
                fail!(Input, "reason is {}, but should be `{right}`", quoted(reason))
            }
            _ => Ok(()),
        };
        match retry(&self.surveyor, cycle_type, section.depth, section.settings.control())? {
            Outcome::Impossible(proof) => check_reason(proof),
            Outcome::Built(_, images) => {
                fail!(Input, "the type {cycle_type} is not impossible: {images:?} has it")
            }
            Outcome::Open if section.depth == Depth::Deep => {
                fail!(Input, "the exhaustive search for {cycle_type} does not end")
            }
            Outcome::Open => {
                let claimed = reason.and_then(Proof::named).unwrap_or(Proof::Exhaustion);
                check_reason(claimed)?;
                if let Proof::Quotient(order) | Proof::Values(order) = claimed
                    && !self.surveyor.domain.order().is_multiple_of(order)
                {
                    fail!(Input, "the reason names a quotient of order {order}, but the group has none");
                }
                section.partly(
                    Some(row),
                    format!(
                        "the search for {cycle_type} was not repeated to its end; a deep check does that"
                    ),
                );
                Ok(())
            }
        }
    }
}
