//! A regular file that is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, Result};

/// A regular file that can be written, though it need not exist yet. [`Place::of`](super::Place::of) gives one.
#[derive(Clone, Debug)]
pub struct WholeFile(PathBuf);

impl WholeFile {
    /// Tries out that the file at `path`, which is no link, can be replaced.
    pub(super) fn probed(path: PathBuf) -> io::Result<Self> {
        match OpenOptions::new().append(true).open(&path) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            _ => drop(temporary_beside(&path)?),
        }
        Ok(Self(path))
    }

    /// Replaces the file by what `content` writes. After a failure, a crash or a power cut, the file is either
    /// the old one or the new one.
    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        self.replace(content).map_err(|error| unwritable(&self.0, &error))
    }

    fn replace(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        let temporary = temporary_beside(&self.0)?;
        let mut buffered = BufWriter::with_capacity(1 << 16, temporary.as_file());
        content(&mut buffered)?;
        buffered.into_inner()?.sync_all()?;
        temporary.persist(&self.0).map_err(|error| error.error)?;
        sync_folder(folder_of(&self.0))
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub(super) fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::Input(format!("cannot write {}: {error}", path.display()))
}

/// A new file in the folder of `path`, with the permissions that `path` has or would get.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    let temporary = tempfile::Builder::new().prefix(".census-").make_in(folder_of(path), create)?;
    if let Ok(existing) = fs::metadata(path) {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    Ok(temporary)
}

/// Makes the names in `folder` survive a power cut, where the system and the permissions allow.
fn sync_folder(folder: &Path) -> io::Result<()> {
    if !cfg!(unix) {
        return Ok(());
    }
    File::open(folder).and_then(|folder| folder.sync_all()).or_else(|error| match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}
