//! Ctrl-C and SIGTERM.

use std::sync::{Mutex, PoisonError};

use super::console::say;
use super::failure::INTERRUPTED;

/// Held while a file is being replaced.
static REPLACING: Mutex<()> = Mutex::new(());

/// Makes a signal end the program at once with status 130.
pub fn install(before_exit: impl Fn() + Send + 'static) {
    // Without a handler a signal still ends the program, so failing to set one is no reason to stop.
    ctrlc::set_handler(move || {
        let _no_file_is_half_written = REPLACING.lock();
        before_exit();
        say("interrupted");
        std::process::exit(INTERRUPTED.into());
    })
    .ok();
}

/// Runs `replace` with signals put off, so that no temporary file is left behind.
pub fn undisturbed<T>(replace: impl FnOnce() -> T) -> T {
    let _held = REPLACING.lock().unwrap_or_else(PoisonError::into_inner);
    replace()
}
