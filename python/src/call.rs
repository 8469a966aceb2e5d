//! Runs one call of the library on other threads, while the caller's thread heeds signals and shows progress.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use affine_census::front::MOST_THREADS;
use affine_census::{Control, Progress};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::errors::raised;
use crate::pools::Pool;

/// A call that ends sooner is awaited without sleeping, and without the cost of winning the GIL back.
const SHORT_CALL: Duration = Duration::from_micros(200);
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// An interrupted call that takes longer to end is left to end by itself.
const PATIENCE: Duration = Duration::from_millis(500);
const BEFORE_PROGRESS: Duration = Duration::from_secs(1);

/// How a call is run. It never changes the result.
#[pyclass(frozen, from_py_object, module = "affine_census._native")]
#[derive(Clone, Copy, Default)]
pub struct Call {
    threads: Option<usize>,
    shows_progress: bool,
}

/// What the work and the caller share.
#[derive(Default)]
struct Watch {
    stop: AtomicBool,
    /// The stage, and the share of it that is done.
    progress: Mutex<Option<(String, f64)>>,
}

impl Watch {
    fn progress(&self) -> MutexGuard<'_, Option<(String, f64)>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Call {
    #[new]
    fn new(threads: Option<u64>, shows_progress: bool) -> PyResult<Self> {
        match threads {
            Some(threads) if threads == 0 || threads > MOST_THREADS.into() => Err(PyValueError::new_err(
                format!("threads must be 1 to {MOST_THREADS}, and {threads} is not"),
            )),
            _ => Ok(Self { threads: threads.map(|threads| threads as usize), shows_progress }),
        }
    }

    /// For the test that a panic is survived. No input is known to cause one.
    fn panic(&self, py: Python<'_>) -> PyResult<()> {
        self.run(py, |_| panic!("a panic was asked for"))
    }
}

impl Call {
    /// The result of `work`, or the exception of a signal that came first.
    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce(Control<'_>) -> affine_census::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let pool = Pool::take(py, self.threads)?;
        let watch = Arc::new(Watch::default());
        let watched = Arc::clone(&watch);
        let guarded = move || {
            let note = |progress: Progress<'_>| {
                *watched.progress() = Some((progress.stage.to_owned(), progress.fraction));
            };
            let control = Control::default().stop_on(&watched.stop).report_to(&note);
            catch_unwind(AssertUnwindSafe(|| work(control)))
        };
        let (sender, mut receiver) = channel();
        pool.start(guarded, move |ending| drop(sender.send(ending)));
        match self.wait(py, &mut receiver, &watch) {
            Ok(ending) => {
                pool.put_back(py);
                ending.map_err(|panic| error_of_panic(&*panic))?.map_err(raised)
            }
            Err(interrupt) => {
                watch.stop.store(true, Relaxed);
                py.detach(move || drop(receiver.recv_timeout(PATIENCE)));
                Err(interrupt)
            }
        }
    }

    fn wait<T: Send>(self, py: Python<'_>, receiver: &mut Receiver<T>, watch: &Watch) -> PyResult<T> {
        let started = Instant::now();
        while started.elapsed() < SHORT_CALL {
            match receiver.try_recv() {
                Ok(ending) => return Ok(ending),
                Err(_) => std::thread::yield_now(),
            }
        }
        let mut bar = ProgressBar(None);
        loop {
            let receiver = &mut *receiver;
            if let Ok(ending) = py.detach(move || receiver.recv_timeout(BETWEEN_LOOKS)) {
                return Ok(ending);
            }
            py.check_signals()?;
            if self.shows_progress && started.elapsed() > BEFORE_PROGRESS {
                let progress = watch.progress().clone();
                bar.show(py, progress, started.elapsed())?;
            }
        }
    }
}

/// The bar of `_progress.py`, which is made when it is first shown, and goes however the call ends.
struct ProgressBar<'py>(Option<Bound<'py, PyAny>>);

impl<'py> ProgressBar<'py> {
    fn show(&mut self, py: Python<'py>, progress: Option<(String, f64)>, elapsed: Duration) -> PyResult<()> {
        let bar = match &self.0 {
            Some(bar) => bar,
            None => self.0.insert(py.import("affine_census._progress")?.call_method0("new_bar")?),
        };
        bar.call_method1("show", (progress, elapsed.as_secs_f64())).map(drop)
    }
}

impl Drop for ProgressBar<'_> {
    fn drop(&mut self) {
        // A result is worth more than a tidy screen.
        self.0.take().map(|bar| bar.call_method0("close"));
    }
}

/// PyO3's own exception for a panic is no `Exception`: it would kill a worker of `multiprocessing`, and hang its pool.
fn error_of_panic(panic: &(dyn Any + Send)) -> PyErr {
    let message =
        panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    PyRuntimeError::new_err(format!("a bug in affine_census: {}", message.unwrap_or("a panic")))
}
