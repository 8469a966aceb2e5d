//! A search for a complete mapping g with prescribed types of both g and the orthomorphism g + id.
//!
//! Maps of the rarer type are made one after another, and the other type is left to chance. Conjugating by a
//! translation keeps a map's type and adds a constant to its partner, so each offers q candidates. So does its
//! inverse, and a complete mapping stays one when any of its cycles is turned round.

use rand::Rng;

use super::exhaustive::search_all;
use super::problem::{Ending, Problem};
use super::rewiring::Rewiring;
use super::watch::Watch;
use crate::algebra::{Field, MappingKind, Permutation, seeded_rng};
use crate::{Control, Result};

/// Up to this order the search is exhaustive.
const MOST_SETTLED: u32 = 17;
/// Each choice of directions is tried for so many cycles.
const MOST_TURNED: usize = 6;
/// Rewiring suits complete mappings better, so the orthomorphism is made only if it is rarer by this logarithm.
const BIAS: f64 = 3.0;

pub(crate) struct PairSearch<'a> {
    field: &'a Field,
    /// The side that is made.
    made: Problem,
    is_complete: bool,
    /// For each length, the cycles that the other side must have.
    wanted: Vec<u32>,
    longest: usize,
}

/// A complete mapping x ↦ ax + b with these two types, if there is one. No search would meet it.
pub(crate) fn affine_pair(
    field: &Field,
    [complete, orthomorphism]: [&[(u64, u64)]; 2],
    control: Control<'_>,
) -> Result<Option<Vec<u32>>> {
    let &[(1, 1), (order, _)] = orthomorphism else { return Ok(None) };
    let p = u64::from(field.characteristic());
    let q = field.size();
    let with_order = |n: u64| {
        let divisors: Vec<u64> = (1..n).filter(|&d| n.is_multiple_of(d)).collect();
        move |a: u32| field.pow(a, n) == 1 && divisors.iter().all(|&d| field.pow(a, d) != 1)
    };
    let (own_order, b) = match *complete {
        [(1, _)] => (1, 0),
        [(length, _)] if length == p => (1, 1),
        [(1, 1), (own_order, _)] => (own_order, 0),
        _ => return Ok(None),
    };
    let suits_own = with_order(own_order);
    let suits_sum = with_order(order);
    for a in 1..q {
        control.check()?;
        if suits_own(a) && suits_sum(field.add(a, 1)) {
            return control.collect((0..q).map(|x| field.add(field.mul(a, x), b))).map(Some);
        }
    }
    Ok(None)
}

/// The logarithm of the order of the centraliser: one permutation in so many has the type.
fn rarity(cycles: &[(u64, u64)]) -> f64 {
    cycles.iter().flat_map(|&(length, count)| (1..=count).map(move |i| ((length * i) as f64).ln())).sum()
}

impl<'a> PairSearch<'a> {
    /// The types of g and of g + id, as (length, count) with the lengths ascending.
    pub(crate) fn new(field: &'a Field, [complete, orthomorphism]: [&[(u64, u64)]; 2]) -> Result<Self> {
        let bias = if field.size() <= MOST_SETTLED || field.characteristic() == 2 { 0.0 } else { BIAS };
        let is_complete = rarity(complete) + bias >= rarity(orthomorphism);
        let (made, other) = match is_complete {
            true => (Problem::new(field, MappingKind::Complete, complete)?, orthomorphism),
            false => (Problem::new(field, MappingKind::Orthomorphism, orthomorphism)?, complete),
        };
        let mut wanted = vec![0; field.size() as usize + 1];
        other.iter().for_each(|&(length, count)| wanted[length as usize] = count as u32);
        Ok(Self { field, made, is_complete, wanted, longest: other[other.len() - 1].0 as usize })
    }

