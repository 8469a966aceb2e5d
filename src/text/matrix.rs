//! Reads matrices and vectors.

use std::ops::Range;

use super::elements::Evaluator;
use super::grammar::Spaces;
use super::grid::Grid;
use super::reading::{Attempt, Parsed, Reading};
use super::source::{Read, refuse};
use super::statements::Statements;
use super::tree::{Gap, Kind, Node};
use super::wrappers::{holds_list, is_space_of_matrices};
use crate::Result;
use crate::algebra::{Field, Matrix};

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
            with_grid(field, attempt, |mut evaluator, mut grid| {
                drop_labels(&mut grid);
                take_size_line(&mut evaluator, &mut grid)?;
                matrix_in(&evaluator, &grid)
            })
        })
    }

    /// Reads a vector, written as one row or one column in any notation of a matrix.
    pub fn vector(self, field: &Field, text: &str) -> Result<Parsed<Vec<u32>>> {
        self.read(text, |attempt| with_grid(field, attempt, |evaluator, grid| vector_in(&evaluator, &grid)))
    }
}

pub(super) fn with_grid<T>(
    field: &Field,
    attempt: &Attempt<'_>,
    read: impl for<'t> FnOnce(Evaluator<'t>, Grid<'t>) -> Read<T>,
) -> Read<T> {
    let tree = attempt.parse(Spaces::Separate)?;
    let statements = Statements::of(&tree)?;
    let mut evaluator = Evaluator::honouring(field, attempt, &statements)?;
    let stated = ["rows", "cols"].map(|name| statements.declared(name));
    // `G := GL(2, 5); G![…]` has the size in its declaration.
    let applied = statements.nodes().next().filter(|node| node.kind() == Kind::Call);
    let space = applied.and_then(|call| statements.declared(call.children().next()?.text()));
    let size = space
        .filter(|&space| is_space_of_matrices(space))
        .and_then(|space| space.arguments().find(|node| node.kind() == Kind::Number));
    let mut grid = Grid::plain(&tree, statements.data).unwrapped()?;
    grid.shape.extend(stated.into_iter().chain([size]).flatten());
    // Among entries such as `x + 1`, x is no variable but the root of the modulus.
    evaluator.has_variable =
        evaluator.variable.is_some() || grid.count() == 1 || !attempt.has_operators.get();
    read(evaluator, grid)
}

