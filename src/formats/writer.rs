//! Writes the rows of a table as they come, in pieces of any size. The bytes do not depend on the pieces.

use std::io::{self, Write};

use super::aligned::Pages;
use super::{Format, Table, gap, json, latex};

impl Format {
    /// Writes a header, where the format has one, and the rows.
    pub fn write(self, table: &Table, out: &mut dyn Write) -> io::Result<()> {
        Writer::new(self, out).finish(table)
    }
}

pub(crate) struct Writer<'a> {
    format: Format,
    pub(crate) out: &'a mut dyn Write,
    has_begun: bool,
    pages: Pages,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(format: Format, out: &'a mut dyn Write) -> Self {
        Self { format, out, has_begun: false, pages: Pages::default() }
    }

    /// The header waits for the first row, on which it may depend.
    pub(crate) fn write(&mut self, piece: &Table) -> io::Result<()> {
        if piece.rows().len() == 0 {
            return Ok(());
        }
        let is_first = self.begin(piece)?;
        match self.format {
            Format::Table => self.pages.add(piece, self.out),
            Format::Csv => piece.write_csv_rows(self.out),
            Format::Json => json::write_rows(piece, is_first, self.out),
            Format::Gap => gap::write_rows(piece, self.out),
            Format::Latex | Format::Longtable => latex::write_rows(piece, self.out),
        }
    }

    /// Ends the table with its `last` piece, which may have no row.
    pub(crate) fn finish(mut self, last: &Table) -> io::Result<()> {
        self.write(last)?;
        self.begin(last)?;
        match self.format {
            Format::Table => self.pages.turn(self.out),
            Format::Csv => Ok(()),
            Format::Json => writeln!(self.out, "\n]"),
            Format::Gap => writeln!(self.out, "];"),
            Format::Latex => writeln!(self.out, "\\hline\n\\end{{tabular}}"),
            Format::Longtable => writeln!(self.out, "\\hline\n\\end{{longtable}}"),
        }
    }

    /// Writes the header if that is still to do, and tells whether it was.
    fn begin(&mut self, first: &Table) -> io::Result<bool> {
        if std::mem::replace(&mut self.has_begun, true) {
            return Ok(false);
        }
        match self.format {
            Format::Table => self.pages = Pages::with_header(first),
            Format::Csv => writeln!(self.out, "{}", first.columns().join(","))?,
            Format::Json => write!(self.out, "[")?,
            Format::Gap => gap::begin(first, self.out)?,
            Format::Latex => latex::begin_tabular(first, self.out)?,
            Format::Longtable => latex::begin_longtable(first, self.out)?,
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_change_no_byte() {
        let rows = |numbers: std::ops::Range<u64>| {
            Table::of_rows(&["n", "word"], numbers.map(|n| [(n * n).into(), "a,b".into()]))
        };
        for format in
            [Format::Table, Format::Csv, Format::Json, Format::Gap, Format::Latex, Format::Longtable]
        {
            let mut whole = Vec::new();
            format.write(&rows(0..10_000), &mut whole).unwrap();
            let mut pieced = Vec::new();
            let mut writer = Writer::new(format, &mut pieced);
            for piece in [0..0, 0..1, 1..1, 1..7000, 7000..10_000] {
                writer.write(&rows(piece)).unwrap();
            }
            writer.finish(&rows(0..0)).unwrap();
            assert!(whole == pieced, "{format}");
        }
    }
}
