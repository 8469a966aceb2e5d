//! Groups and their maps, against plain enumeration and outside values.

use std::collections::BTreeMap;

use affine_census::algebra::{FiniteGroup, GroupMap, MappingKind};

/// Calls `visit` with every permutation of `points` that keeps the first `fixed`.
fn each_permutation(points: &mut [u32], fixed: usize, visit: &mut impl FnMut(&[u32])) {
    if fixed == points.len() {
        return visit(points);
    }
    for i in fixed..points.len() {
        points.swap(fixed, i);
        each_permutation(points, fixed + 1, visit);
        points.swap(fixed, i);
    }
}

fn count(group: &FiniteGroup, holds: impl Fn(&GroupMap) -> bool) -> u64 {
    let mut count = 0;
    each_permutation(&mut (0..group.order()).collect::<Vec<_>>(), 0, &mut |images| {
        count += u64::from(holds(&GroupMap::new(group, images.to_vec()).unwrap()));
    });
    count
}

fn small_groups(most: u64) -> impl Iterator<Item = ((u64, u64), FiniteGroup)> {
    (1..=most)
        .flat_map(|order| (1..).map_while(move |id| Some(((order, id), FiniteGroup::small(order, id).ok()?))))
}

/// The numbers of complete mappings, by order and number. Groups without any are not listed.
fn outside_totals() -> BTreeMap<(u64, u64), String> {
    let row = |line: &str| {
        let cells: Vec<&str> = line.split(',').collect();
        ((cells[0].parse().unwrap(), cells[1].parse().unwrap()), cells[3].to_owned())
    };
    include_str!("../data/groups/totals.csv").lines().skip(1).map(row).collect()
}

#[test]
fn every_numbered_group_passes_the_test_of_a_table() {
    let mut groups = 0;
    for (_, group) in small_groups(32) {
        let elements = || 0..group.order();
        let rows: Vec<Vec<u32>> =
            elements().map(|x| elements().map(|y| group.product(x, y)).collect()).collect();
        FiniteGroup::from_table(&rows).unwrap();
        groups += 1;
    }
    // The sum of the first 32 terms of A000001.
    assert_eq!(groups, 144);
}

#[test]
fn mappings_and_automorphisms_are_those_that_enumeration_finds() {
    let totals = outside_totals();
    for (key, group) in small_groups(8).skip(1) {
        for kind in [MappingKind::Complete, MappingKind::Orthomorphism] {
            let expected = totals.get(&key).map_or("0", String::as_str);
            assert_eq!(count(&group, |map| map.is(kind)).to_string(), expected, "{key:?}");
            assert_eq!(count(&group, |map| map.is_on_other_side(kind)).to_string(), expected, "{key:?}");
        }
        let is_homomorphism = |map: &GroupMap| {
            let f = |x: u32| map.images()[x as usize];
            let mut pairs = (0..group.order()).flat_map(|x| (0..group.order()).map(move |y| (x, y)));
            pairs.all(|(x, y)| f(group.product(x, y)) == group.product(f(x), f(y)))
        };
        assert_eq!(group.automorphism_count().unwrap(), count(&group, is_homomorphism), "{key:?}");
    }
}

#[test]
fn hall_and_paige_name_the_groups_that_have_a_total() {
    let totals = outside_totals();
    for (key, group) in small_groups(21).skip(1) {
        assert_eq!(group.has_complete_mapping(), totals.contains_key(&key), "{key:?}");
    }
}

#[test]
fn just_the_associative_latin_squares_are_groups() {
    let mut permutations = Vec::new();
    each_permutation(&mut [0, 1, 2, 3], 0, &mut |row| permutations.push(row.to_vec()));
    let table = |number: usize| [1, 24, 576, 13824].map(|place| permutations[number / place % 24].clone());
    let groups = (0..24usize.pow(4)).filter(|&number| FiniteGroup::from_table(&table(number)).is_ok());
    // 4!/|Aut G| tables for each of the two groups.
    assert_eq!(groups.count(), 24 / 2 + 24 / 6);
}
