//! Writes a matrix in another frame, one that many of its conjugates are likely to lead to as well.
//!
//! The frame is made of chains, each as long as a few tries can find, and started so that it closes as simply as it
//! can. How well that succeeds decides only how much work is saved. The counts rest on the check at the end, that the
//! result is a conjugate. The tries are fixed, since the matrices that they lead to number the units of a shard.

use super::vectors::{Echelon, Vectors};
use crate::error::{Result, fail};

/// Starts that are tried for a chain.
const TRIES: u32 = 12;
/// An odd number whose multiples have well mixed leading bits.
const STIRRER: u64 = 0x9E37_79B9_7F4A_7C15;

/// The numbers of the rows of a conjugate of the `matrix`.
pub(super) fn reframed<V: Vectors>(vectors: &V, matrix: &[V::Vector]) -> Result<Box<[u32]>> {
    let mut frame = Frame {
        vectors,
        matrix,
        basis: Vec::with_capacity(matrix.len()),
        span: Echelon::new(vectors, matrix.len()),
    };
    let mut length = matrix.len();
    while frame.basis.len() < matrix.len() {
        length = frame.add_chain(length.min(matrix.len() - frame.basis.len()));
    }
    in_basis(vectors, matrix, &frame.basis)
}

/// The matrix N with N·T = T·M, where T has the rows of the `basis`. Both that and the rank of T are checked.
fn in_basis<V: Vectors>(vectors: &V, matrix: &[V::Vector], basis: &[V::Vector]) -> Result<Box<[u32]>> {
    let mut coordinates = Echelon::new(vectors, basis.len());
    for (place, &vector) in basis.iter().enumerate() {
        coordinates.insert(vector, V::unit(place));
    }
    let minus_one = vectors.field().neg(1);
    let row = |vector: &V::Vector| {
        let image = vectors.times(vector, matrix);
        let (_, row) = coordinates.reduce(vectors.scaled(minus_one, &image), V::Vector::default());
        if coordinates.rank() != matrix.len() || vectors.times(&row, basis) != image {
            fail!(Check, "a change of frame does not multiply back");
        }
        Ok(vectors.number(&row))
    };
    basis.iter().map(row).collect()
}

struct Frame<'a, V: Vectors> {
    vectors: &'a V,
    matrix: &'a [V::Vector],
    /// The chains so far. They span an invariant space.
    basis: Vec<V::Vector>,
    span: Echelon<'a, V>,
}

impl<V: Vectors> Frame<'_, V> {
    /// Adds the longest chain that is found, or the first that is `long_enough`, and gives its length.
    fn add_chain(&mut self, long_enough: usize) -> usize {
        let vectors = self.vectors;
        let points = u64::from(vectors.field().size()).pow(self.matrix.len() as u32);
        let mut stirred = self.basis.len() as u64;
        let mut start = V::unit(self.span.pivots().trailing_ones() as usize);
        let mut longest = self.chain_from(start);
        for _ in 0..TRIES {
            if longest.0 >= long_enough {
                break;
            }
            stirred = (stirred ^ stirred >> 29).wrapping_add(1).wrapping_mul(STIRRER);
            let candidate = vectors.vector((((stirred >> 32) * points) >> 32) as u32);
            let chain = self.chain_from(candidate);
            if chain.0 > longest.0 {
                start = candidate;
                longest = chain;
            }
        }
        let (length, relation) = longest;
        let relation = Vec::from_iter((0..=length).map(|place| V::entry(&relation, place)));
        let mut vector = self.simplest_start(start, &relation);
        for _ in 0..length {
            self.span.insert(vector, V::Vector::default());
            self.basis.push(vector);
            vector = vectors.times(&vector, self.matrix);
        }
        length
    }

    /// The length of the chain from `start`, and the coefficients of the relation that closes it.
    fn chain_from(&mut self, start: V::Vector) -> (usize, V::Vector) {
        let mut vector = start;
        let mut length = 0;
        loop {
            if let Some(relation) = self.span.insert(vector, V::unit(length)) {
                self.span.truncate(self.basis.len());
                return (length, relation);
            }
            vector = self.vectors.times(&vector, self.matrix);
            length += 1;
        }
    }

    /// Moves the `start` by a vector of the span, so that as little as possible of the span is left in its closing.
    fn simplest_start(&self, start: V::Vector, relation: &[u32]) -> V::Vector {
        let closing_of = |vector: &V::Vector| self.vectors.times_sum(vector, self.matrix, relation);
        let closing = closing_of(&start);
        if closing == V::Vector::default() {
            return start;
        }
        let mut moves = Echelon::new(self.vectors, self.basis.len());
        for vector in &self.basis {
            moves.insert(closing_of(vector), *vector);
        }
        moves.reduce(closing, start).1
    }
}

#[cfg(test)]
mod tests {
    use super::super::vectors::Bits;
    use super::*;
    use crate::algebra::Field;

    #[test]
    fn vectors_that_are_no_frame_fail_the_check() {
        let field = Field::new(2).unwrap();
        assert_eq!(*in_basis(&Bits(&field), &[1, 3], &[2, 3]).unwrap(), [2, 1]);
        assert!(in_basis(&Bits(&field), &[1, 3], &[1, 1]).is_err());
    }
}
