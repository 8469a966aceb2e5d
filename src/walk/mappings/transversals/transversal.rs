//! Transversals of the addition table of F_p, and the images of one under the group.

use std::cmp::Ordering;

use crate::walk::mappings::points::{ROOM, at};

/// The coordinates that become x and y, in each of the six orders.
pub(super) const ORDERS: [[usize; 2]; 6] = [[0, 1], [1, 0], [0, 2], [2, 0], [1, 2], [2, 1]];

/// (x, y, z) with x + y + z = 0.
pub(super) type Cell = [u8; 3];

/// Arithmetic in F_p.
pub(super) struct PrimeField {
    pub(super) p: u8,
    products: [[u8; ROOM]; ROOM],
    inverses: [u8; ROOM],
}

impl PrimeField {
    pub(super) fn new(p: u8) -> Self {
        let products: [[u8; ROOM]; ROOM] =
            std::array::from_fn(|a| std::array::from_fn(|b| (a * b % usize::from(p)) as u8));
        let inverses = products.map(|row| row.iter().position(|&product| product == 1).unwrap_or(0) as u8);
        Self { p, products, inverses }
    }

    #[inline(always)]
    pub(super) fn add(&self, a: u8, b: u8) -> u8 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: u8, b: u8) -> u8 {
        self.add(a, self.p - b)
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: u8, b: u8) -> u8 {
        self.products[at(a)][at(b)]
    }

    #[inline(always)]
    pub(super) fn div(&self, a: u8, b: u8) -> u8 {
        self.mul(a, self.inverses[at(b)])
    }

    #[inline(always)]
    pub(super) fn cell(&self, x: u8, y: u8) -> Cell {
        [x, y, self.sub(0, self.add(x, y))]
    }
}

/// Cells that differ in every coordinate: a transversal once there are p. What is not set is zero.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Transversal {
    /// y by x, twice in a row, so that a window on it is a rotation.
    pub(super) doubled: [u8; 2 * ROOM],
    /// Each coordinate by x, and x by each coordinate.
    coordinates: [[u8; ROOM]; 3],
    rows: [[u8; ROOM]; 3],
}

/// The element of the group that takes the cell in the row `origin` to (0, 0, 0), divides by `scale`, and
/// puts the coordinates in an `order`.
#[derive(Clone, Copy)]
pub(super) struct Symmetry {
    pub(super) order: [usize; 2],
    pub(super) origin: u8,
    pub(super) scale: u8,
}

impl Symmetry {
    pub(super) fn scaling(scale: u8) -> Self {
        Self { order: ORDERS[0], origin: 0, scale }
    }
}

impl Transversal {
    pub(super) const EMPTY: Self = Self { doubled: [0; _], coordinates: [[0; _]; _], rows: [[0; _]; _] };

    #[inline(always)]
    pub(super) fn set(&mut self, field: &PrimeField, x: u8, y: u8) {
        (self.doubled[at(x)], self.doubled[at(x) + at(field.p)]) = (y, y);
        for (i, value) in field.cell(x, y).into_iter().enumerate() {
            (self.coordinates[i][at(x)], self.rows[i][at(value)]) = (value, x);
        }
    }

    /// Becomes the union of two that share no coordinate.
    #[inline(always)]
    pub(super) fn join(&mut self, left: &Self, right: &Self) {
        #[inline(always)]
        fn unite(target: &mut [u8], left: &[u8], right: &[u8]) {
            target.iter_mut().zip(left).zip(right).for_each(|((byte, left), right)| *byte = left | right);
        }
        unite(&mut self.doubled, &left.doubled, &right.doubled);
        unite(
            self.coordinates.as_flattened_mut(),
            left.coordinates.as_flattened(),
            right.coordinates.as_flattened(),
        );
        unite(self.rows.as_flattened_mut(), left.rows.as_flattened(), right.rows.as_flattened());
    }

    /// The coordinate `to` of the cell whose coordinate `from` is `value`.
    #[inline(always)]
    pub(super) fn map(&self, [from, to]: [usize; 2], value: u8) -> u8 {
        self.coordinates[to][at(self.rows[from][at(value)])]
    }

    /// The y that goes with `x` in the image under `symmetry`.
    #[inline(always)]
    pub(super) fn image(&self, field: &PrimeField, Symmetry { order, origin, scale }: Symmetry, x: u8) -> u8 {
        let [from, to] = [self.coordinates[order[0]][at(origin)], self.coordinates[order[1]][at(origin)]];
        field.div(field.sub(self.map(order, field.add(from, field.mul(scale, x))), to), scale)
    }

    /// Compares the images under two symmetries, row by row. They must agree in the rows 0 and 1.
    #[inline(always)]
    pub(super) fn compare(&self, field: &PrimeField, first: Symmetry, second: Symmetry) -> Ordering {
        for x in 2..field.p {
            let a = self.image(field, first, x);
            let b = self.image(field, second, x);
            if a != b {
                return a.cmp(&b);
            }
        }
        Ordering::Equal
    }
}
