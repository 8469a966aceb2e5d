//! Tells the caller how a search is getting on, and ends it when its time is up or it is stopped.
//!
//! Searches count their work in steps, so what they find depends on the seed alone. The clock only decides
//! when they give up.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use crate::control::Throttle;
use crate::{Control, Error, Progress, Result};

const PATIENCE: Duration = Duration::from_secs(50);

/// Gets the name of the search under way, and the share of the time that is spent.
pub(crate) type Listener<'a> = &'a dyn Fn(&str, f64);

/// A search gives up alike on the clock and on a stop. So [`check`](Self::check) must tell the two apart before
/// its ending means anything.
pub(crate) struct Watch<'a> {
    /// `None` if there is no limit on time.
    started: Option<Instant>,
    control: Control<'a>,
    /// A stop that was once seen holds, even if the flag is cleared again.
    was_stopped: Cell<bool>,
    throttle: Throttle<'a>,
    listener: Option<Listener<'a>>,
    tried: RefCell<Vec<&'static str>>,
    seed_mattered: Cell<bool>,
}

impl Default for Watch<'_> {
    fn default() -> Self {
        Self::untimed(Control::default())
    }
}

impl<'a> Watch<'a> {
    /// A watch whose time runs from `started`.
    pub(crate) fn timed(started: Instant, control: Control<'a>, listener: Option<Listener<'a>>) -> Self {
        Self { started: Some(started), throttle: Throttle::new(control), listener, ..Self::untimed(control) }
    }

    /// A watch that only a stop ends. With no time to spend, it has no progress to tell.
    pub(crate) fn untimed(control: Control<'a>) -> Self {
        let control = control.unheard();
        Self {
            started: None,
            control,
            was_stopped: Cell::new(false),
            throttle: Throttle::new(control),
            listener: None,
            tried: RefCell::default(),
            seed_mattered: Cell::new(true),
        }
    }

    /// A watch that ends with this one, and tells nobody.
    pub(crate) fn unheard(&self) -> Self {
        Self { started: self.started, ..Self::untimed(self.control) }
    }

    /// The stop, for the steps that are no search.
    pub(crate) fn control(&self) -> Control<'a> {
        self.control
    }

    /// [`Error::Interrupted`] once the search is stopped.
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_stopped() { Err(Error::Interrupted) } else { Ok(()) }
    }

    fn is_stopped(&self) -> bool {
        self.was_stopped.set(self.was_stopped.get() || self.control.is_stopped());
        self.was_stopped.get()
    }

    /// Whether the search of this `name` may go on.
    pub(crate) fn allows(&self, name: &'static str) -> bool {
        if !self.tried.borrow().contains(&name) {
            self.tried.borrow_mut().push(name);
        }
        let fraction = self.spent().min(1.0);
        self.listener.into_iter().for_each(|listener| listener(name, fraction));
        self.throttle.report(Progress {
            stage: name,
            fraction,
            size: PATIENCE.as_secs_f64(),
            noun: "seconds",
        });
        fraction < 1.0 && !self.is_stopped()
    }

    pub(crate) fn is_over(&self) -> bool {
        self.is_stopped() || self.spent() >= 1.0
    }

    fn spent(&self) -> f64 {
        self.started.map_or(0.0, |started| started.elapsed().div_duration_f64(PATIENCE))
    }

    /// Whether the search that found the map draws on the seed. It does unless it has said otherwise.
    pub(crate) fn seed_mattered(&self) -> bool {
        self.seed_mattered.get()
    }

    pub(super) fn set_seed_mattered(&self, mattered: bool) {
        self.seed_mattered.set(mattered);
    }

    /// The searches that have run, in words.
    pub(crate) fn tried(&self) -> String {
        self.tried.borrow().join(", ")
    }
}
