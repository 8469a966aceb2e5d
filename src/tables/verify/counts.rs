//! Verifies the tables that count maps by cycle type.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Depth;
use super::cells::{check_count, read_count};
use super::section::Section;
use super::sheet::Row;
use crate::algebra::{AffineSet, CycleType, PrimePower};
use crate::error::{Error, Result, fail, quoted};
use crate::tables::kinds::TableKind;
use crate::tables::run::job_spec::{Mappings, Total};
use crate::tables::{Cell, Job, Method, Table};
use crate::theory::{TypeCounts, cycle_index, gamma};

/// A quick check counts mappings again if that takes no longer than this.
const RECOUNT_SECONDS: f64 = 10.0;

/// The cycle types of a row: one, or two in a table of pairs.
type Types = Vec<CycleType>;

pub(super) fn check_cycle_index(section: &mut Section<'_>) -> Result<()> {
    let (group, d, q) = (
        section.word(section.rows[0], "group", &AffineSet::ALL, |group| group.to_string())?,
        section.number("d")? as usize,
        section.q()?,
    );
    check_affine(section, Job::cycle_index(group, d, q), || cycle_index(group, d, q))
}

pub(super) fn check_gamma(section: &mut Section<'_>) -> Result<()> {
    let (d, q, l) = (section.number("d")? as usize, section.q()?, section.number("l")?);
    check_affine(section, Job::gamma(d, q, Some(l)), || gamma(d, q, l))
}

fn check_affine(
    section: &mut Section<'_>,
    job: Job,
    theory: impl FnOnce() -> Result<TypeCounts>,
) -> Result<()> {
    let (d, q, method) = (section.number("d")? as usize, section.q()?, section.method());
    let rows = section.identified(|section, row| Ok(vec![section.cycle_type(row, "cycle_type", q, d)?]));
    // Without one sound row, d or q is itself wrong, and perhaps far too large to compute with.
    if rows.is_empty() {
        return Ok(());
    }
    let expected = match section.depth {
        Depth::Quick => theory()?.into_iter().map(|(cycle_type, count)| (vec![cycle_type], count)).collect(),
        Depth::Deep => counts_of(&section.rerun(job.method(method))?.table),
    };
    compare(section, &rows, &expected);
    Ok(())
}

pub(super) fn check_total(section: &mut Section<'_>) -> Result<()> {
    let (q, kind) = (section.q()?, section.kind()?);
    let rows = section.identified(|_, _| Ok(Types::new()));
    let is_quick = Total { q, kind }.estimate(Method::Auto).is_within(RECOUNT_SECONDS);
    if is_quick || section.depth == Depth::Deep || q.get() > 32 {
        let expected = counts_of(&section.rerun(Job::mapping_total(q, kind))?.table);
        compare(section, &rows, &expected);
        return Ok(());
    }
    let count = read_count("count", section.cell(section.rows[0], "count"))?;
    if &count % q.get() != BigUint::ZERO {
        fail!(Input, "count is {count}, but must be a multiple of {q}");
    }
    section.partly(
        None,
        format!("the total for q = {q} is a multiple of q, but was not summed again; a deep check does that"),
    );
    Ok(())
}

pub(super) fn check_mappings(section: &mut Section<'_>) -> Result<()> {
    let (q, kind) = (section.q()?, section.kind()?);
    let parameters = Mappings { q, kind, pairs: section.has("sum_cycle_type") };
    let columns = &["cycle_type", "sum_cycle_type"][..=usize::from(parameters.pairs)];
    let rows = section.identified(|section, row| {
        columns.iter().map(|column| section.cycle_type(row, column, q, 1)).collect()
    });
    if rows.is_empty() {
        return Ok(());
    }
    if section.depth == Depth::Deep
        || parameters.methods().iter().any(|&method| parameters.estimate(method).is_within(RECOUNT_SECONDS))
    {
        match section.rerun(if parameters.pairs {
            Job::mapping_pairs(q, kind)
        } else {
            Job::mappings(q, kind)
        }) {
            Err(Error::TooLong(_) | Error::Limit(_)) => {}
            report => return report.map(|report| compare(section, &rows, &counts_of(&report.table))),
        }
    }
    let mut counted = Vec::new();
    for (types, row) in rows {
        match read_count("count", section.cell(row, "count")).and_then(|count| check_orbits(q, &types, count))
        {
            Ok(count) => counted.push((types, count)),
            Err(error) => section.fault(row, error),
        }
    }
    if section.faults.is_empty() {
        parameters
            .broken_laws(&counted, section.settings.kernel)?
            .into_iter()
            .for_each(|law| section.fault_of_all(format!("a row is wrong or missing: {law}")));
    }
    section.partly(
        None,
        format!(
            "the counts for q = {q} were checked against {}, but not counted again; a deep check does that",
            parameters.laws()
        ),
    );
    Ok(())
}

/// For prime q only the maps x + c commute with a translation, so all others come in orbits of q.
/// That ties a changed digit to its row, which a total cannot.
fn check_orbits(q: PrimePower, types: &Types, count: BigUint) -> Result<BigUint> {
    let [cycle_type] = &types[..] else { return Ok(count) };
    let is_identity = cycle_type.cycles_of_length(1) == q.pow(1);
    let translations = if is_identity {
        1
    } else if cycle_type.distinct_lengths() == 1 {
        q.get() - 1
    } else {
        0
    };
    if is_identity && count != 1u32.into() {
        fail!(Input, "count is {count}, but should be 1");
    }
    if q.exponent() == 1 && &count % q.get() != translations.into() {
        fail!(Input, "count is {count}, but must leave the remainder {translations} on division by {q}");
    }
    Ok(count)
}

fn counts_of(table: &Table) -> BTreeMap<Types, BigUint> {
    let counted = |row: &[Cell]| {
        let types = row.iter().filter_map(|cell| {
            if let Cell::CycleType(cycle_type) = cell { Some(cycle_type.clone()) } else { None }
        });
        row.iter()
            .find_map(|cell| if let Cell::Count(count) = cell { Some(count.clone()) } else { None })
            .map(|count| (types.collect(), count))
    };
    table.rows().filter_map(counted).collect()
}

fn compare<'a>(
    section: &mut Section<'a>,
    rows: &BTreeMap<Types, &'a Row>,
    expected: &BTreeMap<Types, BigUint>,
) {
    let name = |types: &Types| {
        types.iter().map(|cycle_type| quoted(&cycle_type.to_string())).collect::<Vec<_>>().join(" with ")
    };
    for (types, &row) in rows {
        match expected.get(types).map(|count| check_count("count", section.cell(row, "count"), count)) {
            None => section.fault(row, format!("no such map has the type {}", name(types))),
            Some(Err(error)) => section.fault(row, error),
            Some(Ok(())) => {}
        }
    }
    section.require(rows, expected.keys(), name);
}
