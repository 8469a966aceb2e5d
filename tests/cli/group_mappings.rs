//! `mappings --group`, `--order` and `--strong`.

use std::collections::BTreeMap;

use crate::harness::*;
use crate::verify::verify;

pub const KINDS: [(&str, &str); 3] =
    [("complete", ""), ("orthomorphism", "--orthomorphisms"), ("strong", "--strong")];

fn counts<'a>(rows: impl Iterator<Item = &'a BTreeMap<String, String>>) -> BTreeMap<String, String> {
    rows.map(|row| (row["cycle_type"].clone(), row["count"].clone())).collect()
}

fn sum_of(line: &str) -> u64 {
    column(&census(line).rows(), "count").iter().map(|count| count.parse::<u64>().unwrap()).sum()
}

#[test]
fn the_counts_by_type_are_those_of_plain_backtracking() {
    let outside = parse_csv(&read(in_repository("tests/data/groups/by_type.csv")));
    let mut groups: Vec<_> = outside.iter().map(|row| (&row["order"], &row["id"])).collect();
    groups.dedup();
    assert_eq!(groups.len(), 6);
    for (order, id) in groups {
        for (kind, option) in KINDS {
            let expected =
                outside.iter().filter(|row| [&row["order"], &row["id"], &row["kind"]] == [order, id, kind]);
            let found = parse_csv(
                &census(&format!("mappings --group SmallGroup({order},{id}) {option}")).ok().stdout,
            );
            assert_eq!(counts(found.iter()), counts(expected), "{order},{id} {kind}");
        }
    }
}

#[test]
fn the_totals_are_the_outside_values() {
    let mut outside = parse_csv(&read(in_repository("tests/data/groups/totals.csv")));
    outside.retain(|row| row["order"].parse::<u32>().unwrap() <= 21);
    let found = census("mappings --order 2..21 --total").rows();
    let names: Vec<String> =
        outside.iter().map(|row| format!("SmallGroup({},{})", row["order"], row["id"])).collect();
    assert_eq!(column(&found, "group"), names);
    assert_eq!(column(&found, "count"), column(&outside, "count"));
    assert_eq!(sum_of("mappings --group D12xZ1 --total --orthomorphisms"), 76_032);
    assert_eq!(sum_of("mappings --group Z18 --total"), 0);
}

/// The total by the formula is the cross-check of each.
#[test]
fn every_group_up_to_order_16_passes_its_cross_check() {
    for option in ["", "--orthomorphisms"] {
        census(&format!("mappings --order 1..16 {option}"))
            .exits(0, "ok: agrees with the total by the formula");
    }
}

/// A007705.
#[test]
fn cyclic_groups_have_the_published_numbers_of_strong_mappings() {
    for (n, count) in [(5, 10), (7, 28), (11, 88), (13, 4_524), (17, 140_692), (19, 820_496)] {
        assert_eq!(sum_of(&format!("mappings --group Z{n} --strong")), count);
    }
}

#[test]
fn a_field_has_the_counts_of_its_additive_group() {
    for (q, group) in [(9, "Z3^2"), (13, "C13"), (16, "Z2^4"), (17, "Z17")] {
        for (_, option) in KINDS {
            let [of_field, of_group] = [format!("--q {q}"), format!("--group {group}")].map(|domain| {
                counts(parse_csv(&census(&format!("mappings {domain} {option}")).ok().stdout).iter())
            });
            assert_eq!(of_field, of_group, "{group} {option}");
        }
    }
}

#[test]
fn a_group_without_a_name_is_identified() {
    let named = |group: &str| census(&format!("mappings --total --group '{group}'")).row()["group"].clone();
    assert_eq!(
        ["(1,2,3), (2,3,4)", "1 0; 0 1", "C3 × Z2^2 × Z1"].map(named),
        ["SmallGroup(12,3)", "SmallGroup(2,1)", "C3xZ2^2xZ1"]
    );
}

#[test]
fn every_kernel_gives_the_same_table() {
    assert_eq!(
        census("mappings --group D12 --kernel portable").ok().stdout,
        census("mappings --group D12").ok().stdout
    );
}

#[test]
fn a_table_verifies_and_a_changed_one_does_not() {
    for job in ["--order 8..9", "--group A4 --orthomorphisms", "--q 13 --strong", "--order 7..12 --total"] {
        let table = census(&format!("mappings {job}")).ok().stdout;
        assert_eq!(column(&verify(&table, "--strict").rows(), "status"), ["ok"], "{job}");
        let last = table.lines().last().unwrap();
        let (before, kind) = last.rsplit_once(',').unwrap();
        verify(table.replace(last, &format!("{before}0,{kind}")), "").exits(1, "count is");
    }
    verify("group,order,count\nZ9,8,2025\n", "").exits(1, "has 9 elements");
}

#[test]
fn rows_that_take_long_are_held_to_the_necessary_conditions() {
    let total = |row: &str| verify(format!("group,order,count\n{row}\n"), "");
    total("Q32,32,0").exits(1, "Hall–Paige");
    total("Q32,32,33").exits(1, "a multiple of 32");
    total("Q32,32,32").exits(1, "the group has about 1.1·10^23 complete mappings");
    total("\"SmallGroup(28,3)\",28,28").exits(1, "the group has about 6.8·10^18 complete mappings");
    total("D28,28,48224355681195524096").exits(1, "the group has about");
    total("D28,28,6916031483664400384").exits(0, "partial");
    total("Z30,30,30").exits(1, "count is");
    let by_type = |rows: &str| verify(format!("group,order,cycle_type,count,kind\n{rows}\n"), "");
    by_type("Z21,21,x21,21,orthomorphism").exits(1, "exactly one fixed point");
    by_type("Z21,21,x21,21,complete").exits(1, "fixed points in all");
    by_type("Z21,21,x1 x20,21,complete").exits(1, "the formula gives 5778121715415");
    by_type("Z27,27,x1 x26,27,orthomorphism").exits(1, "the group has about 4.4·10^18 orthomorphisms");
    by_type("Z25,25,x1 x24,25,strong").exits(0, "partial");
    by_type("Z25,25,x1 x24,250000000000000000,strong").exits(1, "about 4.1·10^16 complete mappings");
}

#[test]
fn what_cannot_be_counted_is_refused_at_once() {
    census("mappings --q 15").refuses("--group Z15");
    census("mappings --group S4").refuses("days");
    assert_eq!(census("mappings --group Z30").exits(0, "Hall–Paige").stdout.lines().count(), 1);
    census("mappings --group D28").refuses("up to the order 27");
    census("mappings --group A5 --total").refuses("limit of 32");
    census("mappings --order 33").refuses("1 to 32");
    census("mappings --order 6").exits(1, "Hall–Paige");
    census("mappings --group Z5 --pairs").refuses("--pairs");
}

/// The value is from the unreviewed note KK-R-0008, and from `scripts/baselines/group_total.c`.
#[test]
#[ignore = "takes ten seconds"]
fn slow_the_total_of_s4_is_the_outside_value() {
    assert_eq!(sum_of("mappings --group S4 --total"), 356_469_972_664_320);
}
