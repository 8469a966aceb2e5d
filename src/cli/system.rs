//! What differs between operating systems: signals, and the descriptors that a shell hands down.

pub use self::own::{exit_after, inherited_file, on_closed_pipe, on_signal};

const INTERRUPTED: i32 = 130;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Signal {
    Interrupt,
    Terminate,
}

#[cfg(unix)]
#[allow(unsafe_code)]
mod own {
    use std::fs::File;
    use std::io;
    use std::os::fd::BorrowedFd;

    use libc::{SIGINT, SIGTERM};

    use super::{INTERRUPTED, Signal};

    fn is_ignored(signal: i32) -> bool {
        // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills in the old one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }

    /// Calls `handle` on a thread of its own. A signal that the caller ignores stays ignored: that is how a
    /// script shields a job in the background from Ctrl-C.
    pub fn on_signal(handle: impl Fn(Signal) + Send + 'static) {
        let watched = [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal));
        // Without a handler a signal still ends the program, so failing to set one is no reason to stop.
        let Ok(mut signals) = signal_hook::iterator::Signals::new(watched) else { return };
        let named = |number: i32| if number == SIGINT { Signal::Interrupt } else { Signal::Terminate };
        std::thread::Builder::new().spawn(move || signals.forever().map(named).for_each(handle)).ok();
    }

    /// Calls `handle` on a thread of its own, if stdout is a pipe and its reader goes.
    pub fn on_closed_pipe(handle: fn()) {
        let watch = move || {
            let mut stdout = libc::pollfd { fd: libc::STDOUT_FILENO, events: 0, revents: 0 };
            // SAFETY: the one entry lives through the call, which asks for no event and so waits for a fault.
            if unsafe { libc::poll(&mut stdout, 1, -1) } == 1 && stdout.revents & libc::POLLERR != 0 {
                handle();
            }
        };
        std::thread::Builder::new().spawn(watch).ok();
    }

    /// A shell ends its loop on Ctrl-C only if the program dies of the signal. It reports that as 130 too.
    pub fn exit_after(signal: Signal) -> ! {
        // Process 1, as in a container, cannot die of a signal that it sends itself: the attempt ends in a
        // crash.
        let can_die_of_signal = std::process::id() != 1;
        if signal == Signal::Interrupt && can_die_of_signal {
            signal_hook::low_level::emulate_default_handler(SIGINT).ok();
        }
        std::process::exit(INTERRUPTED)
    }

    /// A copy of the caller's `descriptor`, which shares its position and its mode of appending.
    pub fn inherited_file(descriptor: i32) -> io::Result<File> {
        // SAFETY: these requests only read flags, and fail on a descriptor that is not open.
        let [flags, mode] =
            [libc::F_GETFD, libc::F_GETFL].map(|request| unsafe { libc::fcntl(descriptor, request) });
        // The program's own descriptors are all closed on exec, and an inherited one cannot be.
        if flags < 0 || flags & libc::FD_CLOEXEC != 0 || mode & libc::O_ACCMODE == libc::O_RDONLY {
            return Err(io::Error::other(format!(
                "descriptor {descriptor} is not open for writing; open it, as with {descriptor}>>FILE"
            )));
        }
        // SAFETY: it is open, and nothing closes an inherited descriptor.
        Ok(unsafe { BorrowedFd::borrow_raw(descriptor) }.try_clone_to_owned()?.into())
    }
}

#[cfg(not(unix))]
mod own {
    use std::fs::File;
    use std::io;

    use super::{INTERRUPTED, Signal};

    pub fn on_signal(handle: impl Fn(Signal) + Send + 'static) {
        ctrlc::set_handler(move || handle(Signal::Interrupt)).ok();
    }

    pub fn on_closed_pipe(_: fn()) {}

    pub fn exit_after(_: Signal) -> ! {
        std::process::exit(INTERRUPTED)
    }

    pub fn inherited_file(_: i32) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
