//! `census factor`.

use clap::Args;

use super::cycle_type::MatrixArguments;
use crate::cli::arguments::size;
use crate::cli::failure::Outcome;
use crate::cli::session::Session;
use crate::construct::factor;
use crate::front::factors;
use crate::tables::Table;

/// Write a matrix as a product of ℓ complete matrices, or of ℓ derangements
#[derive(Args)]
#[command(after_help = "\
Examples:
  census factor --q 2 --matrix '1 1 0; 0 1 1; 0 0 1'
  census factor --q 9 --matrix m.txt --l 3 --derangements --format gap")]
pub struct Factor {
    #[command(flatten)]
    matrix: MatrixArguments,
    /// The number of factors ℓ
    #[arg(short, long, default_value_t = 2, allow_negative_numbers = true, value_parser = size::<u64>)]
    l: u64,
    /// Use fixed-point-free matrices instead of complete ones
    #[arg(long)]
    derangements: bool,
}

impl Factor {
    pub fn run(self, session: &Session) -> Outcome {
        let matrix = self.matrix.read(session)?;
        let parts = factor(&matrix, self.l, factors(self.derangements), session.options.seed)?;
        let mut table = Table::new(&["index", "matrix"]);
        (1u64..).zip(parts).for_each(|(index, part)| table.push([index.into(), part.into()]));
        session.print_over(matrix.field(), &table)?;
        session.console.close("ok: every factor was checked, and the product multiplied back");
        Ok(())
    }
}
