//! The one handle that stops a long call and hears how it is getting on.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use crate::error::{Error, Result};

/// How far one stage of a call has got.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being worked on, such as `AGL_5(2)`.
    pub stage: &'a str,
    /// The share of the stage that is done, from 0 to 1.
    pub fraction: f64,
    /// Roughly how many things the stage has in all.
    pub size: f64,
    /// What those things are, in the plural.
    pub noun: &'static str,
}

/// Is called from any thread, about twenty times a second.
pub(crate) type Listener<'a> = &'a (dyn Fn(Progress<'_>) + Sync);

/// Stops a long call from another thread, and hears its progress. The default does neither.
///
/// A call that is stopped returns [`Error::Interrupted`] within a second.
///
/// ```
/// use std::sync::atomic::AtomicBool;
/// use affine_census::algebra::{MappingKind, PrimePower};
/// use affine_census::tables::{Job, Settings};
/// use affine_census::{Control, Error, Progress};
///
/// let stop = AtomicBool::new(false);
/// let give_up = |_: Progress<'_>| stop.store(true, std::sync::atomic::Ordering::Relaxed);
/// let control = Control::default().stop_on(&stop).report_to(&give_up);
/// let hours_of_work = Job::mappings(PrimePower::new(23)?, MappingKind::Complete);
/// assert!(matches!(hours_of_work.run(&Settings::from(control)), Err(Error::Interrupted)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Control<'a> {
    stop: Option<&'a AtomicBool>,
    listener: Option<Listener<'a>>,
}

impl<'a> Control<'a> {
    /// Makes the call stop once `flag` is set. The flag is never cleared by the call.
    pub fn stop_on(self, flag: &'a AtomicBool) -> Self {
        Self { stop: Some(flag), ..self }
    }

    /// Has `listener` called with the progress: from any thread, about twenty times a second.
    pub fn report_to(self, listener: &'a (dyn Fn(Progress<'_>) + Sync)) -> Self {
        Self { listener: Some(listener), ..self }
    }

    pub(crate) fn of_parts(stop: Option<&'a AtomicBool>, listener: Option<Listener<'a>>) -> Self {
        Self { stop, listener }
    }

    pub(crate) fn stop_flag(self) -> Option<&'a AtomicBool> {
        self.stop
    }

    pub(crate) fn listener(self) -> Option<Listener<'a>> {
        self.listener
    }

    /// The same stop without the listener, for a step whose progress would only confuse that of the whole.
    pub(crate) fn unheard(self) -> Self {
        Self { listener: None, ..self }
    }

    #[inline]
    pub(crate) fn is_stopped(self) -> bool {
        self.stop.is_some_and(|stop| stop.load(Relaxed))
    }

    /// [`Error::Interrupted`] once the call is stopped.
    #[inline]
    pub(crate) fn check(self) -> Result<()> {
        if self.is_stopped() { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// Lists `items`, each of which is quick to make, but which may be millions.
    pub(crate) fn collect<T>(self, mut items: impl Iterator<Item = T>) -> Result<Vec<T>> {
        const BETWEEN_CHECKS: usize = 1 << 12;
        let mut list = Vec::with_capacity(items.size_hint().0);
        loop {
            self.check()?;
            let before = list.len();
            list.extend(items.by_ref().take(BETWEEN_CHECKS));
            if list.len() < before + BETWEEN_CHECKS {
                return Ok(list);
            }
        }
    }
}

/// The value of a `call` that can fail only by being stopped, when nothing can stop it.
pub(crate) fn unstopped<T>(call: impl FnOnce(Control<'static>) -> Result<T>) -> T {
    call(Control::default()).expect("nothing can stop the call")
}
