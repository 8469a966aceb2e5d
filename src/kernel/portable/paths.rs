//! Finds cycle lengths without following a cycle, and so without a chain of dependent loads.
//!
//! The arrows x ↦ g(x) are laid one at a time. Those laid so far form paths. Each end of a path knows the
//! other end and the length. An arrow joins the path that ends at x to the one that
//! starts at g(x); if they are one path, it closes a cycle. That is three loads and two stores a point.

use std::ops::Range;

use num_traits::{WrappingAdd, WrappingSub};

use super::point::Point;
use super::tables::RUN;

/// Working space for `WIDTH` permutations, which are traced side by side. Each vector has a table for
/// each of them.
pub(super) struct Paths<P: Point, const WIDTH: usize> {
    points: usize,
    images: Vec<P>,
    /// At each end of a path, the other end and the number of its points.
    ends: Vec<P::Pair>,
    lengths: [Vec<u32>; WIDTH],
}

/// A permutation of which only the first arrows are laid.
pub(super) struct Progress<P: Point> {
    ends: Vec<P::Pair>,
    lengths: Vec<u32>,
}

impl<P: Point, const WIDTH: usize> Paths<P, WIDTH> {
    pub(super) fn new(points: usize) -> Self {
        let entries = WIDTH * Self::room(points);
        Self {
            points,
            images: vec![P::default(); entries],
            ends: vec![P::Pair::default(); entries],
            lengths: [const { Vec::new() }; WIDTH],
        }
    }

    fn room(points: usize) -> usize {
        P::ROOM.unwrap_or(points + RUN)
    }

    /// The table of the `i`-th permutation, with spare entries at its end.
    pub(super) fn table(&mut self, i: usize) -> &mut [P] {
        &mut self.images[i * Self::room(self.points)..][..self.points + RUN]
    }

    /// Begins the `i`-th permutation with no arrow laid.
    pub(super) fn begin(&mut self, i: usize) {
        let ends = &mut self.ends[i * Self::room(self.points)..][..self.points];
        (0..).zip(ends).for_each(|(x, end)| *end = P::counted_once(x));
        self.lengths[i].clear();
    }

    /// The state of the `i`-th permutation.
    pub(super) fn save(&self, i: usize) -> Progress<P> {
        let ends = self.ends[i * Self::room(self.points)..][..self.points].to_vec();
        Progress { ends, lengths: self.lengths[i].clone() }
    }

    /// Begins the `i`-th permutation where one with the same first arrows was saved.
    pub(super) fn resume(&mut self, i: usize, progress: &Progress<P>) {
        self.ends[i * Self::room(self.points)..][..self.points].copy_from_slice(&progress.ends);
        self.lengths[i].clone_from(&progress.lengths);
    }

    /// Lays the arrows from these points, and gives the lengths of the cycles closed so far.
    pub(super) fn lay_arrows(&mut self, from: Range<usize>) -> &[Vec<u32>; WIDTH] {
        let room = Self::room(self.points);
        let (images, ends) = (&self.images[..WIDTH * room], &mut self.ends[..WIDTH * room]);
        for x in from.start..from.end.min(room) {
            // Written out, since only then does the compiler see that no index needs checking.
            macro_rules! lay_in {
                ($($i:literal)*) => {$(
                    if let Some(lengths) = self.lengths.get_mut($i) {
                        let table = room.wrapping_mul($i);
                        lay_arrow(x, images[table + x], &mut ends[table..][..room], lengths);
                    }
                )*};
            }
            const { assert!(WIDTH <= 8) };
            lay_in!(0 1 2 3 4 5 6 7);
        }
        &self.lengths
    }
}

#[inline(always)]
fn lay_arrow<P: Point>(x: usize, image: P, ends: &mut [P::Pair], lengths: &mut Vec<u32>) {
    let arriving = ends[x];
    let (start, length) = P::split(arriving);
    if start == image {
        return lengths.push(length);
    }
    let leaving = ends[image.as_()];
    let end = P::split(leaving).0;
    // The sum has both lengths, and both ends, of which each end keeps the other.
    let sum = arriving.wrapping_add(&leaving);
    ends[start.as_()] = sum.wrapping_sub(&start.into());
    ends[end.as_()] = sum.wrapping_sub(&end.into());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{CycleType, Permutation, seeded_rng};
    use crate::testing::assorted_permutations;

    fn assert_agrees<P: Point, const WIDTH: usize>(n: usize) {
        let mut paths = Paths::<P, WIDTH>::new(n);
        for permutations in assorted_permutations(n, 8, &mut seeded_rng(6)).chunks(WIDTH) {
            for (i, images) in permutations.iter().enumerate() {
                paths.begin(i);
                paths.table(i).iter_mut().zip(images).for_each(|(entry, &image)| *entry = P::of(image));
            }
            for (lengths, images) in paths.lay_arrows(0..n).iter().zip(permutations) {
                let found = CycleType::from_lengths(lengths.iter().map(|&length| length.into()));
                assert_eq!(found, Permutation::new(images.clone()).unwrap().cycle_type(), "on {n} points");
            }
        }
    }

    #[test]
    fn joining_paths_agrees_with_following_cycles() {
        (1..20).chain([127, 128, 129, 255, 256, 257, 2048]).for_each(assert_agrees::<u16, 8>);
        [1, 2049, 65535, 65536].into_iter().for_each(assert_agrees::<u16, 1>);
        [1, 65537].into_iter().for_each(assert_agrees::<u32, 1>);
    }
}
