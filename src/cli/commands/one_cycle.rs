//! `census one-cycle`.

use clap::Args;

use crate::cli::arguments::FieldArguments;
use crate::cli::failure::Outcome;
use crate::cli::map_output::{Form, MapOutput};
use crate::cli::session::Session;
use crate::construct::{one_cycle, one_cycle_polynomial};

/// The q-cycle of Section 5, a complete mapping for odd q
#[derive(Args)]
#[command(after_help = "\
Examples:
  census one-cycle --q 27 --as polynomial
  census one-cycle --q 1594323 --out cycle.csv")]
pub struct OneCycle {
    #[command(flatten)]
    field: FieldArguments,
    #[command(flatten)]
    output: MapOutput,
}

impl OneCycle {
    pub fn run(self, session: &Session) -> Outcome {
        let field = self.field.field()?;
        let printer = self.output.printer(&field, session)?;
        let cycle = one_cycle(&field)?;
        if self.output.form == Some(Form::Polynomial) {
            printer.draw(&cycle, None)?;
            printer.print_polynomial(&one_cycle_polynomial(&field)?)?;
        } else {
            printer.print(&cycle, None)?;
        }
        session.console.close(&match (field.size(), field.characteristic()) {
            (q, 2) => format!("a {q}-cycle, verified point by point. It is not complete: for even q no q-cycle is (Corollary 1.5)"),
            (q, _) => format!("a complete mapping of the type x{q}, verified point by point"),
        });
        Ok(())
    }
}
