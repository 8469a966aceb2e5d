//! The shipped runs: for each job that takes long, a folder of its shards.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result, fail};
use crate::files::files_in;
use crate::tables::{Computed, Job, Merger, Settings, Shard};

/// Whether the folder of `tables` has runs.
pub(in crate::tables) fn lie_beside(tables: &Path) -> bool {
    tables.join("runs").is_dir()
}

pub(in crate::tables) fn folder_of(tables: &Path, run: &str) -> PathBuf {
    tables.join("runs").join(run)
}

/// The files of all runs beside the `tables`.
pub(in crate::tables) fn shard_files(tables: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let runs = std::fs::read_dir(tables.join("runs")).into_iter().flatten().flatten();
    runs.flat_map(|run| files_in(&run.path()).unwrap_or_default())
}

/// Whether the `folder` has sound shards of `job` and nothing else, but not yet all of them.
pub(in crate::tables) fn is_unfinished(folder: &Path, job: &Job) -> bool {
    Gathered::as_they_are(folder, job).is_ok_and(|shards| shards.merger.lacks_shards())
}

/// All shards of one job.
pub(in crate::tables) struct Gathered {
    merger: Merger,
    /// Words for where they come from.
    pub(in crate::tables) source: String,
}

impl Gathered {
    /// Reads the shards in `folder`, which must be all those of `job`.
    pub(in crate::tables) fn read(folder: &Path, job: &Job) -> Result<Self> {
        let shards = Self::as_they_are(folder, job)?;
        shards.merger.check().map_err(Error::within(folder.display().to_string()))?;
        Ok(shards)
    }

    fn as_they_are(folder: &Path, job: &Job) -> Result<Self> {
        let mut files = files_in(folder)?;
        files.retain(|file| file.extension().is_some_and(|end| end == "shard"));
        let mut merger = Merger::default();
        for file in &files {
            let shard = Shard::read(file)?;
            if shard.job() != *job {
                fail!(Input, "{} is a shard of another job; move it away", file.display());
            }
            merger.add(&file.display().to_string(), shard);
        }
        let shards = if files.len() == 1 { "shard".to_owned() } else { format!("{} shards", files.len()) };
        Ok(Self { merger, source: format!("the {shards} in {}", folder.display()) })
    }

    /// Their result, if it passes its check.
    pub(in crate::tables) fn merge(self, settings: &Settings<'_>) -> Result<Computed> {
        let merged = self.merger.compute(settings).and_then(Computed::checked);
        merged.map_err(|error| match error {
            Error::Check(cause) => Error::Check(format!("the merge of {}: {cause}", self.source)),
            other => Error::within(self.source)(other),
        })
    }
}
