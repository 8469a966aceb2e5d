//! The saved state of a run.

use super::state::{RunState, StageState};
use crate::error::{Result, fail};
use crate::jobs::Job;

/// The state of a job, or of a shard of one. It holds whole units of work together with the position
/// after them, so resuming from any checkpoint counts everything exactly once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint(pub(super) RunState);

impl Checkpoint {
    /// The share of the work that is done, from 0 to 1.
    pub fn fraction_done(&self) -> f64 {
        let total = |amount: fn(&StageState) -> u64| {
            self.0.stages.iter().map(|stage| amount(stage) as f64).sum::<f64>()
        };
        let all = total(|stage| stage.end - stage.start);
        if all == 0.0 { 1.0 } else { total(|stage| stage.next - stage.start) / all }
    }

    pub(crate) fn job(&self) -> &Job {
        &self.0.job
    }

    /// Refuses to resume a job other than that of `fresh`, whose stages need not be known yet.
    pub(crate) fn check_belongs_to(&self, fresh: &RunState) -> Result<()> {
        if (&self.0.job, self.0.shard) != (&fresh.job, fresh.shard) {
            fail!(
                Input,
                "the checkpoint belongs to another job, `{}`, and not to `{}`; it is left untouched, so name another file",
                self.0.command(),
                fresh.command()
            );
        }
        Ok(())
    }
}
