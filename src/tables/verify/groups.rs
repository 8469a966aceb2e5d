//! Verifies the tables that count the mappings of a group.

use num_bigint::BigUint;

use super::cells::{check_count, read_count};
use super::section::{Recount, Section};
use crate::algebra::{CycleType, FiniteGroup, GroupKind, MappingKind};
use crate::error::{Error, Result, fail, quoted};
use crate::tables::Job;
use crate::text::Reading;
use crate::theory::TypeCounts;

/// A quick check counts again if that takes no longer than this.
pub(super) const RECOUNT_SECONDS: f64 = 10.0;

/// The group of a section, whose `order` must be its own.
fn group_of(section: &Section<'_>) -> Result<FiniteGroup> {
    let name = section.cell(section.rows[0], "group");
    let group = Reading::default().group(name).map_err(Error::within("group".to_owned()))?.value;
    if section.number("order")? != u64::from(group.order()) {
        fail!(
            Input,
            "order is {}, but {} has {} elements",
            section.number("order")?,
            quoted(name),
            group.order()
        );
    }
    Ok(group)
}

pub(super) fn kind_of(section: &Section<'_>) -> Result<GroupKind> {
    section.word(section.rows[0], "kind", &GroupKind::ALL, |kind| kind.word().to_owned())
}

pub(super) fn check_total(section: &mut Section<'_>) -> Result<()> {
    let group = group_of(section)?;
    let job = Job::group_total(&group, section.kind()?)?;
    section.require_single_row();
    let row = section.rows[0];
    let count = section.cell(row, "count");
    let is_quick = job.is_within(RECOUNT_SECONDS);
    if !is_quick
        && let Err(error) =
            read_count("count", count).and_then(|total| check_conditions_of_total(&group, &total))
    {
        section.fault(row, error);
        return Ok(());
    }
    match section.recount(&job, is_quick)? {
        Recount::Done(total) => {
            check_count("count", count, &total).unwrap_or_else(|error| section.fault(row, error))
        }
        Recount::Skipped(advice) => {
            section.partly(
                None,
                format!("the total meets the necessary conditions, but was not summed again; {advice}"),
            );
        }
    }
    Ok(())
}

/// The multiples u·f of a mapping are n different ones, and Hall and Paige say whether there is any.
fn check_conditions_of_total(group: &FiniteGroup, total: &BigUint) -> Result<()> {
    if total % group.order() != BigUint::ZERO {
        fail!(Input, "the total is {total}, but must be a multiple of {}", group.order());
    }
    if (*total != BigUint::ZERO) != group.has_complete_mapping() {
        let has = if group.has_complete_mapping() { "a" } else { "no" };
        fail!(Input, "the total is {total}, but by Hall–Paige the group has {has} complete mapping");
    }
    Ok(())
}

pub(super) fn check_mappings(section: &mut Section<'_>) -> Result<()> {
    let group = group_of(section)?;
    check_counts(section, &group, kind_of(section)?)
}

pub(super) fn check_counts(section: &mut Section<'_>, group: &FiniteGroup, kind: GroupKind) -> Result<()> {
    let job = Job::group_mappings(group, kind)?;
    let rows = section.identified(|section, row| {
        let cycle_type: CycleType = section.cell(row, "cycle_type").parse()?;
        if cycle_type.points() != group.order().into() {
            fail!(
                Input,
                "the lengths of {} do not sum to {}",
                quoted(&cycle_type.to_string()),
                group.order()
            );
        }
        Ok(cycle_type)
    });
    let is_quick = job.is_within(RECOUNT_SECONDS);
    if !is_quick {
        let mut counts = TypeCounts::new();
        section.check_identified(&rows, |section, cycle_type, row| {
            let count = read_count("count", section.cell(row, "count"))?;
            counts.insert(cycle_type.clone(), count.clone());
            check_conditions_of_row(kind, cycle_type, &count)
        });
        if section.faults.is_empty() {
            check_sums(section, group, kind, &counts)?;
        }
        if !section.faults.is_empty() {
            return Ok(());
        }
    }
    match section.recount::<TypeCounts>(&job, is_quick)? {
        Recount::Done(expected) => {
            section.compare_counts(&rows, &expected, "the type ", |it| quoted(&it.to_string()))
        }
        Recount::Skipped(advice) => {
            section.partly(
                None,
                format!("the counts meet the necessary conditions, but were not counted again; {advice}"),
            );
        }
    }
    Ok(())
}

fn check_conditions_of_row(kind: GroupKind, cycle_type: &CycleType, count: &BigUint) -> Result<()> {
    if *count == BigUint::ZERO {
        fail!(Input, "count is 0, but a type that no map has gets no row");
    }
    if kind != GroupKind::Complete && cycle_type.cycles_of_length(1) != 1u32.into() {
        fail!(Input, "f(x)·x⁻¹ is the identity once, so every {kind} has exactly one fixed point");
    }
    Ok(())
}

fn check_sums(
    section: &mut Section<'_>,
    group: &FiniteGroup,
    kind: GroupKind,
    counts: &TypeCounts,
) -> Result<()> {
    let sum: BigUint = counts.values().sum();
    let fixed: BigUint =
        counts.iter().map(|(cycle_type, count)| cycle_type.cycles_of_length(1) * count).sum();
    let formula = Job::group_total(group, MappingKind::Complete)?;
    let mut faults: Vec<String> =
        check_conditions_of_total(group, &sum).err().iter().map(Error::to_string).collect();
    // Each point is fixed by exactly one of the multiples u·f.
    if fixed != sum {
        faults.push(format!("{sum} maps must have {sum} fixed points in all, but have {fixed}"));
    }
    if kind != GroupKind::Strong && faults.is_empty() && formula.is_within(RECOUNT_SECONDS) {
        let total: BigUint = formula.answer(section.settings)?;
        faults.extend(
            (total != sum).then(|| format!("the counts sum to {sum}, but the formula gives {total}")),
        );
    }
    faults.into_iter().for_each(|fault| section.fault_of_all(format!("a row is wrong or missing: {fault}")));
    Ok(())
}
