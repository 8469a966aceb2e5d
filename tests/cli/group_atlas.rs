//! `atlas --group` and `--order`.

use std::collections::BTreeSet;

use crate::group_mappings::KINDS;
use crate::harness::*;
use crate::verify::verify;

fn types_by_group<'a>(rows: impl Iterator<Item = &'a Row>) -> BTreeSet<[&'a str; 2]> {
    rows.map(|row| [&row["group"][..], &row["cycle_type"]]).collect()
}

#[test]
fn the_types_that_occur_are_those_that_are_counted() {
    for (_, option) in &KINDS[..2] {
        let atlas = census(&format!("atlas --order 1..15 {option}")).rows();
        let counted = census(&format!("mappings --order 1..15 {option}")).rows();
        assert!(atlas.iter().all(|row| row["status"] != "open"));
        assert_eq!(
            types_by_group(atlas.iter().filter(|row| row["status"] == "occurs")),
            types_by_group(counted.iter())
        );
    }
}

#[test]
fn the_columns_are_those_of_a_field_with_the_group_in_place_of_q() {
    for options in ["", "--summary", "--orthomorphisms", "--orthomorphisms --summary"] {
        let of_field = census(&format!("atlas --q 9 {options}")).ok().stdout;
        let of_group = census(&format!("atlas --group Z3^2 {options}")).ok().stdout;
        let header = |text: &str| text.lines().next().unwrap().to_owned();
        assert_eq!(header(&of_group), header(&of_field).replacen('q', "group,order", 1));
        assert_eq!(column(&parse_csv(&of_group), "status"), column(&parse_csv(&of_field), "status"));
    }
}

/// The table is Z4 × Z2 with its identity at 5.
#[test]
fn witnesses_have_the_numbers_of_the_group_as_it_was_given() {
    let sum = |x: u32, y: u32| (x + y) % 4 + (x / 4 + y / 4) % 2 * 4;
    let row = |x: u32| Vec::from_iter((0..8).map(|y| (sum(x ^ 5, y ^ 5) ^ 5).to_string())).join(" ");
    let table = Vec::from_iter((0..8).map(row)).join("; ");
    for group in ["Z2xZ4", "D8", "(1,2,3), (2,3,4)", &table] {
        let atlas = census(&format!("atlas --group '{group}'")).ok().stdout;
        assert_eq!(column(&verify(&atlas, "--strict").rows(), "status"), ["ok"], "{group}");
        let rows = parse_csv(&atlas);
        for row in rows.iter().filter(|row| row["status"] == "occurs").take(3) {
            for named in [group, &row["group"]] {
                let map = row["witness"].replace(' ', ",");
                let found = census(&format!("inspect --group '{named}' --map [{map}]")).row();
                assert_eq!(
                    [&found["complete"], &found["cycle_type"]],
                    ["true", &row["cycle_type"]],
                    "{named}"
                );
            }
        }
    }
}

#[test]
fn a_false_row_does_not_verify() {
    let atlas = census("atlas --group Q8").ok().stdout;
    let row_of =
        |cycle_type: &str| atlas.lines().find(|line| line.contains(&format!(",{cycle_type},"))).unwrap();
    let witness = row_of("x1 x7").rsplit(',').next().unwrap();
    for (cycle_type, forged, fault) in [
        ("x1 x7", "Q8,8,x1 x7,impossible,exhaustive search,", "is not impossible"),
        ("x8", &format!("Q8,8,x8,occurs,search,{witness}"), "no complete mapping of the type x8"),
        ("x8", "Q8,8,x8,impossible,counting in a quotient of order 2,", "should be `exhaustive search`"),
        ("x8", "Q8,8,x1^8,impossible,exhaustive search,", "not admissible"),
        ("x8", "", "x8 is missing"),
    ] {
        verify(atlas.replace(row_of(cycle_type), forged), "").exits(1, fault);
    }
    let summary = census("atlas --group Q8 --summary").ok().stdout;
    verify(&summary, "--strict").ok();
    let harmonious = summary.replace("Q8,8,impossible,exhaustive search,1,x8\n", "").replace(",5,", ",6,");
    verify(harmonious, "").exits(1, "x8 is counted as occurring");
}

#[test]
fn what_has_no_atlas_is_told_at_once() {
    assert_eq!(census("atlas --group Z30").exits(0, "Hall–Paige").stdout.lines().count(), 1);
    verify(census("atlas --group S3 --summary").ok().stdout, "--strict").ok();
    census("atlas --q 15").refuses("--group Z15");
    census("atlas --group A5").refuses("limit of 32");
    census("atlas --order 33").refuses("1 to 32");
    census("atlas --group Z5 --q 5").refuses("--q");
}
