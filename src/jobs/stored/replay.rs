//! Tests a stored shard by doing its work again.

use crate::Result;
use crate::jobs::job_spec::Parameters;
use crate::jobs::{Job, Settings, Shard};

impl Shard {
    /// The job that this is a part of, with the method that was chosen.
    pub fn job(&self) -> Job {
        Job(self.0.job.clone())
    }

    /// Does the work of this shard again, and tells whether all its counts and findings come out the same.
    pub fn is_reproduced(&self, settings: &Settings<'_>) -> Result<bool> {
        let mut stored = self.0.clone();
        let number = self.0.shard;
        // In format version 1, a summary holds its witnesses.
        if matches!(&stored.job.parameters, Parameters::Atlas(atlas) if atlas.summary) {
            stored.stages.iter_mut().for_each(|stage| stage.tally.count_witnesses());
        }
        Ok(self.job().run_shard(number.index, number.count, settings)?.0 == stored)
    }
}
