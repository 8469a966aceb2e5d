//! `--shard` and `merge`.

use std::path::Path;

use crate::harness::*;

fn write_shards(folder: &Path, job: &str, count: usize) {
    for index in 0..count {
        census_in(
            folder,
            &format!("{job} --shard {index}/{count} --threads {} --out {index}.shard", 1 + index % 3),
        )
        .ok();
    }
}

#[test]
#[ignore = "takes several seconds"]
fn slow_merged_shards_are_the_very_bytes_of_the_whole_run() {
    for job in [
        "gamma --d 4 --p 2",
        "gamma --d 2 --p 2 --l 5 --method matrices",
        "gamma --d 8 --p 2",
        "cgl --d 3 --q 2 --l 3",
        "cgl --d 2 --q 2 --l 4 --list --method classes",
        "cgl --d 2 --q 9 --witnesses --derangements --seed 4 --modulus x^2+1",
        "cgl2 --d 5",
        "cycle-index --d 3 --q 4 --group acgl --method matrices",
        "cycle-index --d 9 --p 3 --method theory",
        "cycle-index --d 3 --q 3 --group gl --by order",
        "orbits --d 3 --q 3 --colours 5",
        "mappings --q 13",
        "mappings --q 13 --pairs --method orbits",
        "mappings --q 13 --method traces",
        "mappings --q 19 --total",
        "atlas --q 13 --orthomorphisms --summary",
        "mappings --q 9 --pairs --orthomorphisms",
        "atlas --q 19 --seed 2",
    ] {
        for count in [1, 7] {
            let folder = tempfile::tempdir().unwrap();
            write_shards(folder.path(), job, count);
            for format in ["csv", "gap"] {
                let [whole, merged] = [job, "merge ."]
                    .map(|command| census_in(&folder, &format!("{command} --format {format}")).ok());
                assert_eq!(merged.stdout, whole.stdout, "{job}");
                // The closing line, with what was visited and the verdict, up to its time.
                assert_eq!(
                    merged.stderr.rsplit_once('[').unwrap().0,
                    whole.stderr.rsplit_once('[').unwrap().0,
                    "{job}"
                );
            }
        }
    }
}

#[test]
fn a_shard_is_the_same_whatever_the_threads_and_kernel() {
    for job in ["cycle-index --d 4 --p 3 --method matrices", "cgl2 --d 4"] {
        let shard = |options: &str| census(&format!("{job} --shard 3/50 --out - {options}")).ok().stdout;
        assert_eq!(shard("--threads 1 --kernel portable"), shard("--threads 4"));
    }
}

#[test]
fn a_hundred_thousand_shards_are_balanced() {
    for job in [
        "cycle-index --d 6 --p 2 --method matrices",
        "cycle-index --d 6 --p 2 --method elements --group acgl",
        "cgl2 --d 7 --method matrices",
    ] {
        let visited = [0, 1, 31_416, 99_999].map(|index| {
            let shard: serde_json::Value =
                serde_json::from_str(&census(&format!("{job} --shard {index}/100000 --out -")).ok().stdout)
                    .unwrap();
            shard["stages"][0]["visited"]
                .as_object()
                .unwrap()
                .values()
                .next()
                .unwrap()
                .as_str()
                .unwrap()
                .parse::<u64>()
                .unwrap()
        });
        assert!(*visited.iter().max().unwrap() < visited.iter().min().unwrap() * 5 / 4, "{job}: {visited:?}");
    }
}

