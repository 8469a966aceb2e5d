//! `census construct`.

use affine_census::algebra::CycleType;
use affine_census::construct::{Route, construct};
use clap::Args;

use crate::cli::arguments::{FieldArguments, mapping_kind};
use crate::cli::failure::Outcome;
use crate::cli::map_output::MapOutput;
use crate::cli::session::Session;

/// A complete mapping of a wanted cycle type: affine, by Theorem 1.3, or by search
#[derive(Args)]
#[command(after_help = "\
Examples:
  census construct --q 27 --type 'x1^6 x3 x9^2' --as polynomial
  census construct --q 32 --type '[1,5,26]' --plot cycles.svg
  census construct --q 11 --type '1 2 8' --orthomorphism")]
pub struct Construct {
    #[command(flatten)]
    field: FieldArguments,
    /// The cycle type, as 'x1^3 x3^2', '1^3 3^2' or '[3,3,1,1,1]'
    #[arg(long = "type", value_name = "TYPE")]
    cycle_type: String,
    /// Build an orthomorphism instead
    #[arg(long, alias = "orthomorphisms")]
    orthomorphism: bool,
    #[command(flatten)]
    output: MapOutput,
}

impl Construct {
    pub fn run(self, session: &Session) -> Outcome {
        let (field, kind, cycle_type) =
            (self.field.field()?, mapping_kind(self.orthomorphism), self.cycle_type.parse::<CycleType>()?);
        let printer = self.output.printer(&field, session)?;
        let found = construct(&field, &cycle_type, kind, session.options.seed)?;
        printer.print(&found.map, None)?;
        let means = match found.route {
            Route::Affine => "an affine map over the prime field".to_owned(),
            Route::Theorem if self.orthomorphism => "the lift of Theorem 1.3, with derangements".to_owned(),
            Route::Theorem => "Theorem 1.3".to_owned(),
            _ => format!("seed {}", session.options.seed),
        };
        session
            .console
            .close(&format!("route: {} ({means}); the {kind} was verified point by point", found.route));
        Ok(())
    }
}
