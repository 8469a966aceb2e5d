//! A heuristic search for a mapping of a given type. Its failure proves nothing.
//!
//! A permutation of that type is fixed, and the field elements are moved among its points by swaps.
//! The cost is the number of values that x ± f(x) misses. Swaps start at a point whose value is taken
//! twice, so that the last few collisions get all the effort.

use rand::{Rng, RngCore, seq::SliceRandom};

use super::search::{MOST_SEARCHED, Problem};
use crate::algebra::SeededRng;

/// Divided by q, the chance of keeping a swap that misses one more value; for two it is the square of
/// that, and so on. For q = 64 this is a temperature of 0.17.
const PATIENCE: f64 = 0.18;

pub(super) struct Annealer<'a> {
    problem: &'a Problem,
    next: Vec<u32>,
    previous: Vec<u32>,
    /// The field element at each point.
    labels: Vec<u32>,
    /// x ± f(x) at each point, and how often each value is taken.
    values: Vec<u32>,
    taken: Vec<u32>,
    thresholds: [u32; 5],
}

impl<'a> Annealer<'a> {
    pub(super) fn new(problem: &'a Problem, rng: &mut SeededRng) -> Self {
        let (q, mut next) = (problem.q, Vec::new());
        for length in problem.lengths() {
            let start = next.len() as u32;
            next.extend((1..=length).map(|i| start + i % length));
        }
        let (mut previous, mut labels): (Vec<u32>, Vec<u32>) = (vec![0; q], (0..q as u32).collect());
        (0..).zip(&next).for_each(|(point, &image)| previous[image as usize] = point);
        labels.shuffle(rng);
        let values: Vec<u32> =
            (0..q).map(|point| problem.value(labels[point], labels[next[point] as usize])).collect();
        let mut taken = vec![0; q];
        values.iter().for_each(|&value| taken[value as usize] += 1);
        let chance =
            |worse: usize| (0..worse).fold(f64::from(u32::MAX), |chance, _| chance * PATIENCE / q as f64);
        let thresholds = std::array::from_fn(|worse| chance(worse) as u32);
        Self { problem, next, previous, labels, values, taken, thresholds }
    }

    /// Considers about `swaps` more swaps, and gives the images if the cost reaches zero.
    pub(super) fn run(&mut self, swaps: u64, rng: &mut SeededRng) -> Option<Vec<u32>> {
        let (q, mut colliding, mut partners) = (self.problem.q, Vec::new(), Vec::new());
        self.list_colliding(&mut colliding);
        for _ in 0..swaps / q as u64 {
            let Some(&source) = colliding.choose(rng) else { break };
            let a = match rng.next_u32() % 16 {
                0 => rng.gen_range(0..q as u32),
                1..8 => source,
                _ => self.next[source as usize],
            };
            self.list_partners(a as usize, &mut partners);
            partners.push(rng.gen_range(0..q as u32));
            let first = rng.gen_range(0..partners.len() as u32) as usize;
            for &b in partners[first..].iter().chain(&partners[..first]) {
                let worse = self.swap(a, b);
                if worse <= 0 || rng.next_u32() < self.thresholds[worse as usize] {
                    self.list_colliding(&mut colliding);
                    break;
                }
                self.swap(a, b);
            }
        }
        colliding.is_empty().then(|| {
            let mut images = vec![0; q];
            self.labels
                .iter()
                .zip(&self.next)
                .for_each(|(&x, &next)| images[x as usize] = self.labels[next as usize]);
            images
        })
    }

    /// The points that are worth swapping with `a`: those for which all but two of the new values would
    /// be free. Nearly all swaps fail this, and it is far cheaper than making and undoing them.
    fn list_partners(&self, a: usize, partners: &mut Vec<u32>) {
        let around = |point: usize| [self.previous[point] as usize, self.next[point] as usize];
        let ([before_a, after_a], x) = (around(a), self.labels[a]);
        let (left, right) = (self.labels[before_a], self.labels[after_a]);
        let mut is_free = [false; MOST_SEARCHED as usize];
        is_free.iter_mut().zip(&self.taken).for_each(|(free, &taken)| *free = taken == 0);
        [a, before_a].iter().for_each(|&point| is_free[self.values[point] as usize] = true);
        partners.clear();
        for (b, &y) in self.labels.iter().enumerate() {
            let [before_b, after_b] = around(b);
            let fits = |value: u32| {
                u8::from(
                    is_free[value as usize] | (value == self.values[b]) | (value == self.values[before_b]),
                )
            };
            let value = |x: u32, y: u32| self.problem.value(x, y);
            let at_a = if after_a == a {
                1 + fits(value(y, y))
            } else {
                fits(value(left, y)) + fits(value(y, right))
            };
            let at_b = if after_b == b {
                1 + fits(value(x, x))
            } else {
                fits(value(self.labels[before_b], x)) + fits(value(x, self.labels[after_b]))
            };
            let is_neighbour = b == before_a || b == after_a;
            // Two fixed points, or two points of a 3-cycle, trade places without changing a midpoint.
            let is_idle = b == a
                || (after_a == a && after_b == b)
                || (is_neighbour
                    && self.next[after_a] as usize == before_a
                    && !self.problem.is_orthomorphism);
            if (at_a + at_b >= 2 || is_neighbour) && !is_idle {
                partners.push(b as u32);
            }
        }
    }

    fn list_colliding(&self, colliding: &mut Vec<u32>) {
        colliding.clear();
        colliding.extend(
            (0..)
                .zip(&self.values)
                .filter(|&(_, &value)| self.taken[value as usize] > 1)
                .map(|(point, _)| point),
        );
    }

    /// Swaps two labels, and returns the change in cost.
    fn swap(&mut self, a: u32, b: u32) -> i32 {
        self.labels.swap(a as usize, b as usize);
        let mut change = 0;
        for point in [a, b, self.previous[a as usize], self.previous[b as usize]].map(|point| point as usize)
        {
            let new = self.problem.value(self.labels[point], self.labels[self.next[point] as usize]);
            let old = std::mem::replace(&mut self.values[point], new);
            self.taken[old as usize] -= 1;
            change += i32::from(self.taken[old as usize] == 0) - i32::from(self.taken[new as usize] == 0);
            self.taken[new as usize] += 1;
        }
        change
    }
}
