//! A job as walks to run and a way to turn their tallies into an answer.

use std::ops::Range;

use super::job_spec::JobSpec;
use super::settings::Settings;
use crate::run::schedule::WorkerPool;
use crate::run::{Tally, Throttle, Walk};
use crate::tables::results::answer::Answer;
use crate::tables::results::audit::Audit;
use crate::tables::results::computed::Computed;
use crate::{Control, Error, Progress, Result};

/// A walk, with what a progress bar says of it.
pub(in crate::tables) struct Stage {
    pub(in crate::tables) name: String,
    pub(in crate::tables) size: f64,
    pub(in crate::tables) noun: &'static str,
    pub(in crate::tables) walk: std::sync::Arc<dyn Walk + Send>,
}

impl Stage {
    /// The tally of the whole walk, in one go: for brief work that every shard needs, which is never saved.
    pub(in crate::tables) fn run(&self, settings: &Settings<'_>) -> Result<Tally> {
        let positions = 0..self.walk.units();
        let report = self.reporter(positions.clone(), settings);
        let proceed = |position: u64| {
            report(position);
            !settings.is_stopped()
        };
        let (reached, tally) = WorkerPool::new(&*self.walk, settings.control()).run(positions, &proceed)?;
        if reached < self.walk.units() { Err(Error::Interrupted) } else { Ok(tally) }
    }

    /// A function to call with each position reached among `positions`.
    pub(in crate::tables) fn reporter(
        &self,
        positions: Range<u64>,
        settings: &Settings<'_>,
    ) -> impl Fn(u64) + Sync {
        let throttle = Throttle::new(settings.control());
        let length = (positions.end - positions.start) as f64;
        let size = self.size * length / self.walk.units() as f64;
        move |position: u64| {
            let fraction = (position - positions.start) as f64 / length;
            throttle.report(Progress { stage: &self.name, fraction, size, noun: self.noun });
        }
    }
}

type Finish = Box<dyn FnOnce(&[Tally], Control<'_>) -> Result<(Answer, Audit)>>;

/// Independent stages, and the step that makes an answer of their tallies, given in the same order.
pub(in crate::tables) struct Plan {
    pub(in crate::tables) stages: Vec<Stage>,
    finish: Finish,
}

impl Plan {
    pub(in crate::tables) fn new(
        stages: Vec<Stage>,
        finish: impl FnOnce(&[Tally], Control<'_>) -> Result<(Answer, Audit)> + 'static,
    ) -> Self {
        Self { stages, finish: Box::new(finish) }
    }

    /// The result of `job`, whose plan this is.
    pub(in crate::tables) fn finish(
        self,
        job: &JobSpec,
        tallies: &[Tally],
        control: Control<'_>,
    ) -> Result<Computed> {
        let (answer, mut audit) = (self.finish)(tallies, control)?;
        tallies.iter().for_each(|tally| audit.add_visited(tally));
        Ok(Computed { job: job.clone(), answer, audit })
    }
}
