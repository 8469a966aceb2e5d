//! JSON: an array with one object for each row. Counts are strings, which no parser rounds.

use std::io::{self, Write};

use super::{Cell, Table};

pub(super) fn write_rows(table: &Table, are_first: bool, out: &mut dyn Write) -> io::Result<()> {
    for (i, row) in table.rows().enumerate() {
        write!(out, "{}\n  {{", if are_first && i == 0 { "" } else { "," })?;
        for (j, (column, cell)) in table.columns().iter().zip(row).enumerate() {
            write!(out, "{}\"{column}\": ", if j == 0 { "" } else { ", " })?;
            match cell {
                Cell::Number(_) | Cell::Boolean(_) | Cell::Matrix(_) | Cell::Element(..) => {
                    write!(out, "{cell}")?
                }
                Cell::Vector(_, entries) => write!(out, "{entries:?}")?,
                Cell::Empty => write!(out, "null")?,
                _ => serde_json::to_writer(&mut *out, &cell.to_string())?,
            }
        }
        write!(out, "}}")?;
    }
    Ok(())
}
