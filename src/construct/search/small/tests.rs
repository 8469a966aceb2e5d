//! Packing at random finds most maps first, which would hide a false proof. So each proof is tried by itself, on
//! types that occur too.

use super::items::ItemMap;
use super::*;
use crate::Control;
use crate::algebra::{CycleType, GroupMap};
use crate::construct::search::{Problem, search_exactly};
use crate::testing::{renumbered, types_on};

const KINDS: [MappingKind; 2] = [MappingKind::Complete, MappingKind::Orthomorphism];

/// What each of the exhaustive searches says within so many `steps`, and whether some coarse view has no solution.
fn verdicts(
    group: &FiniteGroup,
    search: &SmallGroupSearch,
    cycles: &[(u64, u64)],
    steps: u64,
) -> (Vec<bool>, bool) {
    let watch = Watch::default();
    let cycle_type =
        CycleType::from_ascending(cycles.iter().map(|&(length, count)| (length.into(), count.into())));
    let cycles: Vec<(u32, u32)> =
        cycles.iter().map(|&(length, count)| (length as u32, count as u32)).collect();
    let mut endings = vec![search.pack(&search.elements, &cycles, steps, &watch)];
    endings.push(search.lay_long_first(&mut LongFirst::new(&search.elements, &cycles), steps, &watch));
    if cycles.iter().any(|&(length, _)| length == 2) {
        endings.push(search.split(
            &Splitting::new(&search.elements, search.view_of_values(), &cycles),
            steps,
            &watch,
        ));
    }
    // The largest groups have only some of their symmetries listed.
    let few = |all: &[ItemMap]| Vec::from_iter(all.iter().copied().take(3));
    let symmetries = search.tables.symmetries();
    let mut budget = Budget::new(steps, &watch, EXHAUSTIVE);
    let found = match cycles.iter().any(|&(length, _)| length == 2) {
        true => Splitting::new(&search.elements, search.view_of_values(), &cycles)
            .run(&few(&symmetries.all), &mut budget),
        false => LongFirst::new(&search.elements, &cycles).run(&few(&symmetries.unturned), &mut budget),
    };
    endings.push(search.ending(found, &budget));
    let verdict = |ending: Ending| match ending {
        Ending::Found(images) => {
            let map = GroupMap::new(group, images).unwrap();
            assert!(map.is(search.tables.kind));
            assert_eq!(map.permutation().unwrap().cycle_type(), cycle_type);
            Some(true)
        }
        Ending::Exhausted => Some(false),
        Ending::OutOfSteps => None,
    };
    let is_refuted = |view: &View| matches!(search.pack(view, &cycles, steps, &watch), Ending::Exhausted);
    let is_refuted = search.coarse_views().iter().any(is_refuted)
        || search.refute_by_all_cycles(&cycles, steps, &watch).is_some();
    (endings.into_iter().filter_map(verdict).collect(), is_refuted)
}

/// Gives the number of types that a coarse view refutes.
fn compare_with_the_plain_search(orders: impl Iterator<Item = u64>) -> usize {
    let mut refuted = 0;
    for group in orders.flat_map(FiniteGroup::all_small).filter(FiniteGroup::has_complete_mapping) {
        let group = renumbered(&group, 1 % group.order());
        for kind in KINDS {
            let search = SmallGroupSearch::new(&group, kind).unwrap();
            for cycles in types_on(group.order().into(), 1) {
                let problem = Problem::in_group(&group, kind.into(), &cycles);
                let plain = search_exactly(&problem, u64::MAX, Control::default()).unwrap();
                let occurs = matches!(plain, Ending::Found(_));
                let (verdicts, is_refuted) = verdicts(&group, &search, &cycles, u64::MAX);
                assert!(verdicts.iter().all(|&verdict| verdict == occurs), "{kind} {cycles:?} in {group:?}");
                assert!(!(occurs && is_refuted), "{kind} {cycles:?} in {group:?}");
                refuted += usize::from(is_refuted);
            }
        }
    }
    refuted
}

#[test]
fn every_search_agrees_with_the_plain_one() {
    assert!(compare_with_the_plain_search(1..=12) > 100);
}

/// No other search ends on these types. `docs/group-atlas.md` has an argument for the orthomorphisms.
#[test]
fn the_values_of_all_cycles_refute_the_hardest_types() {
    let refute = |number: u64, kind: MappingKind, cycles: &[(u32, u32)]| {
        let search = SmallGroupSearch::new(&FiniteGroup::small(32, number).unwrap(), kind).unwrap();
        search.refute_by_all_cycles(cycles, 1 << 26, &Watch::default())
    };
    assert_eq!(refute(5, MappingKind::Complete, &[(1, 6), (2, 7), (3, 4)]), Some(Proof::Values(8)));
    let kind = MappingKind::Orthomorphism;
    assert_eq!(refute(22, kind, &[(1, 1), (2, 7), (3, 3), (4, 2)]), Some(Proof::Values(1)));
    assert_eq!(refute(22, kind, &[(1, 1), (2, 7), (4, 3), (5, 1)]), Some(Proof::Values(2)));
}

/// Where maps are scarcest, a proof that skips a case is the most likely to lose them all.
#[test]
#[ignore = "takes several seconds"]
fn slow_no_search_refutes_a_rare_type_that_another_finds() {
    let mut tried = [0; 2];
    for (order, number) in [(16, 11), (20, 4), (24, 3), (24, 12), (27, 3), (32, 2), (32, 49)] {
        let group = FiniteGroup::small(order, number).unwrap();
        for kind in KINDS {
            let search = SmallGroupSearch::new(&group, kind).unwrap();
            for cycles in types_on(order, 1) {
                let in_short_cycles = cycles.iter().filter(|(length, _)| *length <= 2).map(|(l, n)| l * n);
                if in_short_cycles.sum::<u64>() + 6 < order || cycles[0] > (1, 4) && cycles[0].0 == 1 {
                    continue;
                }
                let (mut verdicts, is_refuted) = verdicts(&group, &search, &cycles, 1 << 18);
                verdicts.extend(is_refuted.then_some(false));
                assert!(
                    verdicts.iter().all(|&verdict| verdict == verdicts[0]),
                    "{kind} {cycles:?} in {order},{number}"
                );
                if verdicts.len() > 1 {
                    tried[usize::from(verdicts[0])] += 1;
                }
            }
        }
    }
    assert!(tried.iter().all(|&count| count > 20), "{tried:?}");
}
