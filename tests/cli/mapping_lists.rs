//! `mappings --list` and `--type`.

use std::collections::{BTreeMap, BTreeSet};

use affine_census::BigUint;
use affine_census::algebra::{FiniteGroup, GroupKind, GroupMap, MappingKind, Permutation};
use affine_census::tables::MappingList;
use affine_census::text::Reading;

use crate::harness::*;

const KINDS: [(&str, &str); 3] =
    [("complete", ""), ("orthomorphism", "--orthomorphisms"), ("strong", "--strong")];

fn shipped(table: &str) -> Vec<Row> {
    parse_csv(&read(in_repository(&format!("census/{table}.csv"))))
}

/// The counts by type of a list, whose maps must all differ, and be of the `kind` and of the types that it states.
fn counts_of_list(rows: &[Row], group: &FiniteGroup, kind: &str) -> BTreeMap<String, BigUint> {
    assert_eq!(BTreeSet::from_iter(column(rows, "map")).len(), rows.len());
    let mut counts = BTreeMap::new();
    for row in rows {
        let images = Vec::from_iter(row["map"].split(' ').map(|image| image.parse().unwrap()));
        assert_eq!(Permutation::new(images.clone()).unwrap().cycle_type().to_string(), row["cycle_type"]);
        let map = GroupMap::new(group, images).unwrap();
        assert!(kind == "orthomorphism" || map.is(MappingKind::Complete));
        assert!(kind == "complete" || map.is(MappingKind::Orthomorphism));
        *counts.entry(row["cycle_type"].clone()).or_default() += 1u32;
    }
    counts
}

fn assert_shipped_counts(orders: &[u64]) {
    let table = shipped("group_mappings");
    for &order in orders {
        for (number, group) in (1..).zip(FiniteGroup::all_small(order)) {
            let name = format!("SmallGroup({order},{number})");
            for (kind, option) in KINDS {
                let expected = Vec::from_iter(
                    table.iter().filter(|row| row["group"] == name && row["kind"] == kind).cloned(),
                );
                let rows = census(&format!("mappings --group {name} {option} --list")).rows();
                assert_eq!(counts_of_list(&rows, &group, kind), counts(&expected, "count"), "{name} {kind}");
            }
        }
    }
}

#[test]
fn the_lists_have_the_shipped_counts() {
    assert_shipped_counts(&[1, 2, 3, 4, 5, 6, 7, 8, 9]);
    let of_fields = Vec::from_iter(shipped("mappings").into_iter().filter(|row| row["q"] == "9"));
    let group = Reading::default().group("Z3^2").unwrap().value;
    let list = census("mappings --q 9 --list").exits(0, "agrees with the total by the formula");
    assert!(list.stdout.starts_with("q,cycle_type,map\n"));
    assert_eq!(counts_of_list(&list.rows(), &group, "complete"), counts(&of_fields, "count"));
}

#[test]
#[ignore = "takes several seconds"]
fn slow_the_lists_of_larger_groups_have_the_shipped_counts() {
    assert_shipped_counts(&[11, 12]);
}

/// The identity of the second is not 0.
#[test]
fn a_list_has_the_numbers_of_the_group_as_it_was_given() {
    for name in ["Z2xZ4", "[[1,0,3,2],[0,1,2,3],[3,2,1,0],[2,3,0,1]]", "(1,2,3,4),(1,3)"] {
        let rows = census(&format!("mappings --group {name} --list")).rows();
        let expected = counts(&census(&format!("mappings --group {name}")).rows(), "count");
        for spelling in [name, &rows[0]["group"]] {
            assert_eq!(
                counts_of_list(&rows, &Reading::default().group(spelling).unwrap().value, "complete"),
                expected
            );
        }
    }
}

#[test]
fn each_type_is_listed_and_counted_as_in_the_whole_table() {
    for (name, (kind, option)) in
        ["Z7", "D8", "Q8", "Z4xZ2", "Z3^2"].into_iter().flat_map(|name| KINDS.map(|kind| (name, kind)))
    {
        let group = Reading::default().group(name).unwrap().value;
        let command = format!("mappings --group {name} {option}");
        for row in census(&command).rows() {
            let command = format!("{command} --type '{}'", row["cycle_type"]);
            assert_eq!(census(&format!("{command} --method cycles")).row(), row);
            let listed = counts_of_list(&census(&format!("{command} --list")).rows(), &group, kind);
            assert_eq!(listed, counts(&[row], "count"), "{command}");
        }
    }
}

#[test]
fn every_method_counts_a_type_even_if_no_map_has_it() {
    for method in ["auto", "cycles", "transversals", "traces", "search"] {
        let count = |text: &str| {
            census(&format!("mappings --q 7 --type '{text}' --method {method}")).row()["count"].clone()
        };
        assert_eq!(["x1 x6", "x1^4 x3", "x1 x2^3"].map(count), ["14", "0", "0"]);
    }
    // The whole table is the quicker way to a common type.
    census("mappings --q 16 --type 'x1 x15'").exits(0, "agrees with the total");
}

fn starters(n: u32) -> BigUint {
    let rows = census(&format!("mappings --group Z{n} --orthomorphisms --type 'x1 x2^{}'", n / 2)).rows();
    counts(&rows, "count").into_values().sum::<BigUint>() / n
}

/// OEIS A006204.
#[test]
fn the_involutions_of_a_cyclic_group_are_its_starters() {
    assert_eq!([9, 15, 19, 21].map(starters), [9u32, 631, 25_905, 188_181].map(BigUint::from));
}

#[test]
#[ignore = "takes several seconds"]
fn slow_z25_has_its_starters() {
    assert_eq!(starters(25), 13_376_125u32.into());
}

#[test]
fn the_iterator_has_the_order_of_the_command() {
    let maps = MappingList::new(&FiniteGroup::small(8, 3).unwrap(), GroupKind::Orthomorphism, None).unwrap();
    let printed = |map: Permutation| Vec::from_iter(map.images().iter().map(u32::to_string)).join(" ");
    let rows = census("mappings --group SmallGroup(8,3) --orthomorphisms --list").rows();
    assert_eq!(Vec::from_iter(maps.map(Result::unwrap).map(printed)), column(&rows, "map"));
}

#[test]
fn every_group_of_order_32_has_a_first_map() {
    for group in FiniteGroup::all_small(32).filter(FiniteGroup::has_complete_mapping) {
        for kind in [GroupKind::Complete, GroupKind::Orthomorphism] {
            assert!(MappingList::new(&group, kind, None).unwrap().next().unwrap().is_ok());
        }
    }
}

#[test]
fn what_cannot_be_listed_is_told_at_once() {
    for empty in ["--group Z32", "--group Z27 --strong", "--q 31 --type 'x2 x29'"] {
        assert_eq!(
            census(&format!("mappings {empty} --list")).exits(0, "no such mapping").stdout.lines().count(),
            1
        );
    }
    census("mappings --q 37 --list").refuses("limit of 32");
    census("mappings --q 9 --list --type x8").refuses("do not sum to 9");
    census("mappings --q 9 --list --total").refuses("--total");
    census("mappings --group D28 --type 'x1 x27'").refuses("days");
    census("mappings --q 19 --list --shard 0/9 --out -").refuses("five million");
    let one_type = census("mappings --q 7 --type x7").ok().stdout;
    census_with(&in_repository(""), "verify -", one_type.as_bytes()).exits(1, "the count of one type alone");
    for domain in ["--q 5", "--group Z5"] {
        let list = census(&format!("mappings {domain} --list")).ok().stdout;
        census_with(&in_repository(""), "verify -", list.as_bytes()).refuses("a list of mappings");
    }
}
