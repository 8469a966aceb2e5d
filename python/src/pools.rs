//! The threads on which calls run.
//!
//! Each call has a pool to itself, so that it never waits for another. Rayon's global pool is never used: a forked
//! child would inherit it without its threads, and hang.

use std::process;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// That of a main thread, on which the command does the same work.
const STACK_BYTES: usize = 8 << 20;
const MOST_IDLE: usize = 2;

/// Starting threads takes longer than a short call, so they are kept.
static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());
/// The process in which the idle pools and the running calls have their threads.
static OWNER: AtomicU32 = AtomicU32::new(0);
static RUNNING: AtomicUsize = AtomicUsize::new(0);

/// Python forks only with the GIL held, so a lock that is taken under the GIL is free in the child.
fn idle(_: Python<'_>) -> MutexGuard<'static, Vec<Pool>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Pool {
    /// `None` for all cores.
    size: Option<usize>,
    threads: ThreadPool,
}

impl Pool {
    pub fn take(py: Python<'_>, size: Option<usize>) -> PyResult<Self> {
        let mut idle = idle(py);
        if OWNER.load(SeqCst) != process::id() {
            // Such a call may have been filling a shared table, for which this process would wait for ever.
            if RUNNING.load(SeqCst) > 0 {
                return Err(PyRuntimeError::new_err(
                    "this process was forked while a call of affine_census was running in another thread, or was still \
                     ending after an interrupt; fork later, or use multiprocessing.get_context(\"spawn\")",
                ));
            }
            // To drop them would be to signal threads that are not there.
            std::mem::forget(std::mem::take(&mut *idle));
            OWNER.store(process::id(), SeqCst);
        }
        if let Some(place) = idle.iter().rposition(|pool| pool.size == size) {
            return Ok(idle.remove(place));
        }
        let builder = ThreadPoolBuilder::new().num_threads(size.unwrap_or(0)).stack_size(STACK_BYTES);
        let threads = builder.build().map_err(|error| {
            PyRuntimeError::new_err(format!("cannot start the threads ({error}); lower threads="))
        })?;
        Ok(Self { size, threads })
    }

    /// Starts `work`, which must not panic, and hands its result to `deliver`.
    pub fn start<T>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
        deliver: impl FnOnce(T) + Send + 'static,
    ) {
        RUNNING.fetch_add(1, SeqCst);
        self.threads.spawn(move || {
            let result = work();
            // This comes first, since the caller may fork as soon as it has the result.
            RUNNING.fetch_sub(1, SeqCst);
            deliver(result);
        });
    }

    /// Keeps a pool whose work is done.
    pub fn put_back(self, py: Python<'_>) {
        let mut idle = idle(py);
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }
}
