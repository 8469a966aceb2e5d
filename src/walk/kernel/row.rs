//! Maps on up to 256 points, as the vector kernels read and write them.

/// A table with one byte for each point.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Row<const WIDTH: usize>(pub(super) [u8; WIDTH]);

impl<const WIDTH: usize> Row<WIDTH> {
    /// A permutation, padded with fixed points.
    pub(super) fn padded(images: &[u32]) -> Self {
        let mut row = Self(std::array::from_fn(|x| x as u8));
        row.0.iter_mut().zip(images).for_each(|(byte, &image)| *byte = image as u8);
        row
    }
}
