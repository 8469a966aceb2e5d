//! Ctrl-C and SIGTERM. SIGHUP is left as it was found, so that `nohup` works.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use super::console::{Console, say};
use super::system::{self, Signal};
use crate::Error;

/// How long a run gets to save its state. After that its last checkpoint stands.
const PATIENCE: Duration = Duration::from_secs(1);

/// Set by a signal, or by a closed pipe.
pub static STOP: AtomicBool = AtomicBool::new(false);
static IS_PIPE_CLOSED: AtomicBool = AtomicBool::new(false);
static FIRST_SIGNAL: OnceLock<Signal> = OnceLock::new();
static IS_GRACEFUL: AtomicBool = AtomicBool::new(false);
/// Where the progress is saved, in words.
static FAREWELL: Mutex<Option<String>> = Mutex::new(None);
/// Held while a file is being written.
static WRITING: Mutex<()> = Mutex::new(());

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes a signal end the program.
pub fn install(console: Console) {
    system::on_signal(move |signal| {
        FIRST_SIGNAL.get_or_init(|| signal);
        STOP.store(true, SeqCst);
        if IS_GRACEFUL.load(SeqCst) {
            std::thread::sleep(PATIENCE);
        }
        console.clear_progress();
        end()
    });
}

/// Sets [`STOP`] once the reader of stdout has gone. A write would tell that too, but the next row may be hours away.
pub fn stop_when_pipe_closes() {
    system::on_closed_pipe(|| {
        IS_PIPE_CLOSED.store(true, SeqCst);
        STOP.store(true, SeqCst);
    });
}

pub fn is_pipe_closed() -> bool {
    IS_PIPE_CLOSED.load(SeqCst)
}

/// Ends the program as the signal asked, once no file is half written.
pub fn end() -> ! {
    let _no_more_writing = locked(&WRITING);
    let signal = FIRST_SIGNAL.get().copied().unwrap_or(Signal::Terminate);
    // Stderr may be a pipe that nobody reads, and the last words must not hold up the end.
    let cut_short = move || {
        std::thread::sleep(PATIENCE / 2);
        system::exit_after(signal)
    };
    std::thread::Builder::new().spawn::<_, ()>(cut_short).ok();
    locked(&FAREWELL).iter().for_each(|line| say(line));
    say("interrupted");
    system::exit_after(signal)
}

/// Sets what is said if a signal ends the program.
pub fn set_farewell(line: Option<String>) {
    *locked(&FAREWELL) = line;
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
    let _held = locked(&WRITING);
    write()
}
