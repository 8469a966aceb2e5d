//! What a request for a map says, be it of a field or of a group.

use std::time::Instant;

use super::search::{Listener, Watch};
use crate::Control;
use crate::algebra::CycleType;

#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub(crate) cycle_type: &'a CycleType,
    pub(crate) seed: u64,
    pub(crate) only_searches: bool,
    pub(crate) progress: Option<Listener<'a>>,
    pub(crate) control: Control<'a>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(cycle_type: &'a CycleType) -> Self {
        Self { cycle_type, seed: 0, only_searches: false, progress: None, control: Control::default() }
    }

    /// Starts the time that the searches have.
    pub(super) fn start_watch(self) -> Watch<'a> {
        Watch::timed(Instant::now(), self.control, self.progress)
    }
}
