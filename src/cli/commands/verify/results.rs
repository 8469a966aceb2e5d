//! The report of `verify`.

use std::path::Path;

use affine_census::tables::{Cell, Finding, Table};

use crate::cli::console::say;

/// The rows of the report so far.
pub struct Results {
    pub table: Table,
    pub rows: usize,
    pub faults: usize,
    pub partly_checked: usize,
}

impl Results {
    pub fn push(
        &mut self,
        file: &Path,
        lines: Option<&Finding>,
        status: &'static str,
        detail: &str,
    ) -> String {
        let lines = lines.map(|finding| match (finding.lines.start(), finding.lines.end()) {
            (first, last) if first == last => format!("line {first}"),
            (first, last) => format!("lines {first} to {last}"),
        });
        let file = if file == Path::new("-") { Path::new("stdin") } else { file };
        self.table.push([
            file.display().to_string().into(),
            Cell::from(lines.clone()),
            status.into(),
            detail.to_owned().into(),
        ]);
        format!(
            "{}{}: {detail}",
            file.display(),
            lines.map_or_else(String::new, |lines| format!(", {lines}"))
        )
    }

    pub fn fault(&mut self, file: &Path, lines: Option<&Finding>, detail: &str, is_told: bool) {
        let line = self.push(file, lines, "MISMATCH", detail);
        self.faults += 1;
        if is_told {
            say(&format!("MISMATCH {line}"));
        }
    }
}
