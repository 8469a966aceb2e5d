//! The AVX-512 kernel, which follows cycles, splices or jumps pointers, whichever is fastest for the space. For
//! jumping, a register holds two permutations of 32 points or one of 64; 128 and 255 points take two and four.

mod batches;
mod bundles;
mod following;
mod jumping;
mod lanes;
mod register;
mod type_keys;

use self::batches::{BackEnd, Batch, prepare};
use self::bundles::Following;
use self::jumping::cycle_lengths;
pub(super) use self::lanes::Avx512;
use self::lanes::Lanes;
use super::row::Row;
use super::splicing;
use super::tracer::Vectorised;
use crate::algebra::Space;

impl Avx512 {
    pub(super) fn prepare(self, space: &Space) -> Option<Box<dyn Vectorised>> {
        let is_binary = space.field().size() == 2;
        match space.points() {
            32 if is_binary => Some(Box::new(Following::<16>(self))),
            64 if is_binary => Some(Box::new(Following::<32>(self))),
            // Only splicing can share the work of a bundle on so many points.
            128 if is_binary => splicing::prepare(self, space),
            ..=32 => Some(prepare(Lanes::<32, 2, 1>(self), space)),
            33..=64 => Some(prepare(Lanes::<64, 1, 1>(self), space)),
            65..=128 => Some(prepare(Lanes::<128, 1, 2>(self), space)),
            // Splicing costs the square of the number of points, so jumping catches up. But there a
            // cycle of 256 points would overflow its byte.
            209..=255 => Some(prepare(Lanes::<256, 1, 4>(self), space)),
            _ => splicing::prepare(self, space),
        }
    }
}

impl<const WIDTH: usize, const TOGETHER: usize, const N: usize> BackEnd<WIDTH> for Lanes<WIDTH, TOGETHER, N> {
    fn run(self, batch: &Batch<'_, WIDTH>, lengths: &mut [Row<WIDTH>]) {
        // SAFETY: `self` proves that the processor has the features that `run` is compiled for.
        unsafe { run(self, batch, lengths) }
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,popcnt")]
fn run<const WIDTH: usize, const TOGETHER: usize, const N: usize>(
    lanes: Lanes<WIDTH, TOGETHER, N>,
    batch: &Batch<'_, WIDTH>,
    lengths: &mut [Row<WIDTH>],
) {
    const { assert!(WIDTH * TOGETHER == 64 * N && (TOGETHER == 1 || WIDTH == 32)) };
    // As many chains as the 32 registers have room for.
    match N {
        1 => cycle_lengths::<WIDTH, TOGETHER, N, 4>(lanes, batch, lengths),
        2 => cycle_lengths::<WIDTH, TOGETHER, N, 2>(lanes, batch, lengths),
        _ => cycle_lengths::<WIDTH, TOGETHER, N, 1>(lanes, batch, lengths),
    }
}
