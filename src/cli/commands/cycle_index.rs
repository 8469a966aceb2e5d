//! `census cycle-index`.

use affine_census::algebra::Group;
use affine_census::tables::Job;
use clap::Args;

use crate::cli::arguments::{SpaceArguments, one_of};
use crate::cli::failure::Outcome;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;

const GROUPS: &[(Group, &str)] = &[
    (Group::Agl, "all invertible affine maps"),
    (Group::Acgl, "the complete ones"),
    (Group::Gl, "all invertible matrices"),
    (Group::Cgl, "the complete ones"),
];

/// How many elements of AGL, ACGL, GL or CGL have each cycle type
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cycle-index --d 5 --p 2
  census cycle-index --d 3 --q 4 --group acgl --method matrices
  census cycle-index --d 20 --p 2 --out agl20.csv")]
pub struct CycleIndex {
    #[command(flatten)]
    space: SpaceArguments,
    /// The maps to count
    #[arg(long, default_value = "agl", ignore_case = true, value_parser = one_of(GROUPS))]
    group: Group,
    #[command(flatten)]
    long_run: RunArguments,
}

impl CycleIndex {
    pub fn run(self, session: &Session) -> Outcome {
        let field = self.space.field.field()?;
        let job = Job::cycle_index(self.group, self.space.d, field.order());
        self.long_run.run(job.method(self.space.method), &field, session)
    }
}
