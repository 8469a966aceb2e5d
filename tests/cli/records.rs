//! The shipped runs, and the rows that come from them.

use std::path::{Path, PathBuf};

use crate::harness::*;

fn copy_of_shards(run: &str, folder: &Path) -> PathBuf {
    let copy = folder.join("runs").join(run);
    std::fs::create_dir_all(&copy).unwrap();
    for file in std::fs::read_dir(in_repository("census/runs").join(run)).unwrap().flatten() {
        std::fs::copy(file.path(), copy.join(file.file_name())).unwrap();
    }
    copy
}

/// The rows of F_53 alone, with their shards.
fn copy_of_one_run(folder: &Path) -> String {
    let table = read(in_repository("census/atlas_large.csv"));
    let rows = table.lines().filter(|line| line.starts_with("q,") || line.starts_with("53,"));
    copy_of_shards("atlas-53", folder);
    rows.map(|line| format!("{line}\n")).collect()
}

#[test]
fn rows_are_held_against_their_shards() {
    let folder = tempfile::tempdir().unwrap();
    let table = copy_of_one_run(folder.path());
    let verify = |text: &str| {
        std::fs::write(folder.path().join("atlas_large.csv"), text).unwrap();
        census_in(&folder, "verify .")
    };
    assert!(verify(&table).ok().stdout.contains("rows are those of the shard in"));
    census_in(&folder, "verify . --out runs/atlas-53/0.shard").refuses("overwrite");
    let impossible = table.lines().find(|line| line.contains("impossible")).unwrap();
    let found: u32 = parse_csv(&table)[2]["count"].parse().unwrap();
    let forged = table
        .replace(&format!("{impossible}\n"), "")
        .replace(&format!(",{found},"), &format!(",{},", found + 1));
    verify(&forged).exits(1, "which the table lacks");
    std::fs::remove_file(folder.path().join("runs/atlas-53/0.shard")).unwrap();
    verify(&table).exits(1, "no shard");
}

#[test]
fn build_merges_a_run_and_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let copy = copy_of_shards("acgl-6-2", folder.path());
    let build = || census_in(&folder, "build . --quick --only cycle_index");
    build().exits(0, "instead of redoing their work");
    let rows_of_the_run = |table: &Path| {
        Vec::from_iter(read(table).lines().filter(|line| line.starts_with("acgl,6,2,")).map(String::from))
    };
    let built = rows_of_the_run(&folder.path().join("cycle_index.csv"));
    assert!(!built.is_empty() && built.iter().all(|line| line.ends_with(",elements,ok")));
    assert_eq!(built, rows_of_the_run(&in_repository("census/cycle_index.csv")));
    std::fs::remove_file(copy.join("1.shard")).unwrap();
    build().refuses("acgl-6-2");
}

#[test]
#[ignore = "takes several seconds"]
fn slow_the_counts_of_f23_are_held_against_their_residues() {
    let folder = tempfile::tempdir().unwrap();
    let table = read(in_repository("census/mappings.csv"));
    let rows = table.lines().filter(|line| line.starts_with("q,") || line.starts_with("23,"));
    std::fs::write(folder.path().join("mappings.csv"), Vec::from_iter(rows).join("\n")).unwrap();
    copy_of_shards("mappings-23", folder.path());
    assert!(!census_in(&folder, "verify .").ok().stdout.contains("by traces"));
    let file = copy_of_shards("mappings-23-residues", folder.path()).join("0.shard");
    assert!(census_in(&folder, "verify .").ok().stdout.contains("every count was also derived by traces"));

    // Neither the total nor the fixed points can see a map that goes from one of these types to the other.
    let mut shard: serde_json::Value = serde_json::from_str(&read(&file)).unwrap();
    for (cycle_type, more) in [("x23", 1), ("x3 x20", 8190)] {
        let sum = &mut shard["stages"][0]["counts"][cycle_type];
        *sum = (sum.as_str().unwrap().parse::<u64>().unwrap() + more).to_string().into();
    }
    std::fs::write(&file, with_new_checksum(shard)).unwrap();
    census_in(&folder, "verify .").exits(1, "modulo 8191, but merging");
    std::fs::remove_file(&file).unwrap();
    census_in(&folder, "verify .").exits(1, "is missing");
}

