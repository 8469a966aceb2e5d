//! Runs the stages of a job so that it can stop at any moment and go on later.

use std::time::{Duration, Instant};

use super::Settings;
use super::plan::Plan;
use super::record::{Record, StageRecord};
use crate::error::{Error, Result, fail};
use crate::walk::schedule::Crew;

/// The time between saves starts short, so that even a run that is killed early gains ground.
const FIRST_INTERVAL: Duration = Duration::from_millis(100);
const LONGEST_INTERVAL: Duration = Duration::from_secs(3);

/// The state of a job, or of a shard of one. It holds whole units of work together with the position
/// after them, so resuming from any checkpoint counts everything exactly once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint(Record);

impl Checkpoint {
    /// The text of a checkpoint file.
    pub fn to_json(&self) -> String {
        self.0.to_json("checkpoint")
    }

    /// Reads a checkpoint of this or any earlier release, and refuses one that is damaged.
    pub fn from_json(text: &str) -> Result<Self> {
        Record::from_json(text, "checkpoint").map(Self)
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn fraction_done(&self) -> f64 {
        let total = |amount: fn(&StageRecord) -> u64| {
            self.0.stages.iter().map(|stage| amount(stage) as f64).sum::<f64>()
        };
        let all = total(|stage| stage.end - stage.start);
        if all == 0.0 { 1.0 } else { total(|stage| stage.next - stage.start) / all }
    }

    /// Refuses to resume a job other than that of `fresh`, whose stages need not be known yet.
    pub(super) fn check_belongs_to(&self, fresh: &Record) -> Result<()> {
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

/// Does the part of `plan` that `record` names, from where the settings say that it stopped.
pub(super) fn complete(plan: &Plan, mut record: Record, settings: &Settings<'_>) -> Result<Record> {
    record.stages =
        plan.stages.iter().map(|stage| StageRecord::new(stage.walk.units(), record.shard)).collect();
    if settings.resume.is_some_and(|saved| saved.0.units() != record.units()) {
        fail!(Input, "the checkpoint was edited: it does not divide the work as its job does");
    }
    let mut state = settings.resume.cloned().unwrap_or(Checkpoint(record));
    let save = |state: &Checkpoint| settings.save.into_iter().for_each(|save| save(state));
    save(&state);
    let mut interval = FIRST_INTERVAL;
    for (i, stage) in plan.stages.iter().enumerate() {
        let StageRecord { start, end, .. } = state.0.stages[i];
        let (mut crew, report) = (Crew::new(&*stage.walk), stage.reporter(start..end, settings));
        while state.0.stages[i].next < end {
            let deadline = settings.save.map(|_| Instant::now() + interval);
            let proceed = |position: u64| {
                report(position);
                !settings.is_stopped() && deadline.is_none_or(|deadline| Instant::now() < deadline)
            };
            let (next, tally) = crew.run(state.0.stages[i].next..end, &proceed)?;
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
