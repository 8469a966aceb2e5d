//! `census mappings`.

use affine_census::tables::Job;
use clap::Args;

use crate::cli::arguments::{FieldArguments, mapping_kind};
use crate::cli::failure::Outcome;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;

/// Count all complete mappings of F_q, or all orthomorphisms, by cycle type
#[derive(Args)]
#[command(after_help = "\
Examples:
  census mappings --q 16
  census mappings --q 11 --pairs
  census mappings --q 13 --orthomorphisms")]
pub struct Mappings {
    #[command(flatten)]
    field: FieldArguments,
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
        let (field, job) = (self.field.field()?, if self.pairs { Job::mapping_pairs } else { Job::mappings });
        self.long_run.run(job(field.order(), mapping_kind(self.orthomorphisms)), &field, session)
    }
}
