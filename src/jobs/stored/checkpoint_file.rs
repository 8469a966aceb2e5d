//! A checkpoint on disk.

use std::path::Path;

use super::checkpoint::Checkpoint;
use crate::error::{Error, Result};
use crate::files::{self, Place, WholeFile};
use crate::text::decode;

/// The file that a run resumes from and saves to.
///
/// ```
/// use affine_census::algebra::{MappingKind, PrimePower};
/// use affine_census::tables::{Checkpoint, CheckpointFile, Job, Settings};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("f13.checkpoint");
/// let file = CheckpointFile::open(&path)?;
/// // A failed save leaves the last good one in place, so the run may go on.
/// let save = |state: &Checkpoint| file.save(state).unwrap_or_else(|error| eprintln!("{error}"));
/// let mut settings = Settings::default();
/// settings.resume = file.saved();
/// settings.save = Some(&save);
/// Job::mappings(PrimePower::new(13)?, MappingKind::Complete).run(&settings)?;
/// assert_eq!(CheckpointFile::open(&path)?.saved().map(Checkpoint::fraction_done), Some(1.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct CheckpointFile {
    file: WholeFile,
    saved: Option<Checkpoint>,
}

impl CheckpointFile {
    /// Checks that `path` can be written, and reads the checkpoint in it, if there is one. A file that holds
    /// anything else is refused and left untouched.
    pub fn open(path: &Path) -> Result<Self> {
        let file = Place::regular_file(path, "a checkpoint")?;
        let bytes = if path.exists() { files::read(path)? } else { Vec::new() };
        // An empty file, as `mktemp` makes, holds nothing to lose.
        if bytes.is_empty() {
            return Ok(Self { file, saved: None });
        }
        let saved = decode(&bytes).and_then(|text| Checkpoint::from_json(&text)).map_err(Error::within(
            format!("cannot resume from {}, which is left untouched", path.display()),
        ))?;
        Ok(Self { file, saved: Some(saved) })
    }

    /// What the file held when it was opened.
    pub fn saved(&self) -> Option<&Checkpoint> {
        self.saved.as_ref()
    }

    /// Replaces the file, whole or not at all.
    pub fn save(&self, checkpoint: &Checkpoint) -> Result<()> {
        self.file.write(|out| out.write_all(checkpoint.to_json().as_bytes()))
    }
}
