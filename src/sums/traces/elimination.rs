//! The terms of one unit: the traces of A on every set S that begins with one of its starts.
//!
//! The traces come from det(I + tA) on S, by Newton's identities. To take one more point into S is one step of
//! Gaussian elimination on I + tA, over power series. The sets form a tree, half of whose nodes have no point left to
//! take, so that a set costs four products or quotients of series on average, however many points there are.

use super::moments::Moments;
use super::monomials::Schedule;
use super::residues::{Modulus, Shared, word_of};
use super::series::{LANES, Pair, WIDTH, divide, multiply_units, subtract_product};
use crate::kernel::words::{WORDS, WordProcessor, WordTask, Words};
use crate::{Control, Result};

/// The sets that are summed between two looks at the control.
const BETWEEN_CHECKS: u64 = 1 << 10;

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

/// What is left of I + tA when the points of a set have been eliminated.
struct Node<W> {
    /// The number of points in the set.
    size: usize,
    /// The determinant on the set is 1 + t times this, which ends in a pair of zeros.
    determinant: Vec<Pair<W>>,
    /// The number of points that may still be taken.
    left: usize,
    /// The matrix on those points is I + t times this.
    entries: Vec<Pair<W>>,
}

impl<W: Words> Node<W> {
    fn empty() -> Self {
        Self { size: 0, determinant: Vec::new(), left: 0, entries: Vec::new() }
    }

    /// The pairs in each entry: no later determinant has a higher degree than the points of the set and those left.
    #[inline(always)]
    fn pairs(&self) -> usize {
        (self.size + self.left).div_ceil(2)
    }

    /// Makes `child` the node that has `point` too, and may take only the points before that.
    #[inline(always)]
    fn take(
        &self,
        point: usize,
        child: &mut Self,
        is_symmetric: bool,
        modulus: &Modulus<W>,
        scratch: &mut [Pair<W>],
    ) {
        let zeros = [modulus.zero; WIDTH];
        child.size = self.size + 1;
        child.left = point;
        let pairs = child.pairs();
        let stride = self.pairs();
        let entry =
            |row: usize, column: usize| &self.entries[place(row, column, is_symmetric) * stride..][..pairs];
        let pivot = entry(point, point);

        let length = child.size.div_ceil(2);
        let determinant = room(&mut child.determinant, length + 1, zeros);
        multiply_units(modulus, &self.determinant, pivot, &mut determinant[..length]);
        determinant[length] = zeros;

        let entries = room(&mut child.entries, places(point, is_symmetric) * pairs, zeros);
        let multiplier = &mut scratch[..pairs];
        for row in 0..point {
            divide(modulus, entry(row, point), pivot, multiplier);
            for column in 0..if is_symmetric { row + 1 } else { point } {
                let out = &mut entries[place(row, column, is_symmetric) * pairs..][..pairs];
                subtract_product(modulus, entry(row, column), [multiplier, entry(point, column)], out);
            }
        }
    }

    /// Sets `traces` to D′/D for the determinant D. Its coefficients are tr A, −tr A², tr A³, … on the set.
    #[inline(always)]
    fn traces(
        &self,
        modulus: &Modulus<W>,
        exponents: &[Shared<W>],
        scratch: &mut [Pair<W>],
        traces: &mut [Pair<W>],
    ) {
        let determinant = &self.determinant[..=self.size.div_ceil(2)];
        let derivative = &mut scratch[..determinant.len()];
        for ((out, pair), exponents) in derivative.iter_mut().zip(determinant).zip(exponents) {
            for i in 0..WIDTH {
                out[i] = modulus.times(pair[i], exponents);
            }
        }
        divide(modulus, derivative, determinant, traces);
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

/// The series whose constant coefficients are these `words`.
#[inline(always)]
fn constants<P: WordProcessor>(processor: P, words: [i16; LANES]) -> Pair<P::Words> {
    let mut pair = [processor.load([0; WORDS]); WIDTH];
    for (register, lanes) in pair.iter_mut().zip(words.chunks_exact(WORDS / 2)) {
        *register = processor.load(std::array::from_fn(|i| if i % 2 == 0 { lanes[i / 2] } else { 0 }));
    }
    pair
}

/// The sums of a bundle for each type, modulo each of some primes.
pub(super) struct Summation<'a> {
    pub(super) bundle: &'a Bundle,
    pub(super) schedule: &'a Schedule,
    /// The highest power whose trace is needed.
    pub(super) degree: usize,
    pub(super) primes: &'a [i32],
    pub(super) control: Control<'a>,
}

impl WordTask for Summation<'_> {
    /// By prime and by type: 2^32 times the sum, with the sign (−1)^(degree − cycles).
    type Output = Result<Vec<Vec<i64>>>;

