//! The traces of a matrix A on a set of points, from those on the set with one point less.
//!
//! The traces come from det(I + tA) on the set, by Newton's identities. To take one more point is one step of Gaussian
//! elimination on I + tA, over power series. The sets form a tree, half of whose nodes have no point left to take, so
//! that a set costs four products or quotients of series on average, however many points there are.

use super::bundle::{place, places};
use super::residues::{Modulus, Shared, word_of};
use super::series::{Factor, Pair, WIDTH};
use crate::kernel::words::{WordProcessor, Words};

/// What is left of I + tA when the points of a set have been eliminated.
pub(super) struct Node<W> {
    /// The number of points in the set.
    size: usize,
    /// The determinant on the set is 1 + t times this, which ends in a pair of zeros.
    determinant: Vec<Pair<W>>,
    /// The number of points that may still be taken.
    pub(super) left: usize,
    /// The matrix on those points is I + t times this.
    entries: Vec<Pair<W>>,
}

impl<W: Words> Node<W> {
    pub(super) fn unused() -> Self {
        Self { size: 0, determinant: Vec::new(), left: 0, entries: Vec::new() }
    }

    /// Becomes the node of the empty set, for the matrix on so many `points` that has these constant `entries`.
    #[inline(always)]
    pub(super) fn restart(&mut self, zero: W, points: usize, entries: &[Pair<W>]) {
        let zeros = [zero; WIDTH];
        self.size = 0;
        self.left = points;
        room(&mut self.determinant, 1, zeros).fill(zeros);
        let pairs = self.pairs();
        for (series, entry) in
            room(&mut self.entries, entries.len() * pairs, zeros).chunks_mut(pairs).zip(entries)
        {
            series.fill(zeros);
            series[0] = *entry;
        }
    }

    /// The pairs in each entry: no later determinant has a higher degree than the points of the set and those left.
    #[inline(always)]
    fn pairs(&self) -> usize {
        (self.size + self.left).div_ceil(2)
    }
}

/// The beginning of a `buffer`, which never shrinks.
#[inline(always)]
fn room<T: Clone>(buffer: &mut Vec<T>, length: usize, filler: T) -> &mut [T] {
    if buffer.len() < length {
        buffer.resize(length, filler);
    }
    &mut buffer[..length]
}

/// The steps on nodes, modulo one prime, with the room that they need.
pub(super) struct Eliminator<W> {
    modulus: Modulus<W>,
    is_symmetric: bool,
    /// The pairs (1, 2), (3, 4), …, by which a series is differentiated.
    exponents: Vec<Shared<W>>,
    divisor: Factor<W>,
    /// The row of the point that is being taken.
    row: Vec<Factor<W>>,
    series: Vec<Pair<W>>,
}

impl<W: Words> Eliminator<W> {
    #[inline(always)]
    pub(super) fn new(
        processor: impl WordProcessor<Words = W>,
        prime: i32,
        points: usize,
        is_symmetric: bool,
    ) -> Self {
        let modulus = Modulus::new(processor, prime);
        let pairs = points.div_ceil(2) + 1;
        let mut exponents = Vec::new();
        for place in 0..pairs as i64 {
            let pair = [1, 2].map(|more| word_of(2 * place + more, prime));
            exponents.push(modulus.shared(processor.load(std::array::from_fn(|i| pair[i % 2]))));
        }
        let divisor = Factor::new(&modulus, pairs);
        let row = (0..points).map(|_| Factor::new(&modulus, pairs)).collect();
        Self { modulus, is_symmetric, exponents, divisor, row, series: vec![[modulus.zero; WIDTH]; pairs] }
    }

    /// Makes `child` the node that has `point` too, and may take only the points before that.
    #[inline(always)]
    pub(super) fn take(&mut self, node: &Node<W>, point: usize, child: &mut Node<W>) {
        let Self { modulus, is_symmetric, .. } = *self;
        let zeros = [modulus.zero; WIDTH];
        child.size = node.size + 1;
        child.left = point;
        let pairs = child.pairs();
        let stride = node.pairs();
        let entry =
            |row: usize, column: usize| &node.entries[place(row, column, is_symmetric) * stride..][..pairs];
        let pivot = entry(point, point);
        self.divisor.set(&modulus, pivot);

        let length = child.size.div_ceil(2);
        let determinant = room(&mut child.determinant, length + 1, zeros);
        self.divisor.multiply_units(&modulus, &node.determinant, pivot, &mut determinant[..length]);
        determinant[length] = zeros;

        for (column, factor) in self.row[..point].iter_mut().enumerate() {
            factor.set(&modulus, entry(point, column));
        }
        let entries = room(&mut child.entries, places(point, is_symmetric) * pairs, zeros);
        let multiplier = &mut self.series[..pairs];
        for row in 0..point {
            self.divisor.divide(&modulus, entry(row, point), multiplier);
            let columns = if is_symmetric { row + 1 } else { point };
            for (column, factor) in self.row[..columns].iter().enumerate() {
                let out = &mut entries[place(row, column, is_symmetric) * pairs..][..pairs];
                factor.subtract_product(&modulus, entry(row, column), multiplier, out);
            }
        }
    }

    /// Sets `traces` to D′/D for the determinant D of a `node`. Its coefficients are tr A, −tr A², tr A³, … on the set.
    #[inline(always)]
    pub(super) fn traces(&mut self, node: &Node<W>, traces: &mut [Pair<W>]) {
        let modulus = self.modulus;
        let determinant = &node.determinant[..=node.size.div_ceil(2)];
        let derivative = &mut self.series[..determinant.len()];
        for ((out, pair), exponents) in derivative.iter_mut().zip(determinant).zip(&self.exponents) {
            for i in 0..WIDTH {
                out[i] = modulus.times(pair[i], exponents);
            }
        }
        self.divisor.set(&modulus, determinant);
        self.divisor.divide(&modulus, derivative, traces);
    }
}
