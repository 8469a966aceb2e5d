//! Rows that are written as they come.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::harness::*;

const ENDLESS: [&str; 2] =
    ["mappings --group Z31 --list", "sweep --q 2^14 --polynomial a*x+b --for a --for b --force"];

fn started(arguments: &str, folder: &std::path::Path) -> Child {
    let mut command = Command::new(BINARY);
    command
        .args(words(arguments))
        .current_dir(folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Shards hold their rows and sort them, and so share no order with a stream.
fn assert_bytes_of_merged_shards(job: &str) {
    let folder = tempfile::tempdir().unwrap();
    let (work, format) = job.split_once(" --format ").unwrap_or((job, "csv"));
    for index in 0..2 {
        census_in(&folder, &format!("{work} --shard {index}/2 --out {index}.shard")).ok();
    }
    let merged = census_in(&folder, &format!("merge . --format {format}")).ok().stdout;
    assert!(merged.lines().count() > 100, "{job}");
    for threads in [1, 3] {
        assert!(census(&format!("{job} --threads {threads}")).ok().stdout == merged, "{job}");
    }
}

#[test]
fn a_stream_has_the_bytes_of_the_merged_shards() {
    let family = "sweep --q 64 --polynomial 'a*x^d + b'";
    for job in [
        "mappings --group D8 --list",
        "mappings --q 11 --list --format table",
        "mappings --group Z15 --orthomorphisms --list --type 'x1 x2^7' --format json",
        &format!("{family} --for a --for 'd in 1..9' --for b --format latex"),
        &format!("{family} --for b --for 'd in 1..9' --for 'a in F*' --keep permutation --format gap"),
        &format!("{family} --for 'd in 1..9' --for 'b in 0,1' --for a --failing --where 'Tr(a) = b'"),
        &format!("{family} --for a --for b --for 'd in 1..9' --by d,b,a,cycle_type"),
    ] {
        assert_bytes_of_merged_shards(job);
    }
}

/// These have too many rows for one window, whichever parameter is the inner one.
#[test]
#[ignore = "takes several seconds"]
fn slow_a_long_stream_has_them_too() {
    for job in [
        "sweep --q 512 --polynomial 'a*x^7 + b*x^3' --for a --for 'b in F*' --failing",
        "sweep --q 8 --polynomial 'a*x^d + b*x^e' --for 'd in 1..90' --for a --for b --for 'e in 1..80' --failing",
    ] {
        assert_bytes_of_merged_shards(job);
    }
}

/// The first members give no row, so the next window is far too long, and must be given up.
#[test]
#[ignore = "takes several seconds"]
fn slow_a_window_that_overflows_loses_no_row() {
    let job = "sweep --q 2 --polynomial x^d+x^e+c --for 'c in 0,1' --for 'd in 1..1100' --for 'e in 1..1000' --where c=1 --failing";
    let rows = (1..=1100).flat_map(|d| (1..=1000).map(move |e| format!("2,1,{d},{e}")));
    assert!(census(job).ok().stdout.lines().skip(1).eq(rows));
}

#[test]
#[cfg(target_os = "linux")]
fn a_closed_pipe_ends_the_work() {
    // The last has a few rows, and then none for hours.
    let rare = "sweep --q 2^12 --polynomial 'x^d + a*x^3 + b*x^5' --for 'd in 1..q-2' --for a --for b --keep permutation";
    for (job, format) in [(ENDLESS[0], "csv"), (ENDLESS[0], "table"), (ENDLESS[1], "json"), (rare, "csv")] {
        let mut child = started(&format!("{job} --format {format}"), &in_repository(""));
        assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(2).count(), 2);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(0));
        assert_eq!(
            String::from_utf8(output.stderr).unwrap().contains("the whole list takes about"),
            job == ENDLESS[0]
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_closed_pipe_ends_a_count_too() {
    let mut child =
        started("sweep --q 2^20 --polynomial a*x^3+b*x --for a --for b --by q", &in_repository(""));
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
#[cfg(target_os = "linux")]
fn an_interrupted_stream_leaves_the_old_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let files = || Vec::from_iter(std::fs::read_dir(&folder).unwrap().flat_map(|entry| entry?.metadata()));
    std::fs::write(folder.path().join("a.csv"), "old").unwrap();
    for job in ENDLESS {
        let mut child = started(&format!("{job} --out a.csv"), folder.path());
        while files().iter().all(|file| file.len() < 1000) {
            std::thread::yield_now();
        }
        crate::output::end_by(&mut child, "INT");
        assert_eq!((read(folder.path().join("a.csv")), files().len()), ("old".into(), 1));
    }
}

#[test]
fn a_fault_after_many_rows_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let job = "sweep --q 128 --polynomial 'x/(a - w^6) + b' --for a --for b";
    census_in(&folder, &format!("{job} --out a.csv")).refuses("divides by zero");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn rows_that_must_be_held_are_limited() {
    let folder = tempfile::tempdir().unwrap();
    for option in ["--shard 0/100 --out s", "--checkpoint c", "--by b,a --checkpoint c"] {
        census_in(&folder, &format!("{} {option}", ENDLESS[1])).refuses("five million");
    }
    census(&format!("{} --dry-run", ENDLESS[1])).exits(0, "sound");
}
