//! Finds the cycles of 64 permutations of F_2^5 or F_2^6 at once, with one of them in each byte of a register.
//!
//! The permutations come in *bundles* of `HALF`, which agree on the lower half of the points. That half is spliced
//! out once, and leaves one weighted permutation C of the upper half. The member numbered ρ continues as
//! y ↦ C(y + ρ), so one shuffle takes a step for all 64. Each follows its cycle until that closes, and then the
//! cycle of its least unvisited point, so all are done after `HALF` steps. On 64 points a step is 36 instructions.

use std::arch::x86_64::*;

use super::lanes::{bytes, load};
use super::type_keys::{KEY_BYTES, Keys};
use crate::algebra::CycleType;
use crate::kernel::row::Row;

/// Every shuffle waits for the one before, so this many registers are traced side by side.
pub(super) const CHAINS: usize = 4;
/// The bit that marks a point of the upper half, beside its place in that half.
pub(super) const UPPER: u8 = 128;
/// A set of points is kept in *planes* of six bits, which is what a shuffle can look up. The first point is where
/// the tracing starts, and the last is next if no other is left, so neither needs a bit.
const PLANE: usize = 6;
const MOST_PLANES: usize = 5;

/// A constant row, by a formula for its bytes.
macro_rules! row {
    ($i:ident => $byte:expr) => {{
        let (mut row, mut $i) = (Row([0; 64]), 0);
        while $i < 64 {
            row.0[$i] = $byte as u8;
            $i += 1;
        }
        row
    }};
}

const LANES: Row<64> = row!(lane => lane);

#[derive(Clone, Copy)]
struct Plane {
    /// The bit of each point, if this plane has it.
    bit: Row<64>,
    /// The least point of each set of bits, or the last of all points.
    least: Row<64>,
}

const fn planes(half: usize) -> [Plane; MOST_PLANES] {
    let (mut planes, mut number) = ([Plane { bit: LANES, least: LANES }; MOST_PLANES], 0);
    while number < MOST_PLANES {
        let first = 1 + PLANE * number;
        planes[number] = Plane {
            bit: row!(point => if first <= point && point < first + PLANE { 1 << (point - first) } else { 0 }),
            least: row!(set => if set == 0 { half - 1 } else { first + set.trailing_zeros() as usize }),
        };
        number += 1;
    }
    planes
}

/// The images of each half under the member ρ = 0, for each bundle in a register.
#[derive(Clone, Copy)]
pub(super) struct Images {
    pub(super) lower: Row<64>,
    pub(super) upper: Row<64>,
}

/// The cycles of the permutations in one register. A zero stands for no cycle.
#[derive(Clone, Copy)]
pub(super) struct Cycles<const HALF: usize> {
    /// For each bundle, the lengths within its lower half.
    shared: Row<64>,
    /// For each step, the lengths of the cycles that it closed.
    closed: [Row<64>; HALF],
}

impl<const HALF: usize> Cycles<HALF> {
    pub(super) const NONE: Self = Self { shared: Row([0; 64]), closed: [Row([0; 64]); HALF] };

    pub(super) fn type_of(&self, lane: usize) -> CycleType {
        let shared = &self.shared.0[lane - lane % HALF..][..HALF];
        let lengths = shared.iter().chain(self.closed.iter().map(|step| &step.0[lane]));
        CycleType::from_lengths(lengths.filter(|&&length| length > 0).map(|&length| length.into()))
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    pub(super) fn keys(&self) -> Keys {
        let mut keys = [_mm512_setzero_si512(); 4];
        for (sum, summands) in keys.iter_mut().zip(&KEY_BYTES) {
            *sum = _mm512_permutexvar_epi8(load(&self.shared), load(summands));
            // Every member gets the sum over its bundle, by adding the lanes that differ in one bit after another.
            for bit in 0..HALF.ilog2() {
                let partners = _mm512_xor_si512(load(&LANES), _mm512_set1_epi8(1 << bit));
                *sum = _mm512_add_epi8(*sum, _mm512_permutexvar_epi8(partners, *sum));
            }
        }
        for lengths in &self.closed {
            for (sum, summands) in keys.iter_mut().zip(&KEY_BYTES) {
                *sum = _mm512_add_epi8(*sum, _mm512_permutexvar_epi8(load(lengths), load(summands)));
            }
        }
        keys
    }
}

/// An arrow from each point of a half, and the number of steps that it stands for.
#[derive(Clone, Copy)]
struct Arrows {
    image: __m512i,
    span: __m512i,
}

/// Traces every member of the bundles with these `images`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(super) fn trace<const HALF: usize>(images: &[Images; CHAINS], cycles: &mut [Cycles<HALF>; CHAINS]) {
    let upper = splice_out_lower_half(images, cycles);
    follow(&upper, cycles);
}

