//! What goes into a run and what comes out: threads, the files of shards, and a checked table.

use std::path::{Path, PathBuf};

use crate::files::files_in;
use crate::tables::{Report, Table};
use crate::{Error, Result};

/// The most threads that a user may ask for.
pub const MOST_THREADS: u16 = 4096;

/// The shards that a `path` stands for: the files of a folder, or else itself.
pub fn shard_files(path: &Path) -> Result<Vec<PathBuf>> {
    if path.is_dir() { files_in(path) } else { Ok(vec![path.to_owned()]) }
}

/// The table of a `report`, which is withheld if a row failed its check.
pub fn checked_table(report: Report) -> Result<Table> {
    match &report.differences[..] {
        [] => Ok(report.table),
        differences => Err(Error::Check(differences.join("; "))),
    }
}
