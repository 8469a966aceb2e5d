//! The shipped runs: for each job that takes long, a folder of its shards.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result, fail};
use crate::files::files_in;
use crate::jobs::{Computed, Job, Merger, Settings, Shard};

/// Whether the folder of `tables` has runs.
pub(crate) fn lie_beside(tables: &Path) -> bool {
    tables.join("runs").is_dir()
}

pub(crate) fn folder_of(tables: &Path, run: &str) -> PathBuf {
    tables.join("runs").join(run)
}

/// The files of all runs beside the `tables`.
pub(crate) fn shard_files(tables: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let runs = std::fs::read_dir(tables.join("runs")).into_iter().flatten().flatten();
    runs.flat_map(|run| files_in(&run.path()).unwrap_or_default())
}

/// The shards of one job that a folder holds.
pub(crate) struct Gathered {
    merger: Merger,
    folder: PathBuf,
    /// Words for where they come from.
    pub(crate) source: String,
}

impl Gathered {
    /// Reads the shards in `folder`, which must be of `job`. Some may be missing.
    pub(crate) fn read(folder: &Path, job: &Job) -> Result<Self> {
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
        let source = format!("the {shards} in {}", folder.display());
        Ok(Self { merger, folder: folder.to_owned(), source })
    }

    /// Whether some shards are still missing, and nothing else is wrong.
    pub(crate) fn is_unfinished(&self) -> bool {
        self.merger.lacks_shards()
    }

    /// Refuses them unless they make up the whole run.
    pub(crate) fn whole(self) -> Result<Self> {
        self.merger.check().map_err(Error::within(self.folder.display().to_string()))?;
        Ok(self)
    }

    /// The result of a [whole](Self::whole) run, if it passes its check.
    pub(crate) fn merge(self, settings: &Settings<'_>) -> Result<Computed> {
        let merged = self.merger.compute(settings).and_then(Computed::checked);
        merged.map_err(|error| match error {
            Error::Check(cause) => Error::Check(format!("the merge of {}: {cause}", self.source)),
            other => Error::within(self.source)(other),
        })
    }
}
