//! How far a job, or one shard of it, has got.

use serde::{Deserialize, Serialize};

use crate::jobs::Job;
use crate::run::Tally;

/// Number `index` of `count` equal parts of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ShardNumber {
    pub(crate) index: u64,
    pub(crate) count: u64,
}

impl ShardNumber {
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };

    /// Its positions in a walk of that many `units`.
    pub(crate) fn positions(self, units: u64) -> std::ops::Range<u64> {
        let boundary = |index: u64| (u128::from(index) * u128::from(units) / u128::from(self.count)) as u64;
        boundary(self.index)..boundary(self.index + 1)
    }
}

/// How far a shard has got in one stage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StageState {
    pub(crate) units: u64,
    pub(crate) start: u64,
    pub(crate) end: u64,
    /// The tally holds the positions from `start` up to this one, and no others.
    pub(crate) next: u64,
    pub(crate) tally: Tally,
}

impl StageState {
    pub(crate) fn new(units: u64, shard: ShardNumber) -> Self {
        let std::ops::Range { start, end } = shard.positions(units);
        Self { units, start, end, next: start, tally: Tally::default() }
    }

    /// Adds the `tally` of the positions up to `next`.
    pub(crate) fn advance(&mut self, next: u64, tally: Tally) {
        self.next = next;
        self.tally.absorb(tally);
    }
}

/// One shard of a job, done or not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RunState {
    pub(crate) job: Job,
    pub(crate) shard: ShardNumber,
    pub(crate) stages: Vec<StageState>,
}

impl RunState {
    pub(crate) fn units(&self) -> Vec<u64> {
        self.stages.iter().map(|stage| stage.units).collect()
    }

    /// The command that this is a part of.
    pub(crate) fn command(&self) -> String {
        match self.shard {
            ShardNumber::WHOLE => self.job.command(),
            ShardNumber { index, count } => format!("{} --shard {index}/{count}", self.job.command()),
        }
    }
}
