//! `census cgl` and its shorthand `census cgl2`.

use clap::Args;

use crate::cli::arguments::{SpaceArguments, size};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;
use crate::front::factors;
use crate::tables::Job;

/// CGL_d(q)^(ℓ): the products of ℓ complete matrices, or of ℓ derangements
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cgl --d 3 --q 4 --l 3
  census cgl --d 2 --q 2 --list
  census cgl --d 4 --q 3 --derangements --witnesses
  census cgl -d 1..3 -q 2..9 -l 3")]
pub struct Cgl {
    /// The number of factors ℓ
    #[arg(short, long, default_value_t = 2, allow_negative_numbers = true, value_parser = size::<u64>)]
    l: u64,
    #[command(flatten)]
    products: Products,
}

/// cgl with ℓ = 2, over F_2 unless a field is given
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cgl2 --d 6
  census cgl2 --d 12 --method classes
  census cgl2 -d 1..6")]
pub struct Cgl2 {
    #[command(flatten)]
    products: Products,
}

#[derive(Args)]
struct Products {
    #[command(flatten)]
    space: SpaceArguments,
    /// Multiply fixed-point-free matrices instead of complete ones
    #[arg(long)]
    derangements: bool,
    /// Print the members of the set
    #[arg(long, conflicts_with = "witnesses")]
    list: bool,
    /// Print two factors for each conjugacy class
    #[arg(long)]
    witnesses: bool,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Products {
    fn run(self, l: u64, session: &Session) -> Outcome {
        if self.witnesses && l != 2 {
            refuse!("--witnesses prints two factors, so it needs --l 2; `census factor` takes any l");
        }
        let factors = factors(self.derangements);
        let jobs = self.space.jobs(|d, q| match (self.list, self.witnesses) {
            (true, _) => Job::cgl_members(d, q, l, factors),
            (_, true) => Job::cgl_witnesses(d, q, factors),
            _ => Job::cgl(d, q, l, factors),
        })?;
        self.long_run.run(jobs, session)
    }
}

impl Cgl {
    pub fn run(self, session: &Session) -> Outcome {
        self.products.run(self.l, session)
    }
}

impl Cgl2 {
    pub fn run(mut self, session: &Session) -> Outcome {
        self.products.space.fields.default_to_f2();
        self.products.run(2, session)
    }
}
