//! The rows of one job in a shipped table, and the run that they may come from.

use crate::algebra::MappingKind;
use crate::formats::{Cell, Table};
use crate::jobs::{Job, Method};

/// The rows of one job in a shipped table.
pub(crate) struct Part {
    /// The columns that tell its rows from all others, with their values.
    pub(crate) key: Vec<(&'static str, String)>,
    pub(crate) job: Job,
    /// Whether it takes a small fraction of a second.
    pub(crate) is_quick: bool,
    /// If it takes too long to be redone.
    pub(crate) run: Option<Run>,
}

/// A long computation whose shards are shipped.
pub(crate) struct Run {
    /// The folder under `runs` that holds them.
    pub(crate) name: String,
    /// A quicker method that gives the same counts, for want of the shards.
    pub(crate) stand_in: Option<Method>,
    /// The kind that its rows get in place of its job's. In characteristic 2 the two kinds are the same maps.
    pub(crate) listed_as: Option<MappingKind>,
    /// The job of a second run, which finds the counts modulo a prime by another method.
    pub(crate) residues: Option<Job>,
}

impl Run {
    pub(crate) fn new(name: String, stand_in: Option<Method>) -> Self {
        Self { name, stand_in, listed_as: None, residues: None }
    }

    /// The folder under `runs` that holds the shards of its residues.
    pub(crate) fn name_of_residues(&self) -> String {
        format!("{}-residues", self.name)
    }

    /// Whether a `row` of its part claims to come from it. One that names the quicker method does not, and
    /// nor does one by `classes`, which was that in earlier releases.
    pub(crate) fn is_claimed_by(&self, columns: &[impl AsRef<str>], row: &[String]) -> bool {
        let names = |method: Method| has_cell(columns, row, "method", method.word());
        !self.stand_in.is_some_and(|quicker| names(quicker) || names(Method::Classes))
    }
}

impl Part {
    /// Whether the `row` of a file with these `columns` is one of its own.
    pub(crate) fn has(&self, columns: &[impl AsRef<str>], row: &[String]) -> bool {
        self.key.iter().all(|(column, text)| has_cell(columns, row, column, text))
    }

    /// Its job's `table` as the file has it. A column of the key that the job does not print comes last.
    pub(crate) fn as_shipped(&self, mut table: Table) -> Table {
        for (column, text) in &self.key {
            if !table.columns().contains(column) {
                table = table.with_constant(column, &text.clone().into());
            }
        }
        match self.run.as_ref().and_then(|run| run.listed_as) {
            Some(kind) => table.with_constant("kind", &kind.word().into()),
            None => table,
        }
    }
}

fn has_cell(columns: &[impl AsRef<str>], row: &[String], column: &str, text: &str) -> bool {
    columns.iter().zip(row).any(|(name, cell)| name.as_ref() == column && cell == text)
}

/// The rows, in the form in which those of a file are compared and kept.
pub(crate) fn texts_of(table: &Table) -> Vec<Vec<String>> {
    table.rows().map(|row| row.iter().map(Cell::to_string).collect()).collect()
}
