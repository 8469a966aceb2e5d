//! Annealing at half the size, for complete mappings of abelian groups of odd order with many equal cycles.
//! Its failure proves nothing.
//!
//! Most cycles are sought in pairs C and −C, so only one of each pair is annealed, with elements and
//! values taken up to sign. The other cycles form the *core*, which is placed first: on elements that
//! are closed under negation, and so that its values are too.

use rand::{Rng, seq::SliceRandom};

use super::annealing::{Annealer, Skeleton};
use super::problem::{Problem, Symmetry};
use super::watch::Watch;
use crate::algebra::SeededRng;
use crate::algebra::cold_sort::ColdSort;

/// Pairs are moved into the core until it has one of these sizes. A small core leaves the others more
/// room, but may have no placement at all.
const CORE_SIZES: [u32; 3] = [7, 13, 17];
/// Up to this order plain annealing is quick on every type that moves most points.
const SMALL_ORDER: usize = 32;
/// The chance of keeping a swap in the core, for each unit that it adds to the cost.
const CORE_PATIENCE: f64 = 0.15;

/// The lengths of the cycles in the core, and of one cycle of each pair.
pub(super) struct Mirrored<'a> {
    problem: &'a Problem,
    core: Vec<u32>,
    half: Vec<u32>,
}

impl<'a> Mirrored<'a> {
    /// The ways worth trying to split the type. Orthomorphisms need none, since reversing a short cycle
    /// already gives them new values.
    pub(super) fn splits(problem: &'a Problem) -> Vec<Self> {
        // Inversion is an automorphism only of an abelian group.
        if !problem.has_midpoints || problem.rule.is_directed || problem.q <= SMALL_ORDER {
            return Vec::new();
        }
        let mut splits: Vec<Self> = CORE_SIZES.iter().filter_map(|&size| Self::new(problem, size)).collect();
        splits.dedup_by_key(|split| split.core.len());
        splits
    }

    /// `None` unless at least half of the points are paired: fewer would find too few values free.
    fn new(problem: &'a Problem, smallest_core: u32) -> Option<Self> {
        let mut core = Vec::new();
        let mut half = Vec::new();
        for &(length, count) in &problem.cycles {
            core.extend(std::iter::repeat_n(length, count as usize % 2));
            half.extend(std::iter::repeat_n(length, count as usize / 2));
        }
        while core.iter().sum::<u32>() < smallest_core {
            let shortest_moved = half.iter().position(|&length| length > 1)?;
            core.extend([half.remove(shortest_moved); 2]);
        }
        let is_small = 2 * core.iter().sum::<u32>() as usize <= problem.q;
        is_small.then_some(Self { problem, core, half })
    }

    /// One attempt with a new core, of about `swaps` swaps. Gives the pairs (x, f(x)).
    pub(super) fn run(&self, swaps: u64, rng: &mut SeededRng, watch: &Watch<'_>) -> Option<Vec<[u32; 2]>> {
        let problem = Some(self.problem).filter(|_| !watch.is_over())?;
        let mut arrows = self.place_core(swaps / 8, rng, watch)?;
        let pairs_outside = |used: Vec<u32>| -> Vec<u32> {
            let elements =
                (0..problem.q as u32).filter(|x| !used.contains(x) && *x < problem.rule.inverse(*x));
            elements.flat_map(|x| [x, problem.rule.inverse(x)]).collect()
        };
        let elements = pairs_outside(arrows.iter().map(|&[x, _]| x).collect());
        let values = pairs_outside(arrows.iter().map(|&[x, y]| problem.value(x, y)).collect());
        let mut pair_of = vec![values.len() as u32 / 2; problem.q];
        (0..).zip(values).for_each(|(i, value)| pair_of[value as usize] = i / 2);
        let value =
            |x: u32, y: u32| pair_of[problem.value(elements[x as usize], elements[y as usize]) as usize];
        let half = Annealer::<2>::new(Skeleton::new(self.half.iter().copied()), value, rng)
            .run(swaps, rng, watch)?;
        for flip in [0, 1] {
            arrows.extend(half.iter().map(|arrow| arrow.map(|number| elements[(number ^ flip) as usize])));
        }
        Some(arrows)
    }

