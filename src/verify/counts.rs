//! What the checks of counts share, when no theory gives those counts.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::cells::read_count;
use super::section::Section;
use super::sheet::Row;
use crate::algebra::CycleType;
use crate::error::{Error, Result, quoted};
use crate::jobs::Job;

/// A quick check counts again if that takes no longer than this.
pub(super) const RECOUNT_SECONDS: f64 = 10.0;

pub(super) fn name_of(cycle_type: &CycleType) -> String {
    quoted(&cycle_type.to_string())
}

/// Whether the `job` is quickly done again. Past its limits, even the necessary conditions are out of reach.
pub(super) fn is_quick(job: &Job, section: &Section<'_>) -> Result<bool> {
    match job.check(section.settings) {
        Ok(()) | Err(Error::TooLong(_)) => Ok(job.is_within(RECOUNT_SECONDS)),
        Err(error) => Err(error),
    }
}

pub(super) fn as_error(broken: Option<String>) -> Result<()> {
    broken.map_or(Ok(()), |condition| Err(Error::Input(condition)))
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