#[test]
fn a_faulty_shard_is_named_and_no_table_is_made() {
    let folder = tempfile::tempdir().unwrap();
    write_shards(folder.path(), "cycle-index --d 4 --p 2", 3);
    census_in(&folder, "cycle-index --d 4 --p 2 --group gl --shard 2/3 --out other.shard").ok();
    census_in(&folder, "cycle-index --d 4 --p 2 --shard 2/4 --out quarter.shard --checkpoint state").ok();
    let good = read(folder.path().join("2.shard"));
    for (name, text) in [
        ("copy", good.clone()),
        ("cut", good[..good.len() / 2].to_owned()),
        ("empty", String::new()),
        ("edited", good.replace("\"x1 x15\": \"", "\"x1 x15\": \"1")),
        ("newer", good.replace("\"format_version\": 1", "\"format_version\": 99")),
        ("table", "d,q\n1,2\n".to_owned()),
        ("windows", format!("\u{FEFF}{}", good.replace('\n', "\r\n"))),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    for (files, message) in [
        ("", "shard 2/3 is missing"),
        ("2.shard copy", "shard 2/3 is repeated: 2.shard and copy"),
        ("other.shard", "other.shard is foreign"),
        ("2.shard quarter.shard", "quarter.shard is foreign"),
        ("cut", "cut: it is truncated"),
        ("cut", "shard 2/3 is missing"),
        ("empty", "empty: it is truncated"),
        ("edited", "edited: it was edited"),
        ("newer", "format version 99"),
        ("table", "table: it is a foreign file"),
        ("state", "state: it is a checkpoint"),
        ("absent", "cannot read absent"),
    ] {
        census_in(&folder, &format!("merge 0.shard 1.shard {files} --out table.csv")).refuses(message);
        assert!(!folder.path().join("table.csv").exists());
    }
    census_in(&folder, "merge 0.shard 1.shard 2.shard --out 2.shard").refuses("overwrite");
    census_in(&folder, "merge windows 1.shard 0.shard").exits(0, "ok: agrees");
}

/// Merges the one shard of `job` with a sound checksum but a wrong tally, as a faulty processor would write
/// it.
fn merge_tampered(job: &str, tamper: impl Fn(&mut serde_json::Value)) -> Run {
    let mut shard: serde_json::Value =
        serde_json::from_str(&census(&format!("{job} --shard 0/1 --out -")).ok().stdout).unwrap();
    tamper(&mut shard["stages"]);
    census_with(&in_repository(""), "merge - --quiet", with_new_checksum(shard).as_bytes())
}

#[test]
fn gamma_fails_if_its_product_set_is_not_the_group_that_was_walked() {
    let without_witness = |stages: &mut serde_json::Value| stages[1]["found"]["1"] = "".into();
    merge_tampered("gamma --d 3 --q 7 --l 2 --method classes", |stages| {
        stages[1]["counts"]["products"] = "1".into()
    })
    .exits(1, "not every matrix");
    merge_tampered("gamma --d 5 --q 2 --l 2 --method matrices", without_witness).exits(1, "not every matrix");
}

#[test]
fn a_wrong_count_is_printed_and_exits_1() {
    let run = merge_tampered("gamma --d 2 --p 3", |stages| stages[0]["counts"]["x1 x8"] = "109".into());
    let run = run.exits(1, "MISMATCH d=2 q=3 l=1 x1 x8: elements gives 109, Proposition 2.1 gives 108");
    assert_eq!(
        run.stdout.lines().filter(|line| line.ends_with("MISMATCH")).collect::<Vec<_>>(),
        ["2,3,1,x1 x8,109,elements,MISMATCH"]
    );
}

#[test]
fn a_bad_shard_number_is_refused() {
    for number in ["4/4", "1/0", "-1/4", "3", "a/b"] {
        census(&format!("gamma --d 2 --p 3 --shard {number} --out -")).refuses("0 ≤ I < N");
    }
    census("gamma --d 2 --p 3 --shard 0/2").refuses("--out");
}

/// Half of each job is a stored file and the other half is computed now, so the numbering of the
/// work cannot drift from release to release.
#[test]
fn files_of_each_format_version_still_open() {
    (1..=8).for_each(finish_stored_jobs);
}

fn finish_stored_jobs(version: u32) {
    let (stored, folder) =
        (in_repository(&format!("tests/data/formats/{version}")), tempfile::tempdir().unwrap());
    let jobs = read(stored.join("jobs.txt"));
    assert!(jobs.lines().count() >= 8);
    for (file, job) in jobs.lines().map(|line| line.split_once(": ").unwrap()) {
        std::fs::copy(stored.join(file), folder.path().join(file)).unwrap();
        let finished = if file.ends_with(".shard") {
            census_in(&folder, &format!("{job} --shard 1/2 --out second")).ok();
            census_in(&folder, &format!("merge {file} second"))
        } else {
            census_in(&folder, &format!("{job} --checkpoint {file}")).exits(0, "resuming")
        };
        let (finished, whole) = (finished.rows(), census(job).rows());
        for name in whole[0].keys().filter(|name| *name != "witness") {
            assert_eq!(column(&finished, name), column(&whole, name), "{job}");
        }
    }
}

#[test]
fn a_shard_of_strong_mappings_names_no_modulus() {
    let shard =
        |modulus: &str| census(&format!("mappings --q 9 --strong {modulus} --shard 0/2 --out -")).ok().stdout;
    assert_eq!(shard("--modulus x^2+1"), shard(""));
}

#[test]
fn a_shard_in_place_of_a_shipped_table_is_reported_in_plain_text() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(in_repository("census/manifest.csv"), folder.path().join("manifest.csv")).unwrap();
    census_in(&folder, "mappings --q 5 --shard 0/2 --out mappings.csv").ok();
    assert!(
        census_in(&folder, "verify mappings.csv").exits(1, "").stdout.contains("and `verify --rerun` does")
    );
}
