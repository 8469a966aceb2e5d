//! The shipped runs, and the rows that come from them.

use std::path::Path;

use sha2::{Digest, Sha256};

use crate::harness::*;

/// The rows of F_53 alone, with their shards.
fn copy_of_one_run(folder: &Path) -> String {
    let table = read(in_repository("census/atlas_large.csv"));
    let rows = table.lines().filter(|line| line.starts_with("q,") || line.starts_with("53,"));
    std::fs::create_dir_all(folder.join("runs/atlas-53")).unwrap();
    std::fs::copy(in_repository("census/runs/atlas-53/0.shard"), folder.join("runs/atlas-53/0.shard"))
        .unwrap();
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
    // Without the shards, a type that is left out and counted as found could not be noticed.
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
fn a_shard_is_run_again_and_compared() {
    let folder = tempfile::tempdir().unwrap();
    for job in
        ["mappings --q 17", "mappings --q 19 --total", "atlas --q 19 --summary", "cycle-index --d 4 --q 2"]
    {
        census_in(&folder, &format!("{job} --shard 2/3 --out part")).ok();
        census_in(&folder, "verify --rerun part").exits(0, "ok");
        let mut shard: serde_json::Value = serde_json::from_str(&read(folder.path().join("part"))).unwrap();
        *shard["stages"][0]["counts"].as_object_mut().unwrap().values_mut().next().unwrap() = "77777".into();
        shard.as_object_mut().unwrap().remove("sha256");
        let digest: String =
            Sha256::digest(shard.to_string()).iter().map(|byte| format!("{byte:02x}")).collect();
        shard["sha256"] = digest.into();
        census_with(folder.path(), "verify --rerun -", shard.to_string().as_bytes())
            .exits(1, "another shard");
    }
    census("verify --rerun tests/data/formats/1/summary.shard tests/data/formats/1/mappings.shard").ok();
    census("verify --rerun census/gamma.csv").refuses("foreign file");
}
