//! `manifest.csv`: for each table in a folder, its rows, its checksum and the command that makes it.

use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::algebra::cold_sort::ColdSort;
use crate::error::{Error, Result, fail};
use crate::files::{self, Place};
use crate::text::decode;

pub(crate) const NAME: &str = "manifest.csv";

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) file: String,
    pub(crate) rows: usize,
    pub(crate) sha256: String,
    pub(crate) command: String,
}

/// The SHA-256 digest of `bytes`, in hexadecimal.
pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The entries of the manifest in `folder`: none if there is no such file, and `None` if the file of
/// that name is someone else's.
pub(crate) fn read(folder: &Path) -> Result<Option<Vec<Entry>>> {
    let path = folder.join(NAME);
    let text = if path.exists() { decode(&files::read(&path)?)? } else { String::new() };
    if !text.is_empty()
        && !text.lines().next().is_some_and(|header| header.contains("sha256") && header.contains("rows"))
    {
        return Ok(None);
    }
    // No field holds a semicolon or a tab, so any are a spreadsheet's separators.
    let entries: Result<_, _> =
        csv::Reader::from_reader(text.replace([';', '\t'], ",").as_bytes()).deserialize().collect();
    entries.map(Some).map_err(|error| {
        Error::Input(format!("cannot read {}: {error}; restore it, or move it away", path.display()))
    })
}

/// The entries of a manifest that is about to be updated.
pub(crate) fn read_own(folder: &Path) -> Result<Vec<Entry>> {
    match read(folder)? {
        Some(entries) => Ok(entries),
        None => fail!(
            Input,
            "{} is no manifest of census, and would be overwritten; move it away",
            folder.join(NAME).display()
        ),
    }
}

/// Puts `entry` into the manifest in `folder`, and keeps those of the other files.
pub(crate) fn update(folder: &Path, entry: Entry) -> Result<()> {
    let mut entries = read_own(folder)?;
    entries.retain(|other| other.file != entry.file);
    entries.push(entry);
    entries.cold_sort_by(|a, b| a.file.cmp(&b.file));
    Place::regular_file(&folder.join(NAME), "a manifest")?.write(|out| {
        let mut writer = csv::Writer::from_writer(out);
        entries.iter().try_for_each(|entry| writer.serialize(entry))?;
        writer.flush()
    })
}
