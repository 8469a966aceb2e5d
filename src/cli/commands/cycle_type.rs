//! `census cycle-type`.

use clap::Args;

use crate::Control;
use crate::algebra::Matrix;
use crate::cli::arguments::FieldArguments;
use crate::cli::failure::{Outcome, refuse};
use crate::cli::input;
use crate::cli::numbers::long_numbers;
use crate::cli::reading::NumberOptions;
use crate::cli::session::Session;
use crate::tables::cycle_types_of_matrix_given;

/// The cycle type of x ↦ xM + v for a matrix of your own, without listing a point
#[derive(Args)]
#[command(after_help = "\
Examples:
  census cycle-type --q 3 --matrix '[[1,1],[0,1]]' --vector 1,0
  census cycle-type --q 3 --blocks '(x-1)^2;(x-1)^3;x^2+x+2'
  census cycle-type --q 2 --matrix m.csv
  census cycle-type --q 2 --blocks 'x^137+x^21+1' --primes 32032215596496435569")]
pub struct CycleType {
    #[command(flatten)]
    matrix: MatrixArguments,
    /// The row vector v, a file that holds it, or - [default: every v, counted by type]
    #[arg(long, allow_hyphen_values = true)]
    vector: Option<String>,
    /// Primes to try first when factoring q^k − 1, a file that holds them, or -
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    primes: Option<String>,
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
    #[command(flatten)]
    numbers: NumberOptions,
}

impl MatrixArguments {
    pub fn read(&self, session: &Session) -> Outcome<Matrix> {
        let field = self.field.field_read_by(self.numbers.reading())?;
        match (&self.matrix, &self.blocks) {
            (Some(matrix), _) => {
                self.numbers.read("--matrix", matrix, session, |reading, text| reading.matrix(&field, text))
            }
            (_, Some(blocks)) => {
                self.numbers.read("--blocks", blocks, session, |reading, text| reading.blocks(&field, text))
            }
            _ => refuse!("no matrix is given: add --matrix '[[0,1],[1,1]]' or --blocks 'x^2+x+1'"),
        }
    }
}

impl CycleType {
    pub fn run(self, session: &Session) -> Outcome {
        let matrix = self.matrix.read(session)?;
        let read_vector = |value: &String| {
            self.matrix
                .numbers
                .read("--vector", value, session, |reading, text| reading.vector(matrix.field(), text))
        };
        let vector = self.vector.as_ref().map(read_vector).transpose()?;
        let read_primes = |value: &String| input::read("--primes", value, long_numbers);
        let primes = self.primes.as_ref().map(read_primes).transpose()?.unwrap_or_default();
        let table = cycle_types_of_matrix_given(&matrix, vector.as_deref(), &primes, Control::default())?;
        session.print_over(matrix.field(), &table)?;
        session.console.close("by Proposition 2.1, from a canonical form that was multiplied back");
        Ok(())
    }
}
