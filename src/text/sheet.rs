//! Reads a table with named columns: CSV as any spreadsheet saves it, or any format that census writes.

use super::encoding::plain;
use crate::error::{Result, fail};

/// A header is looked for in this many lines from the top.
const HEADER_LINES: usize = 30;

pub(crate) struct Sheet {
    /// In lower case, with `_` for spaces and hyphens.
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Row {
    /// From 1. In JSON, the number of the object.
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
            from_records(gap_records(&text))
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

/// What stands between the cells of a line.
#[derive(Clone, Copy)]
enum Separator {
    Byte(u8),
    /// Two or more spaces, as in an aligned table.
    Gap,
}

fn from_lines(text: &str, is_header: &dyn Fn(&Sheet) -> bool) -> Result<Option<Sheet>> {
    const SEPARATORS: [Separator; 6] = [
        Separator::Byte(b','),
        Separator::Byte(b';'),
        Separator::Byte(b'\t'),
        Separator::Byte(b'|'),
        Separator::Gap,
        Separator::Byte(b' '),
    ];
    let mut offset = 0;
    for (above, line) in text.split_inclusive('\n').enumerate().take(HEADER_LINES) {
        offset += line.len();
        for separator in SEPARATORS.into_iter().filter(|_| line.len() < 1000) {
            let Some(header) = split(line, separator, 0)?.pop() else { continue };
            let mut sheet = Sheet::with_header(header.cells.clone());
            if is_header(&sheet) {
                sheet.rows = split(&text[offset..], separator, above + 1)?;
                // Files that were joined repeat their header.
                sheet.rows.retain(|row| row.cells != header.cells);
                return Ok(Some(sheet));
            }
        }
    }
    Ok(None)
}

/// The rows of `text`, which starts below line `above`, without blank rows, comments and rules.
fn split(text: &str, separator: Separator, above: usize) -> Result<Vec<Row>> {
    let clean = |cell: &str| {
        let cell = cell.trim();
        // A spreadsheet keeps a long number whole as ="123" or '123.
        let cell = cell.strip_prefix('=').filter(|rest| rest.starts_with('"')).unwrap_or(cell);
        cell.trim_matches(['"', '\'']).trim().to_owned()
    };
    let mut rows = Vec::new();
    for (line, content) in (above + 1..).zip(text.lines()) {
        if !content.contains(char::is_alphanumeric)
            || content.starts_with("```")
            || (above > 0 && content.starts_with("# "))
        {
            continue;
        }
        let cells = match separator {
            Separator::Gap => content.split("  ").filter(|cell| !cell.trim().is_empty()).map(clean).collect(),
            Separator::Byte(b' ') => content.split_whitespace().map(clean).collect(),
            Separator::Byte(byte) if !content.contains('"') => {
                content.split(char::from(byte)).map(clean).collect()
            }
            Separator::Byte(byte) => {
                let unpadded =
                    content.replace(&format!("{} \"", char::from(byte)), &format!("{}\"", char::from(byte)));
                let mut reader = csv::ReaderBuilder::new()
                    .delimiter(byte)
                    .has_headers(false)
                    .from_reader(unpadded.trim_start_matches(' ').as_bytes());
                match reader.records().next() {
                    Some(Ok(record)) => record.iter().map(clean).collect(),
                    _ => fail!(Input, "line {line} is no row of a table"),
                }
            }
        };
        rows.push(Row { line, cells });
    }
    Ok(rows)
}

/// A `tabular` as lines of cells between tabs. Only the `&` outside `$…$` separate cells.
fn latex_as_tabs(text: &str) -> String {
    let line = |line: &str| {
        let Some(row) = line.trim().strip_suffix("\\\\") else { return String::new() };
        let parts = row
            .split('$')
            .enumerate()
            .map(|(i, part)| if i % 2 == 0 { part.replace('&', "\t") } else { part.to_owned() });
        parts.collect::<String>().replace("\\_", "_")
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

type Record = Vec<(String, String)>;

fn from_records(records: Vec<Record>) -> Option<Sheet> {
    let names: Vec<String> = records.first()?.iter().map(|(name, _)| name.clone()).collect();
    let row = |(line, record): (usize, Record)| {
        let cell = |name: &String| {
            record.iter().find(|(key, _)| key == name).map(|(_, value)| value.clone()).unwrap_or_default()
        };
        Row { line, cells: names.iter().map(cell).collect() }
    };
    Some(Sheet { rows: (1..).zip(records).map(row).collect(), ..Sheet::with_header(names.clone()) })
}

fn from_json(text: &str) -> Option<Sheet> {
    let objects: Vec<serde_json::Map<String, serde_json::Value>> = serde_json::from_str(text).ok()?;
    let as_text = |(name, value)| match value {
        serde_json::Value::String(text) => (name, text),
        serde_json::Value::Null => (name, String::new()),
        other => (name, other.to_string()),
    };
    from_records(objects.into_iter().map(|object| object.into_iter().map(as_text).collect()).collect())
}

fn gap_records(text: &str) -> Vec<Record> {
    let record = |body: &str| {
        let (mut record, mut depth, mut start) = (Record::new(), 0, 0);
        for (at, c) in body.char_indices() {
            depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
            if depth < 0 || (depth == 0 && c == ',') {
                let component = body[start..at].split_once(":=");
                record.extend(component.map(|(name, value)| {
                    (name.trim().to_owned(), value.trim().trim_matches('"').to_owned())
                }));
                start = at + 1;
            }
            if depth < 0 {
                break;
            }
        }
        record
    };
    text.split("rec(").skip(1).map(record).collect()
}
