//! Verifies the tables that count all mappings of a field. Unless they are quickly counted again, they are first
//! held against every necessary condition that is cheap, so that no long count is spent on a plain fault.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::cells::{check_count, read_count};
use super::groups::{self, RECOUNT_SECONDS};
use super::section::{Recount, Section};
use super::sheet::Row;
use crate::algebra::{CycleType, FiniteGroup, GroupKind, MappingKind};
use crate::error::{Error, Result, quoted};
use crate::tables::kinds::atlas::admissible_types;
use crate::tables::laws::{Laws, margins};
use crate::tables::run::job_spec::Mappings;
use crate::tables::{AtlasSummary, Job, PairCounts, Status};
use crate::theory::TypeCounts;

/// A section names at most this many types that it lacks.
const MOST_LACKING: usize = 10;

fn name_of(cycle_type: &CycleType) -> String {
    quoted(&cycle_type.to_string())
}

pub(super) fn check_total(section: &mut Section<'_>) -> Result<()> {
    let q = section.q()?;
    let kind = section.kind()?;
    section.require_single_row();
    let row = section.rows[0];
    let count = section.cell(row, "count");
    let job = Job::mapping_total(q, kind);
    let is_quick = job.is_within(RECOUNT_SECONDS);
    if !is_quick {
        require_within_limits(&job, section)?;
        let broken = read_count("count", count).map(|total| Laws { q, kind }.broken_by_total(&total));
        if let Err(error) = broken.and_then(as_error) {
            section.fault(row, error);
            return Ok(());
        }
    }
    match section.recount(&job, is_quick)? {
        Recount::Done(total) => {
            check_count("count", count, &total).unwrap_or_else(|error| section.fault(row, error));
        }
        Recount::Skipped(advice) => {
            let message = format!(
                "the total for q = {q} meets the necessary conditions, but was not summed again; {advice}"
            );
            section.partly(None, message);
        }
    }
    Ok(())
}

pub(super) fn check_mappings(section: &mut Section<'_>) -> Result<()> {
    if groups::kind_of(section)? == GroupKind::Strong {
        return groups::check_counts(section, &FiniteGroup::of_field(section.q()?)?, GroupKind::Strong);
    }
    let mappings = Mappings { q: section.q()?, kind: section.kind()?, pairs: false };
    let Mappings { q, kind, .. } = mappings;
    let rows = section.identified(|section, row| section.cycle_type(row, "cycle_type", q, 1));
    if rows.is_empty() {
        return Ok(());
    }
    let job = Job::mappings(q, kind);
    let is_quick = job.is_within(RECOUNT_SECONDS);
    if !is_quick {
        require_within_limits(&job, section)?;
        let broken =
            |cycle_type: &CycleType, count: &BigUint| mappings.laws().broken_by_count(cycle_type, count);
        if let Some(counts) = lawful_counts(section, &rows, broken) {
            check_set_of_types(section, mappings.laws(), &counts)?;
            check_sums(section, mappings, &counts)?;
        }
        if !section.faults.is_empty() {
            return Ok(());
        }
    }
    match section.recount::<TypeCounts>(&job, is_quick)? {
        Recount::Done(expected) => section.compare_counts(&rows, &expected, "the type ", name_of),
        Recount::Skipped(advice) => note_not_counted(section, mappings, &advice),
    }
    Ok(())
}

