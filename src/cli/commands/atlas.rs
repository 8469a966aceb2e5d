//! `census atlas`.

use clap::Args;

use crate::algebra::FiniteGroup;
use crate::cli::arguments::{FieldListArguments, mapping_kind};
use crate::cli::failure::Outcome;
use crate::cli::group_list::GroupListArguments;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;
use crate::tables::Job;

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
    fields: FieldListArguments,
    #[command(flatten)]
    groups: GroupListArguments,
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
        let of_group = |group: &FiniteGroup| {
            let job = if self.summary { Job::group_atlas_summary } else { Job::group_atlas };
            job(group, mapping_kind(self.orthomorphisms))
        };
        if let Some(members) = self.groups.members(session, of_group)? {
            return self.long_run.run(members, session);
        }
        self.fields.suggest_group()?;
        let job = match (self.orthomorphisms, self.summary) {
            (false, false) => Job::atlas,
            (false, true) => Job::atlas_summary,
            (true, false) => Job::orthomorphism_atlas,
            (true, true) => Job::orthomorphism_atlas_summary,
        };
        self.long_run.run(self.fields.members(job)?, session)
    }
}
