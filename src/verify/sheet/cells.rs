//! A table as text: named columns, and rows that know their lines.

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
    pub(crate) fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column == name)
    }

    /// The cell of `row` in the column `name`; empty if there is no such column.
    pub(crate) fn cell<'a>(&self, row: &'a Row, name: &str) -> &'a str {
        self.column(name).map_or("", |column| row.cell(column))
    }

    pub(crate) fn has(&self, names: &[&str]) -> bool {
        names.iter().all(|name| self.column(name).is_some())
    }

    pub(super) fn with_header(names: impl IntoIterator<Item = String>) -> Self {
        let columns = names
            .into_iter()
            .map(|name| name.trim_start_matches('#').trim().to_lowercase().replace([' ', '-'], "_"));
        Self { columns: columns.collect(), rows: Vec::new() }
    }
}
