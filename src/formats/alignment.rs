//! Which way the columns of a table are aligned.

use super::{Cell, Table};

/// For each column, whether it holds numbers and so is aligned to the right.
pub(super) fn numeric_columns(table: &Table) -> Vec<bool> {
    let is_numeric = |i: usize| {
        matches!(
            table.rows().next().map(|row| &row[i]),
            Some(Cell::Number(_) | Cell::Count(_) | Cell::Element(..))
        )
    };
    (0..table.columns().len()).map(is_numeric).collect()
}
