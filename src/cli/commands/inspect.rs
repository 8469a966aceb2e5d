//! `census inspect`.

use clap::Args;

use crate::Error;
use crate::algebra::{Field, FieldMap, FiniteGroup, GroupMap, Subspace};
use crate::cli::arguments::{FieldArguments, mapping_kind};
use crate::cli::console::say;
use crate::cli::failure::{Outcome, refuse};
use crate::cli::map_output::{Form, MapOutput};
use crate::cli::reading::{MapOptions, read_group};
use crate::cli::session::Session;
use crate::construct::CosetWiseMap;
use crate::error::counted;
use crate::front::warnings_of_other_side;
use crate::tables::{Cell, Properties, Table};

/// What a map of your own is: permutation, complete mapping, orthomorphism, cycle type
///
/// With --as, prints the map itself in that form instead.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census inspect --q 7 --map '0 2 4 6 1 3 5'
  census inspect --q 27 --polynomial 'x^3 + w*x' --subspace 1,w
  census inspect --q 256 --modulus 0x11b --map sbox.txt --as polynomial
  census inspect --q 16 --map sboxes.csv --read-as maps
  census inspect --group Z4xZ2 --map '0 1 4 5 3 6 7 2'")]
pub struct Inspect {
    #[command(flatten)]
    field: FieldArguments,
    /// A finite group in place of the field, as `census group` reads it
    #[arg(long, value_name = "G", conflicts_with_all = ["p", "q", "modulus", "polynomial", "subspace", "plot", "integers_mod_p"])]
    group: Option<String>,
    /// The images of 0 … q−1, two columns, or cycles; a file that holds them, or - for stdin
    #[arg(long, allow_hyphen_values = true)]
    map: Option<String>,
    /// A polynomial in x, with w for the root of the modulus; a file that holds it, or -
    #[arg(long, conflicts_with_all = ["map", "one_based", "read_as"], allow_hyphen_values = true)]
    polynomial: Option<String>,
    /// Give a name in the polynomial a whole number or an element, as q=17 or c=w^3; repeatable
    #[arg(long = "let", value_name = "NAME=VALUE", requires = "polynomial", conflicts_with_all = ["map", "group"])]
    bindings: Vec<String>,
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
        if let Some(group) = &self.group {
            return self.run_on_group(&read_group("--group", group, session)?, session);
        }
        self.field.suggest_group()?;
        let field = self.field.field_read_by(self.input.numbers.reading())?;
        let printer = self.output.printer(&field, session)?;
        let maps = self.maps(&field, session)?;
        let read_subspace = |value: &String| {
            self.input.numbers.read("--subspace", value, session, |reading, text| {
                reading.subspace(&field.prime_field(), &field, text)
            })
        };
        let subspace = self.subspace.as_ref().map(read_subspace).transpose()?;
        let subspace = subspace.as_ref();
        match (&maps[..], self.output.form) {
            ([(None, map)], Some(_)) => printer.print(map, subspace)?,
            ([(None, map)], None) => {
                session.print_over(&field, &self.properties(map, subspace, session)?)?;
                printer.draw(map, subspace)?;
            }
            _ if printer.draws() => {
                refuse!("--plot draws one map, but the input has a list of them; give one alone")
            }
            (_, Some(_)) => {
                session.print_over(&field, &with_names(&maps, |map| printer.table(map, subspace))?)?
            }
            (_, None) => session
                .print_over(&field, &with_names(&maps, |map| self.properties(map, subspace, session))?)?,
        }
        session.console.close(&format!("visited {}", counted(maps.len() * field.size() as usize, "element")));
        Ok(())
    }

    fn run_on_group(&self, group: &FiniteGroup, session: &Session) -> Outcome {
        let Some(value) = &self.map else { refuse!("no map is given: add --map") };
        self.output.check_for_group()?;
        let maps = self.input.read_on_group(value, group, session)?;
        let maps = Vec::from_iter(maps.into_iter().map(|named| (named.name, named.map)));
        let table_of = |map: &GroupMap| match self.output.form {
            None => Ok(Properties::of_group_map(map, mapping_kind(self.orthomorphism)).table()),
            Some(_) => self.output.table_on_group(map),
        };
        match (&maps[..], self.output.form) {
            ([(None, map)], Some(_)) => self.output.print_on_group(map, session)?,
            ([(None, map)], None) => session.print(&table_of(map)?)?,
            _ => session.print(&with_names(&maps, table_of)?)?,
        }
        for (name, map) in maps.iter().filter(|_| self.output.form.is_none()) {
            let name = name.as_ref().map(|name| format!("map {name}: ")).unwrap_or_default();
            warnings_of_other_side(map).iter().for_each(|warning| say(&format!("warning: {name}{warning}")));
        }
        session
            .console
            .close(&format!("visited {}", counted(maps.len() * group.order() as usize, "element")));
        Ok(())
    }

    /// Each with its name, unless the input is a single map.
    fn maps(&self, field: &Field, session: &Session) -> Outcome<Vec<(Option<String>, FieldMap)>> {
        match (&self.map, &self.polynomial) {
            (Some(value), _) => {
                let is_additive = self.subspace.is_none() && self.output.form != Some(Form::Polynomial);
                let maps = self.input.read_all(value, field, is_additive, session)?;
                Ok(maps.into_iter().map(|named| (named.name, named.map)).collect())
            }
            (_, Some(value)) => {
                let numbers = &self.input.numbers;
                let map = numbers.read("--polynomial", value, session, |reading, text| {
                    reading.polynomial_map_given(field, text, &self.bindings)
                })?;
                Ok(vec![(None, map)])
            }
            _ => refuse!("no map is given: add --map or --polynomial"),
        }
    }

    fn properties(&self, map: &FieldMap, subspace: Option<&Subspace>, session: &Session) -> Outcome<Table> {
        let properties = Properties::of(map, mapping_kind(self.orthomorphism));
        Ok(match subspace.map(|subspace| CosetWiseMap::decompose(subspace, map.images())) {
            None => properties.table(),
            Some(Err(Error::Impossible(reason))) => {
                session.console.notice(&format!("not coset-wise affine: {reason}"));
                properties.table_with_cosets(None)
            }
            Some(form) => properties.table_with_cosets(Some(&form?)),
        })
    }
}

/// The rows that `table_of` gives for each of the `maps`, after a column with its name.
fn with_names<Map>(
    maps: &[(Option<String>, Map)],
    table_of: impl Fn(&Map) -> Outcome<Table>,
) -> Outcome<Table> {
    let mut joined: Option<Table> = None;
    for (name, map) in maps {
        let table = table_of(map)?;
        let joined = joined.get_or_insert_with(|| Table::new(&[&["name"], table.columns()].concat()));
        for row in table.rows() {
            joined.push(std::iter::once(Cell::from(name.clone())).chain(row.iter().cloned()));
        }
    }
    Ok(joined.expect("the reader gives at least one map"))
}