/// The rows of elements. Where `is_digits` says so, an entry has one element in each of its digits.
pub(super) fn rows_in<'t>(
    evaluator: &Evaluator<'t>,
    grid: &Grid<'t>,
    is_digits: bool,
    place: impl Fn(usize, usize) -> String,
) -> Read<Vec<Vec<u32>>> {
    let field = evaluator.field;
    let mut scalar = 1;
    for &factor in &grid.factors {
        let value = if holds_list(factor) { field.neg(1) } else { evaluator.evaluate(field, factor)? };
        scalar = field.mul(scalar, value);
    }
    let read_row = |(i, row): (usize, &Range<u32>)| {
        let mut elements = Vec::new();
        for node in grid.row(row) {
            if is_digits {
                for digit in node.text().chars() {
                    elements.push(evaluator.numbered(node, digit.to_digit(16).unwrap_or(u32::MAX))?);
                }
            } else if !elements.is_empty() && (node.follows(Gap::Arrow) || node.follows(Gap::Equals)) {
                refuse!(
                    node.offset(),
                    "cannot read what stands before {}; give the entries alone",
                    node.quoted()
                );
            } else {
                elements.push(evaluator.entry(node, || place(i + 1, elements.len() + 1))?);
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

pub(super) fn matrix_in<'t>(evaluator: &Evaluator<'t>, grid: &Grid<'t>) -> Read<Matrix> {
    let sizes =
        grid.shape.iter().map(|&node| evaluator.integer(node).map(|size| usize::try_from(size).unwrap_or(0)));
    let sizes = sizes.collect::<Read<Vec<_>>>()?;
    let size = sizes.first().copied().unwrap_or(grid.rows.len());
    // The field that a MeatAxe file names decides whether it has digits.
    let small = Field::of_order(evaluator.subfield);
    let digits: Option<usize> = grid.nodes().map(|node| digits_of(node, &small)).sum();
    let is_digits = digits == size.checked_mul(size)
        && digits != Some(grid.count())
        && (grid.width() == Some(1) || !sizes.is_empty());
    let mut rows = rows_in(evaluator, grid, is_digits, |i, j| format!("row {i}, column {j}"))?;
    if let Some(stated) = grid.shape.first() {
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
    Ok(Matrix::new(evaluator.field, &rows)?)
}

pub(super) fn vector_in<'t>(evaluator: &Evaluator<'t>, grid: &Grid<'t>) -> Read<Vec<u32>> {
    let only = grid.nodes().next().filter(|_| grid.count() == 1 && !evaluator.reduces());
    let is_digits = only.and_then(|node| digits_of(node, evaluator.field)).is_some_and(|digits| digits > 1);
    let rows = rows_in(evaluator, grid, is_digits, |i, j| format!("entry {}", i.max(j)))?;
    // A long list is broken into lines after a comma.
    let begins_row = |row: &&Range<u32>| {
        grid.is_nested || grid.row(row).next().is_some_and(|node| !node.follows(Gap::Cell))
    };
    if grid.rows.iter().skip(1).any(|row| begins_row(&row)) && rows.iter().any(|row| row.len() > 1) {
        refuse!(None, "this is a matrix of {} rows; a vector is one row or one column", rows.len());
    }
    Ok(rows.concat())
}

/// Drops the labels that pandas and R write above and beside a table, around an empty corner.
fn drop_labels(grid: &mut Grid<'_>) {
    let label = |node: Node<'_>| node.text().trim_start_matches(['V', 'X']).parse::<usize>().ok();
    let counts_up = |labels: Vec<Option<usize>>| {
        (0..2).any(|first| (first..).zip(&labels).all(|(i, &label)| label == Some(i)))
    };
    let is_plain = grid.list.is_none() && !grid.is_nested && grid.rows.len() > 1;
    let has_corner = grid.nodes().next().is_some_and(|corner| corner.kind() == Kind::Empty);
    // Printed by pandas, the header has no corner and is one entry short.
    let is_short = is_plain && grid.rows.len() > 2 && grid.rows[0].len() + 1 == grid.rows[1].len();
    let body = grid.rows.get(usize::from(has_corner || is_short)..).unwrap_or_default();
    let has_header = if has_corner || is_short {
        counts_up(grid.row(&grid.rows[0]).skip(usize::from(has_corner)).map(label).collect())
    } else {
        // A header of names has gone already, as a title.
        grid.rows
            .first()
            .is_some_and(|row| row.start > 0 && grid.tree.node(grid.entries[0]).kind() == Kind::Empty)
    };
    if is_plain
        && has_header
        && body.iter().all(|row| row.len() == body.len() + 1)
        && counts_up(body.iter().map(|row| grid.row(row).next().and_then(label)).collect())
    {
        grid.rows = body.iter().map(|row| row.start + 1..row.end).collect();
    }
}

/// Takes the lines of sizes off a matrix that is not square with them: `3`, `3 3`, `3x3`, `1` matrix and then
/// `3 3`, or the mode, field, rows and columns of MeatAxe.
fn take_size_line<'t>(evaluator: &mut Evaluator<'t>, grid: &mut Grid<'t>) -> Read<()> {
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
            evaluator.adopt_numbering(header[1])?;
            grid.shape.extend(&header[2..]);
            1
        }
        Some([1]) if is_size_line(1) => 2,
        _ => usize::from(is_size_line(0)),
    };
    grid.rows.drain(..lines);
    Ok(())
}
