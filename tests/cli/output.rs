//! Formats, files, pipes and signals.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::harness::*;

#[test]
fn json_has_counts_as_strings() {
    let json: serde_json::Value =
        serde_json::from_str(&census("cgl2 --d 9 --format json").ok().stdout).unwrap();
    assert_eq!((&json[0]["d"], &json[0]["size"]), (&9.into(), &"699612310033197642547200".into()));
    let empty: serde_json::Value =
        serde_json::from_str(&census("gamma --d 1 --p 2 --format json").ok().stdout).unwrap();
    assert_eq!(empty, serde_json::json!([]));
}

#[test]
fn a_file_gets_the_format_of_its_extension() {
    let folder = tempfile::tempdir().unwrap();
    for (file, format) in [("a.csv", "csv"), ("a.JSON", "json"), ("a.txt", "table"), ("a", "csv")] {
        std::fs::write(folder.path().join(file), "old").unwrap();
        assert_eq!(census_in(&folder, &format!("gamma --d 2 --p 3 --out {file}")).ok().stdout, "");
        assert_eq!(
            read(folder.path().join(file)),
            census(&format!("gamma --d 2 --p 3 --format {format}")).stdout
        );
    }
    census_in(&folder, "gamma --d 2 --p 3 --out a.xlsx").refuses("--format");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 4);
}

#[test]
fn quiet_leaves_stderr_empty() {
    assert_eq!(census("gamma --d 2 --p 3 --quiet").ok().stderr, "");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for format in ["csv", "json", "table"] {
        let arguments = format!("cycle-index --d 16 --p 2 --method theory --format {format}");
        let mut child = Command::new(BINARY)
            .args(words(&arguments))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

/// Waits until `child` has set its handlers, and then sends it `signal`.
#[cfg(target_os = "linux")]
pub fn signal(child: &std::process::Child, signal: &str) {
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 4 {
        std::thread::yield_now();
    }
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

#[test]
#[cfg(target_os = "linux")]
fn an_interrupted_run_leaves_the_old_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.csv"), "old").unwrap();
    for name in ["INT", "TERM"] {
        let arguments = words("cycle-index --d 6 --p 2 --method elements --out a.csv");
        let mut child =
            Command::new(BINARY).args(arguments).current_dir(&folder).stderr(Stdio::null()).spawn().unwrap();
        signal(&child, name);
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert_eq!(
            (read(folder.path().join("a.csv")), std::fs::read_dir(&folder).unwrap().count()),
            ("old".into(), 1)
        );
    }
}

#[test]
#[cfg(unix)]
fn a_link_is_written_through_and_a_device_in_place() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("real.csv"), "old").unwrap();
    std::os::unix::fs::symlink("real.csv", folder.path().join("link.csv")).unwrap();
    census_in(&folder, "cgl2 --d 3 --out link.csv").ok();
    assert_eq!(read(folder.path().join("real.csv")), census("cgl2 --d 3 --out /dev/stdout").ok().stdout);
}

#[test]
fn every_command_has_help_with_an_example() {
    let help = census("--help").ok().stdout;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line[2..].split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.contains(&"gamma"));
    for command in commands {
        assert!(
            census(&format!("{command} --help")).ok().stdout.contains(&format!("\n  census {command} ")),
            "{command}"
        );
    }
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    for command in ["completions bash", "completions zsh", "completions fish", "man"] {
        let text = census(command).ok().stdout.replace("\\-", "-");
        assert!(
            ["cycle-index", "one-cycle", "verify", "checkpoint"].iter().all(|word| text.contains(word)),
            "{command}"
        );
    }
}
