//! Reads subspaces, and maps given coset by coset.

use super::expression::parse_natural;
use super::matrix::{parse_matrix, parse_rows, parse_vector};
use super::sheet::{Row, Sheet};
use crate::algebra::{Field, FieldMap, Matrix, Space, Subspace};
use crate::construct::{CosetAction, CosetWiseMap};
use crate::error::{Error, Result, fail, quoted};

const COSET_COLUMNS: [&str; 5] = ["coset", "image", "matrix", "vector", "subspace"];

/// Reads a subspace of `whole`, as a space over its subfield `scalars`.
///
/// The text lists generators: either as rows of coordinates, `[[1,0,0],[0,1,1]]`, or as elements of
/// `whole`, `1, w+w^2`. Rows are assumed wherever they have the right length and entries.
pub fn parse_subspace(scalars: &Field, whole: &Field, text: &str) -> Result<Subspace> {
    let n = whole.size().ilog(scalars.size()) as usize;
    let space = Space::new(scalars, n)?;
    let generators = match parse_rows(scalars, text) {
        Ok(rows) if rows.is_empty() => fail!(Input, "there is no generator; write 0 for the zero subspace"),
        Ok(rows) if rows.iter().all(|row| row.len() == n) => {
            rows.iter().map(|row| space.number(row)).collect()
        }
        _ => {
            let rows = parse_rows(whole, text)?;
            let is_matrix = rows.len() > 1 || text.matches('[').count() > 1;
            let has_only_scalars = rows.iter().flatten().all(|&entry| entry < scalars.size());
            if rows.iter().any(|row| row.len() > 1) && (is_matrix || (has_only_scalars && rows[0].len() > 2))
            {
                fail!(
                    Input,
                    "each row must be a vector of {n} coordinates in {scalars:?}; or list elements of {whole:?}, as in `1,{}`",
                    scalars.size()
                );
            }
            rows.concat()
        }
    };
    Subspace::spanned_by(scalars, n, &generators)
}

pub(super) fn is_coset_table(sheet: &Sheet) -> bool {
    sheet.has(&COSET_COLUMNS)
}

/// The number of points of the space that a table of cosets describes.
pub(super) fn points_of_cosets(p: u32, sheet: &Sheet) -> usize {
    let [subspace] = sheet.columns(["subspace"]);
    let basis = sheet.rows.first().map_or("", |row| row.cell(subspace));
    let d = basis.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty()).count();
    (p as usize).saturating_pow(d as u32).saturating_mul(sheet.rows.len())
}

pub(super) fn from_cosets(field: &Field, sheet: &Sheet) -> Result<FieldMap> {
    let (prime, [coset, image, matrix, vector, basis]) = (field.prime_field(), sheet.columns(COSET_COLUMNS));
    let Some(first) = sheet.rows.first() else { fail!(Input, "the table of cosets has no rows") };
    let subspace = Subspace::spanned_by(
        &prime,
        field.order().exponent() as usize,
        &parse_vector(field, first.cell(basis))?,
    )?;
    if subspace.basis() != parse_vector(field, first.cell(basis))? {
        fail!(
            Input,
            "line {}: the subspace must be given by its reduced echelon basis, {:?}",
            first.line,
            subspace.basis()
        );
    }
    let read_row = |row: &Row| {
        let number = |column: usize| match parse_natural(row.cell(column))
            .and_then(|number| u32::try_from(number).ok())
        {
            Some(number) => Ok(number),
            None => fail!(Input, "{} is no number of a coset", quoted(row.cell(column))),
        };
        if row.cell(basis) != first.cell(basis) {
            fail!(Input, "the subspace differs from that of the first row");
        }
        let action = match subspace.dimension() {
            0 => CosetAction::new(number(image)?, Matrix::identity(&prime, 0), Vec::new()),
            _ => CosetAction::new(
                number(image)?,
                parse_matrix(&prime, row.cell(matrix))?,
                parse_vector(&prime, row.cell(vector))?,
            ),
        };
        Ok((number(coset)?, action))
    };
    let rows =
        sheet.rows.iter().map(|row| read_row(row).map_err(Error::within(format!("line {}", row.line))));
    let mut rows = rows.collect::<Result<Vec<_>>>()?;
    rows.sort_by_key(|row| row.0);
    if let Some((missing, _)) = (0..).zip(&rows).find(|(u, row)| row.0 != *u) {
        fail!(Input, "each coset needs exactly one row, and that fails at the coset {missing}");
    }
    FieldMap::new(field, CosetWiseMap::new(&subspace, rows.into_iter().map(|row| row.1).collect())?.images())
}
