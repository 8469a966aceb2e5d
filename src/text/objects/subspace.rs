//! Reads subspaces, and maps given coset by coset.

use std::ops::Range;

use super::matrix::{digits_of, matrix_in, rows_in, vector_in, with_grid};
use crate::Result;
use crate::algebra::cold_sort::ColdSort;
use crate::algebra::{Field, FieldMap, Matrix, Space, Subspace};
use crate::construct::{CosetAction, CosetWiseMap};
use crate::text::choices::{Attempt, Rival};
use crate::text::layout::table::Table;
use crate::text::reading::{Parsed, Reading};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::Node;
use crate::text::systems::context::Context;

pub(super) const COSET_COLUMNS: [&str; 5] = ["coset", "image", "matrix", "vector", "subspace"];

/// [`Reading::subspace`] by default, and without its warnings.
pub fn parse_subspace(scalars: &Field, whole: &Field, text: &str) -> Result<Subspace> {
    Ok(Reading::default().subspace(scalars, whole, text)?.value)
}

impl Reading {
    /// Reads a subspace of `whole`, as a space over its subfield `scalars`.
    ///
    /// The text lists generators: either as rows of coordinates, `[[1,0,0],[0,1,1]]`, or as elements of
    /// `whole`, `1, w+w^2`. Rows are assumed wherever they have the right length and entries.
    pub fn subspace(self, scalars: &Field, whole: &Field, text: &str) -> Result<Parsed<Subspace>> {
        let n = whole.size().ilog(scalars.size()) as usize;
        let space = Space::new(scalars, n)?;
        let read = |attempt: &Attempt<'_>| {
            let generators = match coordinates(&space, attempt) {
                Ok(rows) if rows.is_empty() => {
                    refuse!(None, "there is no generator; write 0 for the zero subspace")
                }
                Ok(rows) if rows.iter().all(|row| row.len() == n) => {
                    rows.iter().map(|row| space.number(row)).collect()
                }
                _ => elements(&space, whole, attempt)?,
            };
            Ok(Subspace::spanned_by(scalars, n, &generators)?)
        };
        self.read_comparing(text, &read, |one, other| one.basis() == other.basis())
    }
}

fn place(i: usize, j: usize) -> String {
    format!("row {i}, column {j}")
}

fn coordinates(space: &Space, attempt: &Attempt<'_>) -> Read<Vec<Vec<u32>>> {
    let scalars = space.field();
    let n = space.dimension();
    with_grid(scalars, attempt, |context, mut grid| {
        let is_no_element = |node: Node<'_>| {
            node.text().starts_with('0') || node.small().is_none_or(|number| number >= space.points())
        };
        let warning = "each word was read as a row of coordinates; put spaces between those, or commas between elements";
        let is_digits = n > 1
            && grid.nodes().all(|node| digits_of(node, scalars) == Some(n))
            && (grid.nodes().any(is_no_element)
                || grid.rows.len() == n && !attempt.doubt(Rival::WholeNumbers, warning));
        if is_digits {
            grid.rows = grid.rows.iter().flat_map(Range::clone).map(|place| place..place + 1).collect();
        }
        rows_in(&context, &grid, is_digits, place)
    })
}

fn elements(space: &Space, whole: &Field, attempt: &Attempt<'_>) -> Read<Vec<u32>> {
    let scalars = space.field();
    let n = space.dimension();
    with_grid(whole, attempt, |context, grid| {
        let rows = rows_in(&context, &grid, false, place)?;
        let has_only_scalars = rows.iter().flatten().all(|&entry| entry < scalars.size());
        let is_matrix = rows.len() > 1 || grid.is_nested || has_only_scalars && grid.count() > 2;
        if is_matrix && rows.iter().any(|row| row.len() > 1) {
            let example = scalars.size();
            refuse!(
                None,
                "each row must be a vector of {n} coordinates in {scalars:?}; or list elements of {whole:?}, as in `1,{example}`"
            );
        }
        Ok(rows.concat())
    })
}

fn numbers(table: &Table<'_>, row: &Range<u32>, column: &str) -> Read<Vec<u32>> {
    let cell = table.cell(row, column)?;
    let number = |node: Node<'_>| match node.small() {
        Some(number) => Ok(number),
        None => refuse!(node.offset(), "{} in the column `{column}` is no whole number", node.quoted()),
    };
    cell.nodes().map(number).collect()
}

/// The number of points of the space that a table of cosets describes.
pub(super) fn points_of_cosets(p: u32, table: &Table<'_>) -> Read<usize> {
    let Some(first) = table.grid.rows.first() else { refuse!(None, "the table of cosets has no rows") };
    Ok((p as usize)
        .saturating_pow(numbers(table, first, "subspace")?.len() as u32)
        .saturating_mul(table.grid.rows.len()))
}

/// The table must have a row.
pub(super) fn from_cosets(field: &Field, attempt: &Attempt<'_>, table: &Table<'_>) -> Read<FieldMap> {
    let prime = field.prime_field();
    let basis = numbers(table, &table.grid.rows[0], "subspace")?;
    let subspace = Subspace::spanned_by(&prime, field.order().exponent() as usize, &basis)?;
    let context = Context::new(&prime, attempt);
    let mut actions = Vec::new();
    for row in &table.grid.rows {
        let first = table.grid.row(row).next().expect("a row has an entry");
        if numbers(table, row, "subspace")? != subspace.basis() {
            refuse!(
                first.offset(),
                "every row must give the subspace by its reduced echelon basis, {:?}",
                subspace.basis()
            );
        }
        let (&[coset], &[image]) = (&numbers(table, row, "coset")?[..], &numbers(table, row, "image")?[..])
        else {
            refuse!(first.offset(), "the row needs the number of one coset, and that of its image")
        };
        let read_matrix =
            || matrix_in(&context, &table.cell(row, "matrix")?).map_err(|fault| first.blame()(fault.error));
        let action = match subspace.dimension() {
            0 => CosetAction::new(image, Matrix::identity(&prime, 0), Vec::new()),
            _ => CosetAction::new(image, read_matrix()?, vector_in(&context, &table.cell(row, "vector")?)?),
        };
        actions.push((coset, action));
    }
    actions.cold_sort_by_key(|action| action.0);
    if let Some((missing, _)) = (0..).zip(&actions).find(|(u, action)| action.0 != *u) {
        refuse!(None, "each coset needs exactly one row, and that fails at the coset {missing}");
    }
    let map = CosetWiseMap::new(&subspace, actions.into_iter().map(|action| action.1).collect())?;
    Ok(FieldMap::new(field, map.images())?)
}
