//! Reads matrices and vectors.

use std::ops::Range;

use crate::algebra::{Field, Matrix};
use crate::error::{Result, command_only};
use crate::text::choices::{Attempt, Rival};
use crate::text::layout::grid::Grid;
use crate::text::layout::labels::drop_from_matrix;
use crate::text::reading::{Parsed, Reading};
use crate::text::syntax::grammar::Spaces;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::holds_list;
use crate::text::systems::context::Context;
use crate::text::systems::statements::Statements;

/// Reads a square matrix with the default [`Reading`], and without its warnings.
pub fn parse_matrix(field: &Field, text: &str) -> Result<Matrix> {
    Ok(Reading::default().matrix(field, text)?.value)
}

/// Reads a vector with the default [`Reading`], and without its warnings.
pub fn parse_vector(field: &Field, text: &str) -> Result<Vec<u32>> {
    Ok(Reading::default().vector(field, text)?.value)
}

impl Reading {
    /// Reads a square matrix: nested lists from a computer algebra system or a program, rows split by line
    /// ends or semicolons, CSV, a MeatAxe file or a LaTeX matrix.
    pub fn matrix(self, field: &Field, text: &str) -> Result<Parsed<Matrix>> {
        self.read(text, |attempt| {
            with_grid(field, attempt, |mut context, mut grid| {
                drop_from_matrix(&mut grid);
                take_size_line(&mut context, &mut grid)?;
                matrix_in(&context, &grid)
            })
        })
    }

    /// Reads a vector, written as one row or one column in any notation of a matrix.
    pub fn vector(self, field: &Field, text: &str) -> Result<Parsed<Vec<u32>>> {
        self.read(text, |attempt| with_grid(field, attempt, |context, grid| vector_in(&context, &grid)))
    }
}

pub(super) fn with_grid<T>(
    field: &Field,
    attempt: &Attempt<'_>,
    read: impl for<'t> FnOnce(Context<'t>, Grid<'t>) -> Read<T>,
) -> Read<T> {
    let tree = attempt.parse(Spaces::Separate)?;
    let mut statements = Statements::of(&tree, attempt)?;
    let grid = Grid::plain(&tree, std::mem::take(&mut statements.data)).unwrapped()?;
    attempt.tell_of_hex(field.characteristic() != 2);
    read(grid.context(field, attempt, &statements)?, grid)
}

/// The rows of elements. Where `is_digits` says so, an entry has one element in each of its digits.
pub(super) fn rows_in<'t>(
    context: &Context<'t>,
    grid: &Grid<'t>,
    is_digits: bool,
    place: impl Fn(usize, usize) -> String,
) -> Read<Vec<Vec<u32>>> {
    let field = context.field;
    let mut scalar = 1;
    for &factor in &grid.around.factors {
        let value = if holds_list(factor) { field.neg(1) } else { context.evaluate(field, factor)? };
        scalar = field.mul(scalar, value);
    }
    let read_row = |(i, row): (usize, &Range<u32>)| {
        let mut elements = Vec::new();
        for node in grid.row(row) {
            if is_digits {
                for digit in node.text().chars() {
                    elements.push(context.numbered(node, digit.to_digit(16))?);
                }
            } else if !elements.is_empty() && (node.follows(Gap::Arrow) || node.follows(Gap::Equals)) {
                refuse!(
                    node.offset(),
                    "cannot read what stands before {}; give the entries alone",
                    node.quoted()
                );
            } else {
                elements.push(context.entry(node, || place(i + 1, elements.len() + 1))?);
            }
        }
        Ok(elements.into_iter().map(|element| field.mul(element, scalar)).collect())
    };
    grid.rows.iter().enumerate().map(read_row).collect()
}

/// The number of digits of a word such as `0110`, if each can be an element of a small field.
pub(super) fn digits_of(node: Node<'_>, field: &Field) -> Option<usize> {
    let radix = if node.tree.hex { 16 } else { 10 };
    let has_digits = node.kind() == Kind::Number && node.text().chars().all(|c| c.is_digit(radix));
    (has_digits && field.size() <= radix).then_some(node.text().len())
}

