//! Ctrl-C and SIGTERM. SIGHUP is left as it was found, so that `nohup` works.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use affine_census::Error;

use super::console::{Console, say};
use super::failure::INTERRUPTED;

/// A second signal cuts a graceful stop short, but not sooner than this: `timeout` and Slurm may
/// deliver one signal twice.
const PATIENCE: Duration = Duration::from_secs(2);

/// Set by a signal during [`stopping_gracefully`].
pub static STOP: AtomicBool = AtomicBool::new(false);
static IS_GRACEFUL: AtomicBool = AtomicBool::new(false);
static FIRST_SIGNAL: OnceLock<Instant> = OnceLock::new();
/// Held while a file is being written.
static WRITING: Mutex<()> = Mutex::new(());

/// Makes a signal end the program with status 130.
pub fn install(console: Console) {
    let on_signal = move || {
        STOP.store(true, SeqCst);
        if IS_GRACEFUL.load(SeqCst) && FIRST_SIGNAL.get_or_init(Instant::now).elapsed() < PATIENCE {
            return;
        }
        let _no_file_is_half_written = WRITING.lock();
        console.clear_progress();
        say("interrupted");
        std::process::exit(INTERRUPTED.into());
    };
    // Without a handler a signal still ends the program, so failing to set one is no reason to stop.
    #[cfg(unix)]
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([signal_hook::consts::SIGTERM]) {
        let on_signal = on_signal.clone();
        std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| on_signal())).ok();
    }
    ctrlc::set_handler(on_signal).ok();
}

/// Runs `work`, which watches [`STOP`] and so can save its state before it gives way to a signal.
pub fn stopping_gracefully<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    IS_GRACEFUL.store(true, SeqCst);
    let result = work();
    IS_GRACEFUL.store(false, SeqCst);
    if STOP.load(SeqCst) { result.and(Err(Error::Interrupted)) } else { result }
}

/// Runs `write` with signals put off, so that no partial or temporary file is left behind.
pub fn undisturbed<T>(write: impl FnOnce() -> T) -> T {
    let _held = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    write()
}
