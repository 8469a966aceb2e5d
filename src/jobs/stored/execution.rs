//! Runs the stages of a job so that it can stop at any moment and go on later.

use std::time::{Duration, Instant};

use super::checkpoint::Checkpoint;
use super::state::{RunState, StageState};
use crate::error::{Error, Result, fail};
use crate::jobs::plan::Stage;
use crate::jobs::settings::Settings;
use crate::run::schedule::WorkerPool;

/// The time between saves starts short, so that even a run that is killed early gains ground.
const FIRST_INTERVAL: Duration = Duration::from_millis(100);
const LONGEST_INTERVAL: Duration = Duration::from_secs(3);

/// Does the part of the `stages` that `fresh` names, from where the settings say that it stopped.
pub(crate) fn complete(stages: &[Stage], mut fresh: RunState, settings: &Settings<'_>) -> Result<RunState> {
    fresh.stages = stages.iter().map(|stage| StageState::new(stage.walk.units(), fresh.shard)).collect();
    if settings.resume.is_some_and(|saved| saved.0.units() != fresh.units()) {
        fail!(Input, "the checkpoint was edited: it does not divide the work as its job does");
    }
    let mut state = settings.resume.cloned().unwrap_or(Checkpoint(fresh));
    let save = |state: &Checkpoint| settings.save.into_iter().for_each(|save| save(state));
    save(&state);
    let mut interval = FIRST_INTERVAL;
    for (i, stage) in stages.iter().enumerate() {
        let StageState { start, end, .. } = state.0.stages[i];
        let mut workers = WorkerPool::new(&*stage.walk, settings.control());
        let report = stage.reporter(start..end, settings.control());
        while state.0.stages[i].next < end {
            let deadline = settings.save.map(|_| Instant::now() + interval);
            let proceed = |position: u64| {
                report(position);
                !settings.is_stopped() && deadline.is_none_or(|deadline| Instant::now() < deadline)
            };
            let (next, tally) = workers.run(state.0.stages[i].next..end, &proceed)?;
            let was_stopped = settings.is_stopped();
            state.0.stages[i].advance(next, tally);
            save(&state);
            if was_stopped {
                return Err(Error::Interrupted);
            }
            interval = LONGEST_INTERVAL.min(2 * interval);
        }
    }
    Ok(state.0)
}
