//! Verifies the tables that count all mappings of a field or a group. Unless they are quickly counted again, they are
//! first held against every necessary condition that is cheap, so that no long count is spent on a plain fault.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::cells::{check_count, read_count};
use super::counts::{as_error, is_quick, lawful_counts, name_of};
use super::findings::Depth;
use super::layout::Layout;
use super::section::{Recount, Section, more_missing};
use crate::Result;
use crate::algebra::cold_sort::inserted;
use crate::algebra::{CycleType, GroupKind, MappingKind};
use crate::jobs::conditions::Conditions;
use crate::jobs::domain::{Domain, NAMING_COLUMNS};
use crate::jobs::kinds::atlas::{Atlas, Surveyor};
use crate::jobs::kinds::mappings::{BY_PAIR, BY_TYPE, Mappings};
use crate::jobs::kinds::total::{self, Total};
use crate::jobs::laws::{Laws, broken_by_fixed_points, margins};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{AtlasSummary, Job, Method, PairCounts, Status};
use crate::theory::TypeCounts;

/// A deep check counts by a second method too, if that takes no longer than this.
const OTHER_METHOD_SECONDS: f64 = 600.0;
/// The formula can take a minute, but a table that is known to be wrong is worth no more than this.
const SECONDS_FOR_FAULTY: f64 = 0.5;
/// A section names at most this many types that it lacks.
const MOST_LACKING: usize = 10;

pub(super) fn layouts() -> Vec<Layout> {
    let mut layouts =
        vec![Layout::of_domain(&["q"], &BY_PAIR, &["cycle_type", "sum_cycle_type", "count"], check_pairs)];
    for domain in NAMING_COLUMNS {
        layouts.push(Layout::of_domain(domain, &BY_TYPE, &["cycle_type", "count"], check_mappings));
        layouts.push(Layout::of_domain(domain, &total::COLUMNS, &["count"], check_total));
    }
    layouts
}

/// Words such as `the total for q = 29`. The lines of a finding tell a group well enough.
fn subject(noun: &str, domain: &Domain) -> String {
    if domain.is_field() { format!("the {noun} for q = {}", domain.order()) } else { format!("the {noun}") }
}

fn check_total(section: &mut Section<'_>) -> Result<()> {
    let total = Total { domain: section.domain()?, kind: section.kind()? };
    section.require_single_row();
    let row = section.rows[0];
    let count = section.cell(row, "count");
    let job = Job::new(total.clone());
    let recount = if !is_quick(&job, section)? {
        let conditions = Conditions::new(&total.domain, total.kind.into())?;
        if let Err(error) =
            read_count("count", count).and_then(|count| as_error(conditions.broken_by_total(&count)))
        {
            section.fault(row, error);
            return Ok(());
        }
        section.recount(&job, false)?
    } else if total.domain.has_complete_mapping() {
        // Unlike the job, this shares its totals with the checks of the tables of counts.
        Recount::Done(total.sum(section.settings.context())?)
    } else {
        section.recount(&job, true)?
    };
    match recount {
        Recount::Done(expected) => {
            check_count("count", count, &expected).unwrap_or_else(|error| section.fault(row, error))
        }
        Recount::Skipped(advice) => {
            let subject = subject("total", &total.domain);
            section.partly(
                None,
                format!("{subject} meets the necessary conditions, but was not summed again; {advice}"),
            );
        }
    }
    Ok(())
}

fn check_mappings(section: &mut Section<'_>) -> Result<()> {
    check_counts(section)?;
    if let ([_], Some(last)) = (&section.rows[..], section.faults.last_mut()) {
        last.message += "; a table must have all types, so the count of one type alone cannot be verified";
    }
    Ok(())
}

fn check_counts(section: &mut Section<'_>) -> Result<()> {
    let kind = section.word(section.rows[0], "kind", &GroupKind::ALL, |kind| kind.word().to_owned())?;
    let mappings = Mappings::new(section.domain()?, kind, false)?;
    let domain = &mappings.domain;
    let rows = section.identified(|section, row| section.type_on(row, "cycle_type", domain.order()));
    if rows.is_empty() {
        return Ok(());
    }
    let job = Job::new(mappings.clone());
    let is_quick = is_quick(&job, section)?;
    if !is_quick {
        let conditions = Conditions::new(domain, kind)?;
        let broken = |cycle_type: &CycleType, count: &BigUint| conditions.broken_by_count(cycle_type, count);
        if let Some(counts) = lawful_counts(section, &rows, broken) {
            kind.single().map_or(Ok(()), |kind| check_set_of_types(section, domain, kind, &counts))?;
            check_sums(section, &mappings, &counts)?;
        }
        if !section.faults.is_empty() {
            return Ok(());
        }
    }
    match section.recount::<TypeCounts>(&job, is_quick)? {
        Recount::Done(expected) => section.compare_counts(&rows, &expected, "the type ", name_of),
        Recount::Skipped(advice) => note_not_counted(section, &mappings, &advice),
    }
    if section.depth == Depth::Deep
        && section.faults.is_empty()
        && let Some(other) = mappings.other_method()
        && mappings.estimate(other).is_within(OTHER_METHOD_SECONDS)
    {
        let expected: TypeCounts = job.method(other).answer(section.settings)?;
        section.compare_counts(&rows, &expected, &format!("by the method {other}, the type "), name_of);
        let confirmation = format!("{} were also derived by the method {other}", subject("counts", domain));
        section.confirmations.extend(section.faults.is_empty().then_some(confirmation));
    }
    Ok(())
}

