//! Runs the units of a walk on all threads.
//!
//! Units are taken in a scattered order: position i stands for unit i · stride modulo their number,
//! with the stride near the golden section. Any run of positions then samples the whole walk evenly,
//! which keeps the ETA true and ranges of positions equal in cost.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use num_integer::Integer;
use rayon::prelude::*;

use super::{Tally, Walk, Worker};
use crate::Result;

/// 2^64 divided by the golden ratio.
const GOLDEN_SECTION: u128 = 0x9E37_79B9_7F4A_7C15;

/// The workers of one walk, one for each thread of the current pool.
pub(crate) struct WorkerPool<'a> {
    workers: Vec<Box<dyn Worker + 'a>>,
    /// The flag on which the workers cut a unit short, if they do.
    stop: Option<&'a AtomicBool>,
    units: u64,
    stride: u64,
}

impl<'a> WorkerPool<'a> {
    pub(crate) fn new(walk: &'a dyn Walk, stop: Option<&'a AtomicBool>) -> Self {
        let units = walk.units();
        let golden = ((u128::from(units) * GOLDEN_SECTION) >> 64) as u64;
        let stride = (golden..).find(|stride| stride.gcd(&units) == 1).unwrap_or(1);
        let threads = (rayon::current_num_threads() as u64).min(units);
        match (0..threads).map(|_| walk.stoppable_worker(stop?)).collect() {
            Some(workers) => Self { workers, stop, units, stride },
            None => {
                Self { workers: (0..threads).map(|_| walk.worker()).collect(), stop: None, units, stride }
            }
        }
    }

    /// Visits `positions` from their start, for as long as `proceed` agrees; it is asked after every
    /// unit, with a position just reached. Returns the first position left, and the tally before it.
    pub(crate) fn run(
        &mut self,
        positions: Range<u64>,
        proceed: &(dyn Fn(u64) -> bool + Sync),
    ) -> Result<(u64, Tally)> {
        let (next, halted) = (AtomicU64::new(positions.start), AtomicBool::new(false));
        let (units, stride) = (u128::from(self.units), u128::from(self.stride));
        // Units that may be cut short are tallied one by one, so that those after the first cut can be dropped.
        let (stop, first_dropped, apart) = (self.stop, AtomicU64::new(u64::MAX), Mutex::new(Vec::new()));
        self.workers.par_iter_mut().with_max_len(1).try_for_each(|worker| {
            // A position that is taken is finished or dropped with all after it, so the visited ones form a prefix.
            while !halted.load(Relaxed) {
                let position = next.fetch_add(1, Relaxed);
                if position >= positions.end {
                    break;
                }
                worker
                    .visit((u128::from(position) * stride % units) as u64)
                    .inspect_err(|_| halted.store(true, Relaxed))?;
                if let Some(stop) = stop {
                    let tally = worker.drain();
                    if stop.load(Relaxed) {
                        first_dropped.fetch_min(position, Relaxed);
                        break;
                    } else if tally != Tally::default() {
                        apart.lock().unwrap_or_else(PoisonError::into_inner).push((position, tally));
                    }
                }
                if !proceed(position + 1) {
                    halted.store(true, Relaxed);
                }
            }
            Result::<()>::Ok(())
        })?;
        let mut tally = Tally::default();
        self.workers.iter_mut().for_each(|worker| tally.absorb(worker.drain()));
        let reached = next.into_inner().min(positions.end).min(first_dropped.into_inner());
        let apart = apart.into_inner().unwrap_or_else(PoisonError::into_inner);
        apart
            .into_iter()
            .filter(|&(position, _)| position < reached)
            .for_each(|(_, part)| tally.absorb(part));
        Ok((reached, tally))
    }
}

/// The tally of a whole walk.
pub(crate) fn run_whole(walk: &dyn Walk) -> Result<Tally> {
    Ok(WorkerPool::new(walk, None).run(0..walk.units(), &|_| true)?.1)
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

        fn worker(&self) -> Box<dyn Worker + '_> {
            crate::run::each_unit(|unit, tally| {
                tally.add(named(unit), 1u32);
                Ok(())
            })
        }

        /// Stops in the middle of the unit 500, which is then counted wrongly.
        fn stoppable_worker<'a>(&'a self, stop: &'a AtomicBool) -> Option<Box<dyn Worker + 'a>> {
            Some(crate::run::each_unit(|unit, tally| {
                stop.fetch_or(unit == 500, Relaxed);
                tally.add(named(unit), if stop.load(Relaxed) { 7u32 } else { 1 });
                Ok(())
            }))
        }
    }

    #[test]
    fn a_unit_that_is_cut_short_is_dropped_with_all_after_it() {
        let (walk, stop) = (Roll(1024), AtomicBool::new(false));
        let (reached, mut total) = WorkerPool::new(&walk, Some(&stop)).run(0..1024, &|_| true).unwrap();
        assert!(reached < 1024 && total.counts.len() as u64 == reached);
        total.absorb(WorkerPool::new(&walk, None).run(reached..1024, &|_| true).unwrap().1);
        assert_eq!(total, run_whole(&walk).unwrap());
    }

    #[test]
    fn every_unit_is_visited_once_however_often_the_run_pauses() {
        for units in [0, 1, 2, 6, 210, 1024] {
            let walk = Roll(units);
            let (mut workers, mut next, mut total) = (WorkerPool::new(&walk, None), 0, Tally::default());
            while next < units {
                let (reached, tally) = workers.run(next..units, &|position| position % 7 != 0).unwrap();
                next = reached;
                total.absorb(tally);
            }
            assert_eq!(total.counts, (0..units).map(|unit| (named(unit), 1u32.into())).collect());
        }
    }
}
