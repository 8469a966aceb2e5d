//! `census cycle-index`.

use clap::{Args, ValueEnum};

use crate::algebra::AffineSet;
use crate::cli::arguments::{SpaceArguments, one_of};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::index_polynomial::index_polynomial;
use crate::cli::job_list::ListedJob;
use crate::cli::long_run::RunArguments;
use crate::cli::session::Session;
use crate::front::AFFINE_SETS;
use crate::tables::{Format, Job};

#[derive(Clone, Copy, ValueEnum)]
enum CountedBy {
    /// a row for each cycle type
    #[value(alias = "cycle-type", alias = "cycle_type")]
    Type,
    /// a row for each order
    Order,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    /// the rows
    Table,
    /// one line for GAP, PARI/GP or Sage, in the variables x1, x2, …; a formula with --format latex
    Polynomial,
}

/// How many elements of AGL, ACGL, GL or CGL have each cycle type, or each order
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cycle-index --d 5 --p 2
  census cycle-index --d 3 --q 4 --group acgl --method matrices
  census cycle-index --d 20 --p 2 --out agl20.csv
  census cycle-index -d 2 -q 2^5 --group gl --by order
  census cycle-index -d 3 -q 2 --group acgl --witnesses
  census cycle-index -d 4 -q 2 --as polynomial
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
    /// Add the matrix and the vector of one such map to each row, for q^d up to 2^23
    #[arg(long)]
    witnesses: bool,
    /// The form to print the counts in
    #[arg(long = "as", value_name = "FORM", value_enum, default_value = "table", ignore_case = true)]
    form: Form,
    #[command(flatten)]
    long_run: RunArguments,
}

impl CycleIndex {
    pub fn run(self, session: &Session) -> Outcome {
        let job = match (self.by, self.witnesses, self.form) {
            (CountedBy::Type, false, _) => Job::cycle_index,
            (CountedBy::Type, true, Form::Table) => Job::cycle_index_witnesses,
            (CountedBy::Order, false, Form::Table) => Job::element_orders,
            (CountedBy::Order, true, _) => {
                refuse!(
                    "--witnesses gives a map for each cycle type, and --by order has none; drop one of them"
                )
            }
            (CountedBy::Order, _, Form::Polynomial) => {
                refuse!(
                    "--as polynomial has a term for each cycle type, and --by order has none; drop one of them"
                )
            }
            (_, true, Form::Polynomial) => {
                refuse!("--witnesses adds to the rows, and --as polynomial has none; drop one of them")
            }
        };
        let jobs = self.space.jobs(|d, q| job(self.group, d, q))?;
        match self.form {
            Form::Table => self.long_run.run(jobs, session),
            Form::Polynomial => self.print_polynomial(jobs, session),
        }
    }

    fn print_polynomial(&self, mut jobs: Vec<ListedJob>, session: &Session) -> Outcome {
        if session.format == Format::Json {
            refuse!(
                "--as polynomial prints a line that is no JSON; drop it to get the rows, or choose another format"
            );
        }
        if jobs.len() > 1 {
            refuse!(
                "--as polynomial prints one line, but this list has {} jobs; name one d and one q",
                jobs.len()
            );
        }
        let Some(computed) = self.long_run.compute(jobs.remove(0), session)? else { return Ok(()) };
        session.print_line(&index_polynomial(&computed.clone().into_answer()?, session.format)?)?;
        session.console.conclude(&computed.into_report());
        Ok(())
    }
}
