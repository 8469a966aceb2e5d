//! `census build`.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use affine_census::tables::{Job, Verdict};
use clap::{Args, ValueEnum};
use csv::StringRecord;

use crate::cli::catalogue::{Block, Run, Shipped};
use crate::cli::console::{Amounts, describe_work, say};
use crate::cli::failure::{Failure, Outcome, refuse};
use crate::cli::manifest::{self, Entry, sha256};
use crate::cli::output::Destination;
use crate::cli::plot;
use crate::cli::runs::{self, Gathered};
use crate::cli::session::Session;

/// Compute the shipped tables afresh, and write them as CSV files with a manifest
///
/// The longest runs are not redone, but merged from their shards in DIR/runs or else census/runs.
/// A file is replaced only when every row computed for it has passed its check.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census build                        everything, into ./census
  census build tables --quick         the small cases, in seconds
  census build --only cgl")]
pub struct Build {
    /// The folder to write
    #[arg(default_value = "census")]
    dir: PathBuf,
    /// Build only these tables
    #[arg(long, visible_alias = "table", value_name = "TABLE", value_delimiter = ',')]
    only: Vec<Shipped>,
    /// Redo only the small cases and the merges; other rows already in the files are kept, unchecked
    #[arg(long)]
    quick: bool,
}

/// Where the rows of a block come from.
enum Source {
    Afresh(Job),
    Shards(Gathered),
    /// The file as it stands.
    OldRows,
}

impl Build {
    pub fn run(self, session: &Session) -> Outcome {
        if session.options.out.is_some() || session.options.format.is_some() {
            refuse!(
                "build writes CSV files into a folder, so it takes neither --out nor --format: use `census build DIR`"
            );
        }
        if let Err(error) = std::fs::create_dir_all(&self.dir) {
            refuse!("cannot make the folder {}: {error}", self.dir.display());
        }
        let chosen = Shipped::value_variants()
            .iter()
            .filter(|table| self.only.is_empty() || self.only.contains(table));
        let files = chosen.map(|&table| (table, self.dir.join(table.name() + ".csv")));
        let files: Vec<_> = files
            .map(|(table, path)| Ok((table, Destination::checked(Some(&path))?, path)))
            .collect::<Outcome<_>>()?;
        manifest::read_own(&self.dir)?;
        let (mut visited, mut covered) = (Amounts::new(), Amounts::new());
        for (table, destination, path) in files {
            let (records, is_whole) = self.records(table, &path, session, [&mut visited, &mut covered])?;
            let Some(rows) = records.len().checked_sub(1) else { continue };
            let mut writer = csv::Writer::from_writer(Vec::new());
            records
                .iter()
                .try_for_each(|record| writer.write_record(record))
                .expect("the records have one length");
            let bytes = writer.into_inner().expect("a vector takes any bytes");
            destination.write(|out| out.write_all(&bytes))?;
            let seed = Some(session.options.seed)
                .filter(|&seed| seed != 0)
                .map_or_else(String::new, |seed| format!(" --seed {seed}"));
            let command = format!(
                "census build --only {}{}{seed}",
                table.name(),
                if is_whole || !self.quick { "" } else { " --quick" }
            );
            manifest::update(
                &self.dir,
                Entry { file: table.name() + ".csv", rows, sha256: sha256(&bytes), command },
            )?;
            session.console.notice(&format!("wrote {rows} rows to {}", path.display()));
            if table == Shipped::Atlas {
                let chart = Destination::checked(Some(&path.with_extension("svg")))?;
                plot::atlas::draw(
                    &chart,
                    records[1..].iter().map(|record| [0, 2, 3].map(|column| &record[column])),
                )?;
            }
        }
        session
            .console
            .close(&format!("{}; ok: every new row passed its check", describe_work(&visited, &covered)));
        Ok(())
    }

    /// The folder of a run. If the tables have runs beside them, `verify` will look at those, so no others serve.
    fn folder_of(&self, run: &Run) -> PathBuf {
        let tables = [&self.dir, Path::new("census")].into_iter().find(|tables| runs::lie_beside(tables));
        runs::folder_of(tables.unwrap_or(&self.dir), &run.name)
    }

