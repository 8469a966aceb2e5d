//! The sets of elements of a group up to translations, automorphisms and complementing.

use bitvec::bitvec;

use super::sets::{Representative, SetMap, Sets};
use crate::algebra::FiniteGroup;
use crate::run::Meter;
use crate::{Control, Result};

/// The meter hears of the sets in runs of this many.
const SETS_PER_REPORT: usize = 1 << 12;

/// Each orbit is listed once, from its least set. That takes a bit for each pair of complementary sets: 256 MB for 32
/// elements.
pub(super) fn up_to_holomorph(
    sets: &Sets,
    group: &FiniteGroup,
    control: Control<'_>,
) -> Result<Vec<Representative>> {
    let translations =
        group.generators().into_iter().map(|factor| SetMap::new(sets.points, |x| group.product(factor, x)));
    let (automorphisms, _) = group.automorphism_group();
    let automorphisms = automorphisms.iter().map(|images| SetMap::new(sets.points, |x| images[x as usize]));
    let moves: Vec<SetMap> = translations.chain(automorphisms).collect();

    let mut is_met = bitvec![0; 1 << (sets.points - 1)];
    let meter = Meter::new(control, "orbits of signs".to_owned(), is_met.len() as u64, "sets");
    let mut orbits = Vec::new();
    let mut orbit = Vec::new();
    let mut least = 0;
    while let Some(gap) = is_met[least..].first_zero() {
        least += gap;
        is_met.set(least, true);
        orbit.clear();
        orbit.push(least as u32);
        let mut done = 0;
        while done < orbit.len() {
            let run = done..orbit.len().min(done + SETS_PER_REPORT);
            meter.advance(run.len() as u64)?;
            done = run.end;
            for place in run {
                let set = orbit[place];
                let images = moves.iter().map(|step| sets.lesser(step.image(set)));
                orbit.extend(images.filter(|&image| !is_met.replace(image as usize, true)));
            }
        }
        orbits.push(Representative { set: least as u32, size: 2 * orbit.len() as u64 });
    }
    Ok(orbits)
}
