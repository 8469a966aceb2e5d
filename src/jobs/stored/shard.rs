//! One finished part of a job.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::state::RunState;
use crate::jobs::Job;
use crate::jobs::results::visits::add_visits;
use crate::run::Noun;

/// The result of [`Job::run_shard`](crate::tables::Job::run_shard).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shard(pub(crate) RunState);

impl Shard {
    /// The job that this is a part of, with the method that was chosen.
    pub fn job(&self) -> Job {
        self.0.job.clone()
    }

    /// What this shard really dealt with, as in [`Report::visited`](crate::tables::Report::visited).
    pub fn visited(&self) -> BTreeMap<String, BigUint> {
        self.visits(|_| true)
    }

    /// The part of that which was settled a coset at a time.
    pub fn covered(&self) -> BTreeMap<String, BigUint> {
        self.visits(|noun| noun == Noun::CoveredMatrices)
    }

    fn visits(&self, keep: fn(Noun) -> bool) -> BTreeMap<String, BigUint> {
        let mut sums = BTreeMap::new();
        self.0.stages.iter().for_each(|stage| add_visits(&mut sums, &stage.tally, keep));
        sums
    }
}
