//! The formats of a table.

mod aligned;
mod alignment;
mod gap;
mod json;
mod latex;
mod table;
mod writer;

use std::fmt;
use std::path::Path;

pub use self::table::{Cell, Table};
pub(crate) use self::table::{Columns, lasting};
#[cfg(feature = "cli")]
pub(crate) use self::writer::Writer;

/// A way to write a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns, for people to read.
    Table,
    /// As [`Table::write_csv`] writes it.
    Csv,
    /// An array of objects. Counts are strings, which no parser rounds.
    Json,
    /// A file for GAP's `Read`, which sets `census` to a list of records.
    Gap,
    /// A `tabular` that needs no package.
    Latex,
    /// The same for the package `longtable`, which breaks across pages.
    Longtable,
}

/// The name in lower case.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Format::Table => "table",
            Format::Csv => "csv",
            Format::Json => "json",
            Format::Gap => "gap",
            Format::Latex => "latex",
            Format::Longtable => "longtable",
        })
    }
}

impl Format {
    /// The format of a file that ends in `.txt`, `.csv`, `.json`, `.g` or `.tex`.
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
}
