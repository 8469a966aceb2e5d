//! Tables with one row to a line.

use super::{Row, Sheet};
use crate::Control;
use crate::error::{Result, fail};

/// A header is looked for in this many lines from the top.
const HEADER_LINES: usize = 30;
/// A quoted cell may run over this many lines. A quote that is not closed by then is just a character.
const LINES_IN_A_CELL: usize = 20;

/// What stands between the cells of a line.
#[derive(Clone, Copy)]
enum Separator {
    Byte(u8),
    /// Two or more spaces, as in an aligned table.
    Gap,
}

pub(super) fn from_lines(
    text: &str,
    is_header: &dyn Fn(&Sheet) -> bool,
    control: Control<'_>,
) -> Result<Option<Sheet>> {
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
            let Some(header) = split(line, separator, 0, control)?.pop() else { continue };
            let mut sheet = Sheet::with_header(header.cells.clone());
            if is_header(&sheet) {
                sheet.rows = split(&text[offset..], separator, above + 1, control)?;
                // Files that were joined repeat their header.
                sheet.rows.retain(|row| row.cells != header.cells);
                return Ok(Some(sheet));
            }
        }
    }
    Ok(None)
}

/// The rows of `text`, which starts below line `above`, without blank rows, comments and rules.
fn split(text: &str, separator: Separator, above: usize, control: Control<'_>) -> Result<Vec<Row>> {
    let clean = |cell: &str| {
        let cell = cell.trim();
        // A spreadsheet keeps a long number whole as ="123" or '123.
        let cell = cell.strip_prefix('=').filter(|rest| rest.starts_with('"')).unwrap_or(cell);
        cell.trim_matches(['"', '\'']).trim().to_owned()
    };
    let mut rows = Vec::new();
    for (line, content) in logical_lines(text) {
        control.check()?;
        let line = above + line;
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

/// The lines with their numbers, joined where a quoted cell holds a line break.
fn logical_lines(text: &str) -> Vec<(usize, String)> {
    let lines: Vec<&str> = text.lines().collect();
    let is_unbalanced = |line: &&str| !line.matches('"').count().is_multiple_of(2);
    let mut joined = Vec::new();
    let mut at = 0;
    while at < lines.len() {
        let later = || lines[at + 1..].iter().take(LINES_IN_A_CELL).position(is_unbalanced);
        let length = is_unbalanced(&lines[at]).then(later).flatten().map_or(1, |closing| closing + 2);
        joined.push((at + 1, lines[at..at + length].join(" ")));
        at += length;
    }
    joined
}

/// A `tabular` as lines of cells between tabs. Only the `&` outside `$…$` separate cells.
pub(super) fn latex_as_tabs(text: &str) -> String {
    let line = |line: &str| {
        let Some(row) = line.trim().strip_suffix("\\\\") else { return String::new() };
        let parts = row
            .split('$')
            .enumerate()
            .map(|(i, part)| if i % 2 == 0 { part.replace('&', "\t") } else { part.to_owned() });
        parts.collect::<String>().replace("\\_", "_").replace("\\textasciicircum{}", "^").replace("{*}", "*")
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}
