//! Verifies the tables that count the mappings of a group.

use num_bigint::BigUint;

use super::counts::{
    self, RECOUNT_SECONDS, check_set_of_types, lawful_counts, name_of, require_within_limits,
};
use super::section::{Recount, Section};
use crate::Result;
use crate::algebra::{CycleType, FiniteGroup, GroupKind, MappingKind};
use crate::construct::Obstacles;
use crate::jobs::Job;
use crate::jobs::kinds::atlas::GroupDomain;
use crate::jobs::laws::{self, broken_by_fixed_points};
use crate::theory::TypeCounts;

pub(super) fn kind_of(section: &Section<'_>) -> Result<GroupKind> {
    section.word(section.rows[0], "kind", &GroupKind::ALL, |kind| kind.word().to_owned())
}

pub(super) fn check_total(section: &mut Section<'_>) -> Result<()> {
    let group = section.group()?;
    let kind = section.kind()?;
    let job = Job::group_total(&group, kind)?;
    let broken = |total: &BigUint| {
        broken_by_total(&group, total).or_else(|| broken_by_size(&group, kind.into(), total))
    };
    counts::check_total(section, &job, |settings| job.answer(settings), "the total", broken)
}

/// The multiples u·f of a mapping are n different ones, and Hall and Paige say whether there is any.
fn broken_by_total(group: &FiniteGroup, total: &BigUint) -> Option<String> {
    if total % group.order() != BigUint::ZERO {
        return Some(format!("the total is {total}, but must be a multiple of {}", group.order()));
    }
    let has = if group.has_complete_mapping() { "a" } else { "no" };
    ((*total != BigUint::ZERO) != group.has_complete_mapping())
        .then(|| format!("the total is {total}, but by Hall–Paige the group has {has} complete mapping"))
}

fn broken_by_size(group: &FiniteGroup, kind: GroupKind, total: &BigUint) -> Option<String> {
    let broken = || laws::broken_by_size(total, "the group", kind, group.order(), group.abelianised_order());
    group.has_complete_mapping().then(broken).flatten()
}

pub(super) fn check_mappings(section: &mut Section<'_>) -> Result<()> {
    let group = section.group()?;
    check_counts(section, &group, kind_of(section)?)
}

pub(super) fn check_counts(section: &mut Section<'_>, group: &FiniteGroup, kind: GroupKind) -> Result<()> {
    let job = Job::group_mappings(group, kind)?;
    let rows = section.identified(|section, row| section.type_on(row, group.order()));
    let is_quick = job.is_within(RECOUNT_SECONDS);
    if !is_quick {
        require_within_limits(&job, section)?;
        let obstacles = Obstacles::new(group, kind);
        if let Some(by_type) =
            lawful_counts(section, &rows, |row, count| broken_by_row(obstacles, row, count))
        {
            check_all_rows(section, group, kind, &by_type)?;
        }
        if !section.faults.is_empty() {
            return Ok(());
        }
    }
    match section.recount::<TypeCounts>(&job, is_quick)? {
        Recount::Done(expected) => section.compare_counts(&rows, &expected, "the type ", name_of),
        Recount::Skipped(advice) => {
            section.partly(
                None,
                format!("the counts meet the necessary conditions, but were not counted again; {advice}"),
            );
        }
    }
    Ok(())
}

fn broken_by_row(obstacles: Obstacles, cycle_type: &CycleType, count: &BigUint) -> Option<String> {
    if *count == BigUint::ZERO {
        return Some("count is 0, but a type that no map has gets no row".to_owned());
    }
    let cycles = |length: u64| cycle_type.cycles_of_length(length).try_into().unwrap_or(u64::MAX);
    obstacles.against(cycles(1), cycles(2))
}

fn check_all_rows(
    section: &mut Section<'_>,
    group: &FiniteGroup,
    kind: GroupKind,
    by_type: &TypeCounts,
) -> Result<()> {
    let sum: BigUint = by_type.values().sum();
    let formula = Job::group_total(group, MappingKind::Complete)?;
    let mut faults =
        Vec::from_iter(broken_by_total(group, &sum).into_iter().chain(broken_by_fixed_points(by_type)));
    if kind != GroupKind::Strong && faults.is_empty() && formula.is_within(RECOUNT_SECONDS) {
        let total: BigUint = formula.answer(section.settings)?;
        faults.extend(
            (total != sum).then(|| format!("the counts sum to {sum}, but the formula gives {total}")),
        );
    } else {
        faults.extend(broken_by_size(group, kind, &sum));
    }
    faults.into_iter().for_each(|fault| section.fault_of_all(format!("a row is wrong or missing: {fault}")));
    let Some(kind) = kind.single() else { return Ok(()) };
    let domain = GroupDomain::new(group.clone(), kind, section.settings.control())?;
    check_set_of_types(section, &domain, by_type)
}
