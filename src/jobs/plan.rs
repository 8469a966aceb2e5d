//! A job as walks to run and a way to turn their tallies into an answer.

use std::ops::Range;

use super::job_spec::JobSpec;
use super::results::answer::Answer;
use super::results::audit::Audit;
use super::results::computed::Computed;
use super::settings::Settings;
use crate::control::Throttle;
use crate::run::schedule::WorkerPool;
use crate::run::{Tally, Walk};
use crate::{Control, Error, Progress, Result};

/// A walk, with what a progress bar says of it.
pub(crate) struct Stage {
    pub(crate) name: String,
    pub(crate) size: f64,
    pub(crate) noun: &'static str,
    pub(crate) walk: std::sync::Arc<dyn Walk + Send>,
}

impl Stage {
    /// The tally of the whole walk, in one go: for brief work that every shard needs, which is never saved.
    pub(crate) fn run(&self, settings: &Settings<'_>) -> Result<Tally> {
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
    pub(crate) fn reporter(&self, positions: Range<u64>, settings: &Settings<'_>) -> impl Fn(u64) + Sync {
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
pub(crate) struct Plan {
    pub(crate) stages: Vec<Stage>,
    finish: Finish,
}

impl Plan {
    pub(crate) fn new(
        stages: Vec<Stage>,
        finish: impl FnOnce(&[Tally], Control<'_>) -> Result<(Answer, Audit)> + 'static,
    ) -> Self {
        Self { stages, finish: Box::new(finish) }
    }

    /// The result of `job`, whose plan this is.
    pub(crate) fn finish(self, job: &JobSpec, tallies: &[Tally], control: Control<'_>) -> Result<Computed> {
        let (answer, mut audit) = (self.finish)(tallies, control)?;
        tallies.iter().for_each(|tally| audit.add_visited(tally));
        Ok(Computed { job: job.clone(), answer, audit })
    }
}
