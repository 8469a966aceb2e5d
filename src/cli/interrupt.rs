//! Ctrl-C and SIGTERM. SIGHUP is left as it was found, so that `nohup` works.

use std::sync::{Mutex, PoisonError};

use super::console::{Console, say};
use super::failure::INTERRUPTED;

/// Held while a file is being written.
static WRITING: Mutex<()> = Mutex::new(());

/// Makes a signal end the program at once with status 130.
pub fn install(console: Console) {
    let on_signal = move || {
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

/// Runs `write` with signals put off, so that no partial or temporary file is left behind.
pub fn undisturbed<T>(write: impl FnOnce() -> T) -> T {
    let _held = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    write()
}
