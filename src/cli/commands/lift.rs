//! `census lift`.

use clap::Args;

use crate::Control;
use crate::algebra::{CycleType, Field, MappingKind};
use crate::cli::arguments::{FieldArguments, size};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::map_output::MapOutput;
use crate::cli::reading::MapOptions;
use crate::cli::session::Session;
use crate::front::{Lifted, Lifting, order_of_space};
use crate::text::Domain;

/// Theorem 4.5: lift a complete mapping of F_p^t to one of F_p^(d+t)
///
/// The result is affine on each coset of a subspace W of dimension d, and has the type ∏ BU_ℓ(γ).
/// --modulus defines the field of the result, with p^(d+t) elements.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census lift --p 3 --d 2 --base 1,2,0 --gamma 'x1 x2 x6'
  census lift --p 3 --d 1 --base 0,1,2 --gamma x3 --gamma x1^3 --gamma x3 --subspace '[[1,1]]'")]
pub struct Lift {
    #[command(flatten)]
    field: FieldArguments,
    /// The dimension of W
    #[arg(short, long, allow_negative_numbers = true, value_parser = size::<usize>)]
    d: usize,
    /// The map on the cosets, a file that holds it, or - for stdin
    #[arg(long, value_name = "MAP", allow_hyphen_values = true)]
    base: String,
    /// The dimension t of the base [default: the least that has room for it]
    #[arg(long, allow_negative_numbers = true, value_parser = size::<usize>)]
    t: Option<usize>,
    /// A type in Γ(d,p,ℓ) for each cycle of the base, in the order of their least points; or one for all
    #[arg(long, value_name = "TYPE", required = true, num_args = 1..)]
    gamma: Vec<String>,
    /// Generators of W, as rows of coordinates or as elements [default: the first d coordinates]
    #[arg(long, allow_hyphen_values = true)]
    subspace: Option<String>,
    /// Build a permutation that need not be complete, from any base and any types of AGL_d(p)
    #[arg(long)]
    permutation: bool,
    #[command(flatten)]
    input: MapOptions,
    #[command(flatten)]
    output: MapOutput,
}

impl Lift {
    pub fn run(self, session: &Session) -> Outcome {
        let scalars = Field::of_order(self.field.order()?);
        let d = self.d;
        if d == 0 || self.t == Some(0) {
            refuse!("--d and --t must be at least 1");
        }
        let gammas = self.gamma.iter().map(|gamma| gamma.parse()).collect::<Result<Vec<CycleType>, _>>()?;
        let base_field = self.t.map(|t| order_of_space(&scalars, t).map(Field::of_order)).transpose()?;
        let base = self.input.read(
            "--base",
            &self.base,
            base_field.as_ref().map_or(Domain::ExtensionOf(&scalars), Domain::Field),
            session,
        )?;
        let kind = (!self.permutation).then_some(MappingKind::Complete);
        let lifting = Lifting { scalars, d, base, gammas, kind, seed: session.options.seed };
        let field = self.field.field_of_order(lifting.order()?, self.input.numbers.reading())?;
        let printer = self.output.printer(&field, session)?;
        let read_subspace = |value: &String| {
            self.input.numbers.read("--subspace", value, session, |reading, text| {
                reading.subspace(&lifting.scalars, &field, text)
            })
        };
        let subspace = self.subspace.as_ref().map(read_subspace).transpose()?;
        let Lifted { map, subspace, cycle_type } = lifting.run(&field, subspace, Control::default())?;
        printer.print(&map, Some(&subspace))?;
        let what = if self.permutation { "permutation" } else { "complete mapping" };
        session.console.close(&format!(
            "a {what} of F_{} of the type {cycle_type}, verified point by point",
            field.size()
        ));
        Ok(())
    }
}
