//! Runs curves with rising bounds, until one splits a number or the work allowed is spent.
//!
//! The curves are numbered. Only the first that succeeds counts, and only those up to it are charged, so
//! the outcome depends neither on the threads nor on the speed of the machine.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::One;
use rayon::prelude::*;

use super::bounds::Bounds;
use super::curve::divisor_by_curve;
use crate::{Control, Result};

/// Each B1, with the number of the first curve that is past it. The last three suit primes of 15, 20
/// and 25 digits. The first ones part small primes, which a larger bound would find all at once.
const LEVELS: [(usize, usize); 6] =
    [(20, 8), (120, 16), (500, 32), (2000, 64), (11_000, 320), (50_000, usize::MAX)];

type RunCurve = fn(&BigUint, usize, &Bounds, Control<'_>) -> Result<BigUint>;

/// A proper divisor, and the curve that found it.
pub(super) struct Found {
    pub(super) divisor: BigUint,
    pub(super) curve: usize,
}

/// Tries the curves from number `first` on the odd `composite`, and takes their cost from `work_left`.
pub(super) fn search(
    composite: &BigUint,
    first: usize,
    work_left: &mut u64,
    control: Control<'_>,
) -> Result<Option<Found>> {
    let Some((run, work_per_product)) = arithmetic_for(composite) else { return Ok(None) };
    let mut next = first;
    loop {
        let level = LEVELS.partition_point(|&(_, end)| end <= next);
        let bounds = bounds_of(level);
        let work_per_curve = bounds.products() * work_per_product;
        let wanted = (LEVELS[level].1 - next).min(2 * rayon::current_num_threads());
        let batch = (*work_left / work_per_curve).min(wanted as u64) as usize;
        if batch == 0 {
            return Ok(None);
        }
        let attempt = |curve| match run(composite, curve, bounds, control) {
            Ok(divisor) if divisor.is_one() || divisor == *composite => None,
            outcome => Some(outcome.map(|divisor| Found { divisor, curve })),
        };
        if let Some(found) = (next..next + batch).into_par_iter().find_map_first(attempt).transpose()? {
            *work_left -= (found.curve + 1 - next) as u64 * work_per_curve;
            return Ok(Some(found));
        }
        *work_left -= batch as u64 * work_per_curve;
        next += batch;
    }
}

fn bounds_of(level: usize) -> &'static Bounds {
    static BOUNDS: [OnceLock<Bounds>; LEVELS.len()] = [const { OnceLock::new() }; LEVELS.len()];
    BOUNDS[level].get_or_init(|| Bounds::new(LEVELS[level].0))
}

/// The code for numbers of this size, and the work of one product with its share of the sums. There are
/// few sizes, since each is compiled anew. The last holds q^256 − 1 for every q.
fn arithmetic_for(n: &BigUint) -> Option<(RunCurve, u64)> {
    let work = |limbs: u64| limbs * (limbs + 2);
    let work_in_loops = |limbs: u64| work(limbs) * 4 / 3;
    Some(match n.bits().div_ceil(64) {
        ..=2 => (divisor_by_curve::<2>, work(2)),
        3 => (divisor_by_curve::<3>, work(3)),
        4 => (divisor_by_curve::<4>, work(4)),
        5..=6 => (divisor_by_curve::<6>, work(6)),
        7..=9 => (divisor_by_curve::<9>, work(9)),
        limbs @ 10..=24 => (divisor_by_curve::<24>, work_in_loops(limbs)),
        limbs @ 25..=128 => (divisor_by_curve::<128>, work_in_loops(limbs)),
        _ => return None,
    })
}
