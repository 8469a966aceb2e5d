//! `census gamma`.

use clap::Args;

use crate::cli::arguments::{SpaceArguments, size};
use crate::cli::failure::Outcome;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;
use crate::tables::Job;

/// Γ(d,p,ℓ): the cycle types of x ↦ xM + v, for M a product of ℓ complete matrices
#[derive(Args)]
#[command(after_help = "\
Examples:
  census gamma --d 2 --p 3
  census gamma --d 3 --q 4 --l 1 --out gamma.json
  census gamma --d 2 --p 3 --l 2 --witnesses
  census gamma -d 1..3 -p 2,3,5")]
pub struct Gamma {
    #[command(flatten)]
    space: SpaceArguments,
    /// The number of factors ℓ [default: both 1 and 2]
    #[arg(short, long, allow_negative_numbers = true, value_parser = size::<u64>)]
    l: Option<u64>,
    /// Add the matrix and the vector of one such map to each row, for q^d up to 2^23
    #[arg(long)]
    witnesses: bool,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Gamma {
    pub fn run(self, session: &Session) -> Outcome {
        let job = if self.witnesses { Job::gamma_witnesses } else { Job::gamma };
        self.long_run.run(self.space.jobs(|d, q| job(d, q, self.l))?, session)
    }
}
