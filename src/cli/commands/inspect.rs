//! `census inspect`.

use affine_census::Error;
use affine_census::construct::CosetWiseMap;
use affine_census::tables::Properties;
use affine_census::text::Domain;
use clap::Args;

use crate::cli::arguments::{FieldArguments, mapping_kind};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::map_output::MapOutput;
use crate::cli::reading::MapOptions;
use crate::cli::session::Session;

/// What a map of your own is: permutation, complete mapping, orthomorphism, cycle type
///
/// With --as, prints the map itself in that form instead.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census inspect --q 7 --map '0 2 4 6 1 3 5'
  census inspect --q 27 --polynomial 'x^3 + w*x' --subspace 1,w
  census inspect --q 256 --modulus 0x11b --map sbox.txt --as polynomial")]
pub struct Inspect {
    #[command(flatten)]
    field: FieldArguments,
    /// The images of 0 … q−1, two columns, or cycles; a file that holds them, or - for stdin
    #[arg(long, allow_hyphen_values = true)]
    map: Option<String>,
    /// A polynomial in x, with w for the root of the modulus; a file that holds it, or -
    #[arg(long, conflicts_with_all = ["map", "one_based", "read_as"], allow_hyphen_values = true)]
    polynomial: Option<String>,
    /// Also split the map by the cosets of the F_p-span of these elements or rows of coordinates
    #[arg(long, allow_hyphen_values = true)]
    subspace: Option<String>,
    /// Give sum_cycle_type for f − id, as `construct --orthomorphism` means it, and not for f + id
    #[arg(long, alias = "orthomorphisms")]
    orthomorphism: bool,
    #[command(flatten)]
    input: MapOptions,
    #[command(flatten)]
    output: MapOutput,
}

impl Inspect {
    pub fn run(self, session: &Session) -> Outcome {
        let field = self.field.field_read_by(self.input.numbers.reading())?;
        let printer = self.output.printer(&field, session)?;
        let map = match (&self.map, &self.polynomial) {
            (Some(map), _) => self.input.read("--map", map, Domain::Field(&field), session)?,
            (_, Some(polynomial)) => {
                self.input.numbers.read("--polynomial", polynomial, session, |reading, text| {
                    reading.polynomial_map(&field, text)
                })?
            }
            _ => refuse!("no map is given: add --map or --polynomial"),
        };
        let read_subspace = |value: &String| {
            self.input.numbers.read("--subspace", value, session, |reading, text| {
                reading.subspace(&field.prime_field(), &field, text)
            })
        };
        let subspace = self.subspace.as_ref().map(read_subspace).transpose()?;
        if self.output.form.is_some() {
            printer.print(&map, subspace.as_ref())?;
        } else {
            let properties = Properties::of(&map, mapping_kind(self.orthomorphism));
            let table =
                match subspace.as_ref().map(|subspace| CosetWiseMap::decompose(subspace, map.images())) {
                    None => properties.table(),
                    Some(Err(Error::Impossible(reason))) => {
                        session.console.notice(&format!("not coset-wise affine: {reason}"));
                        properties.table_with_cosets(None)
                    }
                    Some(form) => properties.table_with_cosets(Some(&form?)),
                };
            session.print_over(&field, &table)?;
            printer.draw(&map, subspace.as_ref())?;
        }
        session.console.close(&format!("visited {} elements", field.size()));
        Ok(())
    }
}
