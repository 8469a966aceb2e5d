//! How a job is run. Nothing here changes its result.

use super::Kernel;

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
}
