//! `census atlas`.

use clap::Args;

use crate::cli::arguments::mapping_kind;
use crate::cli::failure::Outcome;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;
use crate::cli::structures::StructureArguments;

/// Which cycle types the complete mappings of F_q or of a group have: occurs, impossible or open
///
/// A type occurs with a verified witness, and is impossible only by a completed exhaustive search,
/// which for a group may be made in a quotient.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census atlas --q 16
  census atlas --q 37 --summary
  census atlas --q 13 --orthomorphisms
  census atlas -q 2..19 --summary
  census atlas --group Q8
  census atlas --order 8..16 --summary")]
pub struct Atlas {
    #[command(flatten)]
    structures: StructureArguments,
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
        let kind = mapping_kind(self.orthomorphisms);
        let jobs = self.structures.jobs(session, &|structure| structure.atlas(kind, self.summary))?;
        self.long_run.run(jobs, session)
    }
}
