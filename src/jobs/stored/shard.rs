//! One finished part of a job.

use std::collections::BTreeMap;
use std::path::Path;

use num_bigint::BigUint;

use super::state::RunState;
use crate::error::{Error, Result, fail};
use crate::files;
use crate::jobs::results::visits::add_visits;
use crate::run::Noun;
use crate::text::decode;

/// The result of [`Job::run_shard`](crate::tables::Job::run_shard).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shard(pub(crate) RunState);

impl Shard {
    /// The text of a shard file. It depends on the job and the shard's number alone.
    pub fn to_json(&self) -> String {
        self.0.to_json("shard")
    }

    /// Reads a shard of this or any earlier release, and refuses one that is truncated or edited.
    pub fn from_json(text: &str) -> Result<Self> {
        let state = RunState::from_json(text, "shard")?;
        if state.stages.iter().any(|stage| stage.next != stage.end) {
            fail!(Input, "it was edited: it stops short of its range");
        }
        Ok(Self(state))
    }

    /// The same from a file, which an error names.
    pub fn read(file: &Path) -> Result<Self> {
        let shard = decode(&files::read(file)?).and_then(|text| Self::from_json(&text));
        shard.map_err(Error::within(file.display().to_string()))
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