    fn source_of(&self, block: &Block) -> Outcome<Source> {
        let job = match &block.run {
            None => Some(block.job.clone()),
            Some(run) => match self.folder_of(run) {
                folder if folder.is_dir() => return Gathered::read(&folder, &block.job).map(Source::Shards),
                _ => run.stand_in.map(|method| block.job.clone().method(method)),
            },
        };
        Ok(job.filter(|_| block.is_quick || !self.quick).map_or(Source::OldRows, Source::Afresh))
    }

    fn cannot_keep(&self, path: &Path, cause: impl Display) -> Failure {
        let other_way = if self.quick { ", or build without --quick" } else { "" };
        Failure::Usage(format!(
            "cannot keep the rows of {}: {cause}; move it away{other_way}",
            path.display()
        ))
    }

    /// The header and rows of one file, and whether no block was left out. `work` sums what was visited
    /// and what was covered.
    fn records(
        &self,
        table: Shipped,
        path: &Path,
        session: &Session,
        mut work: [&mut Amounts; 2],
    ) -> Outcome<(Vec<StringRecord>, bool)> {
        let blocks = table.blocks();
        // A faulty shard should show before the work on the other blocks, not after it.
        let sources: Vec<Source> =
            blocks.iter().map(|block| self.source_of(block)).collect::<Outcome<_>>()?;
        let keeps_rows = self.quick || sources.iter().any(|source| matches!(source, Source::OldRows));
        let existing = if keeps_rows && path.exists() {
            read_records(path).map_err(|error| self.cannot_keep(path, error))?
        } else {
            Vec::new()
        };
        let (mut records, mut kept) = (Vec::new(), vec![false; existing.len()]);
        let (mut header, mut is_whole) = (existing.first().cloned(), true);
        for (block, source) in blocks.iter().zip(sources) {
            let old: Vec<usize> =
                (1..existing.len()).filter(|&i| block.has(&existing[0], &existing[i])).collect();
            old.iter().for_each(|&i| kept[i] = true);
            let warn_of_missing_run = |effect: &str| {
                if let Some(run) = block.run.as_ref().filter(|_| !self.quick) {
                    let folder = self.folder_of(run);
                    say(&format!("warning: there is no {}, so its rows are {effect}", folder.display()));
                }
            };
            let report = match source {
                Source::OldRows => {
                    warn_of_missing_run(if old.is_empty() {
                        "left out"
                    } else {
                        "kept as they were, unchecked"
                    });
                    records.extend(old.iter().map(|&i| existing[i].clone()));
                    is_whole &= !old.is_empty();
                    continue;
                }
                Source::Shards(shards) => {
                    let (mut report, source) = shards.merge(session)?;
                    session.console.notice(&format!("merged {source}, instead of redoing their work"));
                    // The closing line tells what this build did itself.
                    (report.visited, report.covered) = Default::default();
                    report
                }
                Source::Afresh(job) => {
                    warn_of_missing_run("computed by a quicker method");
                    session.with_settings(|settings| job.seed(session.options.seed).run(&settings))?
                }
            };
            if report.verdict() == Verdict::Mismatch {
                session.console.conclude(&report);
                return Err(Failure::Mismatch);
            }
            if *header.get_or_insert_with(|| report.table.columns().into()) != *report.table.columns() {
                return Err(self.cannot_keep(path, "it has other columns than this table"));
            }
            records.extend(runs::records_of(&report));
            for (sums, amounts) in work.iter_mut().zip([report.visited, report.covered]) {
                amounts.into_iter().for_each(|(noun, amount)| *sums.entry(noun).or_default() += amount);
            }
        }
        let foreign =
            existing.into_iter().zip(kept).skip(1).filter(|(_, kept)| !kept).map(|(record, _)| record);
        Ok((header.into_iter().chain(records).chain(foreign).collect(), is_whole))
    }
}

fn read_records(path: &Path) -> csv::Result<Vec<StringRecord>> {
    csv::ReaderBuilder::new().has_headers(false).from_path(path)?.into_records().collect()
}
