//! The scripts for Slurm, with stand-ins for `sbatch` and `scontrol`.
#![cfg(target_os = "linux")]

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Output};

use crate::harness::*;

fn write_script(folder: &Path, name: &str, body: &str) {
    std::fs::write(folder.join(name), format!("#!/bin/sh\n{body}\n")).unwrap();
    std::fs::set_permissions(folder.join(name), std::fs::Permissions::from_mode(0o755)).unwrap();
}

fn run(folder: &Path, script: &str, arguments: &str) -> Output {
    Command::new("bash")
        .arg(in_repository("scripts/slurm").join(script))
        .args(words(arguments))
        .env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()))
        .envs([("CENSUS", BINARY), ("SLURM_ARRAY_JOB_ID", "7"), ("SLURM_ARRAY_TASK_ID", "0")])
        .current_dir(folder)
        .output()
        .unwrap()
}

#[test]
fn what_would_fail_in_every_task_is_refused_at_once() {
    let folder = tempfile::tempdir().unwrap();
    write_script(folder.path(), "sbatch", "echo 7");
    for (options, message) in [
        ("--q 7 --threads 2", "CPUS"),
        ("--q 7 --checkpoint=a", "drop --checkpoint"),
        ("--q 7 --out a.csv", "drop --out"),
        ("--q 7 --shard 0/2", "drop --shard"),
        ("--q 7 --format word", "word"),
        ("--q 5,7", "one job"),
        ("--q 37", "q ≤ 32"),
    ] {
        let output = run(folder.path(), "submit", &format!("job 4 mappings {options}"));
        assert!(
            output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains(message),
            "{output:?}"
        );
        assert!(!folder.path().join("job").exists());
    }
}

/// One shard of this job would take centuries.
#[test]
fn the_check_does_no_work_and_the_format_goes_to_the_merge() {
    let folder = tempfile::tempdir().unwrap();
    write_script(folder.path(), "sbatch", "echo \"$*\" >>calls; echo 7");
    assert!(run(folder.path(), "submit", "job 4 mappings --format gap --q 31 --quiet").status.success());
    assert_eq!(run(folder.path(), "submit", "job 5 mappings --q 31 --quiet").status.code(), Some(2));
    let calls = read(folder.path().join("job/calls"));
    let (array, merge) = calls.trim().split_once('\n').unwrap();
    assert!(
        array.ends_with("4 4 mappings --q 31 --quiet") && merge.ends_with("--format gap --out table.g"),
        "{calls}"
    );
}

#[test]
fn a_task_works_on_and_asks_again_if_its_requeue_fails() {
    let folder = tempfile::tempdir().unwrap();
    write_script(folder.path(), "scontrol", "[ -e refused ] || { touch refused; exit 1; }; touch requeued");
    let work = "[ -e requeued ] || kill -USR1 $PPID; for i in $(seq 600); do [ -e requeued ] && break; sleep 0.1; done";
    write_script(folder.path(), "work", &format!("{work}; echo \"$4\" >>done"));
    assert!(run(folder.path(), "shards.sbatch", "./work 2 1").status.success());
    assert!(folder.path().join("requeued").exists());
    assert_eq!(read(folder.path().join("done")), "0/2\n1/2\n");
}
