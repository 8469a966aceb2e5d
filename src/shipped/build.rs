//! Computes the shipped tables afresh.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_bigint::BigUint;

use super::catalogue::Shipped;
use super::manifest::{self, Entry, sha256};
use super::old_rows::OldRows;
use super::part::{Part, Run, texts_of};
use super::runs::{self, Gathered};
use super::small_groups;
use crate::construct::Route;
use crate::error::{Error, Result, fail};
use crate::files::{Place, WholeFile};
use crate::formats::Table;
use crate::jobs::known_totals::KnownTotals;
use crate::jobs::results::report::add_amounts;
use crate::jobs::{Job, Settings, Status};

/// Builds shipped tables into a folder, with their manifest.
///
/// The longest runs are not redone, but merged from their shards in the subfolder `runs`.
///
/// ```
/// use affine_census::tables::{Build, Settings, Shipped};
/// # let folder = tempfile::tempdir()?;
/// let built = Build::new(folder.path()).quick(true).plan(Shipped::Pairs)?.compute(&Settings::default())?;
/// built.write()?;
/// assert!(folder.path().join("pairs.csv").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Build {
    folder: PathBuf,
    spare_runs: Option<PathBuf>,
    is_quick: bool,
    seed: u64,
    totals: Arc<KnownTotals>,
}

/// One table that is ready to be computed: its file can be written, and its shards are sound.
pub struct TablePlan {
    build: Build,
    table: Shipped,
    file: WholeFile,
    header: Option<Vec<String>>,
    /// One for each part of the table.
    sources: Vec<Source>,
    /// Old rows that belong to no part.
    foreign: Vec<Vec<String>>,
    warnings: Vec<String>,
}

/// Where the rows of a part come from.
enum Source {
    Afresh(Job),
    Shards(Gathered),
    /// The file as it stands.
    Kept(Vec<Vec<String>>),
}

/// A table in which every new row has passed its check.
#[derive(Debug)]
#[non_exhaustive]
pub struct BuiltTable {
    /// The file that it goes to.
    pub path: PathBuf,
    /// What was dealt with, as in [`crate::tables::Report::visited`]. Merged shards are not counted.
    pub visited: BTreeMap<String, BigUint>,
    /// The part of that which was settled a coset at a time.
    pub covered: BTreeMap<String, BigUint>,
    /// Which shards were merged.
    pub notices: Vec<String>,
    folder: PathBuf,
    table: Shipped,
    file: WholeFile,
    header: Option<Vec<String>>,
    records: Vec<Vec<String>>,
    command: String,
}

impl Build {
    /// A full build into `folder`, which is made if need be.
    pub fn new(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), spare_runs: None, is_quick: false, seed: 0, totals: Arc::default() }
    }

    /// Redoes only the small cases and the merges. Other rows already in the files are kept, unchecked.
    pub fn quick(self, is_quick: bool) -> Self {
        Self { is_quick, ..self }
    }

    /// Sets the seed of random searches, 0 by default.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Takes the runs from another folder of `tables`, if the folder that is built has none.
    pub fn spare_runs(self, tables: &Path) -> Self {
        Self { spare_runs: Some(tables.to_owned()), ..self }
    }

    /// Finds every fault that can be found before the work on `table`.
    pub fn plan(&self, table: Shipped) -> Result<TablePlan> {
        if let Err(error) = std::fs::create_dir_all(&self.folder) {
            fail!(Input, "cannot make the folder {}: {error}", self.folder.display());
        }
        let path = self.path_of(table);
        let file = Place::regular_file(&path, "a table")?;
        manifest::read_own(&self.folder)?;
        let parts = table.parts();
        let old_if_readable = OldRows::read(&path);
        let new_sources: Vec<Option<Source>> = parts
            .iter()
            .map(|part| self.new_source(part, old_if_readable.as_ref().ok()))
            .collect::<Result<_>>()?;
        let mut old = OldRows::default();
        if self.is_quick && !parts.is_empty() || new_sources.iter().any(Option::is_none) {
            old = old_if_readable.map_err(|error| self.cannot_keep(table, error))?;
        }
        let mut sources = Vec::new();
        let mut warnings = Vec::new();
        for (part, new_source) in parts.iter().zip(new_sources) {
            let old_rows = old.take(part);
            let source = new_source.unwrap_or(Source::Kept(old_rows));
            warnings.extend(self.warning_of_missing_run(part, &source));
            sources.push(source);
        }
        let header = old.header.clone();
        Ok(TablePlan {
            build: self.clone(),
            table,
            file,
            header,
            sources,
            foreign: old.into_rest(),
            warnings,
        })
    }

    fn path_of(&self, table: Shipped) -> PathBuf {
        self.folder.join(table.file_name())
    }

    /// If the tables have runs beside them, `verify` will look at those, so no others serve.
    fn folder_of(&self, run: &Run) -> PathBuf {
        let spare = self
            .spare_runs
            .as_ref()
            .filter(|spare| !runs::lie_beside(&self.folder) && runs::lie_beside(spare));
        runs::folder_of(spare.unwrap_or(&self.folder), &run.name)
    }

    /// The shards of the `run` of a part. There are none if it has no folder, or if it is unfinished and no `old` row
    /// claims to come from it. `old` is `None` for an unreadable table, which is taken to claim the run.
    fn shards_of(&self, run: &Run, part: &Part, old: Option<&OldRows>) -> Result<Option<Gathered>> {
        let folder = self.folder_of(run);
        if !folder.is_dir() {
            return Ok(None);
        }
        let shards = Gathered::read(&folder, &part.job)?;
        if shards.is_unfinished() && old.is_some_and(|old| !old.has_row_from(run, part)) {
            return Ok(None);
        }
        shards.whole().map(Some)
    }

    /// `None` if the part is not redone.
    fn new_source(&self, part: &Part, old: Option<&OldRows>) -> Result<Option<Source>> {
        let job = match &part.run {
            None => Some(part.job.clone()),
            Some(run) => match self.shards_of(run, part, old)? {
                Some(shards) => return Ok(Some(Source::Shards(shards))),
                None => run.stand_in.map(|method| part.job.clone().method(method)),
            },
        };
        let is_redone = part.is_quick || !self.is_quick;
        Ok(job.filter(|_| is_redone).map(|job| Source::Afresh(job.seed(self.seed))))
    }

    fn warning_of_missing_run(&self, part: &Part, source: &Source) -> Option<String> {
        let folder = self.folder_of(part.run.as_ref()?);
        let effect = match source {
            Source::Shards(_) => return None,
            Source::Afresh(_) => "computed by a quicker method",
            Source::Kept(rows) if rows.is_empty() => "left out",
            Source::Kept(_) => "kept as they were, unchecked",
        };
        if folder.is_dir() {
            return Some(format!("{} lacks some shards, so its rows are {effect}", folder.display()));
        }
        (!self.is_quick).then(|| format!("there is no {}, so its rows are {effect}", folder.display()))
    }

    fn cannot_keep(&self, table: Shipped, cause: impl Display) -> Error {
        let other_way = if self.is_quick { ", or build without --quick" } else { "" };
        let path = self.path_of(table);
        Error::Input(format!("cannot keep the rows of {}: {cause}; move it away{other_way}", path.display()))
    }
}

