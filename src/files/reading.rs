//! Reading a file, or the names in a folder.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result, fail};

/// No input within the limits of any command is larger.
const MOST_BYTES: u64 = 1 << 29;

fn unreadable(path: &Path, error: &io::Error) -> Error {
    Error::Input(format!("cannot read {}: {error}", path.display()))
}

/// The bytes of a file of up to 512 MiB. [`decode`](crate::text::decode) makes text of them.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    read_from(std::fs::File::open(path).map_err(|error| unreadable(path, &error))?, path)
}

/// The same from any `source`, which messages call by `name`.
pub fn read_from(source: impl Read, name: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let size =
        source.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    if size as u64 > MOST_BYTES {
        fail!(Limit, "{} is past the limit of 512 MiB for an input", name.display());
    }
    Ok(bytes)
}

/// The files in `folder` that are not hidden, by name.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = entries.map_err(|error| unreadable(folder, &error))?;
    let is_hidden =
        |file: &Path| file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    files.retain(|file| file.is_file() && !is_hidden(file));
    files.sort_unstable();
    Ok(files)
}
