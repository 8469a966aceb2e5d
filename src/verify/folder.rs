//! Verifies files, together with the manifest and the shards that lie beside them.

use std::path::{Path, PathBuf};

use super::findings::Depth;
use super::review::Review;
use super::shards::compare_with_runs;
use super::table::CheckedTable;
use crate::error::{Error, Result, counted, fail};
use crate::files::{self, files_in};
use crate::jobs::Settings;
use crate::jobs::known_totals::KnownTotals;
use crate::shipped::manifest::{self, Entry, sha256};
use crate::shipped::runs;
use crate::text::decode;

/// Makes every check of `census verify` on the table at `path`, or on all tables in a folder.
///
/// ```
/// use affine_census::tables::{Depth, Grade, Settings, verify_path};
/// let reviews = verify_path("census/cgl.csv".as_ref(), Depth::Quick, &Settings::default())?;
/// assert_eq!(reviews[0].grade(), Grade::Ok);
/// assert!(reviews[0].remarks[0].detail.ends_with("the checksum is the manifest's"));
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn verify_path(path: &Path, depth: Depth, settings: &Settings<'_>) -> Result<Vec<Review>> {
    TableFiles::at(path)?.reviews(depth, settings).collect()
}

/// What [`verify_path`] checks, for a caller who wants each review as soon as it is made.
#[derive(Debug)]
pub struct TableFiles {
    folder: PathBuf,
    manifest: Vec<Entry>,
    /// The files that the manifest lists and the folder lacks.
    missing: Vec<PathBuf>,
    tables: Vec<PathBuf>,
    totals: KnownTotals,
}

impl TableFiles {
    /// The table at `path`, or all in that folder. The path of a manifest stands for its folder.
    pub fn at(path: &Path) -> Result<Self> {
        if !path.exists() {
            fail!(
                Input,
                "there is no {}; name a table or a folder of tables, such as census/ in the repository",
                path.display()
            );
        }
        let folder = if path.is_dir() { path } else { path.parent().unwrap_or(Path::new("")) }.to_owned();
        let manifest = manifest::read(&folder)?.unwrap_or_default();
        let totals = KnownTotals::default();
        if !path.is_dir() && !path.ends_with(manifest::NAME) {
            return Ok(Self { folder, manifest, missing: Vec::new(), tables: vec![path.to_owned()], totals });
        }
        let missing =
            manifest.iter().map(|entry| folder.join(&entry.file)).filter(|file| !file.exists()).collect();
        Ok(Self { tables: tables_in(&folder)?, folder, manifest, missing, totals })
    }

    /// Every file that the check may read: the tables, the manifest and the shards.
    pub fn inputs(&self) -> impl Iterator<Item = PathBuf> {
        self.tables
            .iter()
            .cloned()
            .chain([self.folder.join(manifest::NAME)])
            .chain(runs::shard_files(&self.folder))
    }

    /// Checks one file at each step.
    pub fn reviews(&self, depth: Depth, settings: &Settings<'_>) -> impl Iterator<Item = Result<Review>> {
        let of_missing = |file: &PathBuf| {
            Ok(Review::of_fault(file, "the manifest lists this file, but it is missing".to_owned()))
        };
        self.missing
            .iter()
            .map(of_missing)
            .chain(self.tables.iter().map(move |file| self.review(file, depth, settings)))
    }

    fn review(&self, file: &Path, depth: Depth, settings: &Settings<'_>) -> Result<Review> {
        // Later on, this refusal would pass for a fault of the rows.
        settings.kernel.require()?;
        let settings = &settings.for_many_jobs(&self.totals);
        let entry = self.manifest.iter().find(|entry| file.file_name() == Some(entry.file.as_ref()));
        let bytes = files::read(file)?;
        let mut table = match checked(&bytes, depth, settings) {
            Ok(table) => table,
            // A file that the manifest vouches for has no right to be unreadable.
            Err(error @ (Error::Input(_) | Error::Limit(_))) if entry.is_some() => {
                return Ok(Review::of_fault(file, error.to_string()));
            }
            Err(error) => return Err(Error::within(file.display().to_string())(error)),
        };
        let about_checksum = entry.map(|entry| compare_with_manifest(entry, &bytes, &table)).transpose();
        let mut faults = Vec::from_iter(about_checksum.clone().err());
        let about_runs = compare_with_runs(file, &mut table, settings)?;
        faults.extend(about_runs.faults);
        let mut notes = about_runs.unfinished;
        notes.extend(about_checksum.unwrap_or_default().map(str::to_owned));
        Ok(Review::of_table(file, &table, faults, &notes))
    }
}

impl Review {
    /// Checks a table that lies in no folder, and so has no manifest and no shards. The review calls it by `name`.
    pub fn of_bytes(name: &Path, bytes: &[u8], depth: Depth, settings: &Settings<'_>) -> Result<Self> {
        settings.kernel.require()?;
        let table = checked(bytes, depth, settings).map_err(Error::within(name.display().to_string()))?;
        Ok(Review::of_table(name, &table, Vec::new(), &[]))
    }
}

fn checked(bytes: &[u8], depth: Depth, settings: &Settings<'_>) -> Result<CheckedTable> {
    CheckedTable::new(&decode(bytes)?, depth, settings)
}

/// Words for the agreement, or for the fault.
fn compare_with_manifest(entry: &Entry, bytes: &[u8], table: &CheckedTable) -> Result<&'static str, String> {
    let rows = table.lines.len();
    if entry.rows == rows && entry.sha256 == sha256(bytes) {
        Ok("the checksum is the manifest's")
    } else if entry.rows == rows && entry.sha256 == sha256(&table.csv()) {
        Ok("saved in another form, but with the manifest's rows")
    } else {
        Err(format!(
            "the checksum is not that of the manifest, so the rows or their order differ; it lists {}, and the file has {rows}",
            counted(entry.rows, "row")
        ))
    }
}

fn tables_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_table = |file: &PathBuf| {
        let extension = file.extension().unwrap_or_default();
        ["csv", "tsv"].iter().any(|known| extension.eq_ignore_ascii_case(known))
            && !file.ends_with(manifest::NAME)
    };
    let mut files = files_in(if folder == Path::new("") { Path::new(".") } else { folder })?;
    files.retain(is_table);
    if files.is_empty() {
        fail!(Input, "{} holds no .csv file to verify", folder.display());
    }
    Ok(files)
}
