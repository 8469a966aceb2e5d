//! The matrices of one unit, one in each lane.

use super::series::LANES;

/// A matrix in each lane, on the same number of points.
pub(super) struct Bundle {
    /// The entry of each lane, at the [`place`] of its row and column.
    pub(super) entries: Vec<[i8; LANES]>,
    pub(super) is_symmetric: bool,
    /// The first points, which run through all their subsets.
    pub(super) free: usize,
    /// The other points, which every set has.
    pub(super) taken: usize,
    /// For each number of free points in a set, its weight in each lane.
    pub(super) weights: Vec<[i64; LANES]>,
}

/// A matrix is stored so that those on its first points are its beginnings.
#[inline(always)]
pub(super) fn place(row: usize, column: usize, is_symmetric: bool) -> usize {
    match (is_symmetric, column <= row) {
        (true, true) => row * (row + 1) / 2 + column,
        (true, false) => column * (column + 1) / 2 + row,
        (false, true) => row * row + column,
        (false, false) => column * column + column + 1 + row,
    }
}

/// The number of places in a matrix on so many `points`.
#[inline(always)]
pub(super) fn places(points: usize, is_symmetric: bool) -> usize {
    place(points, 0, is_symmetric)
}
