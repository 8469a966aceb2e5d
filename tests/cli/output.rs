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

/// Sends `signal`, and checks that it ends `child`. A shell ends its loop only if a program dies of SIGINT.
#[cfg(target_os = "linux")]
pub fn end_by(child: &mut std::process::Child, name: &str) {
    use std::os::unix::process::ExitStatusExt;
    signal(child, name);
    let status = child.wait().unwrap();
    assert_eq!(
        (status.signal(), status.code()),
        if name == "INT" { (Some(2), None) } else { (None, Some(130)) }
    );
}

/// Waits until `child` has set its handlers, and then sends it `signal`.
#[cfg(target_os = "linux")]
fn signal(child: &std::process::Child, signal: &str) {
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 3 {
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
        end_by(&mut child, name);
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
#[cfg(target_os = "linux")]
fn an_interrupt_that_the_caller_ignores_stays_ignored() {
    let script = "trap '' INT; exec \"$0\" cycle-index --d 6 --p 2 --method elements";
    let mut child = Command::new("sh").args(["-c", script, BINARY]).stderr(Stdio::null()).spawn().unwrap();
    signal(&child, "INT");
    end_by(&mut child, "TERM");
}

#[test]
#[cfg(unix)]
fn a_descriptor_is_written_where_it_stands() {
    let (folder, table) = (tempfile::tempdir().unwrap(), census("cgl2 --d 3").ok().stdout);
    let run =
        |script: &str| Command::new("sh").args(["-c", script, BINARY]).current_dir(&folder).output().unwrap();
    std::os::unix::fs::symlink("/dev/fd/3", folder.path().join("link")).unwrap();
    for (name, descriptor) in [("/dev/fd/3", 3), ("link", 3), ("/dev/stdout", 1), ("/dev/stderr", 2)] {
        for (mode, kept) in [(">>", "old\n"), (">", "")] {
            let commands = format!(
                "echo a >&{descriptor}; \"$0\" cgl2 --d 3 --quiet --out {name}; echo b >&{descriptor}"
            );
            run(&format!("echo old >log; {{ {commands}; }} {descriptor}{mode}log"));
            assert_eq!(read(folder.path().join("log")), format!("{kept}a\n{table}b\n"), "{name} {mode}");
        }
    }
    for redirection in ["3>&-", "3<log"] {
        let refused = run(&format!("\"$0\" cgl2 --d 3 --out /dev/fd/3 {redirection}"));
        assert!(String::from_utf8_lossy(&refused.stderr).contains("not open for writing"), "{refused:?}");
    }
}

#[test]
#[cfg(unix)]
fn a_dangling_link_is_followed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("in")).unwrap();
    for (link, target) in
        [("a.csv", "in/b.csv"), ("in/b.csv", "c.csv"), ("loop", "loop"), ("lost", "no/d.csv")]
    {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    census_in(&folder, "cgl2 --d 3 --out a.csv --checkpoint in/c.csv").refuses("same file");
    census_in(&folder, "cgl2 --d 3 --out a.csv").ok();
    assert!(
        folder.path().join("a.csv").is_symlink() && read(folder.path().join("in/c.csv")).starts_with("d,q")
    );
    census_in(&folder, "cgl2 --d 3 --out loop").refuses("circle");
    census_in(&folder, "cgl2 --d 3 --out lost").refuses("does not exist");
}

#[test]
fn a_long_table_repeats_its_header_and_has_the_rows_of_a_tabular() {
    let [tabular, long] =
        ["latex", "longtable"].map(|format| census(&format!("atlas --q 7 --format {format}")).ok().stdout);
    let body = long.strip_prefix("% Needs \\usepackage{longtable}\n").unwrap();
    assert_eq!(
        body.replace("longtable", "tabular"),
        tabular.replacen("\\\\\n\\hline\n", "\\\\\n\\hline\n\\endhead\n", 1)
    );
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

#[test]
fn one_of_a_thing_is_written_in_the_singular() {
    for (command, words) in [
        ("cgl --d 1 --q 2", "1 matrix"),
        ("cycle-index --d 1 --q 2 --group gl --method classes", "visited 1 class"),
        ("cycle-index --d 1 --q 2 --group gl --method elements", "visited 1 element"),
        ("atlas --group Z1", "of 1 admissible type, 1 occurs, 0 are impossible"),
        ("atlas --q 5", "1 is impossible"),
        ("mappings --group Z1", "there is 1 complete mapping\n"),
        ("sweep --q 5 --polynomial x^d --for 'd in 1..1'", "of 1 member, 1 passed"),
        ("construct --group Z1 --type x2", "the group has 1 element;"),
    ] {
        let said = census(command).stderr;
        assert!(said.contains(words), "{command}: {said}");
        let is_plural = |after: &str| {
            after
                .split([' ', ',', ';', '\n'])
                .next()
                .is_some_and(|word| word.ends_with("ts") || word.ends_with("es"))
        };
        assert!(!said.split(" 1 ").skip(1).any(is_plural), "{command}: {said}");
    }
    crate::verify::verify("q,count\n5,15\n", "").exits(0, "read 1 row;");
}
