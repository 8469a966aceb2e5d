//! Holds the rows of a shipped table against the shards that they come from.

use std::path::Path;

use csv::StringRecord;

use super::findings::Finding;
use super::table::CheckedTable;
use crate::error::{Error, Result, fail};
use crate::tables::Settings;
use crate::tables::shipped::catalogue::Shipped;
use crate::tables::shipped::part::{Part, Run};
use crate::tables::shipped::runs::{self, Gathered};

/// If `file` is a shipped table with its runs beside it, compares the rows of each run, and notes the outcome in
/// their section. Gives the faults that belong to no section.
pub(super) fn compare_with_runs(
    file: &Path,
    table: &mut CheckedTable,
    settings: &Settings<'_>,
) -> Result<Vec<String>> {
    let tables = file.parent().unwrap_or(Path::new(""));
    let shipped =
        Shipped::ALL.iter().find(|shipped| file.file_stem().is_some_and(|stem| stem == shipped.name()));
    let Some(shipped) = shipped.filter(|_| runs::lie_beside(tables)) else { return Ok(Vec::new()) };
    let mut reader = csv::Reader::from_reader(&table.csv[..]);
    let header = reader.headers().cloned().unwrap_or_default();
    let records: Vec<StringRecord> = reader.into_records().flatten().collect();
    let mut faults = Vec::new();
    for part in shipped.parts() {
        let Some(run) = &part.run else { continue };
        let folder = runs::folder_of(tables, &run.name);
        let numbers: Vec<usize> =
            (0..records.len()).filter(|&number| part.has(&header, &records[number])).collect();
        let rows: Vec<&StringRecord> = numbers.iter().map(|&number| &records[number]).collect();
        let is_claimed =
            if rows.is_empty() { folder.is_dir() } else { rows.iter().any(|row| claims(run, &header, row)) };
        if !is_claimed {
            continue;
        }
        let section = table
            .sections
            .iter_mut()
            .find(|section| numbers.first().is_some_and(|first| section.rows.contains(first)));
        match (compared(&rows, &folder, &part, settings), section) {
            (Err(Error::Interrupted), _) => return Err(Error::Interrupted),
            (Ok(confirmation), section) => {
                section.into_iter().for_each(|section| section.confirmations.push(confirmation.clone()))
            }
            (Err(fault), None) => faults.push(fault.to_string()),
            (Err(fault), Some(section)) => {
                let lines = table.lines[numbers[0]]..=table.lines[numbers[numbers.len() - 1]];
                section.faults.push(Finding { lines, message: fault.to_string() });
            }
        }
    }
    Ok(faults)
}

/// A row that names the quicker method does not claim to come from the run.
fn claims(run: &Run, header: &StringRecord, row: &StringRecord) -> bool {
    run.stand_in.is_none_or(|method| !header.iter().zip(row).any(|field| field == ("method", method.word())))
}

/// Words for the agreement of the `rows` with the shards in `folder`.
fn compared(rows: &[&StringRecord], folder: &Path, part: &Part, settings: &Settings<'_>) -> Result<String> {
    let shards = Gathered::read(folder, &part.job)?;
    let source = shards.source.clone();
    let (_, expected) = part.records(&shards.merge(settings)?.table);
    let line = |record: &StringRecord| Vec::from_iter(record).join(",");
    if let Some(lacking) = expected.iter().find(|record| !rows.contains(record)) {
        fail!(Input, "merging {source} gives the row `{}`, which the table lacks", line(lacking));
    }
    if let Some(extra) = rows.iter().find(|row| !expected.contains(row)) {
        fail!(Input, "merging {source} does not give the row `{}`", line(extra));
    }
    Ok(match rows.len() {
        1 => format!("1 row is that of {source}"),
        count => format!("{count} rows are those of {source}"),
    })
}