pub(super) fn check_pairs(section: &mut Section<'_>) -> Result<()> {
    let mappings = Mappings { q: section.q()?, kind: section.kind()?, pairs: true };
    let Mappings { q, kind, .. } = mappings;
    let rows = section.identified(|section, row| {
        Ok((section.cycle_type(row, "cycle_type", q, 1)?, section.cycle_type(row, "sum_cycle_type", q, 1)?))
    });
    if rows.is_empty() {
        return Ok(());
    }
    let job = Job::mapping_pairs(q, kind);
    let is_quick = job.is_within(RECOUNT_SECONDS);
    if !is_quick {
        require_within_limits(&job, section)?;
        let broken =
            |(own, partner): &_, count: &BigUint| mappings.laws().broken_by_pair(own, partner, count);
        if let Some(counts) = lawful_counts(section, &rows, broken) {
            check_margins(section, mappings, &counts)?;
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
        Recount::Skipped(advice) => note_not_counted(section, mappings, &advice),
    }
    Ok(())
}

/// Past the limits of `job`, even the necessary conditions are out of reach.
fn require_within_limits(job: &Job, section: &Section<'_>) -> Result<()> {
    match job.check(section.settings) {
        Err(Error::TooLong(_)) => Ok(()),
        checked => checked,
    }
}

/// Summed over either type, the pairs must give a table of all mappings of one kind.
fn check_margins(section: &mut Section<'_>, mappings: Mappings, counts: &PairCounts) -> Result<()> {
    let [by_own, by_partner] = margins(counts);
    let partner_laws = mappings.laws().of_partners();
    for (laws, counts) in [(mappings.laws(), &by_own), (partner_laws, &by_partner)] {
        for broken in laws.broken_by_counts(counts) {
            section.fault_of_all(format!("summed over the rows of the {}s of the type {broken}", laws.kind));
        }
        check_set_of_types(section, laws, counts)?;
    }
    if let Some(broken) = partner_laws.broken_by_fixed_points(&by_partner) {
        section.fault_of_all(format!("a row is wrong or missing: {broken}"));
    }
    check_sums(section, mappings, &by_own)
}

fn as_error(broken: Option<String>) -> Result<()> {
    broken.map_or(Ok(()), |condition| Err(Error::Input(condition)))
}

/// The count of each row, unless the section has a fault. A condition that a row has `broken` is one.
fn lawful_counts<'a, K: Ord + Clone>(
    section: &mut Section<'a>,
    rows: &BTreeMap<K, &'a Row>,
    broken: impl Fn(&K, &BigUint) -> Option<String>,
) -> Option<BTreeMap<K, BigUint>> {
    let mut counts = BTreeMap::new();
    section.check_identified(rows, |section, key, row| {
        let count = read_count("count", section.cell(row, "count"))?;
        as_error(broken(key, &count))?;
        counts.insert(key.clone(), count);
        Ok(())
    });
    section.faults.is_empty().then_some(counts)
}

/// The types that are counted must be those for which the searches find a map.
fn check_set_of_types(section: &mut Section<'_>, Laws { q, kind }: Laws, counts: &TypeCounts) -> Result<()> {
    let job =
        if kind == MappingKind::Complete { Job::atlas_summary } else { Job::orthomorphism_atlas_summary };
    let atlas: AtlasSummary = job(q).answer(section.settings)?;
    let unwitnessed: BTreeMap<CycleType, Status> =
        atlas.unwitnessed.into_iter().map(|row| (row.cycle_type, row.status)).collect();
    for cycle_type in
        counts.keys().filter(|cycle_type| unwitnessed.get(cycle_type) == Some(&Status::Impossible))
    {
        section.fault_of_all(format!(
            "an exhaustive search finds no {kind} of the type {}",
            name_of(cycle_type)
        ));
    }
    let mut lacking = admissible_types(q, kind, section.settings.control())?;
    lacking.retain(|cycle_type| !counts.contains_key(cycle_type) && !unwitnessed.contains_key(cycle_type));
    for cycle_type in lacking.iter().take(MOST_LACKING) {
        section.fault_of_all(format!(
            "the type {} is missing, but a search finds such a {kind}",
            name_of(cycle_type)
        ));
    }
    if lacking.len() > MOST_LACKING {
        section.fault_of_all(format!(
            "{} more types are missing from this section",
            lacking.len() - MOST_LACKING
        ));
    }
    Ok(())
}

fn check_sums(section: &mut Section<'_>, mappings: Mappings, counts: &TypeCounts) -> Result<()> {
    // The formula can take a minute, and a missing type has already spoilt the sums.
    if section.faults.is_empty() {
        for broken in mappings.broken_by_sums(counts, section.settings.kernel, section.settings.control())? {
            section.fault_of_all(format!("a row is wrong or missing: {broken}"));
        }
    }
    Ok(())
}

fn note_not_counted(section: &mut Section<'_>, mappings: Mappings, advice: &str) {
    let with_total =
        if mappings.quick_total().is_some() { " and sum to the total by the formula" } else { "" };
    let message = format!(
        "the counts for q = {} meet the necessary conditions{with_total}, but were not counted again; {advice}",
        mappings.q
    );
    section.partly(None, message);
}
