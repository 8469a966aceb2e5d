//! `census cgl` and its shorthand `census cgl2`.

use affine_census::algebra::Field;
use affine_census::tables::Job;
use clap::Args;

use crate::cli::arguments::{SpaceArguments, factors, size};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;

/// CGL_d(q)^(ℓ): the products of ℓ complete matrices, or of ℓ derangements
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cgl --d 3 --q 4 --l 3
  census cgl --d 2 --q 2 --list
  census cgl --d 4 --q 3 --derangements --witnesses")]
pub struct Cgl {
    /// The number of factors ℓ
    #[arg(long, default_value_t = 2, allow_negative_numbers = true, value_parser = size::<u64>)]
    l: u64,
    #[command(flatten)]
    products: Products,
}

/// cgl with ℓ = 2, over F_2 unless a field is given
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cgl2 --d 6
  census cgl2 --d 12 --method classes")]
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
    fn run(self, field: &Field, l: u64, session: &Session) -> Outcome {
        let (d, q, factors) = (self.space.d, field.order(), factors(self.derangements));
        let job = match (self.list, self.witnesses) {
            (true, _) => Job::cgl_members(d, q, l, factors),
            (_, true) if l == 2 => Job::cgl_witnesses(d, q, factors),
            (_, true) => {
                refuse!("--witnesses prints two factors, so it needs --l 2; `census factor` takes any l")
            }
            _ => Job::cgl(d, q, l, factors),
        };
        self.long_run.run(job.method(self.space.method), field, session)
    }
}

impl Cgl {
    pub fn run(self, session: &Session) -> Outcome {
        let field = self.products.space.field.field()?;
        self.products.run(&field, self.l, session)
    }
}

impl Cgl2 {
    pub fn run(self, session: &Session) -> Outcome {
        let field = self.products.space.field.field_or_f2()?;
        self.products.run(&field, 2, session)
    }
}
