//! Rows and columns, and their CSV form.

use std::borrow::Cow;
use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;
use rayon::prelude::*;

use crate::algebra::decimal::{push_decimal, push_spaced};
use crate::algebra::{CycleType, Field, Matrix};
use crate::error::{Result, fail};

/// Rows are rendered in parallel, in tasks of this many rows and rounds of this many tasks.
const ROWS_PER_TASK: usize = 256;
const TASKS_PER_ROUND: usize = 64;
/// Fewer, as in a piece of a list, are done sooner than other threads wake up.
const LEAST_SHARED_TASKS: usize = 16;

/// The names of the columns of a kind of table, in the order in which they are written.
pub(crate) type Columns = &'static [&'static str];

/// A `name` that lives as long as the program, as a column must, or a cell of every row may. Each is kept once.
pub(crate) fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = names.iter().find(|&&known| known == name) {
        return known;
    }
    let new: &str = name.to_owned().leak();
    names.push(new);
    new
}

/// One value in a [`Table`]. It prints as it stands in CSV.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell {
    /// A small number, such as a dimension or a field element.
    Number(u64),
    /// A count, exact at any size.
    Count(BigUint),
    /// `true` or `false`.
    Boolean(bool),
    /// A word or a sentence.
    Text(Cow<'static, str>),
    /// A cycle type.
    CycleType(CycleType),
    /// A matrix.
    Matrix(Box<Matrix>),
    /// An element of a field. It prints as its number.
    Element(Field, u32),
    /// A list of points or coordinates. It prints with spaces between them.
    Points(Vec<u32>),
    /// A vector over a field. It prints as the numbers of its entries, with spaces between them.
    Vector(Field, Box<[u32]>),
    /// No value.
    Empty,
}

impl Cell {
    fn write_to(&self, text: &mut String) {
        match self {
            Cell::Number(number) => push_decimal(text, *number),
            Cell::Count(count) => text.push_str(&count.to_str_radix(10)),
            Cell::Boolean(value) => text.push_str(if *value { "true" } else { "false" }),
            Cell::Text(words) => text.push_str(words),
            Cell::CycleType(cycle_type) => cycle_type.write_to(text),
            Cell::Matrix(matrix) => write!(text, "{matrix}").expect("a string takes any text"),
            Cell::Element(_, element) => push_decimal(text, (*element).into()),
            Cell::Points(points) => push_spaced(text, points),
            Cell::Vector(_, entries) => push_spaced(text, entries),
            Cell::Empty => {}
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write_to(&mut text);
        f.pad(&text)
    }
}

macro_rules! cell_from {
    ($($source:ty => |$value:ident| $cell:expr,)*) => {
        $(impl From<$source> for Cell {
            fn from($value: $source) -> Self {
                $cell
            }
        })*
    };
}

cell_from! {
    u32 => |number| Cell::Number(number.into()),
    u64 => |number| Cell::Number(number),
    usize => |number| Cell::Number(number as u64),
    BigUint => |count| Cell::Count(count),
    bool => |value| Cell::Boolean(value),
    &'static str => |words| Cell::Text(words.into()),
    String => |words| Cell::Text(words.into()),
    CycleType => |cycle_type| Cell::CycleType(cycle_type),
    Matrix => |matrix| Cell::Matrix(Box::new(matrix)),
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Cell::Empty, Into::into)
    }
}

/// Named columns, and rows of one cell for each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    columns: Vec<&'static str>,
    cells: Vec<Cell>,
}

