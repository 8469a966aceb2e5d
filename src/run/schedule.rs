//! Runs the units of a walk on all threads.
//!
//! Units are taken in a scattered order: position i stands for unit i · stride modulo their number,
//! with the stride near the golden section. Any run of positions then samples the whole walk evenly,
//! which keeps the ETA true and ranges of positions equal in cost.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use num_integer::Integer;
use rayon::prelude::*;

use super::{Tally, Walk, Worker};
use crate::{Control, Error, Result};

/// 2^64 divided by the golden ratio.
const GOLDEN_SECTION: u128 = 0x9E37_79B9_7F4A_7C15;

/// The workers of one walk, one for each thread of the current pool.
pub(crate) struct WorkerPool<'a> {
    workers: Vec<Box<dyn Worker + 'a>>,
    /// Whether a stop cuts their units short.
    cuts_units: bool,
    units: u64,
    stride: u64,
}

impl<'a> WorkerPool<'a> {
    pub(crate) fn new(walk: &'a dyn Walk, control: Control<'a>) -> Self {
        let units = walk.units();
        let golden = ((u128::from(units) * GOLDEN_SECTION) >> 64) as u64;
        let stride = (golden..).find(|stride| stride.gcd(&units) == 1).unwrap_or(1);
        let threads = (rayon::current_num_threads() as u64).min(units);
        let cuts_units = walk.has_long_units() && control.stop_flag().is_some();
        let within_units = if cuts_units { control.unheard() } else { Control::default() };
        let workers = (0..threads).map(|_| walk.worker(within_units)).collect();
        Self { workers, cuts_units, units, stride }
    }

    /// Visits `positions` from their start, for as long as `proceed` agrees; it is asked after every
    /// unit, with a position just reached. Returns the first position left, and the tally before it.
    pub(crate) fn run(
        &mut self,
        positions: Range<u64>,
        proceed: &(dyn Fn(u64) -> bool + Sync),
    ) -> Result<(u64, Tally)> {
        let next = AtomicU64::new(positions.start);
        let halted = AtomicBool::new(false);
        // For each worker, a position below which it has left no unit unfinished, and will leave none.
        let finished: Vec<_> = self.workers.iter().map(|_| AtomicU64::new(positions.start)).collect();
        let finished_by_all = || finished.iter().map(|own| own.load(Relaxed)).fold(positions.end, u64::min);
        let work = |(worker, finished): (&mut Box<dyn Worker + 'a>, &AtomicU64)| {
            let mut ledger = Ledger::default();
            while !halted.load(Relaxed) {
                let position = next.fetch_add(1, Relaxed);
                if position >= positions.end {
                    break;
                }
                let unit = u128::from(position) * u128::from(self.stride) % u128::from(self.units);
                if let Err(error) = worker.visit(unit as u64) {
                    halted.store(true, Relaxed);
                    if !(self.cuts_units && matches!(error, Error::Interrupted)) {
                        return Err(error);
                    }
                    // The visited positions must form a prefix, so this unit is dropped with all after it.
                    worker.drain();
                    finished.store(position, Relaxed);
                    return Ok(ledger);
                }
                if self.cuts_units {
                    finished.store(position + 1, Relaxed);
                    let tally = worker.drain();
                    if tally != Tally::default() {
                        ledger.pending.push_back((position, tally));
                        ledger.settle_below(finished_by_all());
                    }
                }
                if !proceed(position + 1) {
                    halted.store(true, Relaxed);
                }
            }
            finished.store(u64::MAX, Relaxed);
            ledger.settled.absorb(worker.drain());
            Ok(ledger)
        };
        let outcomes: Vec<Result<Ledger>> =
            self.workers.par_iter_mut().zip(&finished).with_max_len(1).map(work).collect();
        let ledgers: Vec<Ledger> = outcomes.into_iter().collect::<Result<_>>()?;
        let reached = finished_by_all().min(next.into_inner());
        let mut tally = Tally::default();
        for mut ledger in ledgers {
            ledger.settle_below(reached);
            tally.absorb(ledger.settled);
        }
        Ok((reached, tally))
    }
}

/// What one worker has found.
#[derive(Default)]
struct Ledger {
    settled: Tally,
    /// Units by ascending position, kept apart while an earlier one may still be cut short.
    pending: VecDeque<(u64, Tally)>,
}

impl Ledger {
    fn settle_below(&mut self, bound: u64) {
        let safe = self.pending.partition_point(|&(position, _)| position < bound);
        self.pending.drain(..safe).for_each(|(_, tally)| self.settled.absorb(tally));
    }
}

/// The tally of a whole walk, with no word of its progress.
pub(crate) fn run_whole_with(walk: &dyn Walk, control: Control<'_>) -> Result<Tally> {
    let (reached, tally) = WorkerPool::new(walk, control).run(0..walk.units(), &|_| !control.is_stopped())?;
    if reached < walk.units() { Err(Error::Interrupted) } else { Ok(tally) }
}

#[cfg(test)]
pub(crate) fn run_whole(walk: &dyn Walk) -> Result<Tally> {
    run_whole_with(walk, Control::default())
}

#[cfg(test)]
mod tests {
    use super::*;

    use crate::algebra::CycleType;
    use crate::run::Counted;

    fn named(unit: u64) -> Counted {
        CycleType::from_lengths([unit + 1]).into()
    }

    struct Roll(u64);

    impl Walk for Roll {
        fn units(&self) -> u64 {
            self.0
        }

        fn has_long_units(&self) -> bool {
            true
        }

        /// Given a flag, it sets it in the middle of the unit 500. Units that are cut short are counted wrongly.
        fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
            crate::run::each_unit(move |unit, tally| {
                tally.add(named(unit), 1u32);
                control.stop_flag().inspect(|stop| _ = stop.fetch_or(unit == 500, Relaxed));
                control.check().inspect_err(|_| tally.add(named(unit), 6u32))
            })
        }
    }

    #[test]
    fn a_unit_that_is_cut_short_is_dropped_with_all_after_it() {
        let walk = Roll(1024);
        let stop = AtomicBool::new(false);
        let (reached, mut total) =
            WorkerPool::new(&walk, Control::default().stop_on(&stop)).run(0..1024, &|_| true).unwrap();
        assert!(reached < 1024 && total.counts.len() as u64 == reached);
        total.absorb(WorkerPool::new(&walk, Control::default()).run(reached..1024, &|_| true).unwrap().1);
        assert_eq!(total, run_whole(&walk).unwrap());
    }

    #[test]
    fn every_unit_is_visited_once_however_often_the_run_pauses() {
        for units in [0, 1, 2, 6, 210, 1024] {
            let walk = Roll(units);
            let mut workers = WorkerPool::new(&walk, Control::default());
            let mut next = 0;
            let mut total = Tally::default();
            while next < units {
                let (reached, tally) = workers.run(next..units, &|position| position % 7 != 0).unwrap();
                next = reached;
                total.absorb(tally);
            }
            assert_eq!(total.counts, (0..units).map(|unit| (named(unit), 1u32.into())).collect());
        }
    }
}
