//! How a job is run. Nothing here changes its result.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::checkpoint::Checkpoint;
use crate::walk::kernel::Kernel;

/// How far one walk has got.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being walked, such as `AGL_5(2)`.
    pub stage: &'a str,
    /// The share of the walk that is done, from 0 to 1.
    pub fraction: f64,
    /// Roughly how many things the walk has in all.
    pub size: f64,
    /// What those things are, in the plural.
    pub noun: &'static str,
}

/// Options that leave the result as it is. A job uses the threads of the current rayon pool.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Settings<'a> {
    /// The instructions to use.
    pub kernel: Kernel,
    /// Runs a job even if it is expected to take days.
    pub force: bool,
    /// Called from any thread, about twenty times a second, while a walk runs.
    pub progress: Option<&'a (dyn Fn(Progress<'_>) + Sync)>,
    /// Goes on from here. It must be a checkpoint of the same job and shard.
    pub resume: Option<&'a Checkpoint>,
    /// Called as the walks start, every few seconds, when they are stopped, and when they end.
    pub save: Option<&'a (dyn Fn(&Checkpoint) + Sync)>,
    /// Once this is set, a walk saves its state and ends with [`Error::Interrupted`](crate::Error::Interrupted).
    pub stop: Option<&'a AtomicBool>,
}

impl Settings<'_> {
    pub(in crate::tables) fn is_stopped(&self) -> bool {
        self.stop.is_some_and(|stop| stop.load(Relaxed))
    }
}
