//! `construct` in large fields and with both types, and the atlas of orthomorphisms.

use std::collections::BTreeSet;

use affine_census::Error;
use affine_census::algebra::{CycleType, Field, MappingKind};
use affine_census::construct::Request;

use crate::harness::*;

fn shipped(table: &str, q: u64) -> Vec<Row> {
    let mut rows = parse_csv(&read(in_repository(&format!("census/{table}.csv"))));
    rows.retain(|row| row["q"] == q.to_string());
    rows
}

/// Builds a map, and has `inspect` say what it is.
fn built(q: u32, options: &str) -> Row {
    let map = census(&format!("construct --q {q} {options}")).ok().stdout;
    census_with(&in_repository(""), &format!("inspect --q {q} --map -"), map.as_bytes()).row()
}

#[test]
fn ordinary_types_are_built_in_large_fields() {
    for (q, cycle_type, kind) in [
        (343, "x1 x42 x300", "complete"),
        (509, "x1 x8 x500", "complete"),
        (512, "x1 x11 x500", "complete"),
        (2187, "x1^3 x84 x300^7", "complete"),
        (16384, "x1 x3 x380 x7000 x9000", "complete"),
        (343, "x1 x9 x10 x14 x32 x34 x49 x62^2 x70", "orthomorphism"),
        (2187, "x1 x2 x184 x2000", "orthomorphism"),
    ] {
        let flag = if kind == "complete" { "" } else { "--orthomorphism" };
        let row = built(q, &format!("--type '{cycle_type}' {flag}"));
        assert_eq!([&row[kind], &row["cycle_type"]], ["true", cycle_type]);
    }
}

#[test]
fn a_seed_gives_the_witness_of_the_atlas() {
    for row in shipped("atlas", 31).iter().filter(|row| row["status"] == "occurs").step_by(200) {
        let rows = census(&format!("construct --q 31 --type '{}'", row["cycle_type"])).rows();
        assert_eq!(column(&rows, "y").join(" "), row["witness"]);
    }
}

#[test]
fn inspect_confirms_both_types_of_an_orthomorphism() {
    let map = census("construct --q 11 --orthomorphism --type 'x1 x4 x6' --sum-type 'x1^2 x9'").ok().stdout;
    let inspect = |options: &str| {
        census_with(&in_repository(""), &format!("inspect --q 11 --map - {options}"), map.as_bytes()).row()
    };
    let row = inspect("--orthomorphism");
    assert_eq!(
        [&row["orthomorphism"], &row["cycle_type"], &row["sum_cycle_type"]],
        ["true", "x1 x4 x6", "x1^2 x9"]
    );
    assert_ne!(inspect("")["sum_cycle_type"], "x1^2 x9");
}

#[test]
fn both_types_are_prescribed() {
    for (q, own, sum) in [
        (32, "x1 x5 x26", "x1 x3 x8 x20"),
        (27, "x3^9", "x1 x2^13"),
        (257, "x257", "x1 x16^16"),
        (73, "x1^73", "x1 x9^8"),
        (241, "x1 x80^3", "x1 x80^3"),
        (125, "x25 x100", "x1 x2 x122"),
        (256, "x1 x255", "x1 x55 x200"),
    ] {
        let row = built(q, &format!("--type '{own}' --sum-type '{sum}'"));
        assert_eq!([&row["cycle_type"], &row["sum_cycle_type"]], [own, sum]);
    }
    census("construct --q 101 --type x101 --sum-type x101").exits(1, "exactly one fixed point");
    census("construct --q 7 --type 'x1 x6' --orthomorphism --sum-type 'x2 x5'").exits(1, "2-cycle");
    census("construct --q 101 --type x101 --sum-type 'x1 x99'").refuses("sum to");
}

#[test]
fn the_pairs_that_are_found_are_those_that_are_counted() {
    for q in [3, 4, 5, 7, 8, 9, 11, 13] {
        let (field, rows) = (Field::new(q).unwrap(), shipped("pairs", q));
        let types = |table: &str| -> Vec<CycleType> {
            shipped(table, q).iter().map(|row| row["cycle_type"].parse().unwrap()).collect()
        };
        let counted: BTreeSet<[CycleType; 2]> = rows
            .iter()
            .map(|row| ["cycle_type", "sum_cycle_type"].map(|name| row[name].parse().unwrap()))
            .collect();
        let sums = types("atlas_orthomorphisms");
        for (own, sum) in types("atlas").iter().flat_map(|own| sums.iter().map(move |sum| (own, sum))) {
            let occurs = counted.contains(&[own.clone(), sum.clone()]);
            for (kind, first, second) in
                [(MappingKind::Complete, own, sum), (MappingKind::Orthomorphism, sum, own)]
            {
                match Request::new(&field, first, kind).sum_type(second).run() {
                    Ok(found) => assert!(occurs && found.map.cycle_type().as_ref() == Some(first)),
                    Err(error) => {
                        assert!(!occurs && matches!(error, Error::Impossible(_)), "{own} with {sum}: {error}")
                    }
                }
            }
        }
    }
}

#[test]
fn the_atlas_of_orthomorphisms_has_the_types_that_are_counted() {
    for q in 2..=19 {
        let mut atlas = shipped("atlas_orthomorphisms", q);
        atlas.retain(|row| row["status"] == "occurs");
        assert_eq!(column(&atlas, "cycle_type"), column(&shipped("orthomorphisms", q), "cycle_type"));
    }
    for options in ["", "--summary"] {
        let table = census(&format!("atlas -q 7..13 --orthomorphisms {options}")).ok().stdout;
        let verify = |text: &str| census_with(&in_repository(""), "verify - --deep", text.as_bytes());
        verify(&table).ok();
        verify(&table.replace(",orthomorphism", ",complete")).exits(1, "MISMATCH");
    }
}
