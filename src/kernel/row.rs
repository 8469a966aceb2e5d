//! Maps on up to 256 points, as the vector kernels read and write them.

/// A table with one byte for each point.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Row<const WIDTH: usize>(pub(super) [u8; WIDTH]);
