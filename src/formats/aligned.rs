//! Aligned columns for people to read.

use std::io::{self, Write};

use comfy_table::CellAlignment;

use super::alignment::numeric_columns;
use super::{Cell, Table};

/// Longer tables are set in pages, since aligning them whole would take too much memory.
const ROWS_PER_PAGE: usize = 5000;
/// A cell wider than this cannot be aligned on any screen, so its page is set without padding.
const WIDEST_ALIGNED: usize = 2000;

pub(super) fn write(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let mut rows = table.rows().peekable();
    let numeric = numeric_columns(table);
    let mut page: Vec<Vec<String>> = vec![table.columns().iter().map(ToString::to_string).collect()];
    loop {
        page.extend(rows.by_ref().take(ROWS_PER_PAGE).map(|row| row.iter().map(Cell::to_string).collect()));
        write_page(std::mem::take(&mut page), &numeric, out)?;
        if rows.peek().is_none() {
            return Ok(());
        }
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
