//! `manifest.csv`: for each table in a folder, its rows, its checksum and the command that makes it.

use std::path::Path;

use affine_census::text::decode;
use serde::{Deserialize, Serialize};

use super::failure::{Failure, Outcome};
use super::input::bytes_of;
use super::output::Destination;

pub const NAME: &str = "manifest.csv";

#[derive(Serialize, Deserialize)]
pub struct Entry {
    pub file: String,
    pub rows: usize,
    pub sha256: String,
    pub command: String,
}

/// The entries of the manifest in `folder`; none if it has no manifest.
pub fn read(folder: &Path) -> Outcome<Vec<Entry>> {
    let path = folder.join(NAME);
    let text = if path.exists() { decode(&bytes_of(&path)?)? } else { String::new() };
    let delimiter = b",;\t"
        .iter()
        .copied()
        .find(|&byte| text.lines().next().unwrap_or_default().as_bytes().contains(&byte));
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter.unwrap_or(b','))
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let entries: Result<_, _> = reader.deserialize().collect();
    entries.map_err(|error| {
        Failure::Usage(format!("cannot read {}: {error}; restore it, or move it away", path.display()))
    })
}

/// Puts `entry` into the manifest in `folder`, and keeps those of the other files.
pub fn update(folder: &Path, entry: Entry) -> Outcome {
    let mut entries = read(folder)?;
    entries.retain(|other| other.file != entry.file);
    entries.push(entry);
    entries.sort_by(|a, b| a.file.cmp(&b.file));
    Destination::checked(Some(&folder.join(NAME)))?.write(|out| {
        let mut writer = csv::Writer::from_writer(out);
        entries.iter().try_for_each(|entry| writer.serialize(entry))?;
        writer.flush()
    })
}
