//! The command as process 1, which it is in a container. No signal ends that process by default.
#![cfg(target_os = "linux")]

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::harness::BINARY;

/// `/proc` is that of the outer namespace, so it has the number by which the test can signal the process.
const SCRIPT: &str = r#"
    read -r outer_id rest </proc/self/stat
    echo "$$ $outer_id"
    exec "$0" cycle-index --d 6 --p 2 --method elements --threads 2
"#;

/// A thread that waits for signals and one that walks, beside the main one, show that the handlers are set.
fn has_set_its_handlers(id: &str) -> bool {
    let threads = std::fs::read_dir(format!("/proc/{id}/task")).expect("the command ended before any signal");
    threads.count() >= 3
}

#[test]
#[ignore = "needs `unshare`, and the right to make user and PID namespaces"]
fn a_signal_ends_process_one_with_status_130() {
    for signal in ["INT", "TERM"] {
        let mut unshare = Command::new("unshare")
            .args(["--map-root-user", "--pid", "--fork", "--kill-child", "sh", "-c", SCRIPT, BINARY])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .expect("`unshare` is not installed");
        let mut ids = String::new();
        BufReader::new(unshare.stdout.as_mut().unwrap()).read_line(&mut ids).unwrap();
        let Some(outer_id) = ids.trim_end().strip_prefix("1 ") else {
            panic!("`unshare` made no process 1: {:?}", unshare.wait_with_output());
        };
        while !has_set_its_handlers(outer_id) {
            std::thread::yield_now();
        }
        let kill = Command::new("sh").args(["-c", &format!("kill -{signal} {outer_id}")]).status().unwrap();
        assert!(kill.success());

        // `unshare` ends as its child did.
        let output = unshare.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(130), "SIG{signal}: {output:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"), "SIG{signal}: {output:?}");
    }
}
