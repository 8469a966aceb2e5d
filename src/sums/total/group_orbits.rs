//! The sets of elements of a group up to translations, automorphisms and complementing.
//!
//! A *leader* is the least of a set's translates and their complements. Automorphisms permute those families, so the
//! orbits are traced on the leaders alone, which are few and lie close together.

use std::array::from_fn;

use rayon::prelude::*;

use super::sets::{MOST_POINTS, Representative, SetMap, Sets};
use crate::algebra::FiniteGroup;
use crate::control::Meter;
use crate::{Control, Result};

/// The meter hears of the sets in runs of so many words of bits, and the control of so many leaders.
const RUN: usize = 1 << 10;
const MOST_TRANSLATES: usize = MOST_POINTS as usize;

/// Each orbit is listed once, from its least set. That takes a bit for each pair of complementary sets: 256 MB for 32
/// elements.
pub(super) fn up_to_holomorph(
    sets: &Sets,
    group: &FiniteGroup,
    control: Control<'_>,
) -> Result<Vec<Representative>> {
    let (automorphisms, _) = group.automorphism_group();
    let automorphisms: Vec<SetMap> =
        automorphisms.iter().map(|images| SetMap::new(sets.points, |x| images[x as usize])).collect();
    let translates = Translates::new(sets);
    let mut unmet = leaders(sets, control)?;
    let count = unmet.iter().map(|word| u64::from(word.count_ones())).sum();
    let meter = Meter::new(control, "orbits of signs".to_owned(), count, "sets");
    let mut orbits = Vec::new();
    let mut orbit = Vec::new();
    let mut images = Vec::new();
    for word in 0..unmet.len() {
        while unmet[word] != 0 {
            let least = word as u32 * u64::BITS + unmet[word].trailing_zeros();
            strike_off(&mut unmet, least);
            orbit.clear();
            orbit.push(least);
            let mut done = 0;
            while done < orbit.len() {
                let run = &orbit[done..orbit.len().min(done + RUN)];
                meter.advance(run.len() as u64)?;
                done += run.len();
                // All images come first, so that the slow looks at the bits can overlap.
                for map in &automorphisms {
                    images.extend(run.iter().map(|&set| translates.leader(map.image(set))));
                }
                orbit.extend(images.drain(..).filter(|&image| strike_off(&mut unmet, image)));
            }
            let family = sets.up_to_translation(least).expect("it is a leader");
            orbits.push(Representative { set: least, size: family.size * orbit.len() as u64 });
        }
    }
    Ok(orbits)
}

/// A bit for each set without the last point, which tells whether it is a leader.
fn leaders(sets: &Sets, control: Control<'_>) -> Result<Vec<u64>> {
    let count = 1_u32 << (sets.points - 1);
    let mut words = vec![0; count.div_ceil(u64::BITS) as usize];
    let meter = Meter::new(control, "signs up to translation".to_owned(), count.into(), "sets");
    words.par_chunks_mut(RUN).enumerate().try_for_each(|(run, words)| {
        let first = (run * RUN) as u32 * u64::BITS;
        let end = count.min(first + RUN as u32 * u64::BITS);
        for set in (first..end).filter(|&set| sets.up_to_translation(set).is_some()) {
            words[((set - first) / u64::BITS) as usize] |= 1 << (set % u64::BITS);
        }
        meter.advance((end - first).into())
    })?;
    Ok(words)
}

/// Clears the bit of a `set`, and tells whether it was set.
fn strike_off(words: &mut [u64], set: u32) -> bool {
    let word = &mut words[(set / u64::BITS) as usize];
    let bit = 1 << (set % u64::BITS);
    std::mem::replace(word, *word & !bit) & bit != 0
}

/// For each byte of a set and each of its values, all the translates side by side, so that vectors can take them.
struct Translates {
    of_bytes: Vec<[[u32; MOST_TRANSLATES]; 256]>,
    all: u32,
}

impl Translates {
    fn new(sets: &Sets) -> Self {
        let of_set = |set: u32| {
            let translates: Vec<u32> = sets.translates(set & sets.all).collect();
            from_fn(|i| translates[i % translates.len()])
        };
        Self {
            of_bytes: (0..4).map(|i| from_fn(|byte| of_set((byte as u32) << (8 * i)))).collect(),
            all: sets.all,
        }
    }

    fn leader(&self, set: u32) -> u32 {
        let [a, b, c, d] = from_fn(|i| &self.of_bytes[i][usize::from(set.to_le_bytes()[i])]);
        let last_point = self.all.ilog2();
        // The lesser of a set and its complement lacks the last point. So it fits a signed number, which every
        // processor compares in vectors.
        let lesser = |set: u32| (set ^ self.all & (set >> last_point).wrapping_neg()) as i32;
        (0..MOST_TRANSLATES).map(|i| lesser(a[i] | b[i] | c[i] | d[i])).fold(i32::MAX, i32::min) as u32
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn each_orbit_is_listed_from_its_least_set_with_its_size() {
        for group in [1, 2, 8, 9, 12].into_iter().flat_map(FiniteGroup::all_small) {
            let sets = Sets::of_group(&group);
            let maps = Vec::from_iter(
                group.automorphisms().iter().map(|images| SetMap::new(sets.points, |x| images[x as usize])),
            );
            let mut expected = BTreeMap::<u32, u64>::new();
            for set in 0..=sets.all {
                let orbit = maps.iter().flat_map(|map| sets.translates(map.image(set)));
                *expected.entry(orbit.map(|image| sets.lesser(image)).min().unwrap()).or_default() += 1;
            }
            let orbits = up_to_holomorph(&sets, &group, Control::default()).unwrap();
            assert!(orbits.iter().map(|orbit| (orbit.set, orbit.size)).eq(expected), "{group:?}");
        }
    }
}
