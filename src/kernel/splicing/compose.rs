//! Writes out the tables of affine maps on up to 256 points, by copying.
//!
//! The maps with one base agree on the hyperplane H of the first d − 1 coordinates, up to a translation.
//! So each table is q translates of the base's table on H, and those are made once for all of them.

use crate::algebra::Space;
use crate::kernel::simd::{LANE, POSITIONS};
use crate::kernel::tracer::Element;

/// Translates are copied this many bytes at a time, and so may overrun their place.
const RUN: usize = 32;

/// The images of up to 256 points, with room for the overrun.
pub(super) type Images = [u8; 256 + RUN];

pub(super) struct Composer {
    points: usize,
    hyperplane: usize,
    q: usize,
    is_binary: bool,
    /// `sums[a][b]` is a + b.
    sums: Box<[[u8; 256]; 256]>,
    /// For each point, its multiples by the elements of the field.
    multiples: Vec<u8>,
    base: [u8; 256],
    /// For each run of H and each point, the base's table on that run plus the point.
    translates: Vec<[[u8; RUN]; 256]>,
    /// The fixed points that follow a table.
    padding: [u8; LANE],
}

impl Composer {
    pub(super) fn new(space: &Space) -> Self {
        let points = space.points();
        let q = space.field().size();
        let hyperplane = (points / q) as usize;
        let sums_with = |a: u32| std::array::from_fn(|b| space.add(a % points, b as u32 % points) as u8);
        Self {
            points: points as usize,
            hyperplane,
            q: q as usize,
            is_binary: space.field().characteristic() == 2,
            sums: (0..256).map(sums_with).collect::<Vec<_>>().try_into().expect("the length just given"),
            multiples: (0..points * q).map(|i| space.scale(i % q, i / q) as u8).collect(),
            base: [0; 256],
            translates: vec![[[0; RUN]; 256]; hyperplane.div_ceil(RUN)],
            padding: POSITIONS.map(|i| (points as u8).wrapping_add(i)),
        }
    }

    #[inline(always)]
    pub(super) fn set_base(&mut self, base: &[u32]) {
        self.base.iter_mut().zip(base).for_each(|(byte, &image)| *byte = image as u8);
        let runs = self.base.as_chunks::<RUN>().0.iter().zip(&mut self.translates);
        for (number, (run, translates)) in runs.enumerate() {
            let used = &run[..RUN.min(self.hyperplane - number * RUN)];
            for (point, (translate, sums)) in
                translates[..self.points].iter_mut().zip(&*self.sums).enumerate()
            {
                if self.is_binary {
                    translate.iter_mut().zip(run).for_each(|(sum, image)| *sum = image ^ point as u8);
                } else {
                    translate.iter_mut().zip(used).for_each(|(sum, &image)| *sum = sums[usize::from(image)]);
                }
            }
        }
    }

    /// Writes the table of `element`, padded with fixed points to whole segments.
    #[inline(always)]
    pub(super) fn write(&self, element: Element, images: &mut Images) {
        let sums = &self.sums[element.shift() as usize % 256];
        let multiples = &self.multiples[element.last() as usize * self.q..][..self.q];
        // The last run goes first, so that the others mend its overrun.
        for (number, translates) in self.translates.iter().enumerate().rev() {
            let mut place = (number * RUN) as u8;
            for &multiple in multiples {
                let offset = sums[usize::from(self.base[usize::from(multiple)])];
                images[usize::from(place)..][..RUN].copy_from_slice(&translates[usize::from(offset)]);
                place = place.wrapping_add(self.hyperplane as u8);
            }
        }
        images[self.points..][..LANE].copy_from_slice(&self.padding);
    }
}
