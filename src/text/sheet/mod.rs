//! Reads a table with named columns: CSV as any spreadsheet saves it, or any format that census writes.

mod delimited;
mod records;

use self::delimited::{from_lines, latex_as_tabs};
use self::records::{from_gap, from_json};
use super::encoding::plain;
use crate::Result;

pub(crate) struct Sheet {
    /// In lower case, with `_` for spaces and hyphens.
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Row {
    /// From 1.
    pub(crate) line: usize,
    pub(crate) cells: Vec<String>,
}

impl Row {
    /// A spreadsheet leaves out empty cells at the end of a row.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

impl Sheet {
    /// The table in `text` whose header `is_header` accepts, if there is one. Lines above it are skipped.
    pub(crate) fn find(text: &str, is_header: impl Fn(&Sheet) -> bool) -> Result<Option<Sheet>> {
        let text = plain(text);
        let sheet = if text.chars().filter(|c| !c.is_whitespace()).take(3).eq("[{\"".chars()) {
            from_json(&text)
        } else if text.contains("rec(") {
            from_gap(&text)
        } else {
            return from_lines(
                &if text.contains("\\begin{tabular}") { latex_as_tabs(&text) } else { text },
                &is_header,
            );
        };
        Ok(sheet.filter(is_header))
    }

    pub(crate) fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column == name)
    }

    /// The places of columns that the sheet is known to have.
    pub(crate) fn columns<const N: usize>(&self, names: [&str; N]) -> [usize; N] {
        names.map(|name| self.column(name).expect("a column that the header was accepted for"))
    }

    /// The cell of `row` in the column `name`; empty if there is no such column.
    pub(crate) fn cell<'a>(&self, row: &'a Row, name: &str) -> &'a str {
        self.column(name).map_or("", |column| row.cell(column))
    }

    pub(crate) fn has(&self, names: &[&str]) -> bool {
        names.iter().all(|name| self.column(name).is_some())
    }

    fn with_header(names: impl IntoIterator<Item = String>) -> Self {
        let columns = names
            .into_iter()
            .map(|name| name.trim_start_matches('#').trim().to_lowercase().replace([' ', '-'], "_"));
        Self { columns: columns.collect(), rows: Vec::new() }
    }
}
