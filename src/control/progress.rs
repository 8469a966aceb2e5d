//! Passes progress on to a listener, about twenty times a second however often it is told.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::handle::{Control, Listener, Progress};
use crate::Result;

const MILLISECONDS_BETWEEN_REPORTS: u64 = 50;

/// Drops the reports that come too soon after the last, or after the start. Threads may share it.
pub(crate) struct Throttle<'a> {
    listener: Option<Listener<'a>>,
    started: Instant,
    last_tick: AtomicU64,
}

impl<'a> Throttle<'a> {
    pub(crate) fn new(control: Control<'a>) -> Self {
        Self { listener: control.listener(), started: Instant::now(), last_tick: AtomicU64::new(0) }
    }

    pub(crate) fn report(&self, progress: Progress<'_>) {
        let Some(listener) = self.listener else { return };
        let tick = self.started.elapsed().as_millis() as u64 / MILLISECONDS_BETWEEN_REPORTS;
        if self.last_tick.load(Relaxed) < tick && self.last_tick.fetch_max(tick, Relaxed) < tick {
            listener(progress);
        }
    }
}

/// Counts off the things of one stage, from any thread.
pub(crate) struct Meter<'a> {
    control: Control<'a>,
    throttle: Throttle<'a>,
    stage: String,
    size: u64,
    noun: &'static str,
    done: AtomicU64,
}

impl<'a> Meter<'a> {
    /// For a `stage` that has `size` things, called `noun` in the plural.
    pub(crate) fn new(control: Control<'a>, stage: impl Into<String>, size: u64, noun: &'static str) -> Self {
        let throttle = Throttle::new(control);
        Self { control, throttle, stage: stage.into(), size, noun, done: AtomicU64::new(0) }
    }

    /// Counts so many `more` as done, and fails if the call is stopped.
    pub(crate) fn advance(&self, more: u64) -> Result<()> {
        if self.control.listener().is_some() {
            let done = self.done.fetch_add(more, Relaxed) + more;
            let size = self.size as f64;
            let fraction = (done as f64 / size).min(1.0);
            self.throttle.report(Progress { stage: &self.stage, fraction, size, noun: self.noun });
        }
        self.control.check()
    }
}
