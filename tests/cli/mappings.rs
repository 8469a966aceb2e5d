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
    for (n, total) in oeis("A006717", 1..=11).into_iter().filter(|(n, _)| ![4, 7, 10].contains(n)) {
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
    for q in ["2", "3", "4", "5", "7", "8", "9", "11", "13", "16", "17", "19", "23", "25", "27", "32"] {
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
    for q in ["25 --method cycles", "25 --pairs", "29", "64", "4294967291"] {
        let other_way =
            if q.ends_with("cycles") { "use the method traces" } else { "`atlas` tells which types occur" };
        census(&format!("mappings --q {q}")).exits(2, "has roughly").refuses(other_way);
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

fn shipped(table: &str) -> Vec<Row> {
    parse_csv(&read(in_repository(&format!("census/{table}.csv"))))
}

#[test]
fn the_shipped_counts_are_the_outside_values() {
    let outside = |name: &str| parse_csv(&read(in_repository(&format!("tests/data/{name}.csv"))));
    let matches = |rows: &[Row], known: &Row| {
        let is_same = |row: &&Row| {
            ["q", "kind", "cycle_type"]
                .iter()
                .all(|&key| known.get(key).is_none_or(|value| row[key] == *value))
        };
        rows.iter()
            .find(is_same)
            .inspect(|row| assert_eq!(row["count"], known["count"], "{known:?}"))
            .is_some()
    };
    let (by_type, totals) = ([shipped("mappings"), shipped("orthomorphisms")].concat(), shipped("totals"));
    let is_unshipped = |known: &Row| known["q"] == "23" && known["kind"] == "orthomorphism";
    assert!(outside("single_types").iter().all(|known| matches(&by_type, known) || is_unshipped(known)));
    assert!(outside("totals").iter().all(|known| matches(&totals, known) || known["q"] == "31"));
}

#[test]
fn the_page_on_the_atlas_shows_the_shipped_pairs() {
    let (page, rows) = (read(in_repository("docs/atlas.md")), shipped("pairs"));
    for block in rows.chunk_by(|a, b| a["q"] == b["q"]) {
        let [own, sums] =
            ["cycle_type", "sum_cycle_type"].map(|name| BTreeSet::from_iter(column(block, name)).len());
        let line = format!(
            "| {} | {own} | {sums} | {} | {} |",
            block[0]["q"],
            block.len(),
            own * sums - block.len()
        );
        assert!(page.contains(&line), "{line}");
    }
}

#[test]
fn the_methods_give_one_table() {
    for job in ["mappings --q 3,5,7", "mappings --q 13 --orthomorphisms", "mappings --q 13 --pairs"] {
        let [cycles, orbits] = ["cycles", "orbits"].map(|method| census(&format!("{job} --method {method}")));
        assert!(orbits.stderr.contains("orbits") && !cycles.stderr.contains("orbits"));
        assert_eq!(cycles.ok().stdout, orbits.ok().stdout);
    }
    census("mappings --q 9 --method orbits").exits(2, "a prime q up to 23").refuses("use the method cycles");
    census("mappings --q 37 --total").refuses("q ≤ 32");
}

#[test]
fn the_traces_give_the_tables_of_the_walk() {
    for job in ["mappings --q 2..16", "mappings --q 2..13 --orthomorphisms"] {
        let [walked, summed] = ["cycles", "traces"].map(|method| census(&format!("{job} --method {method}")));
        assert!(summed.stderr.contains(" terms;") && !walked.stderr.contains(" terms"));
        assert_eq!(walked.ok().stdout, summed.ok().stdout);
    }
    let portable = census("mappings --q 13 --method traces --kernel portable --threads 3");
    assert_eq!(portable.ok().stdout, census("mappings --q 13").ok().stdout);
    assert!(census("mappings --q 16").ok().stderr.contains(" terms;"));
    census("mappings --q 7 --pairs --method traces")
        .exits(2, "does not count pairs")
        .refuses("use the method cycles");
    census("mappings --q 29").refuses("--force");
}

#[test]
fn the_residues_are_those_of_the_counts_of_the_walk() {
    for job in ["mappings --q 2..16", "mappings --q 2..13 --orthomorphisms"] {
        let mut expected = census(&format!("{job} --method cycles")).rows();
        for row in &mut expected {
            let count: u64 = row.remove("count").unwrap().parse().unwrap();
            row.extend([("residue".into(), (count % 8191).to_string()), ("prime".into(), "8191".into())]);
        }
        expected.retain(|row| row["residue"] != "0");
        assert_eq!(census(&format!("{job} --residues")).rows(), expected);
    }
    for other in ["--pairs", "--total", "--strong", "--method cycles"] {
        census(&format!("mappings --q 7 --residues {other}")).refuses("cannot be used with");
    }
    census("mappings --group Z7 --residues").refuses("cannot be used with");
    census("mappings --q 37 --residues").refuses("only for q ≤ 32");
    let table = census("mappings --q 7 --residues").ok().stdout;
    census_with(&in_repository(""), "verify -", table.as_bytes()).refuses("residues are no table");
}

#[test]
fn a_deep_check_counts_by_a_second_method() {
    let folder = tempfile::tempdir().unwrap();
    census_in(&folder, "mappings --q 13,16 --out table.csv").ok();
    let details = column(&census_in(&folder, "verify table.csv --deep --strict").rows(), "detail").join("\n");
    assert!(details.contains("q = 13 were also derived by the method traces"), "{details}");
    assert!(details.contains("q = 16 were also derived by the method cycles"), "{details}");
}

/// The files of format version 1 name no method, and were made by what is now `cycles`.
#[test]
#[ignore = "takes several seconds"]
fn slow_a_run_goes_on_by_the_method_that_it_began_with() {
    let (folder, expected) = (tempfile::tempdir().unwrap(), census("mappings --q 17").ok().stdout);
    std::fs::copy(in_repository("tests/data/formats/1/mappings17.checkpoint"), folder.path().join("state"))
        .unwrap();
    census_in(&folder, "mappings --q 17 --method orbits --checkpoint state").refuses("--method cycles");
    assert_eq!(
        census_in(&folder, "mappings --q 17 --checkpoint state").exits(0, "resuming").stdout,
        expected
    );

    std::fs::copy(in_repository("tests/data/formats/1/mappings17.shard"), folder.path().join("0")).unwrap();
    let advice = census_in(&folder, "merge 0").exits(2, "shard 1/2 is missing").stderr;
    let command = advice.trim().rsplit("census ").next().unwrap().replace("I/", "1/").replace("FILE", "1");
    census_in(&folder, &command).ok();
    assert_eq!(census_in(&folder, "merge 0 1").ok().stdout, expected);
}

#[test]
fn the_missing_pairs_are_drawn() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(census_in(&folder, "mappings --q 7 --pairs --plot pairs.svg").rows().len(), 10);
    let picture = read(folder.path().join("pairs.svg"));
    // Five cells, and one in the legend.
    assert!(picture.contains("10 of 15 pairs") && picture.matches("#E6550D").count() == 6);
    census_in(&folder, "mappings --q 7 --pairs --plot a.svg --checkpoint a.svg").refuses("same file");
    census_in(&folder, "mappings --q 7 --plot pairs.svg").refuses("--pairs");
    census_in(&folder, "mappings --q 5,7 --pairs --plot pairs.svg").refuses("one field");
    census_in(&folder, "mappings --q 7 --pairs --plot pairs.svg --shard 0/2 --out part").refuses("--shard");
}
