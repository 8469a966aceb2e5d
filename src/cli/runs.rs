//! The shipped runs: for each block that takes long, a folder of its shards.

use std::path::{Path, PathBuf};

use affine_census::tables::{Job, Merger, Report, Shard};
use affine_census::text::decode;
use csv::StringRecord;

use super::failure::{Failure, Outcome, refuse};
use super::input::{bytes_of, files_in};
use super::session::Session;

/// Whether the folder of `tables` has runs.
pub fn lie_beside(tables: &Path) -> bool {
    tables.join("runs").is_dir()
}

pub fn folder_of(tables: &Path, run: &str) -> PathBuf {
    tables.join("runs").join(run)
}

/// The files of all runs beside the `tables`.
pub fn shard_files(tables: &Path) -> impl Iterator<Item = PathBuf> {
    let runs = std::fs::read_dir(tables.join("runs")).into_iter().flatten().flatten();
    runs.flat_map(|run| files_in(&run.path()).unwrap_or_default())
}

pub fn read_shard(file: &Path) -> Outcome<Shard> {
    let shard = decode(&bytes_of(file)?).and_then(|text| Shard::from_json(&text));
    shard.map_err(|error| Failure::Usage(format!("{}: {error}", file.display())))
}

/// All shards of one job.
pub struct Gathered {
    merger: Merger,
    /// Words for where they come from.
    source: String,
}

impl Gathered {
    /// Reads the shards in `folder`, which must be all those of `job`.
    pub fn read(folder: &Path, job: &Job) -> Outcome<Self> {
        let (mut merger, mut files) = (Merger::default(), files_in(folder)?);
        files.retain(|file| file.extension().is_some_and(|end| end == "shard"));
        for file in &files {
            let shard = read_shard(file)?;
            if shard.job() != *job {
                refuse!("{} is a shard of another job; move it away", file.display());
            }
            merger.add(&file.display().to_string(), shard);
        }
        merger.check().map_err(|error| Failure::Usage(format!("{}: {error}", folder.display())))?;
        let shards = if files.len() == 1 { "shard".to_owned() } else { format!("{} shards", files.len()) };
        Ok(Self { merger, source: format!("the {shards} in {}", folder.display()) })
    }

    /// Their report, and words for where it comes from.
    pub fn merge(self, session: &Session) -> Outcome<(Report, String)> {
        Ok((session.with_settings(|settings| self.merger.finish(&settings))?, self.source))
    }
}

/// The rows as a CSV file has them.
pub fn records_of(report: &Report) -> impl Iterator<Item = StringRecord> {
    report.table.rows().map(|row| row.iter().map(ToString::to_string).collect())
}
