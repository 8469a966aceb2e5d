//! `census merge`.

use std::path::PathBuf;

use clap::Args;

use crate::cli::failure::{Outcome, refuse};
use crate::cli::input::bytes_of;
use crate::cli::session::Session;
use crate::files::same_file;
use crate::front::shard_files;
use crate::tables::{Merger, Shard};
use crate::text::decode;

/// Join the shards of a job into its table, and cross-check that
///
/// The result has the very bytes of the unsharded run. A shard that is missing, repeated, foreign,
/// truncated or edited is named, and no table is printed.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census merge part-*.shard --out table.csv
  census merge shards/")]
pub struct Merge {
    /// Shard files, or folders that hold nothing else
    #[arg(value_name = "FILE", required = true)]
    paths: Vec<PathBuf>,
}

impl Merge {
    pub fn run(self, session: &Session) -> Outcome {
        let mut merger = Merger::default();
        let mut faults = Vec::new();
        for path in self.paths {
            let is_folder = path.is_dir();
            for file in shard_files(&path)? {
                let shard = decode(&bytes_of(&file)?).and_then(|text| Shard::from_json(&text));
                match (shard, session.options.out.as_deref().is_some_and(|out| same_file(out, &file))) {
                    // The table of an earlier merge, written beside its shards.
                    (Err(_), true) if is_folder => {}
                    (_, true) => refuse!(
                        "--out would overwrite {}, which is among the shards; write the table elsewhere",
                        file.display()
                    ),
                    (Ok(shard), false) => merger.add(&file.display().to_string(), shard),
                    (Err(error), false) => faults.push(format!("{}: {error}", file.display())),
                }
            }
        }
        if !faults.is_empty() {
            let rest = merger
                .check()
                .err()
                .map_or_else(String::new, |error| format!("\nand without those, {error}"));
            refuse!("not every file is a sound shard:\n  {}{rest}", faults.join("\n  "));
        }
        session.publish(session.with_settings(|settings| merger.finish(&settings))?)
    }
}
