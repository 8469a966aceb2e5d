//! `census orbits`.

use clap::{Args, ValueEnum};

use crate::algebra::AffineSet;
use crate::cli::arguments::{SpaceArguments, one_of};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::long_run::RunArguments;
use crate::cli::numbers::single_number;
use crate::cli::session::Session;
use crate::tables::Job;

const GROUPS: &[(AffineSet, &str)] =
    &[(AffineSet::Agl, "all invertible affine maps"), (AffineSet::Gl, "all invertible matrices")];

#[derive(Clone, Copy, ValueEnum)]
enum CountedBy {
    /// a row for each size of a subset, for q^d up to 2^14
    Weight,
}

/// How many functions from F_q^d to K colours there are, up to AGL or GL
///
/// The functions f and x ↦ f(g(x)) count as one, for every g in the group. The colours are not permuted.
/// The number is exact, and may have up to ten million digits.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census orbits -d 1..8 -q 2                     Boolean functions up to affine maps
  census orbits -d 3 -q 3 --group gl --colours 3
  census orbits -d 4 -q 2 --by weight            subsets of each size
  census orbits -d 20 -q 2 --out orbits20.csv")]
pub struct Orbits {
    #[command(flatten)]
    space: SpaceArguments,
    /// The group that acts on F_q^d
    #[arg(long, default_value = "agl", ignore_case = true, value_parser = one_of(GROUPS))]
    group: AffineSet,
    /// The number of values that a function may take
    #[arg(long, alias = "colors", value_name = "K", default_value_t = 2)]
    #[arg(allow_negative_numbers = true, value_parser = single_number)]
    colours: u64,
    /// Count the subsets, which are the functions to two colours, in several rows
    #[arg(long, value_enum, ignore_case = true)]
    by: Option<CountedBy>,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Orbits {
    pub fn run(self, session: &Session) -> Outcome {
        if self.by.is_some() && self.colours != 2 {
            refuse!("--by weight counts subsets, which are functions to 2 colours; drop it or --colours");
        }
        let jobs = self.space.jobs(|d, q| match self.by {
            None => Job::orbits(self.group, d, q, self.colours),
            Some(CountedBy::Weight) => Job::orbits_by_weight(self.group, d, q),
        })?;
        self.long_run.run(jobs, session)
    }
}
