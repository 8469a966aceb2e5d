//! `census cycle-type`.

use affine_census::algebra::Matrix;
use affine_census::tables::cycle_types_of_matrix;
use affine_census::text::{parse_blocks, parse_matrix, parse_vector};
use clap::Args;

use crate::cli::arguments::FieldArguments;
use crate::cli::failure::{Outcome, refuse};
use crate::cli::input;
use crate::cli::session::Session;

/// The cycle type of x ↦ xM + v for a matrix of your own, without listing a point
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cycle-type --q 3 --matrix '[[1,1],[0,1]]' --vector 1,0
  census cycle-type --q 3 --blocks '(x-1)^2;(x-1)^3;x^2+x+2'
  census cycle-type --q 2 --matrix m.csv")]
pub struct CycleType {
    #[command(flatten)]
    matrix: MatrixArguments,
    /// The row vector v, a file that holds it, or - [default: every v, counted by type]
    #[arg(long, allow_hyphen_values = true)]
    vector: Option<String>,
}

/// A matrix and its field.
#[derive(Args)]
pub struct MatrixArguments {
    #[command(flatten)]
    field: FieldArguments,
    /// An invertible matrix of up to 256 rows, a file that holds it, or - for stdin
    #[arg(long, allow_hyphen_values = true)]
    matrix: Option<String>,
    /// The matrix as companion blocks: monic polynomials separated by ';'
    #[arg(long, conflicts_with = "matrix", allow_hyphen_values = true)]
    blocks: Option<String>,
}

impl MatrixArguments {
    pub fn read(&self) -> Outcome<Matrix> {
        let field = self.field.field()?;
        match (&self.matrix, &self.blocks) {
            (Some(matrix), _) => input::read("--matrix", matrix, |text| parse_matrix(&field, text)),
            (_, Some(blocks)) => input::read("--blocks", blocks, |text| parse_blocks(&field, text)),
            _ => refuse!("no matrix is given: add --matrix '[[0,1],[1,1]]' or --blocks 'x^2+x+1'"),
        }
    }
}

impl CycleType {
    pub fn run(self, session: &Session) -> Outcome {
        let matrix = self.matrix.read()?;
        let vector = self
            .vector
            .map(|vector| input::read("--vector", &vector, |text| parse_vector(matrix.field(), text)))
            .transpose()?;
        session.print_over(matrix.field(), &cycle_types_of_matrix(&matrix, vector.as_deref())?)?;
        session.console.close("by Proposition 2.1, from a canonical form that was multiplied back");
        Ok(())
    }
}
