//! The table of values of a group, on sets of bits.

use std::array::from_fn;

use crate::algebra::bit_set::byte_members;
use crate::algebra::{FiniteGroup, GroupKind};
use crate::walk::mappings::points::{ROOM, at};

/// A map, by the image of each element.
pub(super) type Images = [u8; ROOM];

/// The columns and the values that no cell has taken yet. Only strong mappings have a second set of values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Free {
    pub(super) columns: u32,
    pub(super) values: [u32; 2],
}

/// One of the tables y·x and y·x⁻¹.
struct Side {
    /// By row and column, the set of the one value there.
    values: [[u32; ROOM]; ROOM],
    /// For each row and each byte of a set of values, the columns that hold them.
    columns: [[[u32; 256]; 4]; ROOM],
}

pub(super) struct Values {
    pub(super) order: usize,
    /// `multiples[y][u]` is u·y.
    pub(super) multiples: [Images; ROOM],
    pub(super) inverses: Images,
    /// What [`twin`](Self::twin) multiplies each image by.
    twin_factors: Images,
    side: Box<Side>,
    /// Only for strong mappings.
    other_side: Option<Box<Side>>,
}

/// The images under a `map` of the group, and then zeros.
pub(super) fn images_of(group: &FiniteGroup, map: impl Fn(u32) -> u32) -> Images {
    from_fn(|x| if (x as u32) < group.order() { map(x as u32) as u8 } else { 0 })
}

impl Values {
    pub(super) fn new(group: &FiniteGroup, kind: GroupKind) -> Self {
        let order = group.order() as usize;
        let multiples: [Images; ROOM] =
            from_fn(|y| images_of(group, |u| group.product(u, (y % order) as u32)));
        let inverses = images_of(group, |x| group.inverse(x));
        let side = |factors: Images| {
            let values: [[u32; ROOM]; ROOM] =
                factors.map(|factor| multiples[at(factor)].map(|value| 1 << value));
            let columns_with =
                |x: usize, set: u32| (0..order).filter(|&y| values[x][y] & set != 0).map(|y| 1 << y).sum();
            Side {
                values,
                columns: from_fn(|x| from_fn(|i| from_fn(|byte| columns_with(x, (byte as u32) << (8 * i))))),
            }
        };
        let elements = images_of(group, |x| x);
        let (factors, twin_factors) = match kind {
            GroupKind::Complete => (elements, elements),
            GroupKind::Orthomorphism => (inverses, inverses),
            GroupKind::Strong => (elements, Images::default()),
        };
        let other_side = (kind == GroupKind::Strong).then(|| Box::new(side(inverses)));
        Self { order, multiples, inverses, twin_factors, side: Box::new(side(factors)), other_side }
    }

    pub(super) fn has_two_sides(&self) -> bool {
        self.other_side.is_some()
    }

    /// The image of x⁻¹ under the *twin* of a map that takes `x` to `y`. It is the value of that cell, so that images
    /// and values change places. For a strong mapping it is y, so that the two kinds of value do.
    #[inline(always)]
    pub(super) fn twin(&self, x: u8, y: u8) -> u8 {
        self.multiples[at(self.twin_factors[at(x)])][at(y)]
    }

    pub(super) fn all_free(&self) -> Free {
        let all = u32::MAX >> (ROOM - self.order);
        Free { columns: all, values: [all, if self.has_two_sides() { all } else { 0 }] }
    }

    /// The columns that row `x` can still take.
    #[inline(always)]
    pub(super) fn options(&self, free: Free, x: u8) -> u32 {
        let with_free_value = |side: &Side, values: u32| {
            let bytes = side.columns[at(x)].iter().zip(values.to_le_bytes());
            bytes.fold(0, |columns, (table, byte)| columns | table[usize::from(byte)])
        };
        let options = free.columns & with_free_value(&self.side, free.values[0]);
        self.other_side.as_ref().map_or(options, |side| options & with_free_value(side, free.values[1]))
    }

    /// What is free after the cell (`x`, `y`) is taken.
    #[inline(always)]
    pub(super) fn take(&self, mut free: Free, x: u8, y: u8) -> Free {
        free.columns ^= 1 << at(y);
        free.values[0] ^= self.side.values[at(x)][at(y)];
        if let Some(side) = &self.other_side {
            free.values[1] ^= side.values[at(x)][at(y)];
        }
        free
    }

    /// Calls `visit` for each way to take a cell in every one of the `rows`, with what is then free. The columns are
    /// the bytes of a word, that of the last row lowest, below those already `taken`.
    #[inline(always)]
    pub(super) fn each_part(&self, free: Free, rows: &[u8], taken: u64, visit: &mut impl FnMut(Free, u64)) {
        match *rows {
            [] => visit(free, taken),
            [x] => byte_members(self.options(free, x))
                .for_each(|y| visit(self.take(free, x, y), taken << 8 | u64::from(y))),
            _ => self.branch(free, rows, taken, visit),
        }
    }

    fn branch(&self, free: Free, rows: &[u8], taken: u64, visit: &mut impl FnMut(Free, u64)) {
        for y in byte_members(self.options(free, rows[0])) {
            self.each_part(self.take(free, rows[0], y), &rows[1..], taken << 8 | u64::from(y), visit);
        }
    }
}

/// Gives the `rows` the columns in a word that [`Values::each_part`] made.
#[inline(always)]
pub(super) fn fill(images: &mut Images, rows: &[u8], columns: u64) {
    for (&x, y) in rows.iter().rev().zip(columns.to_le_bytes()) {
        images[at(x)] = y;
    }
}

/// The one of the `rows` that has the fewest options, with those.
#[inline(always)]
pub(super) fn tightest_row(values: &Values, free: Free, rows: u32) -> Option<(u8, u32)> {
    let mut tightest = None;
    let mut fewest = u32::MAX;
    for x in byte_members(rows) {
        let options = values.options(free, x);
        if options & options.wrapping_sub(1) == 0 {
            return Some((x, options));
        }
        if options.count_ones() < fewest {
            fewest = options.count_ones();
            tightest = Some((x, options));
        }
    }
    tightest
}
