//! Stopping a long call and hearing its progress. Every other folder may use this one.

mod handle;
pub(crate) mod parallel;
mod progress;
pub(crate) mod sorting;

pub(crate) use handle::unstopped;
pub use handle::{Control, Progress};
pub(crate) use progress::{Meter, Throttle};
