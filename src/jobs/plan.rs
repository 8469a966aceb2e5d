//! A job as walks to run and a way to turn their tallies into an answer.

use std::ops::Range;
use std::sync::Arc;

use super::context::Context;
use super::results::computed::Computed;
use crate::control::Throttle;
use crate::run::schedule::WorkerPool;
use crate::run::{Tally, Walk};
use crate::{Control, Error, Progress, Result};

/// A walk, with what a progress bar says of it.
pub(crate) struct Stage {
    pub(crate) name: String,
    pub(crate) size: f64,
    pub(crate) noun: &'static str,
    pub(crate) walk: Arc<dyn Walk + Send>,
}

impl Stage {
    /// The tally of the whole walk, in one go: for brief work that every shard needs, which is never saved.
    pub(crate) fn run(&self, control: Control<'_>) -> Result<Tally> {
        let positions = 0..self.walk.units();
        let report = self.reporter(positions.clone(), control);
        let proceed = |position: u64| {
            report(position);
            !control.is_stopped()
        };
        let (reached, tally) = WorkerPool::new(&*self.walk, control).run(positions, &proceed)?;
        if reached < self.walk.units() { Err(Error::Interrupted) } else { Ok(tally) }
    }

    /// A function to call with each position reached among `positions`.
    pub(crate) fn reporter(&self, positions: Range<u64>, control: Control<'_>) -> impl Fn(u64) + Sync {
        let throttle = Throttle::new(control);
        let length = (positions.end - positions.start) as f64;
        let size = self.size * length / self.walk.units() as f64;
        move |position: u64| {
            let fraction = (position - positions.start) as f64 / length;
            throttle.report(Progress { stage: &self.name, fraction, size, noun: self.noun });
        }
    }
}

type SetUp = Box<dyn Fn(Context<'_>) -> Result<Stage>>;
type Finish = Box<dyn FnOnce(&[Tally], Context<'_>) -> Result<Computed>>;

enum Stages {
    Ready(Vec<Stage>),
    /// One stage that is slow to set up, which a merge need not do.
    Deferred(SetUp),
}

/// Independent stages, and the step that makes an answer of their tallies, given in the same order.
pub(crate) struct Plan {
    stages: Stages,
    finish: Finish,
}

impl Plan {
    pub(crate) fn new(
        stages: Vec<Stage>,
        finish: impl FnOnce(&[Tally], Context<'_>) -> Result<Computed> + 'static,
    ) -> Self {
        Self { stages: Stages::Ready(stages), finish: Box::new(finish) }
    }

    /// For a sum whose `finish` has a check that a missing unit would spoil, so that a merge can skip the `set_up`.
    pub(crate) fn deferred(
        set_up: impl Fn(Context<'_>) -> Result<Stage> + 'static,
        finish: impl FnOnce(&[Tally], Context<'_>) -> Result<Computed> + 'static,
    ) -> Self {
        Self { stages: Stages::Deferred(Box::new(set_up)), finish: Box::new(finish) }
    }

    /// The same walks, with one more `step` after their answer.
    pub(crate) fn then(self, step: impl FnOnce(Computed, Context<'_>) -> Result<Computed> + 'static) -> Self {
        let Self { stages, finish } = self;
        Self { stages, finish: Box::new(move |tallies, context| step(finish(tallies, context)?, context)) }
    }

    /// The stages, ready to run.
    pub(crate) fn take_stages(&mut self, context: Context<'_>) -> Result<Vec<Stage>> {
        match &mut self.stages {
            Stages::Ready(stages) => Ok(std::mem::take(stages)),
            Stages::Deferred(set_up) => Ok(vec![set_up(context)?]),
        }
    }

    /// Whether shards whose stages have so many `units` can be of this plan.
    pub(crate) fn fits(&self, units: &[u64]) -> bool {
        match &self.stages {
            Stages::Ready(stages) => stages.iter().map(|stage| stage.walk.units()).eq(units.iter().copied()),
            Stages::Deferred(_) => units.len() == 1,
        }
    }

    pub(crate) fn finish(self, tallies: &[Tally], context: Context<'_>) -> Result<Computed> {
        let mut computed = (self.finish)(tallies, context)?;
        tallies.iter().for_each(|tally| computed.audit.add_visited(tally));
        Ok(computed)
    }
}
