//! Aligned columns for people to read.

use std::io::{self, Write};

use comfy_table::CellAlignment;

use super::alignment::numeric_columns;
use super::{Cell, Table};

/// Longer tables are set in pages, since aligning them whole would take too much memory.
const ROWS_PER_PAGE: usize = 5000;
/// A cell wider than this cannot be aligned on any screen, so its page is set without padding.
const WIDEST_ALIGNED: usize = 2000;

#[derive(Default)]
pub(super) struct Pages {
    numeric: Vec<bool>,
    /// The lines of the page that is being filled, and how many of them are rows.
    lines: Vec<Vec<String>>,
    rows: usize,
}

impl Pages {
    pub(super) fn with_header(first: &Table) -> Self {
        let header = first.columns().iter().map(ToString::to_string).collect();
        Self { numeric: numeric_columns(first), lines: vec![header], rows: 0 }
    }

    pub(super) fn add(&mut self, piece: &Table, out: &mut dyn Write) -> io::Result<()> {
        for row in piece.rows() {
            self.lines.push(row.iter().map(Cell::to_string).collect());
            self.rows += 1;
            if self.rows == ROWS_PER_PAGE {
                self.turn(out)?;
            }
        }
        Ok(())
    }

    /// Writes the page, and begins the next.
    pub(super) fn turn(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.rows = 0;
        let page = std::mem::take(&mut self.lines);
        if page.is_empty() { Ok(()) } else { write_page(page, &self.numeric, out) }
    }
}

fn write_page(page: Vec<Vec<String>>, numeric: &[bool], out: &mut dyn Write) -> io::Result<()> {
    if page.iter().flatten().any(|text| text.len() > WIDEST_ALIGNED) {
        return page.iter().try_for_each(|row| writeln!(out, "{}", row.join("  ")));
    }
    let mut aligned = comfy_table::Table::new();
    aligned.load_style(comfy_table::presets::NOTHING).add_rows(page);
    for (i, column) in aligned.column_iter_mut().enumerate() {
        column.set_padding((0, 2));
        column.set_cell_alignment(if numeric[i] { CellAlignment::Right } else { CellAlignment::Left });
    }
    aligned.lines().try_for_each(|line| writeln!(out, "{}", line.trim_end()))
}
