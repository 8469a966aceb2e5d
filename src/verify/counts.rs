//! What the checks of counted mappings have in common between fields and groups.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::atlas::CheckedDomain;
use super::cells::{check_count, read_count};
use super::section::{Recount, Section, more_missing};
use super::sheet::Row;
use crate::algebra::CycleType;
use crate::error::{Error, Result, quoted};
use crate::jobs::kinds::atlas::admissible_types;
use crate::jobs::{AtlasSummary, Job, Settings, Status};
use crate::theory::TypeCounts;

/// A quick check counts again if that takes no longer than this.
pub(super) const RECOUNT_SECONDS: f64 = 10.0;
/// A section names at most this many types that it lacks.
const MOST_LACKING: usize = 10;

pub(super) fn name_of(cycle_type: &CycleType) -> String {
    quoted(&cycle_type.to_string())
}

/// Past the limits of `job`, even the necessary conditions are out of reach.
pub(super) fn require_within_limits(job: &Job, section: &Section<'_>) -> Result<()> {
    match job.check(section.settings) {
        Err(Error::TooLong(_)) => Ok(()),
        checked => checked,
    }
}

fn as_error(broken: Option<String>) -> Result<()> {
    broken.map_or(Ok(()), |condition| Err(Error::Input(condition)))
}

/// Checks the one row of a total, which messages call by `name`. If its `job` is slow, the total must first have
/// `broken` no necessary condition. If it is quick, `quick_sum` gives its answer.
pub(super) fn check_total(
    section: &mut Section<'_>,
    job: &Job,
    quick_sum: impl FnOnce(&Settings<'_>) -> Result<BigUint>,
    name: &str,
    broken: impl Fn(&BigUint) -> Option<String>,
) -> Result<()> {
    section.require_single_row();
    let row = section.rows[0];
    let count = section.cell(row, "count");
    let is_quick = job.is_within(RECOUNT_SECONDS);
    if !is_quick {
        require_within_limits(job, section)?;
        if let Err(error) = read_count("count", count).and_then(|total| as_error(broken(&total))) {
            section.fault(row, error);
            return Ok(());
        }
    }
    let recount = if is_quick {
        Recount::Done(quick_sum(section.settings)?)
    } else {
        section.recount(job, is_quick)?
    };
    match recount {
        Recount::Done(total) => {
            check_count("count", count, &total).unwrap_or_else(|error| section.fault(row, error));
        }
        Recount::Skipped(advice) => {
            section.partly(
                None,
                format!("{name} meets the necessary conditions, but was not summed again; {advice}"),
            );
        }
    }
    Ok(())
}

/// The count of each row, unless the section has a fault. A condition that a row has `broken` is one.
pub(super) fn lawful_counts<'a, K: Ord + Clone>(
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
pub(super) fn check_set_of_types(
    section: &mut Section<'_>,
    domain: &impl CheckedDomain,
    counts: &TypeCounts,
) -> Result<()> {
    let kind = domain.kind();
    let atlas: AtlasSummary = domain.summary_job()?.answer(section.settings)?;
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
    let mut lacking = admissible_types(domain, section.settings.control())?;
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
