//! The terms of one unit: every set of points of a bundle in turn, modulo each prime.

use super::bundle::Bundle;
use super::elimination::{Eliminator, Node};
use super::moments::Moments;
use super::monomials::Schedule;
use super::residues::{Modulus, word_of};
use super::series::{LANES, Pair, WIDTH};
use crate::kernel::words::{WORDS, WordProcessor, WordTask};
use crate::{Control, Result};

/// The sets that are summed between two looks at the control.
const BETWEEN_CHECKS: u64 = 1 << 10;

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
        let mut path: Vec<Node<P::Words>> = (0..self.bundle.free + 2).map(|_| Node::unused()).collect();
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
        let mut eliminator = Eliminator::new(processor, prime, free + taken, is_symmetric);
        let mut traces = vec![[modulus.zero; WIDTH]; self.degree.div_ceil(2)];
        let mut weights = Vec::new();
        for lanes in &self.bundle.weights {
            let matters = lanes.iter().any(|&weight| weight != 0);
            weights.push(matters.then_some(constants(processor, lanes.map(|weight| word_of(weight, prime)))));
        }
        let one = word_of(1, prime);
        let mut entries = Vec::new();
        for entry in &self.bundle.entries {
            entries.push(constants(processor, entry.map(|sign| i16::from(sign) * one)));
        }
        path[0].restart(modulus.zero, free + taken, &entries);

        let mut moments = Moments::new(self.schedule, modulus);
        // For each node of the path, how many of its children have been visited.
        let mut visited = vec![0; path.len()];
        let mut depth = 0;
        let mut sets = 0u64;
        loop {
            // The points that every set has are taken first, and each such node replaces the root.
            let is_forced = path[depth].left > free;
            if let Some(weight) = weights[depth].as_ref().filter(|_| !is_forced) {
                eliminator.traces(&path[depth], &mut traces);
                moments.add(weight, &traces);
            }
            while visited[depth] == path[depth].left {
                let Some(parent) = depth.checked_sub(1) else { return Ok(moments.finish()) };
                depth = parent;
            }
            let [node, child] = path.get_disjoint_mut([depth, depth + 1]).expect("two nodes of the path");
            let point = if is_forced { node.left - 1 } else { visited[depth] };
            eliminator.take(node, point, child);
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
}
