//! Verifies the tables that count all mappings of a field. Unless they are quickly counted again, they are first
//! held against every necessary condition that is cheap, so that no long count is spent on a plain fault.

use num_bigint::BigUint;

use super::counts::{self, RECOUNT_SECONDS, lawful_counts, name_of, require_within_limits};
use super::findings::Depth;
use super::groups;
use super::section::{Recount, Section};
use crate::Result;
use crate::algebra::{CycleType, Field, FiniteGroup, GroupKind};
use crate::jobs::job_spec::{Mappings, Total};
use crate::jobs::kinds::atlas::FieldDomain;
use crate::jobs::laws::{Laws, broken_by_fixed_points, margins};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Job, PairCounts, Settings};
use crate::theory::TypeCounts;

/// A deep check counts by a second method too, if that takes no longer than this.
const OTHER_METHOD_SECONDS: f64 = 600.0;

pub(super) fn check_total(section: &mut Section<'_>) -> Result<()> {
    let q = section.q()?;
    let kind = section.kind()?;
    let broken = |total: &BigUint| Laws { q, kind }.broken_by_total(total);
    // Unlike the job, this shares its totals with the checks of the tables of counts.
    let quick_sum = |settings: &Settings<'_>| Total { q, kind }.compute(settings.kernel, settings.control());
    let name = format!("the total for q = {q}");
    counts::check_total(section, &Job::mapping_total(q, kind), quick_sum, &name, broken)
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
    let other = mappings.other_method();
    if section.depth == Depth::Deep
        && section.faults.is_empty()
        && mappings.estimate(other).is_within(OTHER_METHOD_SECONDS)
    {
        let expected: TypeCounts = job.method(other).answer(section.settings)?;
        section.compare_counts(&rows, &expected, &format!("by the method {other}, the type "), name_of);
        let confirmation = format!("the counts for q = {q} were also derived by the method {other}");
        section.confirmations.extend(section.faults.is_empty().then_some(confirmation));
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
    if let Some(broken) = broken_by_fixed_points(&by_partner) {
        section.fault_of_all(format!("a row is wrong or missing: {broken}"));
    }
    check_sums(section, mappings, &by_own)
}

fn check_set_of_types(section: &mut Section<'_>, Laws { q, kind }: Laws, by_type: &TypeCounts) -> Result<()> {
    let domain = FieldDomain::new(Field::of_order(q), kind, section.settings.control())?;
    counts::check_set_of_types(section, &domain, by_type)
}

fn check_sums(section: &mut Section<'_>, mappings: Mappings, counts: &TypeCounts) -> Result<()> {
    // The formula can take a minute, and a missing type has already spoilt the sums.
    if section.faults.is_empty() {
        for broken in mappings.broken_by_sums(
            counts,
            mappings.quick_total(),
            section.settings.kernel,
            section.settings.control(),
        )? {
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
