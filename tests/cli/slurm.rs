//! The scripts for Slurm, with stand-ins for `sbatch` and `scontrol`.
#![cfg(target_os = "linux")]

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use crate::harness::*;

fn write_script(folder: &Path, name: &str, body: &str) {
    std::fs::write(folder.join(name), format!("#!/bin/sh\n{body}\n")).unwrap();
    std::fs::set_permissions(folder.join(name), std::fs::Permissions::from_mode(0o755)).unwrap();
}

fn script(folder: &Path, name: &str, arguments: &str) -> Command {
    let mut command = Command::new("bash");
    command
        .arg(in_repository("scripts/slurm").join(name))
        .args(words(arguments))
        .env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()))
        .envs([("CENSUS", BINARY), ("SLURM_ARRAY_JOB_ID", "7"), ("SLURM_ARRAY_TASK_ID", "0")])
        .current_dir(folder);
    command
}

fn run(folder: &Path, name: &str, arguments: &str) -> Output {
    script(folder, name, arguments).output().unwrap()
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

/// Runs a task of two shards that gets `signal` just after it has started the first, before it can
/// note which process that is. A shard takes a moment to end, also after SIGTERM, and then adds its
/// name to the file `done`.
fn signal_as_the_first_shard_starts(folder: &Path, signal: &str) -> Output {
    write_script(folder, "scontrol", "true");
    let first_shard = "trap 'stopped=\" stopped\"' TERM; touch started; sleep 0.5";
    write_script(
        folder,
        "work",
        &format!("[ -e started ] || {{ {first_shard}; }}; echo \"$4$stopped\" >>done"),
    );
    // Bash runs a DEBUG trap before each command.
    let send = format!("trap - DEBUG; until [ -e started ]; do sleep 0.01; done; kill -{signal} $$");
    std::fs::write(folder.join("hook"), format!("trap 'if jobs %% &>/dev/null; then {send}; fi' DEBUG"))
        .unwrap();
    // No pipes, which would make this wait for a shard that the task has left behind.
    let mut task = script(folder, "shards.sbatch", "./work 2 1");
    task.env("BASH_ENV", "./hook").stdout(Stdio::null()).stderr(Stdio::null()).output().unwrap()
}

#[test]
fn a_warning_at_the_start_of_a_shard_does_not_lose_the_shard() {
    let folder = tempfile::tempdir().unwrap();
    assert!(signal_as_the_first_shard_starts(folder.path(), "USR1").status.success());
    assert_eq!(read(folder.path().join("done")), "0/2\n1/2\n");
}

#[test]
fn a_task_stopped_at_the_start_of_a_shard_stops_it_and_waits() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(signal_as_the_first_shard_starts(folder.path(), "TERM").status.code(), Some(1));
    assert_eq!(read(folder.path().join("done")), "0/2 stopped\n");
}
