//! `--checkpoint`.

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use affine_census::tables::Checkpoint;
use rand::{Rng, SeedableRng};

use crate::harness::*;

/// Two stages, and some seconds of work.
const JOB: &str = "gamma --d 5 --p 2 --method matrices --kernel portable";

fn start(folder: &Path, arguments: &str) -> Child {
    Command::new(BINARY)
        .args(words(arguments))
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap()
}

/// Reading the file at any moment also shows that it is never seen half written.
fn fraction_done(folder: &Path) -> f64 {
    std::fs::read_to_string(folder.join("state"))
        .map_or(-1.0, |text| Checkpoint::from_json(&text).unwrap().fraction_done())
}

fn wait_for_progress(folder: &Path, child: &mut Child, beyond: f64) {
    while fraction_done(folder) <= beyond && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(2));
    }
}

/// Finishes the job from its checkpoint, and compares the table and what was visited with a plain run.
fn assert_resumes_to_the_same_table(folder: &Path) {
    let [resumed, plain] = ["--checkpoint state", ""]
        .map(|options| census_in(folder, &format!("{} {options}", JOB.replace("portable", "auto"))).ok());
    assert_eq!(resumed.stdout, plain.stdout);
    let visited = |run: &Run| run.stderr.lines().last().unwrap().split_once(';').unwrap().0.to_owned();
    assert_eq!(visited(&resumed), visited(&plain));
    assert!(resumed.stderr.contains("resuming from state"));
}

#[test]
fn kill_9_at_random_moments_loses_nothing_and_counts_nothing_twice() {
    let (folder, mut rng) =
        (tempfile::tempdir().unwrap(), rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1));
    for round in 0..8 {
        let before = fraction_done(folder.path()).max(0.0);
        let mut child =
            start(folder.path(), &format!("{JOB} --checkpoint state --threads {}", 1 + round % 3));
        if round % 2 == 0 {
            wait_for_progress(folder.path(), &mut child, before);
        }
        std::thread::sleep(Duration::from_millis(rng.gen_range(0..120)));
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(fraction_done(folder.path()) >= before);
    }
    assert_resumes_to_the_same_table(folder.path());
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_saves_the_state() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["INT", "TERM"] {
        let before = fraction_done(folder.path()).max(0.0);
        let mut child = start(
            folder.path(),
            "cycle-index --d 6 --p 2 --method elements --checkpoint state --out table.csv",
        );
        wait_for_progress(folder.path(), &mut child, before);
        let last_timed_save = fraction_done(folder.path());
        crate::output::end_by(&mut child, name);
        assert!(fraction_done(folder.path()) > last_timed_save);
        assert!(!folder.path().join("table.csv").exists());
    }
}

/// A unit of this job takes minutes, and the shard begins with empty ones.
#[test]
#[cfg(target_os = "linux")]
fn a_signal_drops_a_long_unit_and_leaves_a_sound_checkpoint() {
    let folder = tempfile::tempdir().unwrap();
    let mut child =
        start(folder.path(), "mappings --q 31 --method cycles --force --checkpoint state --threads 2");
    wait_for_progress(folder.path(), &mut child, -1.0);
    std::thread::sleep(Duration::from_millis(500));
    crate::output::end_by(&mut child, "TERM");
    let state: serde_json::Value = serde_json::from_str(&read(folder.path().join("state"))).unwrap();
    assert!(fraction_done(folder.path()) >= 0.0);
    assert_eq!(state["stages"][0]["counts"], serde_json::json!({}));
}

#[test]
fn a_dry_run_checks_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    census_in(&folder, "mappings --q 31 --force --dry-run --checkpoint state --out a.csv")
        .exits(0, "nothing was computed");
    census_in(&folder, "mappings --q 31 --dry-run").refuses("--force");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}

/// A limit of no bytes on the size of files makes every write fail, as a full disk does.
#[test]
#[cfg(unix)]
fn a_full_disk_keeps_the_last_checkpoint_and_spoils_no_table() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = start(folder.path(), &format!("{JOB} --checkpoint state --threads 1"));
    wait_for_progress(folder.path(), &mut child, 0.0);
    child.kill().unwrap();
    child.wait().unwrap();
    let (saved, quick_job) = (read(folder.path().join("state")), JOB.replace("portable", "auto"));
    let on_full_disk = |options: &str| {
        let script =
            format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {quick_job} --checkpoint state {options}");
        let output = Command::new("sh").args(["-c", &script, BINARY]).current_dir(&folder).output().unwrap();
        (
            output.status.code(),
            String::from_utf8(output.stdout).unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    };
    let (status, table, warnings) = on_full_disk("");
    assert_eq!((status, table), (Some(0), census(&quick_job).stdout));
    assert_eq!(warnings.matches("warning: cannot write").count(), 1, "{warnings}");
    assert_eq!(on_full_disk("--out table.csv").0, Some(2));
    assert!(read(folder.path().join("state")) == saved && !folder.path().join("table.csv").exists());
    assert_resumes_to_the_same_table(folder.path());
}

#[test]
fn a_file_that_is_not_this_jobs_checkpoint_is_refused_and_left_untouched() {
    let folder = tempfile::tempdir().unwrap();
    census_in(&folder, "mappings --q 11 --checkpoint state").ok();
    let saved = read(folder.path().join("state"));
    for (job, text, message) in [
        ("mappings --q 13", &saved[..], "another job, `mappings --q 11 --method cycles`"),
        ("mappings --q 11 --pairs", &saved, "another job"),
        ("mappings --q 11 --shard 0/2 --out part", &saved, "another job"),
        ("atlas --q 11", &saved, "another job"),
        ("mappings --q 11", &saved[..200], "truncated"),
        ("mappings --q 11", &saved.replace("\"x11\": \"", "\"x11\": \"7"), "edited"),
        ("mappings --q 11", "my notes", "foreign file"),
        ("mappings --q 11 --out state", &saved, "same file"),
    ] {
        std::fs::write(folder.path().join("state"), text).unwrap();
        census_in(&folder, &format!("{job} --checkpoint state")).refuses(message);
        assert_eq!(read(folder.path().join("state")), text);
    }
}
