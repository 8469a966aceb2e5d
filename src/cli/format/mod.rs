//! The formats of a table.

mod json;
mod terminal;

use std::io::{self, Write};
use std::path::Path;

use affine_census::tables::Table;
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Table,
    Csv,
    Json,
}

impl Format {
    pub fn of_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "txt" => Some(Format::Table),
            "csv" => Some(Format::Csv),
            "json" => Some(Format::Json),
            _ => None,
        }
    }

    pub fn write(self, table: &Table, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Format::Table => terminal::write(table, out),
            Format::Csv => table.write_csv(out),
            Format::Json => json::write(table, out),
        }
    }
}
