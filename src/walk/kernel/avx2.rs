//! The AVX2 back end. Its shuffle stays within 16 bytes, so a register holds the same *block* of 16
//! points of two permutations, and a look-up among N blocks takes N² shuffles.
//!
//! To need few of those, the blocks are spliced out of the cycles one by one, from the last. Pointer
//! jumping within the block finds the cycles that lie wholly in it, and where every other path leaves
//! it. Each arrow into the block is then led to that exit, and remembers how many arrows it stands for.

use std::arch::x86_64::*;

use super::Vectorised;
use super::batches::{BackEnd, Batch, Row, prepare};
use crate::algebra::Space;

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
    // Points must be positive as signed bytes.
    const { assert!(WIDTH == 16 * N && WIDTH <= 128) };
    let tables = batch.tables;
    let base = load::<WIDTH, N>([batch.base; 2]);
    let (mut lasts, mut linear) = ([u32::MAX; 2], base);
    for (&[first, second], rows) in batch.elements.as_chunks().0.iter().zip(lengths.as_chunks_mut().0) {
        if lasts != [first.last(), second.last()] {
            lasts = [first.last(), second.last()];
            linear = look_up(
                base,
                load([
                    &tables.last_rows[lasts[0] as usize % 256],
                    &tables.last_rows[lasts[1] as usize % 256],
                ]),
            );
        }
        let translation = load([
            &tables.translations[first.shift() as usize % 256],
            &tables.translations[second.shift() as usize % 256],
        ]);
        pack(cycle_lengths(look_up(translation, linear)), tables.points, rows);
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load<const WIDTH: usize, const N: usize>(rows: [&Row<WIDTH>; 2]) -> [__m256i; N] {
    let mut blocks = [_mm256_setzero_si256(); N];
    for (i, block) in blocks.iter_mut().enumerate() {
        let (first, second) = (&rows[0].0[16 * i..][..16], &rows[1].0[16 * i..][..16]);
        // SAFETY: each slice has the 16 bytes that are read from it.
        *block = unsafe { _mm256_loadu2_m128i(second.as_ptr().cast(), first.as_ptr().cast()) };
    }
    blocks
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
fn cycle_lengths<const N: usize>(mut images: [__m256i; N]) -> [__m256i; N] {
    let positions =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
    let mut arrows = [_mm256_set1_epi8(1); N];
    for block in (0..N).rev() {
        // Counted from the start of the block, so a path that has left it is negative and stays put.
        let mut end = _mm256_sub_epi8(images[block], start_of(block));
        let (mut span, mut least, mut distance) = (arrows[block], end, arrows[block]);
        for _ in 0..4 {
            let ahead = _mm256_shuffle_epi8(least, end);
            let further = _mm256_add_epi8(span, _mm256_shuffle_epi8(distance, end));
            distance = _mm256_blendv_epi8(distance, further, _mm256_cmpgt_epi8(least, ahead));
            least = _mm256_min_epi8(least, ahead);
            span = _mm256_add_epi8(span, _mm256_shuffle_epi8(span, end));
            end = _mm256_blendv_epi8(_mm256_shuffle_epi8(end, end), end, end);
        }
        arrows[block] = _mm256_and_si256(distance, _mm256_cmpeq_epi8(least, positions));
        let detour = _mm256_sub_epi8(end, positions);
        for earlier in 0..block {
            let entry = _mm256_sub_epi8(images[earlier], start_of(block));
            images[earlier] = _mm256_add_epi8(images[earlier], _mm256_shuffle_epi8(detour, entry));
            arrows[earlier] = _mm256_add_epi8(arrows[earlier], _mm256_shuffle_epi8(span, entry));
        }
    }
    arrows
}

/// Moves to the front of each row the non-zero `lengths` of the points below `points`, and fills the rest
/// with zeros.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn pack<const WIDTH: usize, const N: usize>(
    lengths: [__m256i; N],
    points: usize,
    rows: &mut [Row<WIDTH>; 2],
) {
    *rows = [Row([0; WIDTH]); 2];
    let mut filled = [0; 2];
    for (i, &lengths) in lengths.iter().enumerate() {
        let below_points = ((1u32 << points.saturating_sub(16 * i).min(16)) - 1) * 0x1_0001;
        let zeros = _mm256_movemask_epi8(_mm256_cmpeq_epi8(lengths, _mm256_setzero_si256())) as u32;
        let sets = (!zeros & below_points).to_le_bytes();
        let packing =
            |word: usize| (PACKINGS[sets[word] as usize] + 0x0808_0808_0808_0808 * (word as u64 % 2)) as i64;
        let control = _mm256_setr_epi64x(packing(0), packing(1), packing(2), packing(3));
        // SAFETY: any 32 bytes are four valid words.
        let words =
            unsafe { std::mem::transmute::<__m256i, [[u8; 8]; 4]>(_mm256_shuffle_epi8(lengths, control)) };
        for (word, packed) in words.iter().enumerate() {
            rows[word / 2].0[filled[word / 2]..][..8].copy_from_slice(packed);
            filled[word / 2] += sets[word].count_ones() as usize;
        }
    }
}
