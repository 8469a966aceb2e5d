//! How a job is run. Nothing here changes its result.

use std::sync::atomic::AtomicBool;

use super::context::Context;
use super::known_totals::KnownTotals;
use super::stored::checkpoint::Checkpoint;
use crate::kernel::Kernel;
use crate::{Control, Progress};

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
    pub(crate) totals: Option<&'a KnownTotals>,
}

impl<'a> From<Control<'a>> for Settings<'a> {
    fn from(control: Control<'a>) -> Self {
        Self { stop: control.stop_flag(), progress: control.listener(), ..Self::default() }
    }
}

impl<'a> Settings<'a> {
    /// The fields `stop` and `progress` as one handle, for the calls that take no other setting.
    pub fn control(&self) -> Control<'a> {
        Control::of_parts(self.stop, self.progress)
    }

    /// For one of many jobs that share their `totals`. A checkpoint belongs to one job, so there is none.
    pub(crate) fn for_many_jobs(self, totals: &'a KnownTotals) -> Self {
        Self { resume: None, save: None, totals: self.totals.or(Some(totals)), ..self }
    }

    pub(crate) fn context(&self) -> Context<'a> {
        Context { kernel: self.kernel, control: self.control(), totals: self.totals, ..Context::default() }
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.control().is_stopped()
    }
}
