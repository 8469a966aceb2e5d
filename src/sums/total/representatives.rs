//! The sets of points up to the affine group, complementing and, in characteristic 2, the characters.

use std::ops::Range;

use rayon::prelude::*;

use super::sets::{Representative, Sets, image};
use crate::control::Meter;
use crate::{Control, Result};

/// Sets that stand for all. Each stands only for sets of its own orbit, but an orbit might be split.
pub(super) fn up_to_affine_maps(sets: &Sets, control: Control<'_>) -> Result<Vec<Representative>> {
    if sets.dimension == 1 { on_a_line(sets, control) } else { by_hyperplanes(sets, control) }
}

/// The numbers below `end`, in runs that are short enough to need no check of the control.
fn runs(end: u32) -> impl IndexedParallelIterator<Item = Range<u32>> {
    const RUN: u32 = 1 << 14;
    (0..end.div_ceil(RUN)).into_par_iter().map(move |run| run * RUN..end.min((run + 1) * RUN))
}

/// The sets that are less than all their images.
fn on_a_line(sets: &Sets, control: Control<'_>) -> Result<Vec<Representative>> {
    let p = sets.p;
    let scalings: Vec<Vec<u8>> = (2..p).map(|a| (0..p).map(|x| (a * x % p) as u8).collect()).collect();
    let orbit = |set: u32| {
        let mut stabiliser = sets.translates_equal_to(set, set)?;
        for scaling in &scalings {
            stabiliser += sets.translates_equal_to(set, image(set, scaling))?;
        }
        Some(Representative { set, size: u64::from(2 * p * (p - 1)) / stabiliser })
    };
    // The least rotation has a gap of at least two at its top, or it alternates.
    let candidates = (sets.all >> (p - 1).min(2)) + 1;
    let meter = Meter::new(control, format!("orbits of signs on F_{p}"), candidates.into(), "sets");
    let orbits_in = |run: Range<u32>| {
        meter.advance(run.len() as u64)?;
        Ok(run.filter(|&set| begins_with_longest_run(sets, set)).filter_map(&orbit).collect())
    };
    let by_run: Vec<Vec<Representative>> = runs(candidates).map(orbits_in).collect::<Result<_>>()?;
    Ok(by_run.concat())
}

/// A quick test that the least rotation of a set, or of its complement, must pass.
fn begins_with_longest_run(sets: &Sets, set: u32) -> bool {
    let gap = set.leading_zeros() - (32 - sets.points);
    let like_the_next = !(set ^ set >> 1) & sets.all >> 1;
    (1..gap).fold(like_the_next, |runs, _| runs & runs >> 1) == 0
}

/// Generators of the affine group of the first `dimension` coordinates, as maps of all points.
fn generators(sets: &Sets, dimension: u32) -> Vec<Vec<u8>> {
    let p = sets.p;
    let size = sets.p.pow(dimension);
    let on_all =
        |map: &dyn Fn(u32) -> u32| (0..sets.points).map(|x| (x - x % size + map(x % size)) as u8).collect();
    let with_first = |x: u32, first: u32| x - x % p + first % p;
    let mut maps = vec![
        on_all(&|x| with_first(x, x + 1)),
        on_all(&|x| with_first(x, x + x / p)),
        on_all(&|x| x / p + x % p * (size / p)),
    ];
    maps.extend((2..p).map(|a| on_all(&|x| with_first(x, x * a))));
    maps
}

/// A way to bring the part of a set in the hyperplane to the representative of its orbit there.
#[derive(Clone)]
struct Normaliser {
    orbit: usize,
    map: Vec<u8>,
    complement: u32,
}

