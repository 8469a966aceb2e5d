//! A job as walks to run and a way to turn their tallies into an answer.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use super::job_spec::JobSpec;
use super::settings::Settings;
use crate::run::schedule::WorkerPool;
use crate::run::{Tally, Walk};
use crate::tables::results::answer::Answer;
use crate::tables::results::audit::Audit;
use crate::tables::results::computed::Computed;
use crate::{Progress, Result};

const MILLISECONDS_BETWEEN_REPORTS: u64 = 50;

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
        let (_, tally) = WorkerPool::new(&*self.walk, settings.stop).run(positions, &proceed)?;
        settings.control().check()?;
        Ok(tally)
    }

    /// A function to call with each position reached among `positions`.
    pub(in crate::tables) fn reporter(
        &self,
        positions: Range<u64>,
        settings: &Settings<'_>,
    ) -> impl Fn(u64) + Sync {
        let (started, last_report, progress) = (Instant::now(), AtomicU64::new(0), settings.progress);
        let length = (positions.end - positions.start) as f64;
        let size = self.size * length / self.walk.units() as f64;
        move |position: u64| {
            let Some(progress) = progress else { return };
            let tick = started.elapsed().as_millis() as u64 / MILLISECONDS_BETWEEN_REPORTS;
            if last_report.load(Relaxed) < tick && last_report.fetch_max(tick, Relaxed) < tick {
                let fraction = (position - positions.start) as f64 / length;
                progress(Progress { stage: &self.name, fraction, size, noun: self.noun });
            }
        }
    }
}

type Finish = Box<dyn FnOnce(&[Tally]) -> Result<(Answer, Audit)>>;

/// Independent stages, and the step that makes an answer of their tallies, given in the same order.
pub(in crate::tables) struct Plan {
    pub(in crate::tables) stages: Vec<Stage>,
    finish: Finish,
}

impl Plan {
    pub(in crate::tables) fn new(
        stages: Vec<Stage>,
        finish: impl FnOnce(&[Tally]) -> Result<(Answer, Audit)> + 'static,
    ) -> Self {
        Self { stages, finish: Box::new(finish) }
    }

    /// The result of `job`, whose plan this is.
    pub(in crate::tables) fn finish(self, job: &JobSpec, tallies: &[Tally]) -> Result<Computed> {
        let (answer, mut audit) = (self.finish)(tallies)?;
        tallies.iter().for_each(|tally| audit.add_visited(tally));
        Ok(Computed { job: job.clone(), answer, audit })
    }
}
