//! `mappings` and `atlas`.

use std::collections::{BTreeMap, BTreeSet};

use affine_census::BigUint;
use affine_census::algebra::{Field, FieldMap, MappingKind};

use crate::harness::*;

#[test]
fn the_counts_are_those_of_plain_backtracking() {
    let mut compared = 0;
    for entry in std::fs::read_dir(in_repository("tests/data/mappings")).unwrap() {
        let path = entry.unwrap().path();
        let (kind, q) = path.file_stem().unwrap().to_str().unwrap().split_once("_q").unwrap();
        let job = format!("mappings --q {q} {}", if kind == "ortho" { "--orthomorphisms" } else { "" });
        let expected = counts(&parse_csv(&read(&path)), "count");
        assert_eq!(counts(&census(&job).rows(), "count"), expected, "{job}");
        let mut summed = BTreeMap::<String, BigUint>::new();
        for row in census(&format!("{job} --pairs")).rows() {
            *summed.entry(row["cycle_type"].clone()).or_default() += row["count"].parse::<BigUint>().unwrap();
        }
        assert_eq!(summed, expected, "{job} --pairs");
        compared += 1;
    }
    assert_eq!(compared, 13);
}

#[test]
fn the_totals_are_those_of_the_oeis() {
    let shipped = parse_csv(&read(in_repository("census/mappings.csv")));
    for (n, total) in oeis("A006717", 1..=9).into_iter().filter(|(n, _)| ![4, 7].contains(n)) {
        let q = (2 * n + 1).to_string();
        let rows = if n <= 6 {
            census(&format!("mappings --q {q}")).rows()
        } else {
            shipped.iter().filter(|row| row["q"] == q).cloned().collect()
        };
        assert_eq!(counts(&rows, "count").values().sum::<BigUint>(), total, "q = {q}");
    }
}

#[test]
fn the_atlas_agrees_with_the_counts_wherever_both_are_shipped() {
    let counted = parse_csv(&read(in_repository("census/mappings.csv")));
    for q in ["2", "3", "4", "5", "7", "8", "9", "11", "13", "16", "17", "19"] {
        let (occurring, others): (Vec<Row>, Vec<Row>) =
            census(&format!("atlas --q {q}")).rows().into_iter().partition(|row| row["status"] == "occurs");
        let expected: Vec<Row> = counted.iter().filter(|row| row["q"] == q).cloned().collect();
        assert_eq!(column(&occurring, "cycle_type"), column(&expected, "cycle_type"));
        assert!(others.iter().all(|row| row["status"] == "impossible"
            && row["reason"].contains("exhaustive")
            && row["witness"].is_empty()));
        assert!(q != "16" || column(&others, "cycle_type") == ["x1 x3^2 x4 x5"]);
    }
}

#[test]
fn at_27_the_theorem_reaches_62_of_1042_types_and_every_witness_is_true() {
    let (field, rows) = (Field::new(27).unwrap(), census("atlas --q 27").rows());
    let with_reason =
        |reasons: &[&str]| rows.iter().filter(|row| reasons.contains(&row["reason"].as_str())).count();
    assert_eq!(
        (rows.len(), with_reason(&["affine", "theorem"]), with_reason(&["affine", "theorem", "search"])),
        (1052, 62, 1042)
    );
    for row in rows.iter().filter(|row| row["status"] == "occurs") {
        let map =
            FieldMap::new(&field, row["witness"].split(' ').map(|image| image.parse().unwrap()).collect())
                .unwrap();
        assert!(map.is(MappingKind::Complete) && map.cycle_type().unwrap().to_string() == row["cycle_type"]);
    }
    let affine: BTreeSet<String> =
        rows.iter().filter(|row| row["reason"] == "affine").map(|row| row["cycle_type"].clone()).collect();
    assert_eq!(
        affine,
        counts(&parse_csv(&read(in_repository("tests/data/affine/d3_q3.csv"))), "acgl").into_keys().collect()
    );
}

#[test]
fn threads_change_nothing_and_the_seed_only_witnesses() {
    for job in ["mappings --q 13 --pairs", "atlas --q 25 --seed 3"] {
        assert_eq!(
            census(&format!("{job} --threads 1")).ok().stdout,
            census(&format!("{job} --threads 5")).ok().stdout
        );
    }
    let [first, second] = [1, 2].map(|seed| census(&format!("atlas --q 17 --seed {seed}")).rows());
    assert_eq!(column(&first, "reason"), column(&second, "reason"));
    assert_ne!(column(&first, "witness"), column(&second, "witness"));
}

#[test]
fn a_field_too_large_is_refused_with_its_size_and_another_way() {
    for q in [23, 25, 64, 4294967291u64] {
        census(&format!("mappings --q {q}"))
            .exits(2, "has roughly")
            .refuses("`atlas` tells which types occur");
    }
    census("atlas --q 128").exits(2, "admissible types").refuses("`construct`");
}

#[test]
fn the_page_on_the_atlas_shows_the_shipped_findings() {
    let (page, mut counts) =
        (read(in_repository("docs/atlas.md")), BTreeMap::<String, BTreeMap<String, u32>>::new());
    for row in ["atlas", "atlas_large"]
        .iter()
        .flat_map(|table| parse_csv(&read(in_repository(&format!("census/{table}.csv")))))
    {
        let part = if row["status"] == "occurs" { &row["reason"] } else { &row["status"] };
        *counts.entry(row["q"].clone()).or_default().entry(part.clone()).or_default() +=
            row.get("count").map_or(1, |count| count.parse().unwrap());
        assert!(row["status"] == "occurs" || page.contains(&format!("`{}`", row["cycle_type"])), "{row:?}");
    }
    for (q, counts) in counts {
        let [affine, theorem, search, impossible] =
            ["affine", "theorem", "search", "impossible"].map(|part| counts.get(part).copied().unwrap_or(0));
        let (admissible, occur) = (counts.values().sum::<u32>(), affine + theorem + search);
        assert!(
            page.contains(&format!(
                "\n| {q} | {admissible} | {occur} | {affine} | {} | {impossible} |",
                affine + theorem
            )),
            "q = {q}"
        );
    }
}