/// Gives C for each bundle, and notes the shared cycles. This jumps pointers: a path from each lower point
/// doubles until it has left the half, or has been round its cycle.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn splice_out_lower_half<const HALF: usize>(
    images: &[Images; CHAINS],
    cycles: &mut [Cycles<HALF>; CHAINS],
) -> [Arrows; CHAINS] {
    let (lanes, one, places) = (load(&LANES), _mm512_set1_epi8(1), _mm512_set1_epi8(HALF as i8 - 1));
    let (bundle_starts, upper_bit) = (_mm512_andnot_si512(places, lanes), _mm512_set1_epi8(UPPER as i8));
    let in_bundles = |images: &Row<64>| _mm512_or_si512(load(images), bundle_starts);
    let mut paths = [Arrows { image: lanes, span: one }; CHAINS];
    for (path, images) in paths.iter_mut().zip(images) {
        path.image = in_bundles(&images.lower);
    }
    // Each path up to its greatest point. That is its exit, if it has one. Once a path has left the half, only
    // this is of use: its own span goes on changing.
    let mut peaks = paths;
    for _ in 0..HALF.ilog2() {
        for (Arrows { image: end, span }, peak) in paths.iter_mut().zip(&mut peaks) {
            let inside = _mm512_testn_epi8_mask(*end, upper_bit);
            let later_peak = _mm512_permutexvar_epi8(*end, peak.image);
            let rises = _mm512_mask_cmpgt_epu8_mask(inside, later_peak, peak.image);
            peak.image = _mm512_mask_mov_epi8(peak.image, rises, later_peak);
            peak.span =
                _mm512_mask_add_epi8(peak.span, rises, *span, _mm512_permutexvar_epi8(*end, peak.span));
            *span = _mm512_add_epi8(*span, _mm512_permutexvar_epi8(*end, *span));
            *end = _mm512_mask_permutexvar_epi8(*end, inside, *end, *end);
        }
    }
    let mut upper = peaks;
    for (((arrows, peak), images), cycles) in upper.iter_mut().zip(peaks).zip(images).zip(cycles) {
        cycles.shared = bytes(_mm512_maskz_mov_epi8(_mm512_cmpeq_epi8_mask(peak.image, lanes), peak.span));
        let entry = in_bundles(&images.upper);
        let enters = _mm512_testn_epi8_mask(entry, upper_bit);
        *arrows = Arrows {
            image: _mm512_and_si512(_mm512_mask_permutexvar_epi8(entry, enters, entry, peak.image), places),
            span: _mm512_add_epi8(one, _mm512_maskz_permutexvar_epi8(enters, entry, peak.span)),
        };
    }
    upper
}

/// Where each member stands in its tracing.
#[derive(Clone, Copy)]
struct Position {
    point: __m512i,
    /// The first point of its present cycle, and the steps since then.
    start: __m512i,
    length: __m512i,
    unvisited: [__m512i; MOST_PLANES],
}

/// Notes the cycles of y ↦ C(y + ρ), for each C in `upper` and each ρ.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn follow<const HALF: usize>(upper: &[Arrows; CHAINS], cycles: &mut [Cycles<HALF>; CHAINS]) {
    let planes = &const { planes(HALF) }[..(HALF - 2).div_ceil(PLANE)];
    let (zero, all) = (_mm512_setzero_si512(), _mm512_set1_epi8(-1));
    let mut positions = [Position { point: zero, start: zero, length: zero, unvisited: [all; _] }; CHAINS];
    for step in 0..HALF {
        for ((at, arrows), cycles) in positions.iter_mut().zip(upper).zip(&mut *cycles) {
            let mut least = all;
            for (set, plane) in at.unvisited.iter_mut().zip(planes) {
                *set = _mm512_andnot_si512(_mm512_permutexvar_epi8(at.point, load(&plane.bit)), *set);
                least = _mm512_min_epu8(least, _mm512_permutexvar_epi8(*set, load(&plane.least)));
            }
            // The number of a lane is ρ, after the start of its bundle.
            let entry = _mm512_xor_si512(at.point, load(&LANES));
            let next = _mm512_permutexvar_epi8(entry, arrows.image);
            let length = _mm512_add_epi8(at.length, _mm512_permutexvar_epi8(entry, arrows.span));
            let closes = _mm512_cmpeq_epi8_mask(next, at.start);
            let closed = _mm512_maskz_mov_epi8(closes, length);
            at.point = _mm512_mask_mov_epi8(next, closes, least);
            at.start = _mm512_mask_mov_epi8(at.start, closes, least);
            (at.length, cycles.closed[step]) = (_mm512_sub_epi8(length, closed), bytes(closed));
        }
    }
}
