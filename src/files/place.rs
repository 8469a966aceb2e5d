//! What a path that is to be written leads to.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::whole_file::{WholeFile, folder_of, unwritable};
use crate::error::{Result, fail};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Where output goes, once links are followed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Place {
    /// A regular file.
    File(WholeFile),
    /// A device, a pipe or another process's descriptor, which must be written in place.
    Stream,
    /// A descriptor of this process, as `/dev/fd/3` or `/dev/stdout` names it.
    Descriptor(i32),
}

impl Place {
    /// Checks now that `path` can be written, so that no work is lost to it later.
    pub fn of(path: &Path) -> Result<Self> {
        Self::probed(path).map_err(|error| unwritable(path, &error))
    }

    fn probed(path: &Path) -> io::Result<Self> {
        let names_folder =
            path.file_name().is_none() || path.to_string_lossy().ends_with(std::path::is_separator);
        if names_folder || path.is_dir() {
            return Err(io::Error::other("it is a folder; name a file in it"));
        }
        let target = followed(path)?;
        match descriptor_named(&target) {
            Some((number, true)) => Ok(Place::Descriptor(number)),
            Some((_, false)) => fs::metadata(path).map(|_| Place::Stream),
            None if fs::metadata(&target).is_ok_and(|found| !found.is_file()) => Ok(Place::Stream),
            None => WholeFile::probed(target).map(Place::File),
        }
    }

    /// The file at `path`, which must be a regular one since it is to hold `what`.
    pub(crate) fn regular_file(path: &Path, what: &str) -> Result<WholeFile> {
        match Self::of(path)? {
            Place::File(file) => Ok(file),
            _ => fail!(Input, "{what} must be a regular file, and {} is not", path.display()),
        }
    }
}

/// Whether two paths name one file, which need not exist yet.
pub fn same_file(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| fs::canonicalize(path).or_else(|_| followed(path)).ok();
    resolved(a).is_some_and(|a| Some(a) == resolved(b))
}

/// Where the links of `path` lead, though no file need be there yet. The name of a descriptor is not followed,
/// since the file behind it belongs to whoever opened it.
fn followed(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = folder_of(&path);
        if !folder.is_dir() {
            return Err(io::Error::other(format!("the folder {} does not exist", folder.display())));
        }
        let folder = fs::canonicalize(folder)?;
        let whole = folder.join(path.file_name().ok_or(ErrorKind::IsADirectory)?);
        match fs::read_link(&whole) {
            Ok(target) if descriptor_named(&whole).is_none() => path = folder.join(target),
            _ => return Ok(whole),
        }
    }
    Err(io::Error::other("its links run in a circle"))
}

/// The descriptor that a path such as `/dev/fd/3` or `/proc/17/fd/3` names, and whether this process has it.
fn descriptor_named(path: &Path) -> Option<(i32, bool)> {
    let folder = path.parent()?;
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let is_own =
        folder == Path::new("/dev/fd") || folder.starts_with(format!("/proc/{}", std::process::id()));
    (folder.ends_with("fd") && (is_own || folder.starts_with("/proc"))).then_some((number, is_own))
}
