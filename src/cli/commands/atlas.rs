//! `census atlas`.

use affine_census::tables::Job;
use clap::Args;

use crate::cli::arguments::FieldListArguments;
use crate::cli::failure::Outcome;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;

/// Which cycle types the complete mappings of F_q have: occurs, impossible or open
///
/// A type occurs with a verified witness, and is impossible only by a completed exhaustive search.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census atlas --q 16
  census atlas --q 37 --summary
  census atlas --q 13 --orthomorphisms
  census atlas -q 2..19 --summary")]
pub struct Atlas {
    #[command(flatten)]
    fields: FieldListArguments,
    /// The atlas of orthomorphisms instead
    #[arg(long, alias = "orthomorphism")]
    orthomorphisms: bool,
    /// Only count the types that occur, by route, and list the others
    #[arg(long)]
    summary: bool,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Atlas {
    pub fn run(self, session: &Session) -> Outcome {
        let job = match (self.orthomorphisms, self.summary) {
            (false, false) => Job::atlas,
            (false, true) => Job::atlas_summary,
            (true, false) => Job::orthomorphism_atlas,
            (true, true) => Job::orthomorphism_atlas_summary,
        };
        self.long_run.run(self.fields.members(job)?, session)
    }
}
