//! A parallel loop that is compiled once, for tasks that each take a microsecond or more.
//!
//! Rayon's pipelines are compiled anew for each closure, and those that collect results are the largest.

use std::sync::OnceLock;

use rayon::prelude::*;

use crate::Result;

/// Runs the `task` for each number below `count`, on all threads, until one fails.
#[inline(never)]
pub(crate) fn for_each(count: usize, task: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    (0..count).into_par_iter().try_for_each(task)
}

/// The results of the `task` for the numbers below `count`, in their order.
pub(crate) fn map<T: Send + Sync>(count: usize, task: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    let mut results = Vec::new();
    results.resize_with(count, OnceLock::new);
    for_each(count, &|number| {
        let result = task(number)?;
        results[number].get_or_init(|| result);
        Ok(())
    })?;
    Ok(results.into_iter().map(|result| result.into_inner().expect("each task has run")).collect())
}