fn check_pairs(section: &mut Section<'_>) -> Result<()> {
    let laws = Laws { q: section.q()?, kind: section.kind()? };
    let mappings = Mappings::of_field(laws.q, laws.kind, true);
    let rows = section.identified(|section, row| {
        let type_in = |column: &str| section.type_on(row, column, laws.q.get());
        Ok((type_in("cycle_type")?, type_in("sum_cycle_type")?))
    });
    if rows.is_empty() {
        return Ok(());
    }
    let job = Job::new(mappings.clone());
    let is_quick = is_quick(&job, section)?;
    if !is_quick {
        let broken = |(own, partner): &_, count: &BigUint| laws.broken_by_pair(own, partner, count);
        if let Some(counts) = lawful_counts(section, &rows, broken) {
            check_margins(section, &mappings, laws, &counts)?;
        }
        if !section.faults.is_empty() {
            return Ok(());
        }
    }
    match section.recount::<PairCounts>(&job, is_quick)? {
        Recount::Done(expected) => {
            let name = |(own, partner): &_| format!("{} with {}", name_of(own), name_of(partner));
            section.compare_counts(&rows, &expected, "the type ", name);
        }
        Recount::Skipped(advice) => note_not_counted(section, &mappings, &advice),
    }
    Ok(())
}

/// Summed over either type, the pairs must give a table of all mappings of one kind.
fn check_margins(
    section: &mut Section<'_>,
    mappings: &Mappings,
    laws: Laws,
    counts: &PairCounts,
) -> Result<()> {
    let [by_own, by_partner] = margins(counts);
    for (laws, counts) in [(laws, &by_own), (laws.of_partners(), &by_partner)] {
        for broken in laws.broken_by_counts(counts) {
            section.fault_of_all(format!("summed over the rows of the {}s of the type {broken}", laws.kind));
        }
        check_set_of_types(section, &mappings.domain, laws.kind, counts)?;
    }
    if let Some(broken) = broken_by_fixed_points(&by_partner) {
        section.fault_of_all(format!("a row is wrong or missing: {broken}"));
    }
    check_sums(section, mappings, &by_own)
}

/// The types that are counted must be those for which the searches find a map.
fn check_set_of_types(
    section: &mut Section<'_>,
    domain: &Domain,
    kind: MappingKind,
    counts: &TypeCounts,
) -> Result<()> {
    let atlas: AtlasSummary =
        Job::new(Atlas { domain: domain.clone(), kind, summary: true }).answer(section.settings)?;
    let unwitnessed: BTreeMap<CycleType, Status> =
        inserted(atlas.unwitnessed.into_iter().map(|row| (row.cycle_type, row.status)));
    for cycle_type in
        counts.keys().filter(|cycle_type| unwitnessed.get(cycle_type) == Some(&Status::Impossible))
    {
        section.fault_of_all(format!(
            "an exhaustive search finds no {kind} of the type {}",
            name_of(cycle_type)
        ));
    }
    let mut lacking = Surveyor::new(domain, kind, section.settings.context())?
        .admissible_types(section.settings.control())?;
    lacking.retain(|cycle_type| !counts.contains_key(cycle_type) && !unwitnessed.contains_key(cycle_type));
    for cycle_type in lacking.iter().take(MOST_LACKING) {
        section.fault_of_all(format!(
            "the type {} is missing, but a search finds such a {kind}",
            name_of(cycle_type)
        ));
    }
    if lacking.len() > MOST_LACKING {
        section.fault_of_all(more_missing(lacking.len() - MOST_LACKING, "type"));
    }
    Ok(())
}

fn check_sums(section: &mut Section<'_>, mappings: &Mappings, counts: &TypeCounts) -> Result<()> {
    let is_worthwhile = |total: &Total| {
        section.faults.is_empty() || total.estimate(Method::Auto).is_within(SECONDS_FOR_FAULTY)
    };
    let formula = mappings.quick_total().filter(is_worthwhile);
    for broken in mappings.broken_by_sums(counts, formula, section.settings.context())? {
        section.fault_of_all(format!("a row is wrong or missing: {broken}"));
    }
    Ok(())
}

fn note_not_counted(section: &mut Section<'_>, mappings: &Mappings, advice: &str) {
    let subject = subject("counts", &mappings.domain);
    let with_total =
        if mappings.quick_total().is_some() { " and sum to the total by the formula" } else { "" };
    let message =
        format!("{subject} meet the necessary conditions{with_total}, but were not counted again; {advice}");
    section.partly(None, message);
}
