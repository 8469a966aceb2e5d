//! The forms in which a map is printed, and its picture.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::failure::{Outcome, refuse};
use super::output::Destination;
use super::session::Session;
use crate::algebra::{Field, FieldMap, GroupMap, Polynomial, Subspace};
use crate::front::{check_size_of_picture, permutation, picture_of_field_map, wreath_form};
use crate::tables::{Format, Table};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Form {
    /// The values x, y
    Table,
    /// The cycles
    Cycles,
    /// The reduced polynomial, for q up to 65,536
    Polynomial,
    /// The affine map on each coset of a subspace
    Cosets,
}

#[derive(Args)]
pub struct MapOutput {
    /// The form to print the map in
    #[arg(long = "as", value_name = "FORM")]
    pub form: Option<Form>,
    /// Also draw the cycles, coloured by coset, for q up to 256
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

/// A [`MapOutput`] that is known to be possible for its field.
pub struct MapPrinter<'a> {
    session: &'a Session,
    form: Form,
    plot: Option<Destination>,
}

impl MapOutput {
    /// Checks the request before the map is built.
    pub fn printer<'a>(&self, field: &Field, session: &'a Session) -> Outcome<MapPrinter<'a>> {
        let form = self.form.unwrap_or(Form::Table);
        let q = field.size();
        if form == Form::Polynomial && q > FieldMap::MOST_INTERPOLATED {
            refuse!("q = {q} is past the limit of 65,536 for --as polynomial; the other forms reach 2^24");
        }
        if let Some(path) = &self.plot {
            check_size_of_picture(q)?;
            session.check_picture_path(path)?;
        }
        Ok(MapPrinter {
            session,
            form,
            plot: self.plot.as_deref().map(|path| Destination::checked(Some(path))).transpose()?,
        })
    }

    /// Checks that the form needs no field.
    pub fn check_for_group(&self) -> Outcome {
        if matches!(self.form, Some(Form::Polynomial | Form::Cosets)) {
            refuse!("that form needs a field; with --group, use --as table or cycles");
        }
        Ok(())
    }

    pub fn print_on_group(&self, map: &GroupMap, session: &Session) -> Outcome {
        self.check_for_group()?;
        match self.form {
            Some(Form::Cycles) if session.format == Format::Table => {
                session.print_line(&cycle_notation(map.images())?)
            }
            _ => session.print(&self.table_on_group(map)?),
        }
    }

    pub fn table_on_group(&self, map: &GroupMap) -> Outcome<Table> {
        Ok(match self.form {
            Some(Form::Cycles) => Table::of_cycles(&permutation(map.images())?),
            _ => Table::of_images(map.images()),
        })
    }
}

impl MapPrinter<'_> {
    /// Prints `map` in the form asked for, and draws it if that was asked.
    pub fn print(&self, map: &FieldMap, subspace: Option<&Subspace>) -> Outcome {
        let session = self.session;
        let field = map.field();
        self.draw(map, subspace)?;
        match self.form {
            Form::Polynomial => self.print_polynomial(&map.polynomial()?),
            Form::Cycles if session.format == Format::Table => {
                session.print_line_over(field, &cycle_notation(map.images())?)
            }
            _ => session.print_over(field, &self.table(map, subspace)?),
        }
    }

    /// The rows of `map` in the form asked for.
    pub fn table(&self, map: &FieldMap, subspace: Option<&Subspace>) -> Outcome<Table> {
        Ok(match self.form {
            Form::Table => Table::of_values(map),
            Form::Polynomial => Table::of_terms(&map.polynomial()?),
            Form::Cosets => Table::of_cosets(&wreath_form(map, subspace)?),
            Form::Cycles => Table::of_cycles(&permutation(map.images())?),
        })
    }

    pub fn draws(&self) -> bool {
        self.plot.is_some()
    }

    pub fn print_polynomial(&self, polynomial: &Polynomial) -> Outcome {
        match self.session.format {
            Format::Table => {
                self.session.print_line_over(polynomial.field(), &polynomial.in_powers_of_root())
            }
            _ => self.session.print_over(polynomial.field(), &Table::of_terms(polynomial)),
        }
    }

    pub fn draw(&self, map: &FieldMap, subspace: Option<&Subspace>) -> Outcome {
        let Some(destination) = &self.plot else { return Ok(()) };
        let picture = picture_of_field_map(map, subspace)?;
        destination.write(&|out| out.write_all(picture.as_bytes()))
    }
}

fn cycle_notation(images: &[u32]) -> Outcome<String> {
    let cycle =
        |points: Vec<u32>| format!("({})", points.iter().map(u32::to_string).collect::<Vec<_>>().join(" "));
    Ok(permutation(images)?.cycles().into_iter().map(cycle).collect())
}
