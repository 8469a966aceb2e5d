//! Goes through the members in the order of their rows, and holds only a few at a time.
//!
//! The sieve wants all values of the inner parameter at once, and those lie far apart unless it runs fastest. So a long
//! window of members is screened in any order, and its candidates are then sorted and judged. The length of a window
//! follows from the number of candidates in the one before.

use std::sync::{Mutex, PoisonError};

use super::screen::{Screen, Screened};
use super::setting::{Record, SweepWalk};
use super::window::Window;
use crate::control::Meter;
use crate::run::schedule::WorkerPool;
use crate::run::{Noun, Tally, Walk, Worker, each_unit};
use crate::{Control, Result};

const FIRST_LENGTH: u64 = 1 << 12;
/// A window aims at so many screened members. With more than the most, it is given up for a shorter one.
const USUAL_SCREENED: u128 = 1 << 17;
const MOST_SCREENED: usize = 1 << 20;
const SHRINKING: u64 = 16;
/// Rows should not wait for longer than so many points of the sample take, unless the units would get too short.
const POINTS_PER_WINDOW: u64 = 1 << 28;
const PROBED_PLACES: u64 = 256;

/// Screens a window. Its tally has only the visits.
struct Screening<'a> {
    walk: &'a SweepWalk,
    window: Window,
    screened: Mutex<Vec<Screened>>,
}

impl Screening<'_> {
    fn with_screened<T>(&self, look: impl FnOnce(&mut Vec<Screened>) -> T) -> T {
        look(&mut self.screened.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn is_overfull(&self) -> bool {
        self.with_screened(|screened| screened.len() >= MOST_SCREENED)
    }
}

impl Walk for Screening<'_> {
    fn units(&self) -> u64 {
        self.window.units()
    }

    fn has_long_units(&self) -> bool {
        true
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let mut screen = Screen::new(self.walk);
        each_unit(move |unit, tally| {
            let mut own = Vec::new();
            let admitted = screen.run(self.window.stretch(unit), control, &mut own, MOST_SCREENED)?;
            tally.note_visited(Noun::Members, admitted);
            self.with_screened(|screened| {
                screened.extend(own.into_iter().take(MOST_SCREENED - screened.len()))
            });
            Ok(())
        })
    }
}

impl SweepWalk {
    /// Hands over tallies that add up to that of the walk. The rows of each come before those of the next.
    pub(crate) fn in_order(
        mut self,
        name: String,
        control: Control<'_>,
        hand_over: &mut dyn FnMut(Tally) -> Result<()>,
    ) -> Result<()> {
        let leading = self.counted_parameters().to_vec();
        self.family.lead_with(&leading);
        let members = self.family.members();
        let meter = Meter::new(control, name, members, "members");
        let mut open = Tally::default();
        let mut first = 0;
        let mut length = FIRST_LENGTH;
        let mut is_judging_slower = false;
        while first < members {
            let window = Window::new(&self, first, length);
            let Some((screened, visits)) =
                self.screen(window, (!is_judging_slower).then_some(&meter), control)?
            else {
                length = window.members().div_ceil(SHRINKING);
                continue;
            };
            hand_over(visits)?;
            let pieces = screened.chunks(self.judged_at_once());
            let share = if is_judging_slower { window.members() / pieces.len().max(1) as u64 } else { 0 };
            for piece in pieces {
                self.record(piece, &mut open, control)?;
                meter.advance(share)?;
                hand_over(self.take_finished(&mut open, piece[piece.len() - 1]))?;
            }
            first += window.members();
            let fitting = u128::from(window.members()) * USUAL_SCREENED / (screened.len() as u128 + 1);
            length = fitting.clamp(1, self.longest_window().into()) as u64;
            is_judging_slower = screened.len() as u64 * u64::from(self.field.size()) > window.members();
        }
        hand_over(open)
    }

    /// The screened members of a `window` in their order, and its visits. `None` if they are too many.
    fn screen(
        &self,
        window: Window,
        meter: Option<&Meter<'_>>,
        control: Control<'_>,
    ) -> Result<Option<(Vec<Screened>, Tally)>> {
        let screening = Screening { walk: self, window, screened: Mutex::default() };
        let share = window.members() / window.units();
        let proceed = |_| {
            let progress = meter.map_or_else(|| control.check(), |meter| meter.advance(share));
            progress.is_ok() && !screening.is_overfull()
        };
        let (_, visits) = WorkerPool::new(&screening, control).run(0..window.units(), &proceed)?;
        control.check()?;
        let mut screened = screening.with_screened(std::mem::take);
        screened.sort_unstable();
        Ok((screened.len() < MOST_SCREENED).then_some((screened, visits)))
    }

    fn longest_window(&self) -> u64 {
        let values = self.family.parameters[self.inner].count();
        let places = if self.is_sieved { values } else { values.min(PROBED_PLACES) };
        let rests = self.family.stride(self.inner).max(8 * rayon::current_num_threads() as u64);
        places.saturating_mul(rests).max(POINTS_PER_WINDOW / u64::from(self.field.size().isqrt()))
    }

    /// Takes from the `open` tally all that no member after the `last` can change.
    fn take_finished(&self, open: &mut Tally, last: Screened) -> Tally {
        let mut unfinished = Tally::default();
        if let Record::Counts { .. } = self.record {
            unfinished.counts = open.counts.split_off(&self.key_of(last, None));
        }
        std::mem::replace(open, unfinished)
    }
}
