//! The AVX2 back end. Its shuffle stays within 16 bytes, so a register holds the same *block* of 16
//! points of two permutations, and a look-up among N blocks takes N² shuffles.
//!
//! To need few of those, the blocks are spliced out of the cycles one by one, from the last. Pointer
//! jumping within the block finds the cycles that have no earlier point, and where every other path
//! leaves it. Each arrow into the block is then led to that exit, and remembers how many it stands for.

use std::arch::x86_64::*;

use super::batches::{BackEnd, Batch, GROUP, prepare};
use super::row::Row;
use super::tracer::Vectorised;
use crate::algebra::Space;

/// Every shuffle waits for the one before, so this many pairs of permutations are traced side by side.
const CHAINS: usize = 2;

/// For each set of positions among eight bytes, the shuffle that packs them to the front, then zeros.
const PACKINGS: [u64; 256] = {
    let mut packings = [0x8080_8080_8080_8080; 256];
    let mut entry = 0;
    while entry < 256 * 8 {
        let (set, position) = (entry / 8, 7 - entry % 8);
        if set >> position & 1 == 1 {
            packings[set] = packings[set] << 8 | position as u64;
        }
        entry += 1;
    }
    packings
};

/// Proof that the processor has AVX2 and POPCNT.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    pub(super) fn prepare(self, space: &Space) -> Option<Box<dyn Vectorised>> {
        match space.points() {
            ..=32 => Some(prepare::<32, _>(Registers::<2>(self), space)),
            33..=64 => Some(prepare::<64, _>(Registers::<4>(self), space)),
            65..=128 => Some(prepare::<128, _>(Registers::<8>(self), space)),
            _ => None,
        }
    }
}

/// The back end for 16·`N` points.
#[derive(Clone, Copy)]
struct Registers<const N: usize>(Avx2);

impl<const WIDTH: usize, const N: usize> BackEnd<WIDTH> for Registers<N> {
    fn run(self, batch: &Batch<'_, WIDTH>, lengths: &mut [Row<WIDTH>]) {
        // SAFETY: `self` proves that the processor has the features that `run` is compiled for.
        unsafe { run::<WIDTH, N>(batch, lengths) }
    }
}

