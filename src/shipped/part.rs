//! The rows of one job in a shipped table, and the run that they may come from.

use csv::StringRecord;

use crate::algebra::MappingKind;
use crate::formats::Table;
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
    pub(crate) fn is_claimed_by(&self, header: &StringRecord, row: &StringRecord) -> bool {
        let names = |method: Method| header.iter().zip(row).any(|field| field == ("method", method.word()));
        !self.stand_in.is_some_and(|quicker| names(quicker) || names(Method::Classes))
    }
}

impl Part {
    /// Whether the `record` of a file with this `header` is one of its rows.
    pub(crate) fn has(&self, header: &StringRecord, record: &StringRecord) -> bool {
        self.key.iter().all(|(column, value)| header.iter().zip(record).any(|field| field == (column, value)))
    }

    /// The header and the rows of its job's `table`, as the file has them. A column of the key that the job does not
    /// print comes last.
    pub(crate) fn records(&self, table: &Table) -> (StringRecord, Vec<StringRecord>) {
        let (mut header, mut rows) = records_of(table);
        for (column, value) in self.key.iter().filter(|(column, _)| !table.columns().contains(column)) {
            header.push_field(column);
            rows.iter_mut().for_each(|row| row.push_field(value));
        }
        if let Some(kind) = self.run.as_ref().and_then(|run| run.listed_as) {
            // That is the last column of a table of mappings.
            for row in &mut rows {
                row.truncate(header.len() - 1);
                row.push_field(kind.word());
            }
        }
        (header, rows)
    }
}

/// The header and the rows, as a CSV file has them.
pub(super) fn records_of(table: &Table) -> (StringRecord, Vec<StringRecord>) {
    let rows = table.rows().map(|row| row.iter().map(ToString::to_string).collect());
    (table.columns().into(), rows.collect())
}