    #[inline(always)]
    fn run<P: WordProcessor>(self, processor: P) -> Self::Output {
        let mut path: Vec<Node<P::Words>> = (0..self.bundle.free + 2).map(|_| Node::empty()).collect();
        let mut sums = Vec::new();
        for &prime in self.primes {
            sums.push(self.modulo(processor, prime, &mut path)?);
        }
        Ok(sums)
    }
}

impl Summation<'_> {
    /// `path` has a node for each number of free points in a set.
    #[inline(always)]
    fn modulo<P: WordProcessor>(
        &self,
        processor: P,
        prime: i32,
        path: &mut [Node<P::Words>],
    ) -> Result<Vec<i64>> {
        let Bundle { is_symmetric, free, taken, .. } = *self.bundle;
        let modulus = Modulus::new(processor, prime);
        let mut scratch = vec![[modulus.zero; WIDTH]; (free + taken).div_ceil(2) + 1];
        let mut traces = vec![[modulus.zero; WIDTH]; self.degree.div_ceil(2)];
        let mut exponents = Vec::new();
        for place in 0..scratch.len() as i64 {
            let pair = [1, 2].map(|more| word_of(2 * place + more, prime));
            exponents.push(modulus.shared(processor.load(std::array::from_fn(|i| pair[i % 2]))));
        }
        let mut weights = Vec::new();
        for lanes in &self.bundle.weights {
            let matters = lanes.iter().any(|&weight| weight != 0);
            weights.push(matters.then_some(constants(processor, lanes.map(|weight| word_of(weight, prime)))));
        }
        self.set_root(processor, prime, &mut path[0]);

        let mut moments = Moments::new(self.schedule, modulus);
        // For each node of the path, how many of its children have been visited.
        let mut visited = vec![0; path.len()];
        let mut depth = 0;
        let mut sets = 0u64;
        loop {
            // The points that every set has are taken first, and each such node replaces the root.
            let is_forced = path[depth].left > free;
            if let Some(weight) = weights[depth].as_ref().filter(|_| !is_forced) {
                path[depth].traces(&modulus, &exponents, &mut scratch, &mut traces);
                moments.add(weight, &traces);
            }
            while visited[depth] == path[depth].left {
                let Some(parent) = depth.checked_sub(1) else { return Ok(moments.finish()) };
                depth = parent;
            }
            let [node, child] = path.get_disjoint_mut([depth, depth + 1]).expect("two nodes of the path");
            let point = if is_forced { node.left - 1 } else { visited[depth] };
            node.take(point, child, is_symmetric, &modulus, &mut scratch);
            if is_forced {
                std::mem::swap(node, child);
            } else {
                visited[depth] += 1;
                depth += 1;
                visited[depth] = 0;
            }
            sets += 1;
            if sets.is_multiple_of(BETWEEN_CHECKS) {
                self.control.check()?;
            }
        }
    }

    /// The node of the empty set.
    #[inline(always)]
    fn set_root<P: WordProcessor>(&self, processor: P, prime: i32, root: &mut Node<P::Words>) {
        let zeros = [processor.load([0; WORDS]); WIDTH];
        let one = word_of(1, prime);
        root.size = 0;
        root.left = self.bundle.free + self.bundle.taken;
        root.determinant = vec![zeros];
        let pairs = root.pairs();
        root.entries.clear();
        for entry in &self.bundle.entries {
            root.entries.push(constants(processor, entry.map(|sign| i16::from(sign) * one)));
            root.entries.extend(std::iter::repeat_n(zeros, pairs - 1));
        }
    }
}