/// The orbits of the subsets of the hyperplane, and a normaliser for each subset.
fn in_hyperplane(sets: &Sets, part: u32) -> (Vec<Representative>, Vec<Normaliser>) {
    let moves = generators(sets, sets.dimension - 1);
    let mut orbits = Vec::new();
    let mut normalisers: Vec<Option<Normaliser>> = vec![None; part as usize + 1];
    for set in 0..=part {
        let identity =
            Normaliser { orbit: orbits.len(), map: (0..sets.points as u8).collect(), complement: 0 };
        let mut waiting = vec![(set, identity)];
        let mut size = 0;
        while let Some((member, normaliser)) = waiting.pop() {
            if normalisers[member as usize].is_some() {
                continue;
            }
            for step in &moves {
                let mut map = normaliser.map.clone();
                step.iter()
                    .zip(&normaliser.map)
                    .for_each(|(&moved, &target)| map[usize::from(moved)] = target);
                waiting.push((image(member, step), Normaliser { map, ..normaliser }));
            }
            waiting.push((
                member ^ part,
                Normaliser { complement: normaliser.complement ^ sets.all, ..normaliser.clone() },
            ));
            (normalisers[member as usize], size) = (Some(normaliser), size + 1);
        }
        orbits.extend((size > 0).then_some(Representative { set, size }));
    }
    (orbits, normalisers.into_iter().flatten().collect())
}

/// Every set is equivalent to one whose part in the hyperplane is a representative. Each of those is merged with
/// its normalised images under generators of the whole group.
fn by_hyperplanes(sets: &Sets, control: Control<'_>) -> Result<Vec<Representative>> {
    let inside = sets.points / sets.p;
    let part = (1 << inside) - 1;
    let outside = sets.points - inside;
    let (parts, normalisers) = in_hyperplane(sets, part);
    let set_of = |number: u32| parts[(number >> outside) as usize].set | (number % (1 << outside)) << inside;
    let number_of = |set: u32| {
        let Normaliser { orbit, map, complement } = &normalisers[(set & part) as usize];
        (*orbit as u32) << outside | (image(set, map) ^ complement) >> inside
    };
    let mut parents: Vec<u32> = (0..(parts.len() as u32) << outside).collect();
    // Each move is a map of the points, and then a set of signs to change.
    let character = if sets.p == 2 { 0xAAAA_AAAA & sets.all } else { 0 };
    let moves = generators(sets, sets.dimension).into_iter().map(|step| (step, 0));
    for (step, signs) in moves.chain((character != 0).then(|| ((0..sets.points as u8).collect(), character)))
    {
        let apply = |number: u32| number_of(image(set_of(number), &step) ^ signs);
        let apply_to_run = |run: Range<u32>| control.collect(run.map(&apply));
        let moved: Vec<Vec<u32>> = runs(parents.len() as u32).map(apply_to_run).collect::<Result<_>>()?;
        for (number, moved) in (0..).zip(moved.into_iter().flatten()) {
            control.check()?;
            let a = root(&mut parents, number);
            let b = root(&mut parents, moved);
            parents[a.max(b) as usize] = a.min(b);
        }
    }
    let mut sizes = std::collections::BTreeMap::<u32, u64>::new();
    for number in 0..parents.len() as u32 {
        control.check()?;
        *sizes.entry(root(&mut parents, number)).or_default() += parts[(number >> outside) as usize].size;
    }
    Ok(sizes.into_iter().map(|(number, size)| Representative { set: set_of(number), size }).collect())
}

fn root(parents: &mut [u32], mut number: u32) -> u32 {
    while parents[number as usize] != number {
        parents[number as usize] = parents[parents[number as usize] as usize];
        number = parents[number as usize];
    }
    number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_orbits_hold_every_set() {
        for (p, d) in [(2, 1), (3, 1), (5, 1), (17, 1), (2, 2), (2, 4), (3, 2), (2, 5)] {
            let sets = Sets::new(p, d);
            assert_eq!(
                up_to_affine_maps(&sets, Control::default())
                    .unwrap()
                    .iter()
                    .map(|orbit| orbit.size)
                    .sum::<u64>(),
                1 << sets.points,
                "{p}^{d}"
            );
        }
    }
}
