//! Runs the binary and reads what it prints.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use affine_census::BigUint;

pub const BINARY: &str = env!("CARGO_BIN_EXE_census");

pub type Row = BTreeMap<String, String>;

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
    line: String,
}

/// Splits at spaces, except between single quotes.
pub fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(|(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() })
        .collect()
}

pub fn census(line: &str) -> Run {
    census_with(Path::new(env!("CARGO_MANIFEST_DIR")), line, b"")
}

pub fn census_in(folder: impl AsRef<Path>, line: &str) -> Run {
    census_with(folder.as_ref(), line, b"")
}

pub fn census_with(folder: &Path, line: &str, stdin: &[u8]) -> Run {
    let mut command = assert_cmd::Command::new(BINARY);
    // The limit only turns a hang into a failure.
    command.current_dir(folder).args(words(line)).write_stdin(stdin).timeout(Duration::from_secs(900));
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap_or(-1), stdout, stderr, line: line.chars().take(300).collect() }
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> Self {
        self.exits(0, "")
    }

    #[track_caller]
    pub fn exits(self, status: i32, message: &str) -> Self {
        assert!(
            self.status == status && self.stderr.contains(message),
            "census {}\nwanted status {status} and {message:?}, got {}:\n{}",
            self.line,
            self.status,
            self.stderr
        );
        self
    }

    /// Status 2 with this message, and no data.
    #[track_caller]
    pub fn refuses(self, message: &str) {
        assert_eq!(self.exits(2, message).stdout, "");
    }

    #[track_caller]
    pub fn rows(self) -> Vec<Row> {
        parse_csv(&self.ok().stdout)
    }

    #[track_caller]
    pub fn row(self) -> Row {
        let [row] = self.rows().try_into().unwrap();
        row
    }
}

pub fn parse_csv(text: &str) -> Vec<Row> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// The non-zero values of `column`, by cycle type.
pub fn counts(rows: &[Row], column: &str) -> BTreeMap<String, BigUint> {
    let counted = rows.iter().filter(|row| row[column] != "0");
    counted.map(|row| (row["cycle_type"].clone(), row[column].parse().unwrap())).collect()
}

pub fn column(rows: &[Row], name: &str) -> Vec<String> {
    rows.iter().map(|row| row[name].clone()).collect()
}

/// The terms of an OEIS sequence whose index is in `range`.
pub fn oeis(sequence: &str, range: std::ops::RangeInclusive<usize>) -> Vec<(usize, BigUint)> {
    let rows = parse_csv(&read(in_repository("tests/data/oeis.csv")));
    let terms = rows.iter().filter(|row| row["sequence"] == sequence);
    let terms = terms.map(|row| (row["n"].parse().unwrap(), row["value"].parse().unwrap()));
    let terms: Vec<_> = terms.filter(|(n, _)| range.contains(n)).collect();
    assert_eq!(terms.len(), range.count(), "{sequence} lacks terms");
    terms
}

/// The text of an edited `shard` that its checksum does not give away.
pub fn with_new_checksum(mut shard: serde_json::Value) -> String {
    use sha2::{Digest, Sha256};

    shard.as_object_mut().unwrap().remove("sha256");
    let digest: String = Sha256::digest(shard.to_string()).iter().map(|byte| format!("{byte:02x}")).collect();
    shard["sha256"] = digest.into();
    shard.to_string()
}
