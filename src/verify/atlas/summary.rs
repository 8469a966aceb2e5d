//! Verifies an atlas in which the types that occur are only counted.

use std::collections::BTreeMap;

use super::retry::{self, is_redone, is_suspected, retry};
use super::survey::{Survey, claimed_status};
use crate::algebra::CycleType;
use crate::construct::{Outcome, Route};
use crate::control::parallel;
use crate::error::{Error, Result, fail, quoted};
use crate::jobs::kinds::atlas::Atlas;
use crate::jobs::{AtlasSummary, Job, Status};
use crate::verify::cells::check_count;
use crate::verify::findings::Depth;
use crate::verify::section::{Recount, Section};
use crate::verify::sheet::Row;

/// What a row is about.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    /// The types that occur by one route.
    Counted(Route),
    /// One type that is impossible or open.
    Listed(CycleType),
}

type Rows<'a> = BTreeMap<Subject, &'a Row>;

pub(super) fn check_summary(section: &mut Section<'_>) -> Result<()> {
    let survey = Survey::new(section)?;
    let routes = survey.surveyor.routes();
    let rows = section.identified(|section, row| match claimed_status(section, row)? {
        Status::Occurs(_) => {
            let named = section.cell(row, "cycle_type");
            if !named.is_empty() {
                fail!(Input, "cycle_type is {}, but a row that counts types must name none", quoted(named));
            }
            section.word(row, "reason", routes, |route| route.to_string()).map(Subject::Counted)
        }
        _ => survey.type_of(section, row).map(Subject::Listed),
    });
    let listed = rows.keys().filter(|subject| matches!(subject, Subject::Listed(_))).count();
    section.check_identified(&rows, |section, subject, row| match subject {
        Subject::Counted(route) => check_counted(&survey, *route, listed, section.cell(row, "count")),
        Subject::Listed(cycle_type) => {
            check_count("count", section.cell(row, "count"), &1u32.into())?;
            survey.check_unwitnessed(section, row, cycle_type)
        }
    });
    let counted = Vec::from_iter(routes.iter().copied().map(Subject::Counted));
    section.require(&rows, counted.iter(), |subject| match subject {
        Subject::Counted(route) => format!("the route `{route}`"),
        Subject::Listed(cycle_type) => format!("the type {cycle_type}"),
    });
    check_found_by_search(&survey, section, &rows)
}

/// The types that no theorem gives are either found by search, or among the `listed` ones.
fn check_counted(survey: &Survey, route: Route, listed: usize, count: &str) -> Result<()> {
    let with_route = survey.routes.iter().filter(|&&other| other == route).count();
    if route != Route::Search {
        return check_count("count", count, &with_route.into());
    }
    check_count("count", count, &with_route.saturating_sub(listed).into())
        .map_err(|error| Error::Input(format!("{error}, unless a row of this section is missing")))
}

/// Tests the claim that every type without a row of its own occurs.
fn check_found_by_search(survey: &Survey, section: &mut Section<'_>, rows: &Rows<'_>) -> Result<()> {
    let surveyor = &survey.surveyor;
    let domain = &surveyor.domain;
    let job = Job::new(Atlas { domain: domain.clone(), kind: surveyor.kind, summary: true });
    let is_unlisted = |cycle_type: &CycleType| !rows.contains_key(&Subject::Listed(cycle_type.clone()));
    let mut impossible = Vec::new();
    match section.recount::<AtlasSummary>(&job, is_redone(domain))? {
        Recount::Done(again) => {
            for row in again.unwitnessed.into_iter().filter(|row| is_unlisted(&row.cycle_type)) {
                match row.status {
                    Status::Impossible => impossible.push(row.cycle_type),
                    _ => section.partly(None, format!("the search for {} gave up this time", row.cycle_type)),
                }
            }
        }
        Recount::Skipped(advice) => {
            let is_suspect =
                |cycle_type: &&CycleType| is_suspected(domain, cycle_type) && is_unlisted(cycle_type);
            let suspects: Vec<&CycleType> = survey.types.iter().filter(is_suspect).collect();
            let searched = match suspects.len() {
                0 => "none was searched for again".to_owned(),
                _ => format!("only {} were searched for again", retry::suspects(domain)),
            };
            let control = section.settings.control();
            let outcomes =
                parallel::map(suspects.len(), |i| retry(surveyor, suspects[i], Depth::Quick, control))?;
            for (cycle_type, outcome) in suspects.into_iter().zip(outcomes) {
                impossible.extend(matches!(outcome, Outcome::Impossible(_)).then(|| cycle_type.clone()));
            }
            let message =
                format!("the types found by search come without witnesses, and {searched}; {advice}");
            section.partly(rows.get(&Subject::Counted(Route::Search)).copied(), message);
        }
    }
    for cycle_type in impossible {
        section.fault_of_all(format!(
            "the type {cycle_type} is counted as occurring, but an exhaustive search finds no map of it"
        ));
    }
    Ok(())
}