    /// The `count` elements nearest to 0, in base p with digits of both signs. They have few sums, which
    /// makes it likely that a value meets its negative.
    fn elements_around_zero(&self, count: u32) -> Vec<u32> {
        let Symmetry::Affine { p } = self.problem.symmetry else { return self.first_pairs(count) };
        let q = self.problem.q as u32;
        let places =
            || std::iter::successors(Some(1), |place| Some(place * p)).take_while(|&place| place < q);
        let centred = |n: u32| places().map(|place| (n / place + p.div_ceil(2)) % p * place).sum();
        ((q - count) / 2..(q + count) / 2).map(centred).collect()
    }

    /// The same in a group: the identity, and the elements with the lowest numbers beside their inverses.
    fn first_pairs(&self, count: u32) -> Vec<u32> {
        let rule = &self.problem.rule;
        let mut elements: Vec<u32> = (0..rule.order()).collect();
        elements.cold_sort_by_key(|&x| (x != rule.inverse(x), x.min(rule.inverse(x))));
        elements.truncate(count as usize);
        elements
    }

    fn place_core(&self, swaps: u64, rng: &mut SeededRng, watch: &Watch<'_>) -> Option<Vec<[u32; 2]>> {
        let problem = self.problem;
        let skeleton = Skeleton::new(self.core.iter().copied());
        let size = skeleton.next.len() as u32;
        let mut elements = self.elements_around_zero(size);
        elements.shuffle(rng);
        let mut taken = vec![0; problem.q];
        // The values that are repeated, or that lack their negative.
        let mut cost_of = |elements: &[u32]| -> i32 {
            let values = || {
                elements
                    .iter()
                    .zip(&skeleton.next)
                    .map(|(&x, &next)| problem.value(x, elements[next as usize]))
            };
            taken.fill(0);
            values().for_each(|value| taken[value as usize] += 1);
            let is_bad =
                |value: u32| taken[value as usize] > 1 || taken[problem.rule.inverse(value) as usize] == 0;
            values().map(|value| i32::from(is_bad(value))).sum()
        };
        let mut cost = cost_of(&elements);
        for _ in (0..swaps / u64::from(size)).take_while(|_| watch.check().is_ok()) {
            if cost == 0 {
                break;
            }
            let [a, b] = [(); 2].map(|()| rng.gen_range(0..size) as usize);
            elements.swap(a, b);
            let new_cost = cost_of(&elements);
            if (cost..new_cost).all(|_| rng.gen_bool(CORE_PATIENCE)) {
                cost = new_cost;
            } else {
                elements.swap(a, b);
            }
        }
        (cost == 0).then(|| skeleton.arrows(&elements))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{CycleType, Field, FieldMap, MappingKind, seeded_rng};
    use crate::construct::search::problem::images_of;

    fn problem(q: u64, cycle_type: &str) -> (Field, CycleType, Problem) {
        let field = Field::new(q).unwrap();
        let cycle_type = cycle_type.parse::<CycleType>().unwrap();
        let problem =
            Problem::new(&field, MappingKind::Complete, &cycle_type.small_counts().unwrap()).unwrap();
        (field, cycle_type, problem)
    }

    #[test]
    fn the_core_and_both_halves_make_a_mapping_of_the_type() {
        for (q, cycle_type) in [(59, "x3^18 x5"), (81, "x4^19 x5"), (125, "x1^20 x5^18 x15")] {
            let (field, cycle_type, problem) = problem(q, cycle_type);
            let splits = Mirrored::splits(&problem);
            let mut rng = seeded_rng(0);
            let arrows = splits
                .iter()
                .cycle()
                .take(12)
                .find_map(|split| split.run(1 << 24, &mut rng, &Watch::default()));
            let images = images_of(arrows.unwrap_or_else(|| panic!("nothing found for {cycle_type}")));
            FieldMap::new(&field, images)
                .unwrap()
                .verified(Some(MappingKind::Complete), &cycle_type)
                .unwrap();
        }
    }

    #[test]
    fn it_declines_even_orders_and_types_with_few_pairs() {
        for (q, cycle_type) in [(64, "x1 x3^21"), (127, "x3^20 x67"), (127, "x1^124 x3")] {
            assert!(Mirrored::splits(&problem(q, cycle_type).2).is_empty(), "{cycle_type}");
        }
    }
}
