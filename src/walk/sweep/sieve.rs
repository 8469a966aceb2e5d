//! Rules out most values of a parameter that occurs linearly, all at once.
//!
//! The map g + a·h has the same value at x and y for just one a, namely (g(y) − g(x)) / (h(x) − h(y)). So each pair of
//! points rules out one value, and 6q pairs leave about one in 400.

use super::sample::Sample;
use crate::Result;
use crate::algebra::Field;
use crate::algebra::formulas::formula::Formula;
use crate::algebra::formulas::values::Evaluator;

const PAIRS_PER_ELEMENT: usize = 6;

pub(super) struct Sieve<'a> {
    field: &'a Field,
    sample: &'a Sample,
    /// By log(g(y) − g(x)) + (q − 1) − log(h(y) − h(x)), which is a logarithm of −a, whether a pair has that. A zero lands
    /// past 2(q − 1).
    is_met: Vec<bool>,
    /// The member for which that was last done to the end, with 0 for its inner parameter.
    sifted: Vec<u64>,
}

impl<'a> Sieve<'a> {
    /// Whether the sieve costs less than probing so many `values`, each on about √q points.
    pub(super) fn pays(values: u64, q: u32) -> bool {
        values > 4 * u64::from(q.isqrt())
    }

    pub(super) fn new(field: &'a Field, sample: &'a Sample) -> Self {
        Self { field, sample, is_met: Vec::new(), sifted: Vec::new() }
    }

    /// Goes through the pairs for the members that differ from this `member` in the `inner` parameter alone. The result
    /// is `false` if one pair rules out all of them.
    pub(super) fn sift(&mut self, formula: &Formula, member: &[u64], inner: usize) -> Result<bool> {
        let with_inner = |a: u64| [&member[..inner], &[a], &member[inner + 1..]].concat();
        if self.sifted == with_inner(0) {
            return Ok(true);
        }
        self.sifted.clear();
        let field = self.field;
        let tables = field.tabulated();
        let units = tables.units();
        let count = self.sample.points.len().min((2 * PAIRS_PER_ELEMENT * field.size() as usize).isqrt());
        let values_for =
            |a: u64| Evaluator::new(field, &with_inner(a)).at(formula, &self.sample.points[..count]);
        let g = values_for(0)?;
        let mut h = values_for(1)?;
        tables.add_each(&mut h, g.iter().map(|&y| field.neg(y)));
        let with_line = |line: &Vec<u32>| {
            let mut sums = g.clone();
            tables.add_each(&mut sums, line.iter().copied());
            sums
        };
        let all: Vec<Vec<u32>> = self.sample.lines.iter().map(with_line).collect();
        // A constant g rules out only a = 0, unless h repeats a value.
        let varying: Vec<&Vec<u32>> = all.iter().filter(|g| g.iter().any(|&y| y != g[0])).collect();

        self.is_met.clear();
        self.is_met.resize(3 * units as usize + 1, false);
        let mut below = Vec::new();
        let mut above = Vec::new();
        for x in (1..count).take_while(|x| x * x * varying.len() <= 2 * PAIRS_PER_ELEMENT * units as usize) {
            differences(field, &h[..x], h[x], &mut below);
            if below.contains(&0) {
                let collides = |y: usize| below[y] == 0 && all.iter().any(|g| g[x] == g[y]);
                if (0..x).any(collides) {
                    return Ok(false);
                }
            }
            for g in &varying {
                differences(field, &g[..x], g[x], &mut above);
                for (&above, &below) in above.iter().zip(&below).filter(|(_, below)| **below != 0) {
                    self.is_met[(tables.log(above) + units - tables.log(below)) as usize] = true;
                }
            }
        }
        self.sifted = with_inner(0);
        Ok(true)
    }

    /// After [`sift`](Self::sift), whether a pair has ruled out the value `a`.
    #[inline]
    pub(super) fn rules_out(&self, a: u32) -> bool {
        let tables = self.field.tabulated();
        let log = tables.log(self.field.neg(a)) as usize;
        a != 0 && self.is_met[log] | self.is_met[log + tables.units() as usize]
    }
}

/// Each of the `values` less `last`.
fn differences(field: &Field, values: &[u32], last: u32, differences: &mut Vec<u32>) {
    differences.clear();
    differences.resize(values.len(), field.neg(last));
    field.tabulated().add_each(differences, values.iter().copied());
}
