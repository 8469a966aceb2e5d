//! `GroupRequest` builds the types that occur, and calls just the others impossible.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use affine_census::algebra::{CycleType, FiniteGroup, GroupKind, GroupMap, Permutation};
use affine_census::construct::GroupRequest;
use affine_census::{Control, Error, Progress, Result};

use GroupKind::{Complete, Orthomorphism, Strong};

fn partitions(points: u64, longest: u64) -> Vec<Vec<u64>> {
    if points == 0 {
        return vec![Vec::new()];
    }
    let beginning_with = |first: u64| {
        partitions(points - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (1..=longest.min(points)).flat_map(beginning_with).collect()
}

fn product_of(orders: &[u64]) -> FiniteGroup {
    let factors = orders.iter().map(|&order| FiniteGroup::cyclic(order).unwrap());
    factors.reduce(|low, high| low.times(&high).unwrap()).unwrap()
}

/// By the definition alone.
fn is_of_kind(group: &FiniteGroup, kind: GroupKind, images: &[u32]) -> bool {
    let are_distinct = |factor: &dyn Fn(u32) -> u32| {
        let mut is_taken = vec![false; images.len()];
        let mut values = (0..).zip(images).map(|(x, &y)| group.product(y, factor(x)));
        values.all(|value| !std::mem::replace(&mut is_taken[value as usize], true))
    };
    (kind == Orthomorphism || are_distinct(&|x| x))
        && (kind == Complete || are_distinct(&|x| group.inverse(x)))
}

fn type_of(images: &[u32]) -> String {
    Permutation::new(images.to_vec()).unwrap().cycle_type().to_string()
}

fn built(group: &FiniteGroup, kind: GroupKind, cycle_type: &str) -> Result<GroupMap> {
    let cycle_type: CycleType = cycle_type.parse().unwrap();
    let map = GroupRequest::new(group, &cycle_type, kind).run()?;
    assert!(is_of_kind(group, kind, map.images()));
    assert_eq!(type_of(map.images()), cycle_type.to_string());
    Ok(map)
}

/// Every other type must be proved impossible.
fn built_types(group: &FiniteGroup, kind: GroupKind) -> BTreeSet<String> {
    let order = group.order().into();
    let types =
        partitions(order, order).into_iter().map(|lengths| CycleType::from_lengths(lengths).to_string());
    let is_built = |cycle_type: &String| match built(group, kind, cycle_type) {
        Ok(_) => true,
        Err(Error::Impossible(_)) => false,
        Err(error) => panic!("{error}"),
    };
    types.filter(is_built).collect()
}

fn each_permutation(images: &mut [u32], from: usize, visit: &mut impl FnMut(&[u32])) {
    if from == images.len() {
        return visit(images);
    }
    for other in from..images.len() {
        images.swap(from, other);
        each_permutation(images, from + 1, visit);
        images.swap(from, other);
    }
}

/// The same group, with its identity as the last element.
fn renumbered(group: &FiniteGroup) -> FiniteGroup {
    let n = group.order();
    let entry = |x: u32, y: u32| (group.product((x + 1) % n, (y + 1) % n) + n - 1) % n;
    let rows: Vec<Vec<u32>> = (0..n).map(|x| (0..n).map(|y| entry(x, y)).collect()).collect();
    FiniteGroup::from_table(&rows).unwrap()
}

#[test]
fn up_to_order_8_the_types_are_those_of_all_permutations() {
    for order in 1..=8 {
        for group in FiniteGroup::all_small(order) {
            for kind in [Complete, Orthomorphism, Strong] {
                let mut expected = BTreeSet::new();
                each_permutation(&mut (0..group.order()).collect::<Vec<_>>(), 0, &mut |images| {
                    expected.extend(is_of_kind(&group, kind, images).then(|| type_of(images)));
                });
                assert_eq!(built_types(&group, kind), expected, "{kind}, order {order}");
                assert_eq!(built_types(&renumbered(&group), kind), expected, "{kind}, order {order}");
            }
        }
    }
}

#[test]
fn the_types_are_those_that_were_counted_elsewhere() {
    let mut counted: BTreeMap<[&str; 2], BTreeMap<&str, BTreeSet<String>>> = BTreeMap::new();
    for row in include_str!("../data/groups/by_type.csv").lines().skip(1) {
        let cells: Vec<&str> = row.split(',').collect();
        counted
            .entry([cells[0], cells[1]])
            .or_default()
            .entry(cells[2])
            .or_default()
            .insert(cells[3].to_owned());
    }
    for ([order, id], mut by_kind) in counted {
        let group = FiniteGroup::small(order.parse().unwrap(), id.parse().unwrap()).unwrap();
        for (kind, word) in [(Complete, "complete"), (Orthomorphism, "orthomorphism"), (Strong, "strong")] {
            let expected = by_kind.remove(word).unwrap_or_default();
            assert_eq!(built_types(&group, kind), expected, "SmallGroup({order},{id}), {kind}");
        }
    }
}

#[test]
fn larger_groups_get_their_maps() {
    let quaternion = FiniteGroup::quaternion(8).unwrap();
    for (group, cycle_type) in [
        (renumbered(&FiniteGroup::symmetric(5).unwrap()), "x1 x2 x7 x110"),
        (FiniteGroup::dihedral(200).unwrap(), "x1 x2^2 x15 x180"),
        (quaternion.times(&product_of(&[3, 3, 5, 3])).unwrap(), "x1 x79 x1000"),
        (product_of(&[4, 2, 2, 3, 5, 5]), "x1 x3 x96 x1100"),
        (renumbered(&product_of(&[3, 3, 3, 3])), "x1 x5 x75"),
        (renumbered(&product_of(&[55])), "x1 x3^18"),
    ] {
        for kind in [Complete, Orthomorphism] {
            built(&group, kind, cycle_type).unwrap();
        }
    }
}

#[test]
fn strong_mappings_are_searched_for_in_small_groups() {
    built(&product_of(&[35]), Strong, "x1 x4 x30").unwrap();
    built(&FiniteGroup::dihedral(32).unwrap(), Strong, "x1 x31").unwrap();
    built(&product_of(&[101]), Strong, "x1 x100").unwrap();
    assert!(matches!(built(&product_of(&[65]), Strong, "x1 x3 x61"), Err(Error::NotFound(_))));
}

#[test]
fn the_seed_decides_the_map() {
    let group = FiniteGroup::symmetric(4).unwrap();
    let cycle_type = "x24".parse().unwrap();
    let images = |seed: u64| {
        GroupRequest::new(&group, &cycle_type, Complete).seed(seed).run().unwrap().images().to_vec()
    };
    assert_eq!(images(1), images(1));
    assert_ne!(images(1), images(2));
}

#[test]
fn a_stop_during_the_search_is_no_proof() {
    let flag = AtomicBool::new(false);
    let stop = |_: Progress<'_>| flag.store(true, Relaxed);
    let control = Control::default().stop_on(&flag).report_to(&stop);
    let group = product_of(&[61]);
    let cycle_type = "x1 x3^16 x4^3".parse().unwrap();
    let result = GroupRequest::new(&group, &cycle_type, Strong).control(control).run();
    assert!(matches!(result, Err(Error::Interrupted)));
}
