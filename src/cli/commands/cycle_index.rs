//! `census cycle-index`.

use clap::{Args, ValueEnum};

use crate::algebra::AffineSet;
use crate::cli::arguments::{SpaceArguments, one_of};
use crate::cli::failure::Outcome;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;
use crate::front::AFFINE_SETS;
use crate::tables::Job;

#[derive(Clone, Copy, ValueEnum)]
enum CountedBy {
    /// a row for each cycle type
    #[value(alias = "cycle-type", alias = "cycle_type")]
    Type,
    /// a row for each order
    Order,
}

/// How many elements of AGL, ACGL, GL or CGL have each cycle type, or each order
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cycle-index --d 5 --p 2
  census cycle-index --d 3 --q 4 --group acgl --method matrices
  census cycle-index --d 20 --p 2 --out agl20.csv
  census cycle-index -d 2 -q 2^5 --group gl --by order
  census cycle-index -d 1..3 -q 2..5")]
pub struct CycleIndex {
    #[command(flatten)]
    space: SpaceArguments,
    /// The maps to count
    #[arg(long, default_value = "agl", ignore_case = true, value_parser = one_of(AFFINE_SETS))]
    group: AffineSet,
    /// What to count them by
    #[arg(long, value_enum, default_value = "type", ignore_case = true)]
    by: CountedBy,
    #[command(flatten)]
    long_run: RunArguments,
}

impl CycleIndex {
    pub fn run(self, session: &Session) -> Outcome {
        let job = match self.by {
            CountedBy::Type => Job::cycle_index,
            CountedBy::Order => Job::element_orders,
        };
        self.long_run.run(self.space.jobs(|d, q| job(self.group, d, q))?, session)
    }
}
