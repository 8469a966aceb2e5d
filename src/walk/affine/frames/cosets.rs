//! The closings of a chain, up to the start of that chain.
//!
//! Let a chain e, eM, …, eM^(k−1) lie over an invariant span U. It closes when e·R(M) = u lies in U, for a monic R of
//! degree k. The start λe + w, with λ ≠ 0 and w in U, closes with λu + w·R(M) instead. So u matters only up to the
//! image of R(M) on U and up to a scalar. A translation is the case R = X − 1, with the origin for e.

use super::vectors::{Echelon, Vectors};

/// The cosets of the image of R(M), where those on one line count as one.
#[derive(Clone, Copy)]
pub(super) struct Cosets {
    q: u32,
    /// The number of vectors in each coset.
    size: u32,
    /// A bit for each place whose unit vector belongs to a complement of the image.
    free_places: u32,
}

impl Cosets {
    /// For the `matrix` M, and the coefficients of R from the constant one up.
    pub(super) fn of<V: Vectors>(vectors: &V, matrix: &[V::Vector], relation: &[u32]) -> Self {
        let mut image = Echelon::new(vectors, matrix.len());
        for place in 0..matrix.len() {
            image.insert(vectors.times_sum(&V::unit(place), matrix, relation), V::Vector::default());
        }
        let q = vectors.field().size();
        Self { q, size: q.pow(image.rank() as u32), free_places: ((1 << matrix.len()) - 1) & !image.pivots() }
    }

    pub(super) fn count(self) -> u32 {
        1 + (self.q.pow(self.free_places.count_ones()) - 1) / (self.q - 1)
    }

    /// The number of one vector, and how many vectors it stands for. The first is zero, and each other ends in a 1.
    pub(super) fn get(self, number: u32) -> (u32, u32) {
        let q = self.q;
        let Some(mut digits) = number.checked_sub(1) else { return (0, self.size) };
        let mut last_one = 1;
        while digits >= last_one {
            digits -= last_one;
            last_one *= q;
        }
        digits += last_one;
        let mut vector = 0;
        for place in (0..u32::BITS).filter(|place| self.free_places >> place & 1 == 1) {
            vector += digits % q * q.pow(place);
            digits /= q;
        }
        (vector, self.size * (q - 1))
    }
}
