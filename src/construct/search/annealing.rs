//! A heuristic search for a mapping of a given type. Its failure proves nothing.
//!
//! A permutation of that type is fixed, and elements are moved among its points by swaps. Each arrow
//! x ↦ y has a value, and the cost is the number of values missed. Swaps start at a point whose value
//! is taken twice, so that the last few collisions get all the effort.

use rand::{Rng, RngCore, seq::SliceRandom};

use super::problem::MOST_ANNEALED;
use super::watch::Watch;
use crate::algebra::SeededRng;

/// Divided by the number of points, the chance of keeping a swap that misses one more value; for two it
/// is the square of that, and so on. For 64 points this is a temperature of 0.17.
const PATIENCE: f64 = 0.18;

/// The cycles of a permutation, on points numbered cycle by cycle.
pub(super) struct Skeleton {
    pub(super) next: Vec<u32>,
    pub(super) previous: Vec<u32>,
}

impl Skeleton {
    pub(super) fn new(lengths: impl Iterator<Item = u32>) -> Self {
        let mut next = Vec::new();
        for length in lengths {
            let start = next.len() as u32;
            next.extend((1..=length).map(|i| start + i % length));
        }
        let mut previous = vec![0; next.len()];
        (0..).zip(&next).for_each(|(point, &image)| previous[image as usize] = point);
        Self { next, previous }
    }

    /// The pairs (x, f(x)) when the points have these `elements`.
    pub(super) fn arrows(&self, elements: &[u32]) -> Vec<[u32; 2]> {
        elements.iter().zip(&self.next).map(|(&x, &next)| [x, elements[next as usize]]).collect()
    }
}

/// Puts elements on n points so that their arrows take each of the values 0 … n − 1; the value n is forbidden.
///
/// With one sign the elements are 0 … n − 1. With two, one element of each pair 2i, 2i + 1 is used.
pub(super) struct Annealer<const SIGNS: u32> {
    skeleton: Skeleton,
    /// The value of every possible arrow, and whether reversing an arrow always keeps it.
    table: Vec<u16>,
    is_symmetric: bool,
    elements: Vec<u32>,
    /// The value at each point, and how often each value is taken.
    values: Vec<u32>,
    taken: Vec<u32>,
    thresholds: [u32; 5],
}

impl<const SIGNS: u32> Annealer<SIGNS> {
    pub(super) fn new(skeleton: Skeleton, value: impl Fn(u32, u32) -> u32, rng: &mut SeededRng) -> Self {
        let n = skeleton.next.len() as u32;
        let arrows = || (0..n * SIGNS).flat_map(|x| (0..n * SIGNS).map(move |y| (x, y)));
        let table = arrows().map(|(x, y)| value(x, y) as u16).collect();
        let is_symmetric = arrows().all(|(x, y)| value(x, y) == value(y, x));
        let mut elements: Vec<u32> = (0..n).map(|i| i * SIGNS).collect();
        elements.shuffle(rng);
        let values: Vec<u32> = skeleton.arrows(&elements).into_iter().map(|[x, y]| value(x, y)).collect();
        let mut taken = vec![0; n as usize + 1];
        values.iter().chain([&n]).for_each(|&value| taken[value as usize] += 1);
        let chance =
            |worse: usize| (0..worse).fold(f64::from(u32::MAX), |chance, _| chance * PATIENCE / f64::from(n));
        let thresholds = std::array::from_fn(|worse| chance(worse) as u32);
        Self { skeleton, table, is_symmetric, elements, values, taken, thresholds }
    }