impl Table {
    /// A table without rows. Panics if there is no column.
    pub fn new(columns: &[&'static str]) -> Self {
        assert!(!columns.is_empty(), "a table without columns");
        Self { columns: columns.to_vec(), cells: Vec::new() }
    }

    pub(crate) fn of_rows<Row: IntoIterator<Item = Cell>>(
        columns: &[&'static str],
        rows: impl IntoIterator<Item = Row>,
    ) -> Self {
        let mut table = Self::new(columns);
        let rows = rows.into_iter();
        table.cells.reserve(rows.size_hint().0 * columns.len());
        rows.for_each(|row| table.push(row));
        table
    }

    /// Appends the rows of a table with the same columns.
    pub(crate) fn append(&mut self, other: Table) -> Result<()> {
        if other.columns != self.columns {
            fail!(Input, "the columns `{}` are not `{}`", other.columns.join(","), self.columns.join(","));
        }
        match self.cells.is_empty() {
            true => self.cells = other.cells,
            false => self.cells.extend(other.cells),
        }
        Ok(())
    }

    /// Moves the rows to a table of their own.
    #[cfg(feature = "cli")]
    pub(crate) fn take(&mut self) -> Self {
        Self { columns: self.columns.clone(), cells: std::mem::take(&mut self.cells) }
    }

    /// Gives every row this `cell` in the `column`, which comes last if it is new.
    pub(crate) fn with_constant(self, column: &'static str, cell: &Cell) -> Self {
        let place = self.columns.iter().position(|&own| own == column).unwrap_or(self.columns.len());
        let mut columns = self.columns.clone();
        columns.splice(place..columns.len().min(place + 1), [column]);
        let rows = self
            .rows()
            .map(|row| row[..place].iter().chain([cell]).chain(row.iter().skip(place + 1)).cloned());
        Self::of_rows(&columns, rows)
    }

    /// Appends a row. Panics unless it has one cell for each column.
    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        let before = self.cells.len();
        self.cells.extend(row);
        assert_eq!(self.cells.len() - before, self.columns.len(), "a row of the wrong length");
    }

    /// The names of the columns.
    pub fn columns(&self) -> &[&'static str] {
        &self.columns
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Cell]> {
        self.cells.chunks_exact(self.columns.len())
    }

    /// The cells of the column called `name`, if there is one.
    pub fn column(&self, name: &str) -> Option<impl Iterator<Item = &Cell>> {
        let at = self.columns.iter().position(|&column| column == name)?;
        Some(self.rows().map(move |row| &row[at]))
    }

    /// Writes a header and the rows as CSV, in UTF-8 with `\n` line ends.
    ///
    /// Text that a spreadsheet would run as a formula gets a leading apostrophe.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "{}", self.columns.join(","))?;
        self.write_csv_rows(&mut out)?;
        out.flush()
    }

    pub(super) fn write_csv_rows(&self, out: &mut dyn Write) -> io::Result<()> {
        let task = ROWS_PER_TASK * self.columns.len();
        for round in self.cells.chunks(TASKS_PER_ROUND * task) {
            let rendered: Vec<String> = match round.len() / task {
                ..LEAST_SHARED_TASKS => vec![self.render(round)],
                _ => round.par_chunks(task).map(|cells| self.render(cells)).collect(),
            };
            rendered.iter().try_for_each(|lines| out.write_all(lines.as_bytes()))?;
        }
        Ok(())
    }

    /// A list has millions of rows, and `csv` would look through each of their bytes for one that needs quotes.
    fn render(&self, cells: &[Cell]) -> String {
        let mut text = String::with_capacity(16 * cells.len());
        for row in cells.chunks_exact(self.columns.len()) {
            let start_of_row = text.len();
            for cell in row {
                let start = text.len();
                cell.write_to(&mut text);
                if matches!(cell, Cell::Text(_) | Cell::Matrix(_)) {
                    escape(&mut text, start);
                }
                text.push(',');
            }
            text.pop();
            // A blank line would be no row.
            text.push_str(if text.len() == start_of_row { "\"\"\n" } else { "\n" });
        }
        text
    }
}

/// Makes one field of CSV of the `text` from `start` on.
fn escape(text: &mut String, start: usize) {
    if text[start..].starts_with(['=', '+', '-', '@', '\t', '\r']) {
        text.insert(start, '\'');
    }
    if text[start..].bytes().any(|byte| matches!(byte, b',' | b'"' | b'\n' | b'\r')) {
        let field = text.split_off(start);
        text.extend(["\"", &field.replace('"', "\"\""), "\""]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_csv() {
        let mut table = Table::new(&["a", "b"]);
        table.push(["=1+1".into(), "say \"x\", twice\n".into()]);
        let mut bytes = Vec::new();
        table.write_csv(&mut bytes).unwrap();
        assert_eq!(String::from_utf8(bytes).unwrap(), "a,b\n'=1+1,\"say \"\"x\"\", twice\n\"\n");
    }
}
