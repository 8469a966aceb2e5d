//! `census verify`.

mod results;
mod shards;

use std::path::{Path, PathBuf};

use affine_census::tables::{Depth, Table, Verification, verify};
use affine_census::text::decode;
use clap::Args;

use self::results::Results;
use crate::cli::failure::{Failure, Outcome, refuse};
use crate::cli::input::{bytes_of, files_in};
use crate::cli::manifest::{self, Entry, sha256};
use crate::cli::output::same_file;
use crate::cli::runs;
use crate::cli::session::Session;

/// Stderr gets this many faults of one file. The table has them all.
const MOST_TOLD: usize = 20;

/// Re-derive the shipped tables, or your own copy or excerpt of one
///
/// Counts are checked by theory or known totals, every witness is multiplied out or traced, and
/// checksums are compared with a manifest.csv in the same folder. Files saved by a spreadsheet are read.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census verify                       everything in ./census
  census verify my_excerpt.csv
  census verify census/mappings.csv --deep
  census verify --rerun census/runs/atlas-53/0.shard")]
pub struct Verify {
    /// Tables, folders of tables, or - for stdin
    #[arg(value_name = "PATH", default_value = "census")]
    paths: Vec<PathBuf>,
    /// Repeat the walks and searches too, which takes hours for all of ./census
    #[arg(long)]
    deep: bool,
    /// Each PATH is a shard: do its work again, and compare
    #[arg(long, conflicts_with = "deep")]
    rerun: bool,
}

impl Verify {
    pub fn run(self, session: &Session) -> Outcome {
        let mut results = Results {
            table: Table::new(&["file", "lines", "status", "detail"]),
            rows: 0,
            faults: 0,
            partly_checked: 0,
        };
        for path in &self.paths {
            if path != Path::new("-") && !path.exists() {
                refuse!(
                    "there is no {}; name a table or a folder of tables, such as census/ in the repository",
                    path.display()
                );
            }
        }
        for path in &self.paths {
            if self.rerun {
                self.rerun_shard(path, session, &mut results)?;
                continue;
            }
            let is_whole_folder = path.is_dir() || path.ends_with(manifest::NAME);
            let folder = if path.is_dir() { path } else { path.parent().unwrap_or(Path::new("")) };
            let entries =
                if path == Path::new("-") { Vec::new() } else { manifest::read(folder)?.unwrap_or_default() };
            let files = if is_whole_folder { tables_in(folder)? } else { vec![path.clone()] };
            let is_out =
                |file: &PathBuf| session.options.out.as_deref().is_some_and(|out| same_file(out, file));
            let shards = runs::shard_files(folder);
            if let Some(file) =
                files.iter().cloned().chain([folder.join(manifest::NAME)]).chain(shards).find(is_out)
            {
                refuse!(
                    "--out would overwrite {}, which is being verified; write the report elsewhere",
                    file.display()
                );
            }
            for entry in entries.iter().filter(|entry| is_whole_folder && !folder.join(&entry.file).exists())
            {
                results.fault(
                    &folder.join(&entry.file),
                    None,
                    "the manifest lists this file, but it is missing",
                    true,
                );
            }
            for file in files {
                let entry = entries.iter().find(|entry| file.file_name() == Some(entry.file.as_ref()));
                self.verify_file(&file, entry, session, &mut results)?;
            }
        }
        let printed = session.print(&results.table);
        let Results { rows, faults, partly_checked, .. } = results;
        let work = if self.rerun {
            format!("ran {} of the shards again", self.paths.len())
        } else {
            format!("read {rows} rows")
        };
        if faults > 0 {
            session.console.close(&format!("{work}; MISMATCH: {faults} found"));
            return Err(Failure::Mismatch);
        }
        let reservation =
            if partly_checked > 0 { ", but those marked `partial` were checked only in part" } else { "" };
        printed.map(|()| session.console.close(&format!("{work}; ok: no fault was found{reservation}")))
    }

    fn rerun_shard(&self, file: &Path, session: &Session, results: &mut Results) -> Outcome {
        if file.is_dir() {
            refuse!("--rerun takes shard files, and {} is a folder; name one in it", file.display());
        }
        if session.options.out.as_deref().is_some_and(|out| same_file(out, file)) {
            refuse!("--out would overwrite the shard {}; write the report elsewhere", file.display());
        }
        shards::rerun(file, session, results)
    }

    fn verify_file(
        &self,
        file: &Path,
        entry: Option<&Entry>,
        session: &Session,
        results: &mut Results,
    ) -> Outcome {
        let (bytes, depth) = (bytes_of(file)?, if self.deep { Depth::Deep } else { Depth::Quick });
        let verified = session.with_settings(|settings| verify(&decode(&bytes)?, depth, &settings));
        let Verification { rows, faults, partly_checked, csv, .. } = match verified {
            // A file that the manifest vouches for has no right to be unreadable.
            Err(error) if entry.is_some() => {
                results.fault(file, None, &error.to_string(), true);
                return Ok(());
            }
            other => other.map_err(|error| Failure::Usage(format!("{}: {error}", file.display())))?,
        };
        let faults_before = results.faults;
        faults
            .iter()
            .enumerate()
            .for_each(|(i, fault)| results.fault(file, Some(fault), &fault.message, i < MOST_TOLD));
        let about_checksum = match entry {
            None => "",
            Some(entry) if entry.rows == rows && entry.sha256 == sha256(&bytes) => {
                "; the checksum is the manifest's"
            }
            Some(entry) if entry.rows == rows && entry.sha256 == sha256(&csv) => {
                "; saved in another form, but with the manifest's rows"
            }
            Some(entry) => {
                let detail = format!(
                    "the checksum is not that of the manifest, so the rows or their order differ; it lists {} rows, and there are {rows}",
                    entry.rows
                );
                results.fault(file, None, &detail, true);
                ""
            }
        };
        if results.faults == faults_before {
            results.push(file, None, "ok", &format!("{rows} rows{about_checksum}"));
        }
        shards::compare_with_runs(file, &csv, session, results);
        partly_checked
            .iter()
            .for_each(|finding| drop(results.push(file, Some(finding), "partial", &finding.message)));
        results.rows += rows;
        results.partly_checked += partly_checked.len();
        Ok(())
    }
}

fn tables_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let mut files = files_in(if folder == Path::new("") { Path::new(".") } else { folder })?;
    files.retain(|file| {
        !file.ends_with(manifest::NAME)
            && file
                .extension()
                .is_some_and(|end| ["csv", "tsv"].iter().any(|known| end.eq_ignore_ascii_case(known)))
    });
    if files.is_empty() {
        refuse!("{} holds no .csv file to verify", folder.display());
    }
    Ok(files)
}
