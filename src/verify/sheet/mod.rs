//! Reads a table with named columns: CSV as any spreadsheet saves it, or any format that census writes.

mod cells;
mod delimited;
mod records;

use self::delimited::{from_lines, latex_as_tabs};
use self::records::{from_gap, from_json};
use crate::text::{check_limits, plain};
use crate::{Control, Result};

pub(crate) use self::cells::{Row, Sheet};

impl Sheet {
    /// The table in `text` whose header `is_header` accepts, if there is one. Lines above it are skipped.
    pub(crate) fn find(
        text: &str,
        is_header: impl Fn(&Sheet) -> bool,
        control: Control<'_>,
    ) -> Result<Option<Sheet>> {
        check_limits(text)?;
        let text = plain(text).into_owned();
        let sheet = if text.chars().filter(|c| !c.is_whitespace()).take(3).eq("[{\"".chars()) {
            from_json(&text)
        } else if text.contains("rec(") {
            from_gap(&text)
        } else {
            let is_latex = text.contains("\\begin{tabular}") || text.contains("\\begin{longtable}");
            return from_lines(&if is_latex { latex_as_tabs(&text) } else { text }, &is_header, control);
        };
        Ok(sheet.filter(is_header))
    }
}