impl TablePlan {
    /// What will be done about runs whose shards are missing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The command that makes the same file, for the manifest.
    fn command(&self) -> String {
        let lacks_part =
            self.sources.iter().any(|source| matches!(source, Source::Kept(rows) if rows.is_empty()));
        let quick = if lacks_part && self.build.is_quick { " --quick" } else { "" };
        let seed = if self.build.seed == 0 { String::new() } else { format!(" --seed {}", self.build.seed) };
        format!("census build --only {}{quick}{seed}", self.table.name())
    }

    /// Does the work, and changes no file. A row that fails its check gives [`Error::Check`].
    pub fn compute(self, settings: &Settings<'_>) -> Result<BuiltTable> {
        let settings = &settings.for_many_jobs(&self.build.totals);
        let mut built = BuiltTable {
            command: self.command(),
            path: self.build.path_of(self.table),
            visited: BTreeMap::new(),
            covered: BTreeMap::new(),
            notices: Vec::new(),
            folder: self.build.folder.clone(),
            table: self.table,
            file: self.file,
            header: self.header,
            records: Vec::new(),
        };
        if self.table == Shipped::Groups {
            built.append(&small_groups::table(settings.control())?, &self.build)?;
        }
        for (part, source) in self.table.parts().iter().zip(self.sources) {
            match source {
                Source::Kept(rows) => built.records.extend(rows),
                Source::Shards(shards) => {
                    built.notices.push(format!("merged {}, instead of redoing their work", shards.source));
                    built
                        .append(&part.as_shipped(shards.merge(settings)?.into_report().table), &self.build)?;
                }
                Source::Afresh(job) => {
                    let report = job.compute(settings)?.checked()?.into_report();
                    built.append(&part.as_shipped(report.table), &self.build)?;
                    add_amounts(&mut built.visited, report.visited);
                    add_amounts(&mut built.covered, report.covered);
                }
            }
        }
        built.records.extend(self.foreign);
        Ok(built)
    }
}

impl BuiltTable {
    fn append(&mut self, table: &Table, build: &Build) -> Result<()> {
        let header = Vec::from_iter(table.columns().iter().map(|&column| column.to_owned()));
        if *self.header.get_or_insert_with(|| header.clone()) != header {
            return Err(build.cannot_keep(self.table, "it has other columns than this table"));
        }
        self.records.extend(texts_of(table));
        Ok(())
    }

    /// Replaces the file and its line in the manifest, and gives the number of rows. The result is `None`, and
    /// nothing is written, if a quick build had no part of the table to redo or to keep.
    pub fn write(&self) -> Result<Option<usize>> {
        let Some(header) = &self.header else { return Ok(None) };
        let mut writer = csv::Writer::from_writer(Vec::new());
        for record in [header].into_iter().chain(&self.records) {
            writer.write_record(record).expect("the records have one length");
        }
        let bytes = writer.into_inner().expect("a vector takes any bytes");
        self.file.write(|out| out.write_all(&bytes))?;
        let rows = self.records.len();
        let entry = Entry {
            file: self.table.file_name(),
            rows,
            sha256: sha256(&bytes),
            command: self.command.clone(),
        };
        manifest::update(&self.folder, entry)?;
        Ok(Some(rows))
    }

    /// The q and the status of each row of an atlas, kept rows included. Other tables have none.
    pub fn statuses(&self) -> impl Iterator<Item = (u32, Status)> {
        let cell = |record: &[String], name: &str| {
            let column = self.header.as_ref()?.iter().position(|column| column == name)?;
            record.get(column).cloned()
        };
        self.records.iter().filter_map(move |record| {
            let status = match cell(record, "status")? {
                word if word == Status::Impossible.word() => Status::Impossible,
                word if word == Status::Open.word() => Status::Open,
                _ => Status::Occurs(Route::named(&cell(record, "reason")?)?),
            };
            Some((cell(record, "q")?.parse().ok()?, status))
        })
    }
}
