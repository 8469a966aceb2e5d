//! The rows that a shipped table has before it is built again.

use std::path::Path;

use super::part::{Part, Run};

#[derive(Default)]
pub(super) struct OldRows {
    pub(super) header: Option<Vec<String>>,
    rows: Vec<Vec<String>>,
}

impl OldRows {
    /// There are none if there is no such file.
    pub(super) fn read(path: &Path) -> csv::Result<Self> {
        if !path.exists() {
            return Ok(Self::default());
        }
        let reader = csv::ReaderBuilder::new().has_headers(false).from_path(path)?;
        let mut records =
            reader.into_records().map(|record| record.map(|cells| cells.iter().map(str::to_owned).collect()));
        let header = records.next().transpose()?;
        Ok(Self { header, rows: records.collect::<csv::Result<_>>()? })
    }

    /// Whether some row of a `part` claims to come from its `run`.
    pub(super) fn has_row_from(&self, run: &Run, part: &Part) -> bool {
        let Some(header) = &self.header else { return false };
        self.rows.iter().any(|row| part.has(header, row) && run.is_claimed_by(header, row))
    }

    /// Takes out the rows of one `part`.
    pub(super) fn take(&mut self, part: &Part) -> Vec<Vec<String>> {
        let Some(header) = &self.header else { return Vec::new() };
        self.rows.extract_if(.., |row| part.has(header, row)).collect()
    }

    /// The rows that no part took.
    pub(super) fn into_rest(self) -> Vec<Vec<String>> {
        self.rows
    }
}