    /// The images of g. `other_maps` may give maps of one side by other means, from a seed.
    pub(crate) fn run(
        &self,
        seed: u64,
        watch: &Watch<'_>,
        mut other_maps: impl FnMut(MappingKind, u64) -> Result<Option<Vec<u32>>>,
    ) -> Result<Ending> {
        let field = self.field;
        let mut found = None;
        if field.size() <= MOST_SETTLED {
            // Its end is taken as a proof, so no clock may make it skip a candidate.
            let untimed = Watch::untimed(watch.control());
            let ending = search_all(&self.made, u64::MAX, &untimed, &mut |images| {
                found = self.with_some_constant(images, &untimed);
                found.is_some()
            })?;
            watch.set_seed_mattered(false);
            return Ok(found.map_or(ending, Ending::Found));
        }
        let mut rng = seeded_rng(seed);
        let kind = if self.is_complete { MappingKind::Complete } else { MappingKind::Orthomorphism };
        let mut rewiring = Rewiring::new(&self.made.rule, &self.made.cycles, &mut rng, watch.control())?;
        // Rewiring gets ever less time for as long as it finds nothing.
        let full_turn = u64::from(field.size()) << 16;
        let mut failures = 0;
        while watch.allows("the partners of many maps") {
            let rewired = rewiring.run(full_turn >> failures.min(10), &mut rng, watch);
            failures = if rewired.is_some() { 0 } else { failures + 1 };
            let images = if rewired.is_some() { rewired } else { other_maps(kind, rng.r#gen())? };
            if let Some(images) = images.and_then(|images| self.with_some_directions(images, watch)) {
                watch.check()?;
                watch.set_seed_mattered(true);
                return Ok(Ending::Found(images));
            }
        }
        watch.check()?;
        Ok(Ending::OutOfSteps)
    }

    fn with_some_directions(&self, images: Vec<u32>, watch: &Watch<'_>) -> Option<Vec<u32>> {
        let mut cycles = Permutation::new(images.clone()).ok()?.cycles();
        cycles.retain(|cycle| cycle.len() > 2);
        // An orthomorphism of odd order can only be turned round as a whole.
        let choices = if self.made.rule.is_directed { 1 } else { cycles.len().min(MOST_TURNED) };
        (0..1u32 << choices).take_while(|_| watch.check().is_ok()).find_map(|turned| {
            let mut images = images.clone();
            for (_, cycle) in cycles.iter().enumerate().filter(|(i, _)| turned >> (i % choices) & 1 == 1) {
                (0..cycle.len()).for_each(|i| images[cycle[(i + 1) % cycle.len()] as usize] = cycle[i]);
            }
            self.with_some_constant(&images, watch)
        })
    }

    fn partner(&self, images: &[u32]) -> Vec<u32> {
        let combine = if self.is_complete { Field::add } else { Field::sub };
        (0..).zip(images).map(|(x, &y)| combine(self.field, y, x)).collect()
    }

    fn with_some_constant(&self, images: &[u32], watch: &Watch<'_>) -> Option<Vec<u32>> {
        let partner = self.partner(images);
        let mut met = Vec::new();
        let mut constants = (0..self.field.size()).take_while(|c| {
            if c % 64 == 0 { watch.allows("the partners of many maps") } else { watch.check().is_ok() }
        });
        constants.find(|&c| self.is_wanted(&partner, c, &mut met)).map(|c| self.translated(images, c))
    }

    /// Whether `partner` + c has the other type. The trace stops at the first cycle of a wrong length.
    fn is_wanted(&self, partner: &[u32], c: u32, met: &mut Vec<bool>) -> bool {
        met.clear();
        met.resize(partner.len(), false);
        let mut lengths = Vec::new();
        for start in 0..partner.len() {
            let mut x = start;
            let mut length = 0;
            while !met[x] && length <= self.longest {
                (met[x], x, length) = (true, self.field.add(partner[x], c) as usize, length + 1);
            }
            if length > 0 {
                if self.wanted.get(length).is_none_or(|&count| count == 0) {
                    return false;
                }
                lengths.push(length);
            }
        }
        lengths.sort_unstable();
        lengths.chunk_by(|a, b| a == b).all(|equal| equal.len() == self.wanted[equal[0]] as usize)
    }

    /// The complete mapping of the pair, after the translation that adds c to the partner up to conjugacy.
    fn translated(&self, images: &[u32], c: u32) -> Vec<u32> {
        let field = self.field;
        let shift = if self.is_complete { c } else { self.field.neg(c) };
        let moved: Vec<u32> =
            (0..field.size()).map(|x| field.add(images[field.sub(x, shift) as usize], shift)).collect();
        if self.is_complete { moved } else { self.partner(&moved) }
    }
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, Instant};

    use super::*;

    /// As after the process was suspended for a minute.
    #[test]
    fn a_search_that_proves_goes_on_when_time_is_up() {
        let field = Field::new(7).unwrap();
        let late = Instant::now() - Duration::from_secs(60);
        let search = PairSearch::new(&field, [&[(7, 1)], &[(1, 1), (3, 2)]]).unwrap();
        let watch = Watch::timed(late, Control::default(), None);
        assert!(matches!(search.run(0, &watch, |_, _| Ok(None)), Ok(Ending::Found(_))));
    }
}
