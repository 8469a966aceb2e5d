//! `census sweep`.

use clap::Args;

use crate::Error;
use crate::algebra::{Field, Keep};
use crate::cli::arguments::{FieldListArguments, one_of};
use crate::cli::failure::Outcome;
use crate::cli::input;
use crate::cli::job_list::ListedJob;
use crate::cli::long_run::RunArguments;
use crate::cli::reading::{NumberOptions, tell};
use crate::cli::session::Session;
use crate::front::KEEPS;
use crate::tables::{self, Job};
use crate::text::Parsed;

/// The members of a family of polynomials that are complete mappings, with their cycle types
#[derive(Args)]
#[command(after_help = "\
Examples:
  census sweep --q 64 --polynomial 'a*x^d' --for 'd in 1..q-2' --for 'a in F*' --by d
  census sweep --q 7..31 --polynomial 'x^((q+1)/2) + a*x' --let q=q --for a
  census sweep --q 16,64,256 --let 'q=sqrt(q)' --polynomial 'a*x^(q+2)' --for a
  census sweep --q 9,25,49 --let 'q=sqrt(q)' --polynomial 'x^q + a*x' --for a --where 'a^(q+1) != 1' --failing --by q
  census sweep --q 81 --polynomial 'x + a*Tr(x^2, 9)' --for 'a in GF(9)' --keep permutation")]
pub struct Sweep {
    #[command(flatten)]
    fields: FieldListArguments,
    /// A polynomial in x and the parameters, with w for the root of the modulus; a file that holds it, or -
    #[arg(long, allow_hyphen_values = true)]
    polynomial: String,
    /// A parameter and its values, as a, 'a in F*', 'a in GF(4)', 'd in 1..q-2' or 'd in 1,3,7'; repeatable
    #[arg(long = "for", value_name = "PARAMETER")]
    parameters: Vec<String>,
    /// Give a name a whole number or an element, as q=17, c=w^3 or b=a^q; repeatable
    #[arg(long = "let", value_name = "NAME=VALUE")]
    bindings: Vec<String>,
    /// Try only the members that meet it: A = B, A != B, A in GF(n) or A not in GF(n); repeatable
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    conditions: Vec<String>,
    /// Which members are kept
    #[arg(long, default_value = "complete", value_parser = one_of(KEEPS))]
    keep: Keep,
    /// Keep the members that --keep turns away instead
    #[arg(long)]
    failing: bool,
    /// Keep only those of this cycle type
    #[arg(long = "type", value_name = "TYPE")]
    cycle_type: Option<String>,
    /// Count them instead, by q, by a parameter or by cycle_type; or by several, as d,cycle_type
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    by: Vec<String>,
    #[command(flatten)]
    numbers: NumberOptions,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Sweep {
    pub fn run(self, session: &Session) -> Outcome {
        let (orders, with_modulus) = self.fields.orders()?;
        let text = input::text("--polynomial", &self.polynomial)?;
        let mut sweep = tables::Sweep::new(&text).keep(self.keep).reading(self.numbers.reading());
        sweep = self.parameters.iter().fold(sweep, |sweep, parameter| sweep.over(parameter));
        sweep = self.bindings.iter().fold(sweep, |sweep, binding| sweep.given(binding));
        sweep = self.conditions.iter().fold(sweep, |sweep, condition| sweep.only_where(condition));
        if self.failing {
            sweep = sweep.failing();
        }
        sweep = self.by.iter().fold(sweep, |sweep, name| sweep.by(name));
        if let Some(cycle_type) = &self.cycle_type {
            sweep = sweep.of_type(&cycle_type.parse()?);
        }
        let mut jobs = Vec::new();
        let mut told = Vec::new();
        for &q in &orders {
            let field = with_modulus.clone().unwrap_or_else(|| Field::of_order(q));
            let name = format!("q = {q}");
            let in_field =
                |error: Error| if orders.len() > 1 { ListedJob::blamed(&name, error) } else { error.into() };
            let read = sweep.read(&field).map_err(in_field)?;
            tell_once(read, &mut told, session);
            let job = Job::sweep(&field, &sweep).map_err(in_field)?;
            jobs.push(ListedJob::new(name, job, None));
        }
        self.long_run.run(jobs, session)
    }
}

/// Most remarks are the same for every field of a list.
fn tell_once(mut read: Parsed<u64>, told: &mut Vec<String>, session: &Session) {
    read.warnings.retain(|warning| !told.contains(warning));
    read.notices.retain(|notice| !told.contains(notice));
    told.extend(read.warnings.iter().chain(&read.notices).cloned());
    tell("--polynomial", &read, session);
}
