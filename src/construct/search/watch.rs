//! Tells the caller how a search is getting on, and ends it when its time is up.
//!
//! Searches count their work in steps, so what they find depends on the seed alone. The clock only decides
//! when they give up.

use std::cell::RefCell;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(50);

/// Gets the name of the search under way, and the share of the time that is spent.
pub(crate) type Listener<'a> = &'a dyn Fn(&str, f64);

#[derive(Default)]
pub(crate) struct Watch<'a> {
    /// `None` if there is no limit on time.
    started: Option<Instant>,
    listener: Option<Listener<'a>>,
    tried: RefCell<Vec<&'static str>>,
}

impl<'a> Watch<'a> {
    pub(crate) fn start(listener: Option<Listener<'a>>) -> Self {
        Self { started: Some(Instant::now()), listener, tried: RefCell::default() }
    }

    /// When it started, if time is limited.
    pub(crate) fn started(&self) -> Option<Instant> {
        self.started
    }

    /// A watch that ends with the one that `started` then, and tells nobody.
    pub(crate) fn since(started: Option<Instant>) -> Self {
        Self { started, ..Self::default() }
    }

    /// Whether the search of this `name` may go on.
    pub(crate) fn allows(&self, name: &'static str) -> bool {
        if !self.tried.borrow().contains(&name) {
            self.tried.borrow_mut().push(name);
        }
        let spent = self.spent();
        self.listener.into_iter().for_each(|listener| listener(name, spent.min(1.0)));
        spent < 1.0
    }

    pub(crate) fn is_over(&self) -> bool {
        self.spent() >= 1.0
    }

    fn spent(&self) -> f64 {
        self.started.map_or(0.0, |started| started.elapsed().div_duration_f64(PATIENCE))
    }

    /// The searches that have run, in words.
    pub(crate) fn tried(&self) -> String {
        self.tried.borrow().join(", ")
    }
}