    /// Considers about `swaps` more swaps, and gives the arrows if the cost reaches zero.
    pub(super) fn run(
        &mut self,
        swaps: u64,
        rng: &mut SeededRng,
        watch: &Watch<'_>,
    ) -> Option<Vec<[u32; 2]>> {
        let n = self.elements.len() as u32;
        let mut colliding = Vec::new();
        let mut partners = Vec::new();
        self.list_colliding(&mut colliding);
        let name = if SIGNS == 1 { "annealing" } else { "mirrored annealing" };
        for _ in (0..swaps / u64::from(n * SIGNS)).take_while(|round| round % 4096 > 0 || watch.allows(name))
        {
            let Some(&source) = colliding.choose(rng) else { break };
            let a = match rng.next_u32() % 16 {
                0 => rng.gen_range(0..n),
                1..8 => source,
                _ => self.skeleton.next[source as usize],
            };
            self.list_partners(a as usize, &mut partners);
            partners.push(rng.gen_range(0..n * SIGNS));
            let first = rng.gen_range(0..partners.len() as u32) as usize;
            for &partner in partners[first..].iter().chain(&partners[..first]) {
                let worse = self.swap(a, partner);
                if worse <= 0 || rng.next_u32() < self.thresholds[worse as usize] {
                    self.list_colliding(&mut colliding);
                    break;
                }
                self.swap(a, partner);
            }
        }
        colliding.is_empty().then(|| self.skeleton.arrows(&self.elements))
    }

    #[inline]
    fn value(&self, x: u32, y: u32) -> u32 {
        self.table[x as usize * self.elements.len() * SIGNS as usize + y as usize].into()
    }

    /// The partners that are worth swapping with `a`: those for which all but two of the new values
    /// would be free. Nearly all swaps fail this, and it is far cheaper than making and undoing them.
    fn list_partners(&self, a: usize, partners: &mut Vec<u32>) {
        let Skeleton { next, previous } = &self.skeleton;
        let around = |point: usize| [previous[point] as usize, next[point] as usize];
        let [before_a, after_a] = around(a);
        let left = self.elements[before_a];
        let right = self.elements[after_a];
        let mut is_free = [false; MOST_ANNEALED as usize];
        is_free.iter_mut().zip(&self.taken).for_each(|(free, &taken)| *free = taken == 0);
        [a, before_a].iter().for_each(|&point| is_free[self.values[point] as usize] = true);
        partners.clear();
        for partner in 0..self.elements.len() as u32 * SIGNS {
            let b = (partner / SIGNS) as usize;
            let flip = partner % SIGNS;
            let [before_b, after_b] = around(b);
            let x = self.elements[a] ^ flip;
            let y = self.elements[b] ^ flip;
            let fits = |x: u32, y: u32| {
                let value = self.value(x, y);
                u8::from(
                    is_free[value as usize] | (value == self.values[b]) | (value == self.values[before_b]),
                )
            };
            let at_a = if after_a == a { 1 + fits(y, y) } else { fits(left, y) + fits(y, right) };
            let at_b = if after_b == b {
                1 + fits(x, x)
            } else {
                fits(self.elements[before_b], x) + fits(x, self.elements[after_b])
            };
            let is_neighbour = b == before_a || b == after_a;
            // Two fixed points, or two points of a 3-cycle, trade places without changing a midpoint.
            let is_idle = (after_a == a && after_b == b)
                || (flip == 0
                    && (b == a || (is_neighbour && next[after_a] as usize == before_a && self.is_symmetric)));
            if (at_a + at_b >= 2 || is_neighbour || b == a) && !is_idle {
                partners.push(partner);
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

    /// Swaps two elements, and returns the change in cost. A `partner` is a point and whether both elements
    /// change sign.
    fn swap(&mut self, a: u32, partner: u32) -> i32 {
        let a = a as usize;
        let b = (partner / SIGNS) as usize;
        let flip = partner % SIGNS;
        (self.elements[a], self.elements[b]) = (self.elements[b] ^ flip, self.elements[a] ^ flip);
        let mut change = 0;
        for point in [a, b, self.skeleton.previous[a] as usize, self.skeleton.previous[b] as usize] {
            let new = self.value(self.elements[point], self.elements[self.skeleton.next[point] as usize]);
            let old = std::mem::replace(&mut self.values[point], new);
            self.taken[old as usize] -= 1;
            change += i32::from(self.taken[old as usize] == 0) - i32::from(self.taken[new as usize] == 0);
            self.taken[new as usize] += 1;
        }
        change
    }
}