/// A release may have the first shards of a run, and the next one its rows.
#[test]
fn an_unfinished_run_is_no_fault_of_a_table_without_its_rows() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::remove_file(copy_of_shards("mappings-25", folder.path()).join("1.shard")).unwrap();
    for _with_no_table_and_with_one in 0..2 {
        census_in(&folder, "build . --quick --only mappings").exits(0, "mappings-25 lacks some shards");
    }
    assert!(census_in(&folder, "verify . --strict").ok().stdout.contains("mappings-25 lacks some shards"));
    let table = read(folder.path().join("mappings.csv"));
    assert!(table.contains("\n13,") && !table.contains("\n25,"));

    std::fs::write(folder.path().join("mappings.csv"), table + "25,x1^25,1,complete\n").unwrap();
    census_in(&folder, "build . --quick --only mappings").refuses("shard 1/16 is missing");
    census_in(&folder, "verify .").exits(1, "shard 1/16 is missing");
}

/// A table by `matrices` comes from `build` without the shards, or from a release that had none.
#[test]
fn only_rows_that_name_the_method_of_a_run_need_its_shards() {
    let folder = tempfile::tempdir().unwrap();
    copy_of_one_run(folder.path());
    let table = read(in_repository("census/cycle_index.csv"));
    let verify = |method: &str| {
        let rows = table.lines().filter(|line| line.starts_with("group,") || line.starts_with("agl,6,2,"));
        let excerpt: String = rows.map(|line| line.replace("elements", method) + "\n").collect();
        std::fs::write(folder.path().join("cycle_index.csv"), excerpt).unwrap();
        census_in(&folder, "verify .")
    };
    verify("matrices").exits(0, "no fault");
    verify("elements").exits(1, "agl-6-2");
}

#[test]
fn a_folder_with_runs_of_its_own_borrows_none_from_the_checkout() {
    let folder = tempfile::tempdir().unwrap();
    copy_of_one_run(folder.path());
    census(&format!("build {} --quick --only mappings", folder.path().display())).ok();
    assert!(!read(folder.path().join("mappings.csv")).contains("\n23,"));
    census_in(&folder, "verify .").exits(0, "no fault");
}

#[test]
fn a_file_that_may_hold_the_rows_of_a_missing_run_is_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mappings.csv"), "q,cycle_type,count,kind\n23,x23\n").unwrap();
    let refusal = census_in(&folder, "build . --only mappings");
    assert!(!refusal.stderr.contains("--quick"));
    refusal.refuses("move it away");
}

#[test]
fn a_shard_is_run_again_and_compared() {
    let folder = tempfile::tempdir().unwrap();
    for job in
        ["mappings --q 17", "mappings --q 19 --total", "atlas --q 19 --summary", "cycle-index --d 4 --q 2"]
    {
        census_in(&folder, &format!("{job} --shard 2/3 --out part")).ok();
        census_in(&folder, "verify --rerun part").exits(0, "ok");
        let mut shard: serde_json::Value = serde_json::from_str(&read(folder.path().join("part"))).unwrap();
        *shard["stages"][0]["counts"].as_object_mut().unwrap().values_mut().next().unwrap() = "77777".into();
        census_with(folder.path(), "verify --rerun -", with_new_checksum(shard).as_bytes())
            .exits(1, "another shard");
    }
    census("verify --rerun tests/data/formats/1/summary.shard tests/data/formats/1/mappings.shard").ok();
    census("verify --rerun census/gamma.csv").refuses("foreign file");
}