pub(super) fn matrix_in<'t>(context: &Context<'t>, grid: &Grid<'t>) -> Read<Matrix> {
    let sizes =
        context.sides.iter().map(|&side| Ok(context.size(side)? as usize)).collect::<Read<Vec<_>>>()?;
    let size = sizes.first().copied().unwrap_or(grid.rows.len());
    // The field that a MeatAxe file names decides whether it has digits.
    let small = Field::of_order(context.order());
    let digits: Option<usize> = grid.nodes().map(|node| digits_of(node, &small)).sum();
    let is_digits = digits == size.checked_mul(size)
        && digits != Some(grid.count())
        && (grid.width() == Some(1) || !sizes.is_empty());
    let mut rows = rows_in(context, grid, is_digits, |i, j| format!("row {i}, column {j}"))?;
    if let Some(stated) = context.sides.first() {
        let entries = rows.concat();
        if size == 0
            || sizes.iter().any(|&other| other != size)
            || size.checked_mul(size) != Some(entries.len())
        {
            refuse!(
                stated.offset(),
                "the stated size {sizes:?} is not that of a square of the {} entries",
                entries.len()
            );
        }
        if !grid.is_nested || rows.len() == 1 {
            rows = entries.chunks(size).map(<[u32]>::to_vec).collect();
        }
    }
    Ok(Matrix::new(context.field, &rows)?)
}

pub(super) fn vector_in<'t>(context: &Context<'t>, grid: &Grid<'t>) -> Read<Vec<u32>> {
    let only = grid.nodes().next().filter(|_| grid.count() == 1 && !context.reduces());
    let is_digits = only.and_then(|node| digits_of(node, context.field)).is_some_and(|digits| digits > 1);
    let rows = rows_in(context, grid, is_digits, |i, j| format!("entry {}", i.max(j)))?;
    // A long list is broken into lines after a comma.
    let begins_row = |row: &&Range<u32>| {
        grid.is_nested || grid.row(row).next().is_some_and(|node| !node.follows(Gap::Cell))
    };
    if grid.rows.iter().skip(1).any(|row| begins_row(&row)) && rows.iter().any(|row| row.len() > 1) {
        refuse!(None, "this is a matrix of {} rows; a vector is one row or one column", rows.len());
    }
    Ok(rows.concat())
}

/// Takes the lines of sizes off a matrix that is not square with them: `3`, `3 3`, `3x3`, `1` matrix and then
/// `3 3`, or the mode, field, rows and columns of MeatAxe.
fn take_size_line<'t>(context: &mut Context<'t>, grid: &mut Grid<'t>) -> Read<()> {
    if grid.is_nested || grid.list.is_some() || grid.width() == Some(grid.rows.len()) {
        return Ok(());
    }
    let numbers = |i: usize| -> Option<Vec<usize>> {
        grid.row(grid.rows.get(i)?)
            .map(|node| node.text().parse().ok().filter(|_| !node.text().starts_with('0')))
            .collect()
    };
    let is_size_of_rest = |i: usize, size: usize| {
        let is_as_long =
            |row: &Range<u32>| row.len() == size || grid.row(row).map(|node| node.text().len()).eq([size]);
        grid.rows.len() - i - 1 == size && grid.rows[i + 1..].iter().all(is_as_long)
    };
    let is_size_line = |i: usize| {
        numbers(i).is_some_and(|sizes| {
            sizes.len() <= 2 && sizes.iter().all(|&size| size > 0 && is_size_of_rest(i, size))
        })
    };
    let first_line: String = grid.rows.iter().take(1).flat_map(|row| grid.row(row)).map(Node::text).collect();
    let rest = grid.rows.len().saturating_sub(1);
    let lines = match numbers(0).as_deref() {
        _ if rest > 1 && first_line.replace('*', "x") == format!("{rest}x{rest}") => 1,
        Some(&[1 | 3..=6, _, rows, columns]) if rows == columns && grid.rows.len() > 1 => {
            let header: Vec<Node<'t>> = grid.row(&grid.rows[0]).collect();
            let is_reduced = header[0].text() == "5";
            context.note_meataxe(header[1], is_reduced)?;
            context.sides.extend(&header[2..]);
            if is_reduced {
                warn_of_reduction(context, grid);
            }
            1
        }
        Some([1]) if is_size_line(1) => 2,
        _ => usize::from(is_size_line(0)),
    };
    grid.rows.drain(..lines);
    Ok(())
}

fn warn_of_reduction(context: &Context<'_>, grid: &Grid<'_>) {
    let p = context.field.characteristic();
    let is_large = |node: Node<'_>| node.small().is_some_and(|number| number >= p);
    let could_be_numbers = !context.field.is_prime() && !context.attempt.reading.integers_mod_p;
    if could_be_numbers && grid.nodes().skip(grid.rows[0].len()).any(is_large) {
        let advice = command_only("; --integers-mod-p confirms that, and mode 6 has the numbers of elements");
        let warning = format!("MeatAxe's mode 5 has integers modulo {p}, and they were read so{advice}");
        context.attempt.doubt(Rival::Foreign, warning);
    }
}
