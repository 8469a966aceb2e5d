//! Cycle lengths in registers, by pointer jumping. It needs the shuffle of AVX-512, which reaches any point.
//!
//! A permutation g is a vector of bytes, and composing is a byte shuffle. After step k every point x
//! knows the least of g(x), g²(x), …, g^(2^k)(x), and how far ahead it first comes; a step doubles
//! that window by asking the point at its end. Once the window covers every cycle, x is the least
//! point of its cycle exactly when it finds itself, and the distance is then the cycle's length.
//! That is three shuffles a step and no branch, and it is exact for any permutation.

use super::batches::{Batch, GROUP, Tables};
use super::lanes::Lanes;
use crate::kernel::row::Row;

/// Writes the cycle lengths of each element, ordered by the least points of the cycles.
///
/// Every shuffle waits for the one before, so `CHAINS` vectors go through the steps side by side.
#[inline(always)]
pub(super) fn cycle_lengths<
    const WIDTH: usize,
    const TOGETHER: usize,
    const N: usize,
    const CHAINS: usize,
>(
    lanes: Lanes<WIDTH, TOGETHER, N>,
    batch: &Batch<'_, WIDTH>,
    lengths: &mut [Row<WIDTH>],
) {
    const { assert!(GROUP.is_multiple_of(TOGETHER * CHAINS)) };
    let Tables { points, last_rows, translations } = batch.tables;
    let (points, last_rows, translations) = (*points, &**last_rows, &**translations);
    let (identity, one) = (lanes.load([&translations[0]; TOGETHER]), lanes.splat(1));
    let base = lanes.load([batch.base; TOGETHER]);
    let groups = batch.elements.as_chunks::<TOGETHER>().0.as_chunks::<CHAINS>().0;
    let outputs = lengths.as_chunks_mut::<TOGETHER>().0.as_chunks_mut::<CHAINS>().0;
    for (group, outputs) in groups.iter().zip(outputs) {
        let (mut power, mut least, mut distance) = ([one; CHAINS], [one; CHAINS], [one; CHAINS]);
        for c in 0..CHAINS {
            let last_row = lanes.load(group[c].map(|element| &last_rows[element.last() as usize % 256]));
            let translation =
                lanes.load(group[c].map(|element| &translations[element.shift() as usize % 256]));
            let g = lanes.look_up(translation, lanes.look_up(base, last_row));
            power[c] = lanes.look_up(g, g);
            distance[c] = lanes.sum_if_less([power[c], g], [one, one], one);
            least[c] = lanes.min(power[c], g);
        }
        for step in 1..WIDTH.ilog2() {
            for c in 0..CHAINS {
                let (ahead, further) =
                    (lanes.look_up(least[c], power[c]), lanes.look_up(distance[c], power[c]));
                distance[c] =
                    lanes.sum_if_less([ahead, least[c]], [further, lanes.splat(1 << step)], distance[c]);
                least[c] = lanes.min(ahead, least[c]);
                if step + 1 < WIDTH.ilog2() {
                    power[c] = lanes.look_up(power[c], power[c]);
                }
            }
        }
        for (c, output) in outputs.iter_mut().enumerate() {
            lanes.gather_if_equal([least[c], identity], distance[c], points, output);
        }
    }
}
