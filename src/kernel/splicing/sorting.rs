//! Sorts the cycle lengths of many permutations at once, so that equal types become equal bytes.
//!
//! A *square* is 16 registers. Transposed, it has each permutation in one byte of every register, where
//! a sorting network needs only minima and maxima.

use crate::kernel::simd::{LANE, POSITIONS, Simd, Vector};

pub(crate) type Square<V> = [V; LANE];

/// Within each lane, exchanges the number of the register with that of the byte.
#[inline(always)]
pub(crate) fn transposed<V: Vector>(square: &Square<V>) -> Square<V> {
    riffled(&riffled(&riffled(&riffled(square))))
}

/// Rotates by one the bits that number a register and a byte.
#[inline(always)]
fn riffled<V: Vector, const ROWS: usize>(rows: &[V; ROWS]) -> [V; ROWS] {
    let mut result = *rows;
    for i in 0..ROWS / 2 {
        [result[2 * i], result[2 * i + 1]] = rows[i].interleave(rows[i + ROWS / 2]);
    }
    result
}

/// Packs each sorted column into eight bytes, and lays those out column after column in each lane.
///
/// The columns must be cycle lengths less one, on at most 64 points. Then the k-th is below 64/k, so the k-th from the
/// end fits in the bits that the k-th leaves free, and different columns stay different.
#[inline(always)]
pub(crate) fn packed_columns<S: Simd>(simd: S, rows: &Square<S::Vector>) -> [S::Vector; LANE / 2] {
    let mut packed = [rows[0]; LANE / 2];
    for (i, packed) in packed.iter_mut().enumerate() {
        let used_bits = if i < 4 { 6 } else { 4 };
        let raised = simd.repeat(&POSITIONS.map(|value| value << used_bits));
        *packed = rows[i].add(raised.look_up(rows[LANE - 1 - i]));
    }
    riffled(&riffled(&riffled(&packed)))
}

#[inline(always)]
fn order_pairs<V: Vector, const N: usize>(rows: &mut Square<V>, pairs: [(usize, usize); N]) {
    for (i, j) in pairs {
        (rows[i], rows[j]) = (rows[i].max(rows[j]), rows[i].min(rows[j]));
    }
}

/// Sorts each column, descending, by a network of 60 comparisons.
#[inline(always)]
pub(crate) fn sort_columns<V: Vector>(rows: &mut Square<V>) {
    order_pairs(rows, [(0, 13), (1, 12), (2, 15), (3, 14), (4, 8), (5, 6), (7, 11), (9, 10)]);
    order_pairs(rows, [(0, 5), (1, 7), (2, 9), (3, 4), (6, 13), (8, 14), (10, 15), (11, 12)]);
    order_pairs(rows, [(0, 1), (2, 3), (4, 5), (6, 8), (7, 9), (10, 11), (12, 13), (14, 15)]);
    order_pairs(rows, [(0, 2), (1, 3), (4, 10), (5, 11), (6, 7), (8, 9), (12, 14), (13, 15)]);
    order_pairs(rows, [(1, 2), (3, 12), (4, 6), (5, 7), (8, 10), (9, 11), (13, 14)]);
    order_pairs(rows, [(1, 4), (2, 6), (5, 8), (7, 10), (9, 13), (11, 14)]);
    order_pairs(rows, [(2, 4), (3, 6), (9, 12), (11, 13)]);
    order_pairs(rows, [(3, 5), (6, 8), (7, 9), (10, 12)]);
    order_pairs(rows, [(3, 4), (5, 6), (7, 8), (9, 10), (11, 12)]);
    order_pairs(rows, [(6, 7), (8, 9)]);
}

/// Keeps in `rows` the greatest 16 of each column of both, sorted. Both must be sorted.
#[inline(always)]
pub(crate) fn merge_columns<V: Vector>(rows: &mut Square<V>, other: &Square<V>) {
    for i in 0..LANE {
        rows[i] = rows[i].max(other[LANE - 1 - i]);
    }
    // Each column now falls and then rises, which Batcher's merge sorts.
    order_pairs(rows, [(0, 8), (1, 9), (2, 10), (3, 11), (4, 12), (5, 13), (6, 14), (7, 15)]);
    order_pairs(rows, [(0, 4), (1, 5), (2, 6), (3, 7), (8, 12), (9, 13), (10, 14), (11, 15)]);
    order_pairs(rows, [(0, 2), (1, 3), (4, 6), (5, 7), (8, 10), (9, 11), (12, 14), (13, 15)]);
    order_pairs(rows, [(0, 1), (2, 3), (4, 5), (6, 7), (8, 9), (10, 11), (12, 13), (14, 15)]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::simd::{Simd, Task};
    use crate::kernel::testing::test_back_ends;
    use crate::kernel::{BackEnd, Kernel};

    test_back_ends!(every_column_of_bits_is_sorted_and_merged);

    /// A network that sorts all columns of zeros and ones sorts any column.
    fn every_column_of_bits_is_sorted_and_merged(kernel: Kernel) {
        BackEnd::new(kernel).unwrap().run(SortAndMerge);
    }

    struct SortAndMerge;

    impl Task for SortAndMerge {
        type Output = ();

        fn run<S: Simd>(self, simd: S) {
            assert_sorts_and_merges(simd);
        }
    }

    fn assert_sorts_and_merges(simd: impl Simd) {
        let sorted = |bits: u32| {
            let mut rows = std::array::from_fn(|i| simd.splat((bits >> i & 1) as u8));
            sort_columns(&mut rows);
            rows
        };
        let has_leading_ones = |rows: Square<_>, ones: u32| {
            (0..).zip(rows).all(|(i, row)| Vector::lanes(row)[0][0] == u8::from(i < ones))
        };
        assert!((0..1 << 16).all(|bits: u32| has_leading_ones(sorted(bits), bits.count_ones())));
        for (a, b) in (0..=16).flat_map(|a| (0..=16).map(move |b| (a, b))) {
            let mut rows = sorted((1 << a) - 1);
            merge_columns(&mut rows, &sorted((1 << b) - 1));
            assert!(has_leading_ones(rows, a + b));
        }
    }
}
