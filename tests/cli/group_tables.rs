//! The shipped tables of groups, against outside values and against each other.

use std::collections::BTreeSet;

use crate::harness::*;
use crate::verify::{excerpt, verify};

fn shipped(table: &str) -> Vec<Row> {
    parse_csv(&read(in_repository(&format!("census/{table}.csv"))))
}

fn of<'a>(rows: &'a [Row], group: &str, kind: &str) -> Vec<&'a Row> {
    rows.iter().filter(|row| row["group"] == group && row["kind"] == kind).collect()
}

fn sum(rows: &[&Row]) -> u64 {
    rows.iter().map(|row| row["count"].parse::<u64>().unwrap()).sum()
}

fn order(row: &Row) -> u32 {
    row["order"].parse().unwrap()
}

#[test]
fn the_totals_are_the_outside_values() {
    let totals = shipped("group_totals");
    for outside in parse_csv(&read(in_repository("tests/data/groups/totals.csv"))) {
        let group = format!("SmallGroup({},{})", outside["order"], outside["id"]);
        assert_eq!(of(&totals, &group, "complete")[0]["count"], outside["count"], "{group}");
    }
}

/// OEIS A007705, A228762 and A228766.
#[test]
fn the_counts_are_the_published_ones() {
    let counts = shipped("group_mappings");
    assert_eq!(sum(&of(&counts, "SmallGroup(23,1)", "strong")), 128_850_048);
    assert_eq!(sum(&of(&counts, "SmallGroup(25,1)", "strong")), 1_957_725_000);
    for (kind, count) in [("orthomorphism", "6795360"), ("complete", "4157760")] {
        let rows = of(&counts, "SmallGroup(15,1)", kind);
        assert_eq!(rows.iter().find(|row| row["cycle_type"] == "x1 x14").unwrap()["count"], count);
    }
}

#[test]
fn up_to_order_21_the_atlas_has_just_the_types_that_were_counted() {
    let [groups, atlas, counts, totals] =
        ["groups", "group_atlas", "group_mappings", "group_totals"].map(shipped);
    for group in groups.iter().filter(|row| order(row) <= 21 && row["complete"] == "true") {
        let name = &group["group"];
        for kind in ["complete", "orthomorphism"] {
            let counted = of(&counts, name, kind);
            let types = BTreeSet::from_iter(counted.iter().map(|row| &row["cycle_type"]));
            let (occurring, listed): (Vec<_>, Vec<_>) =
                of(&atlas, name, kind).into_iter().partition(|row| row["status"] == "occurs");
            assert_eq!(sum(&occurring), types.len() as u64, "{name} {kind}");
            assert!(listed.iter().all(|row| !types.contains(&row["cycle_type"])), "{name} {kind}");
            assert_eq!(sum(&counted), sum(&of(&totals, name, "complete")), "{name} {kind}");
        }
        assert_eq!(group["strong"], (!of(&counts, name, "strong").is_empty()).to_string(), "{name}");
    }
}

#[test]
fn the_atlas_has_every_group_and_no_open_type() {
    let atlas = shipped("group_atlas");
    for group in shipped("groups") {
        for kind in ["complete", "orthomorphism"] {
            assert_eq!((!of(&atlas, &group["group"], kind).is_empty()).to_string(), group["complete"]);
        }
    }
    assert!(atlas.iter().all(|row| row["status"] != "open"));
    // Tannenbaum's example, in Z4 × Z2 × Z2.
    let rows = of(&atlas, "SmallGroup(16,10)", "orthomorphism");
    assert!(rows.iter().any(|row| row["cycle_type"] == "x1 x2^3 x3^3" && row["status"] == "impossible"));
}

#[test]
fn a_false_fact_about_a_group_does_not_verify() {
    let listed = excerpt("groups", "\"SmallGroup(8,4)\"");
    verify(&listed, "--strict").ok();
    for (right, wrong, fault) in [
        (",Q8,", ",D8,", "name is"),
        (",24,", ",8,", "automorphisms is"),
        ("true,false", "true,true", "harmonious is"),
        ("[ (", "[ (9,10), (", "generators is"),
    ] {
        verify(listed.replacen(right, wrong, 1), "").exits(1, fault);
    }
}