#[target_feature(enable = "avx2,popcnt")]
fn run<const WIDTH: usize, const N: usize>(batch: &Batch<'_, WIDTH>, lengths: &mut [Row<WIDTH>]) {
    // Points must be non-negative as signed bytes.
    const { assert!(WIDTH == 16 * N && WIDTH <= 128 && GROUP.is_multiple_of(2 * CHAINS)) };
    let tables = batch.tables;
    let base = load::<WIDTH, N, 1>(std::array::from_ref(batch.base), [0; 2]);
    let is_point =
        std::array::from_fn(|i| ((1u64 << tables.points.saturating_sub(32 * i).min(32)) - 1) as u32);
    let (mut lasts, mut linear) = ([u32::MAX; 2], base);
    let groups = batch.elements.as_chunks::<2>().0.as_chunks::<CHAINS>().0;
    for (group, outputs) in groups.iter().zip(lengths.as_chunks_mut::<2>().0.as_chunks_mut::<CHAINS>().0) {
        let mut images = [base; CHAINS];
        for (&[first, second], images) in group.iter().zip(&mut images) {
            if lasts != [first.last(), second.last()] {
                lasts = [first.last(), second.last()];
                linear = look_up(base, load(&tables.last_rows, lasts));
            }
            *images = look_up(load(&tables.translations, [first.shift(), second.shift()]), linear);
        }
        for (blocks, rows) in cycle_lengths(images).into_iter().zip(outputs) {
            store(blocks, rows);
        }
    }
    for row in &mut lengths[..batch.elements.len()] {
        pack(row, &is_point);
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load<const WIDTH: usize, const N: usize, const ROWS: usize>(
    table: &[Row<WIDTH>; ROWS],
    [first, second]: [u32; 2],
) -> [__m256i; N] {
    let rows = [&table[first as usize % ROWS], &table[second as usize % ROWS]];
    let mut blocks = [_mm256_setzero_si256(); N];
    for (i, block) in blocks.iter_mut().enumerate() {
        let (first, second) = (&rows[0].0[16 * i..][..16], &rows[1].0[16 * i..][..16]);
        // SAFETY: each slice has the 16 bytes that are read from it.
        *block = unsafe { _mm256_loadu2_m128i(second.as_ptr().cast(), first.as_ptr().cast()) };
    }
    blocks
}

#[inline]
#[target_feature(enable = "avx2")]
fn store<const WIDTH: usize, const N: usize>(blocks: [__m256i; N], [first, second]: &mut [Row<WIDTH>; 2]) {
    for (i, block) in blocks.into_iter().enumerate() {
        let (first, second) = (&mut first.0[16 * i..][..16], &mut second.0[16 * i..][..16]);
        // SAFETY: each slice has the 16 bytes that are written to it.
        unsafe { _mm256_storeu2_m128i(second.as_mut_ptr().cast(), first.as_mut_ptr().cast(), block) };
    }
}

/// The first point of a block, in every byte.
#[inline]
#[target_feature(enable = "avx2")]
fn start_of(block: usize) -> __m256i {
    _mm256_set1_epi8(16 * block as i8)
}

/// `table[index]`, for each byte of `indices`.
///
/// A shuffle gives zero for a negative index, so block k answers for all indices from 16k on. With each
/// block replaced by its difference from the one before, the answers telescope.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up<const N: usize>(table: [__m256i; N], indices: [__m256i; N]) -> [__m256i; N] {
    let mut found = [_mm256_setzero_si256(); N];
    for k in 0..N {
        let difference = if k == 0 { table[0] } else { _mm256_xor_si256(table[k], table[k - 1]) };
        for (found, &indices) in found.iter_mut().zip(&indices) {
            let answer = _mm256_shuffle_epi8(difference, _mm256_sub_epi8(indices, start_of(k)));
            *found = _mm256_xor_si256(*found, answer);
        }
    }
    found
}

/// The length of each cycle at its least point, and zero at all other points.
#[inline]
#[target_feature(enable = "avx2")]
fn cycle_lengths<const N: usize>(mut images: [[__m256i; N]; CHAINS]) -> [[__m256i; N]; CHAINS] {
    let positions =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
    let mut arrows = [[_mm256_set1_epi8(1); N]; CHAINS];
    for block in (0..N).rev() {
        let mut paths: [Paths; CHAINS] = std::array::from_fn(|c| {
            Paths::new(_mm256_sub_epi8(images[c][block], start_of(block)), arrows[c][block])
        });
        for _ in 0..4 {
            for paths in &mut paths {
                paths.double();
            }
        }
        for (c, paths) in paths.into_iter().enumerate() {
            arrows[c][block] = _mm256_and_si256(paths.distance, _mm256_cmpeq_epi8(paths.least, positions));
            let detour = _mm256_sub_epi8(paths.end, positions);
            for earlier in 0..block {
                let entry = _mm256_sub_epi8(images[c][earlier], start_of(block));
                images[c][earlier] = _mm256_add_epi8(images[c][earlier], _mm256_shuffle_epi8(detour, entry));
                arrows[c][earlier] =
                    _mm256_add_epi8(arrows[c][earlier], _mm256_shuffle_epi8(paths.span, entry));
            }
        }
    }
    arrows
}

/// A path from each point of a block. Points are counted from the start of the block, so a path that has
/// left it ends at a negative one, where shuffles give zero and it grows no more.
#[derive(Clone, Copy)]
struct Paths {
    /// The last point, and the number of arrows up to it.
    end: __m256i,
    span: __m256i,
    /// The least point after the start, and the number of arrows up to where it first comes.
    least: __m256i,
    distance: __m256i,
}

impl Paths {
    fn new(end: __m256i, span: __m256i) -> Self {
        Self { end, span, least: end, distance: span }
    }

    /// Continues each path by the one that starts at its end.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn double(&mut self) {
        let Self { end, span, least, distance } = *self;
        let ahead = _mm256_shuffle_epi8(least, end);
        let further = _mm256_add_epi8(span, _mm256_shuffle_epi8(distance, end));
        *self = Self {
            end: _mm256_blendv_epi8(_mm256_shuffle_epi8(end, end), end, end),
            span: _mm256_add_epi8(span, _mm256_shuffle_epi8(span, end)),
            least: _mm256_min_epi8(least, ahead),
            distance: _mm256_blendv_epi8(distance, further, _mm256_cmpgt_epi8(least, ahead)),
        };
    }
}

/// Moves to the front of `row` its non-zero bytes whose bit is set in `is_point`, and zeros the rest.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn pack<const WIDTH: usize>(row: &mut Row<WIDTH>, is_point: &[u32; 4]) {
    let (lengths, mut filled) = (std::mem::replace(row, Row([0; WIDTH])), 0);
    for (run, is_point) in lengths.0.as_chunks::<32>().0.iter().zip(is_point) {
        // SAFETY: any 32 bytes are a valid register.
        let register = unsafe { std::mem::transmute::<[u8; 32], __m256i>(*run) };
        let zeros = _mm256_movemask_epi8(_mm256_cmpeq_epi8(register, _mm256_setzero_si256())) as u32;
        for (word, set) in run.as_chunks::<8>().0.iter().zip((!zeros & is_point).to_le_bytes()) {
            let control = _mm_cvtsi64_si128(PACKINGS[usize::from(set)] as i64);
            let packed = _mm_shuffle_epi8(_mm_cvtsi64_si128(i64::from_le_bytes(*word)), control);
            row.0[filled..][..8].copy_from_slice(&_mm_cvtsi128_si64(packed).to_le_bytes());
            filled += set.count_ones() as usize;
        }
    }
}
