//! The limit on a list that is held whole, and not written as it comes.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::tally::{Counted, Tally};
use crate::error::{Result, fail, rounded};

/// A row takes some hundred bytes.
pub(crate) const MOST_HELD_ROWS: u64 = 5_000_000;

fn refuse(rows: &str) -> Result<()> {
    fail!(
        Limit,
        "there are {rows} rows, past the limit of five million for a list that is held in memory, in shards or in a \
         checkpoint. Count them instead, or have the command write them as they come, which it does without --shard and --checkpoint"
    )
}

/// Refuses a list that is expected to have too many `rows`.
pub(crate) fn check_expected_rows(rows: f64) -> Result<()> {
    if rows > MOST_HELD_ROWS as f64 { refuse(&format!("about {}", rounded(rows.log10()))) } else { Ok(()) }
}

/// Counts the rows that a walk holds, since that expectation can be too low.
#[derive(Default)]
pub(crate) struct HeldRows {
    rows: AtomicU64,
    /// The hashes of the keys of its counts, each of which is one row however often it is met.
    keys: Mutex<FxHashSet<u64>>,
}

impl HeldRows {
    pub(crate) fn add(&self, rows: u64) -> Result<()> {
        if self.rows.fetch_add(rows, Relaxed) + rows > MOST_HELD_ROWS { refuse("too many") } else { Ok(()) }
    }

    /// Counts a row for each member that a `tally` of a sweep lists, and for each new key of its counts.
    pub(crate) fn add_rows_of(&self, tally: &Tally) -> Result<()> {
        let mut keys = self.keys.lock().unwrap_or_else(PoisonError::into_inner);
        let is_new = |key: &&Counted| match key {
            Counted::Values(values, cycle_type) => keys.insert(FxBuildHasher.hash_one((values, cycle_type))),
            _ => false,
        };
        self.add((tally.found.len() + tally.counts.keys().filter(is_new).count()) as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_row_past_the_limit_is_refused() {
        let held = HeldRows::default();
        let count = |value: u64| {
            let mut tally = Tally::default();
            tally.add(Counted::Values(vec![value], None), 1u32);
            held.add_rows_of(&tally)
        };
        held.add(MOST_HELD_ROWS - 1).unwrap();
        assert!(count(1).is_ok() && count(1).is_ok() && count(2).is_err());
    }
}
