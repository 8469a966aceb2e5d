//! `census verify`.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::console::say;
use crate::cli::failure::{Failure, Outcome, refuse};
use crate::cli::input::bytes_of;
use crate::cli::session::Session;
use crate::error::counted;
use crate::files::same_file;
use crate::tables::{Depth, Grade, Review, Settings, Shard, Table, TableFiles};
use crate::text::decode;

/// Stderr gets this many faults of one file. The table has them all.
const MOST_TOLD: usize = 20;

/// Re-derive the shipped tables, or your own copy or excerpt of one
///
/// Counts are checked by theory or computed again, every witness is multiplied out or traced, and
/// checksums are compared with a manifest.csv in the same folder. Files saved by a spreadsheet are read.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census verify                       everything in ./census
  census verify my_excerpt.csv
  census verify census/mappings.csv --deep --strict
  census verify --rerun census/runs/atlas-53/0.shard")]
pub struct Verify {
    /// Tables, folders of tables, or - for stdin [default: ./census, or else the tables that pip installed]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Repeat the walks and searches too, which takes hours for all of ./census
    #[arg(long)]
    deep: bool,
    /// Exit with 1 also if some rows could be checked only in part
    #[arg(long)]
    strict: bool,
    /// Each PATH is a shard: do its work again, and compare
    #[arg(long, conflicts_with = "deep")]
    rerun: bool,
}

/// What one PATH stands for.
enum Subject<'a> {
    Tables(TableFiles),
    TableOnStdin,
    Shard(&'a Path),
}

impl Verify {
    pub fn run(mut self, session: &Session) -> Outcome {
        if self.paths.is_empty() {
            self.paths.push(session.shipped_tables().to_owned());
        }
        let subjects: Vec<Subject<'_>> =
            self.paths.iter().map(|path| self.subject(path, session)).collect::<Outcome<_>>()?;
        let mut reviews = Vec::new();
        let mut take = |review: Review| {
            tell_faults(&review, session);
            reviews.push(review);
        };
        for subject in subjects {
            session.with_settings(|settings| self.review(subject, &settings, &mut take))?;
        }
        let printed = session.print(&Table::of_reviews(&reviews));
        self.conclude(&reviews, printed, session)
    }

    /// Refuses a path that is missing, or that the report would overwrite.
    fn subject<'a>(&self, path: &'a Path, session: &Session) -> Outcome<Subject<'a>> {
        let is_out = |file: &Path| session.options.out.as_deref().is_some_and(|out| same_file(out, file));
        if path == Path::new("-") {
            return Ok(if self.rerun { Subject::Shard(path) } else { Subject::TableOnStdin });
        }
        if !self.rerun {
            let tables = TableFiles::at(path)?;
            if let Some(file) = tables.inputs().find(|file| is_out(file)) {
                refuse!(
                    "--out would overwrite {}, which is being verified; write the report elsewhere",
                    file.display()
                );
            }
            return Ok(Subject::Tables(tables));
        }
        if !path.exists() {
            refuse!("there is no {}; name a shard, such as census/runs/atlas-53/0.shard", path.display());
        }
        if path.is_dir() {
            refuse!("--rerun takes shard files, and {} is a folder; name one in it", path.display());
        }
        if is_out(path) {
            refuse!("--out would overwrite the shard {}; write the report elsewhere", path.display());
        }
        Ok(Subject::Shard(path))
    }

    fn review(
        &self,
        subject: Subject<'_>,
        settings: &Settings<'_>,
        take: &mut impl FnMut(Review),
    ) -> Outcome {
        let depth = if self.deep { Depth::Deep } else { Depth::Quick };
        let stdin = Path::new("stdin");
        match subject {
            Subject::Tables(tables) => {
                for review in tables.reviews(depth, settings) {
                    take(review?);
                }
            }
            Subject::TableOnStdin => {
                take(Review::of_bytes(stdin, &bytes_of(Path::new("-"))?, depth, settings)?)
            }
            Subject::Shard(path) => {
                let name = if path == Path::new("-") { stdin } else { path };
                let shard = decode(&bytes_of(path)?).and_then(|text| Shard::from_json(&text));
                let shard = shard.map_err(|error| Failure::Usage(format!("{}: {error}", name.display())))?;
                take(Review::of_rerun(name, &shard, settings)?);
            }
        }
        Ok(())
    }

    /// A failure is told even if nobody read the report to its end.
    fn conclude(&self, reviews: &[Review], printed: Outcome, session: &Session) -> Outcome {
        let remarks = || reviews.iter().flat_map(|review| &review.remarks);
        let with_grade = |grade: Grade| remarks().filter(|remark| remark.grade == grade).count();
        let work = match self.rerun {
            true => format!("ran {} of the shards again", self.paths.len()),
            false => {
                format!("read {}", counted(reviews.iter().map(|review| review.rows).sum::<usize>(), "row"))
            }
        };
        let faults = with_grade(Grade::Mismatch);
        if faults > 0 {
            session.console.close(&format!("{work}; MISMATCH: {faults} found"));
            return Err(Failure::Mismatch);
        }
        let reservation = match with_grade(Grade::Partial) {
            0 => return printed.map(|()| session.console.close(&format!("{work}; ok: no fault was found"))),
            1 => "1 section was checked only in part".to_owned(),
            sections => format!("{sections} sections were checked only in part"),
        };
        if self.strict {
            say(&format!("{work}; partial: {reservation}, which --strict does not accept"));
            return Err(Failure::Mismatch);
        }
        printed.map(|()| {
            session.console.close(&format!("{work}; partial: no fault was found, but {reservation}"))
        })
    }
}

fn tell_faults(review: &Review, session: &Session) {
    for fault in review.remarks.iter().filter(|remark| remark.grade == Grade::Mismatch).take(MOST_TOLD) {
        let place = fault.place().map_or_else(String::new, |place| format!(", {place}"));
        session.console.clear_progress();
        say(&format!("MISMATCH {}{place}: {}", review.file.display(), fault.detail));
    }
}
