//! The formats of a table.

mod alignment;
mod gap;
mod json;
mod latex;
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
    Gap,
    Latex,
    Longtable,
}

impl Format {
    pub fn of_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "txt" => Some(Format::Table),
            "csv" => Some(Format::Csv),
            "json" => Some(Format::Json),
            "g" | "gap" => Some(Format::Gap),
            "tex" | "latex" => Some(Format::Latex),
            _ => None,
        }
    }

    /// Whether the extension promises a kind of file that CSV would be a broken specimen of.
    pub fn is_foreign(path: &Path) -> bool {
        let foreign = ["xlsx", "xls", "ods", "tsv", "html", "pdf", "png", "svg", "gz", "zip", "parquet"];
        path.extension().is_some_and(|end| foreign.iter().any(|known| end.eq_ignore_ascii_case(known)))
    }

    pub fn write(self, table: &Table, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Format::Table => terminal::write(table, out),
            Format::Csv => table.write_csv(out),
            Format::Json => json::write(table, out),
            Format::Gap => gap::write(table, out),
            Format::Latex => latex::write_tabular(table, out),
            Format::Longtable => latex::write_longtable(table, out),
        }
    }
}
