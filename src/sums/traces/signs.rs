//! The vectors of signs z up to symmetry, and the symmetries that each has left. A vector is the set of its minus signs.
//!
//! An affine map of the points carries the terms of one z to those of another. A term is also unchanged by a *switch*:
//! z may be negated, and in characteristic 2 multiplied by a character χ, which only conjugates A by diag(χ).

use super::orbits::{BitMap, Orbit, orbits};
use super::problem::Problem;
use crate::{Control, Result};

/// The images of the points.
pub(super) type PointMap = Vec<u8>;

/// No more linear parts of a stabiliser are listed. The vectors that have more are few, and have few terms even so.
/// The numbering of units in files depends on this.
const MOST_LISTED: usize = 1 << 9;

pub(super) struct Signs<'a> {
    problem: &'a Problem,
    switches: Vec<u32>,
    /// The values at which a vector can have a minus sign, if no switch makes it less.
    free_values: Vec<u32>,
}

impl<'a> Signs<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let characters = if problem.p == 2 { problem.q as u32 } else { 1 };
        let character =
            |a: u32| (0..problem.q as u32).map(|value| ((a & value).count_ones() % 2) << value).sum::<u32>();
        let switches: Vec<u32> =
            (0..characters).map(character).flat_map(|signs| [signs, signs ^ problem.values()]).collect();
        let is_free = |&value: &u32| {
            problem.values() >> value & 1 == 1 && switches.iter().all(|switch| switch >> value != 1)
        };
        let free_values = (0..problem.q as u32).filter(is_free).collect();
        Self { problem, switches, free_values }
    }

    /// There are 2^this vectors up to switches.
    pub(super) fn bits(&self) -> usize {
        self.free_values.len()
    }

    /// A vector of each orbit, and the number of vectors up to switches that it stands for.
    pub(super) fn representatives(&self, control: Control<'_>) -> Result<Vec<Orbit>> {
        let on_signs = |map: &PointMap| {
            let image = |&value: &u32| self.number_of(1 << self.image_of_value(map, value as u8));
            BitMap::new(&Vec::from_iter(self.free_values.iter().map(image)))
        };
        let generators: Vec<BitMap> = self.generators().iter().map(on_signs).collect();
        let vector_of = BitMap::new(&Vec::from_iter(self.free_values.iter().map(|value| 1 << value)));
        let orbits = orbits(self.bits(), &generators, control)?;
        Ok(orbits.into_iter().map(|orbit| Orbit { least: vector_of.apply(orbit.least), ..orbit }).collect())
    }

    /// The bits at the free values of the least vector that a switch makes of `vector`.
    fn number_of(&self, vector: u32) -> u32 {
        let least = self.switches.iter().map(|switch| vector ^ switch).min().expect("there are switches");
        (0..).zip(&self.free_values).map(|(bit, value)| (least >> value & 1) << bit).sum()
    }

    /// A step from 0 to v takes the value v.
    fn image_of_value(&self, map: &[u8], value: u8) -> u8 {
        self.problem.value(map[0], map[usize::from(value)])
    }

    /// Generators of the affine group, without those that do nothing to the values.
    fn generators(&self) -> Vec<PointMap> {
        let Problem { p, q, .. } = *self.problem;
        let is_primitive =
            |&a: &usize| (1..p - 1).all(|exponent| (0..exponent).fold(1, |power, _| power * a % p) != 1);
        let root = (1..p).find(is_primitive).expect("a prime has a primitive root");
        let with_first = |x: usize, first: usize| x - x % p + first % p;
        let formulas: [&dyn Fn(usize) -> usize; 4] =
            [&|x| with_first(x, x + 1), &|x| with_first(x, x * root), &|x| with_first(x, x + x / p), &|x| {
                x / p + x % p * (q / p)
            }];
        let maps = formulas.map(|formula| PointMap::from_iter((0..q).map(|x| formula(x) as u8)));
        let moves_values =
            |map: &PointMap| (0..q as u8).any(|value| self.image_of_value(map, value) != value);
        maps.into_iter().filter(moves_values).collect()
    }

    /// Affine maps of the points that change `vector` only by a switch, and so leave its terms as they are.
    pub(super) fn stabiliser(&self, vector: u32) -> Vec<PointMap> {
        let problem = self.problem;
        let shifts = 0..if problem.fixes_zero() { 1 } else { problem.q as u8 };
        let mut found = Vec::new();
        if !problem.is_orthomorphism {
            shifts.for_each(|shift| self.extend(vector, &mut vec![shift], &mut found));
            return found;
        }
        // A translation changes no difference.
        self.extend(vector, &mut vec![0], &mut found);
        let shifted =
            |map: &PointMap, shift: u8| map.iter().map(|&image| problem.add(image, shift)).collect();
        found.iter().flat_map(|map| shifts.clone().map(|shift| shifted(map, shift))).collect()
    }

    /// Lists the maps of the stabiliser that begin with `map`, which is given on the span of some first coordinates.
    fn extend(&self, vector: u32, map: &mut PointMap, found: &mut Vec<PointMap>) {
        let problem = self.problem;
        let known = map.len();
        let change = |value: usize| (vector >> value ^ vector >> self.image_of_value(map, value as u8)) & 1;
        let changes: u32 = (0..known).map(|value| change(value) << value).sum();
        let is_switch = self.switches.iter().any(|switch| switch & u32::MAX >> (32 - known) == changes);
        if !is_switch || found.len() == MOST_LISTED {
            return;
        }
        if known == problem.q {
            return found.push(map.clone());
        }
        for step in 1..problem.q as u8 {
            if !map.contains(&problem.add(map[0], step)) {
                (0..known * (problem.p - 1)).for_each(|x| map.push(problem.add(map[x], step)));
                self.extend(vector, map, found);
                map.truncate(known);
            }
        }
    }
}
