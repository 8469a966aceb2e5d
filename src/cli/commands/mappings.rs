//! `census mappings`.

use affine_census::tables::Job;
use clap::Args;

use crate::cli::arguments::{FieldListArguments, mapping_kind};
use crate::cli::failure::Outcome;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;

/// Count all complete mappings of F_q, or all orthomorphisms, by cycle type
#[derive(Args)]
#[command(after_help = "\
Examples:
  census mappings --q 16
  census mappings --q 11 --pairs
  census mappings --q 13 --orthomorphisms
  census mappings -q 3..13")]
pub struct Mappings {
    #[command(flatten)]
    fields: FieldListArguments,
    /// Count orthomorphisms instead
    #[arg(long, alias = "orthomorphism")]
    orthomorphisms: bool,
    /// Count by the types of both f and f + id (f − id for orthomorphisms)
    #[arg(long)]
    pairs: bool,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Mappings {
    pub fn run(self, session: &Session) -> Outcome {
        let job = if self.pairs { Job::mapping_pairs } else { Job::mappings };
        self.long_run.run(self.fields.members(|q| job(q, mapping_kind(self.orthomorphisms)))?, session)
    }
}
