//! The limit on a list that is held whole, and not written as it comes.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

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
pub(crate) struct HeldRows(AtomicU64);

impl HeldRows {
    pub(crate) fn add(&self, rows: u64) -> Result<()> {
        if self.0.fetch_add(rows, Relaxed) + rows > MOST_HELD_ROWS { refuse("too many") } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_row_past_the_limit_is_refused() {
        let held = HeldRows::default();
        assert!(held.add(MOST_HELD_ROWS).is_ok() && held.add(1).is_err());
    }
}
