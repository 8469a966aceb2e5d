//! `census construct`.

use affine_census::algebra::CycleType;
use affine_census::construct::{Request, Route};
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
  census construct --q 11 --type '1 2 8' --orthomorphism
  census construct --q 64 --type 'x1 x63' --sum-type 'x1 x20 x43'")]
pub struct Construct {
    #[command(flatten)]
    field: FieldArguments,
    /// The cycle type, as 'x1^3 x3^2', '1^3 3^2' or '[3,3,1,1,1]'
    #[arg(long = "type", value_name = "TYPE")]
    cycle_type: String,
    /// The cycle type of f + id too, or of f − id for an orthomorphism
    #[arg(long, value_name = "TYPE")]
    sum_type: Option<String>,
    /// Build an orthomorphism instead
    #[arg(long, alias = "orthomorphisms")]
    orthomorphism: bool,
    #[command(flatten)]
    output: MapOutput,
}

impl Construct {
    pub fn run(self, session: &Session) -> Outcome {
        let field = self.field.field()?;
        let kind = mapping_kind(self.orthomorphism);
        let cycle_type = self.cycle_type.parse::<CycleType>()?;
        let printer = self.output.printer(&field, session)?;
        let sum_type = self.sum_type.as_deref().map(str::parse::<CycleType>).transpose()?;
        let progress = |search: &str, spent: f64| session.console.searching(search, spent);
        let request = Request::new(&field, &cycle_type, kind).seed(session.options.seed).progress(&progress);
        let found = sum_type.iter().fold(request, Request::sum_type).run();
        session.console.clear_progress();
        let found = found?;
        printer.print(&found.map, None)?;
        let means = match found.route {
            Route::Affine => "an affine map over the prime field".to_owned(),
            Route::Theorem if self.orthomorphism => "the lift of Theorem 1.3, with derangements".to_owned(),
            Route::Theorem => "Theorem 1.3".to_owned(),
            _ => format!("seed {}", session.options.seed),
        };
        let both = if sum_type.is_some() { ", with both types" } else { "" };
        session.console.close(&format!(
            "route: {} ({means}); the {kind} was verified point by point{both}",
            found.route
        ));
        Ok(())
    }
}
