//! Holds the rows of a shipped table against the shards that they come from.

use std::path::Path;

use super::counts::name_of;
use super::findings::Finding;
use super::table::CheckedTable;
use crate::error::{Error, Result, fail};
use crate::jobs::kinds::traces::reduced;
use crate::jobs::{Computed, Settings};
use crate::shipped::catalogue::Shipped;
use crate::shipped::part::{Run, texts_of};
use crate::shipped::runs::{self, Gathered};
use crate::sums::traces::FIRST_PRIME;
use crate::theory::TypeCounts;

/// What the runs tell of a whole table, and not of one section.
#[derive(Default)]
pub(super) struct AboutRuns {
    pub(super) faults: Vec<String>,
    /// Words for each run that was passed over.
    pub(super) unfinished: Vec<String>,
}

/// If `file` is a shipped table with its runs beside it, compares the rows of each run, and notes the outcome in
/// their section.
pub(super) fn compare_with_runs(
    file: &Path,
    table: &mut CheckedTable,
    settings: &Settings<'_>,
) -> Result<AboutRuns> {
    let mut about_runs = AboutRuns::default();
    let tables = file.parent().unwrap_or(Path::new(""));
    let shipped =
        Shipped::ALL.iter().find(|shipped| file.file_stem().is_some_and(|stem| stem == shipped.name()));
    let Some(shipped) = shipped.filter(|_| runs::lie_beside(tables)) else { return Ok(about_runs) };
    let columns = table.cells.columns();
    let records = texts_of(&table.cells);
    for part in shipped.parts() {
        let Some(run) = &part.run else { continue };
        let folder = runs::folder_of(tables, &run.name);
        let numbers: Vec<usize> =
            (0..records.len()).filter(|&number| part.has(columns, &records[number])).collect();
        let rows: Vec<&Vec<String>> = numbers.iter().map(|&number| &records[number]).collect();
        let is_claimed = if rows.is_empty() {
            folder.is_dir()
        } else {
            rows.iter().any(|row| run.is_claimed_by(columns, row))
        };
        if !is_claimed {
            continue;
        }
        let shards = Gathered::read(&folder, &part.job);
        if rows.is_empty() && shards.as_ref().is_ok_and(Gathered::is_unfinished) {
            about_runs
                .unfinished
                .push(format!("{} lacks some shards, and was passed over", folder.display()));
            continue;
        }
        let confirmations = shards.and_then(|shards| {
            let (computed, source) = merged(shards, settings)?;
            let about_residues = compared_with_second_run(&computed, run, tables, settings)?;
            let expected = texts_of(&part.as_shipped(computed.into_report().table));
            Ok([compared_with_rows(&rows, &expected, &source)?].into_iter().chain(about_residues))
        });
        let section = table
            .sections
            .iter_mut()
            .find(|section| numbers.first().is_some_and(|first| section.rows.contains(first)));
        match (confirmations, section) {
            (Err(Error::Interrupted), _) => return Err(Error::Interrupted),
            (Ok(confirmations), Some(section)) => section.confirmations.extend(confirmations),
            (Ok(_), None) => {}
            (Err(fault), None) => about_runs.faults.push(fault.to_string()),
            (Err(fault), Some(section)) => {
                let lines = table.lines[numbers[0]]..=table.lines[numbers[numbers.len() - 1]];
                section.faults.push(Finding { lines, message: fault.to_string() });
            }
        }
    }
    Ok(about_runs)
}

/// The result of the `shards` of a whole run, and words for them.
fn merged(shards: Gathered, settings: &Settings<'_>) -> Result<(Computed, String)> {
    let source = shards.source.clone();
    Ok((shards.whole()?.merge(settings)?, source))
}

/// Words for the agreement of the `counts` of a `run` with its residues, if the `tables` come with any.
fn compared_with_second_run(
    counts: &Computed,
    run: &Run,
    tables: &Path,
    settings: &Settings<'_>,
) -> Result<Option<String>> {
    let folder = runs::folder_of(tables, &run.name_of_residues());
    let Some(job) = run.residues.as_ref().filter(|_| folder.is_dir()) else { return Ok(None) };
    let (residues, source) = merged(Gathered::read(&folder, job)?, settings)?;
    compared_with_residues(counts.clone().into_answer()?, &residues.into_answer()?, &source).map(Some)
}

fn compared_with_rows(rows: &[&Vec<String>], expected: &[Vec<String>], source: &str) -> Result<String> {
    let line = |record: &[String]| record.join(",");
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

fn compared_with_residues(counts: TypeCounts, residues: &TypeCounts, source: &str) -> Result<String> {
    let of_counts = reduced(counts, FIRST_PRIME.into());
    for cycle_type in of_counts.keys().chain(residues.keys()) {
        let [own, other] =
            [&of_counts, residues].map(|each| each.get(cycle_type).cloned().unwrap_or_default());
        if own != other {
            fail!(
                Check,
                "the count of the type {} is {own} modulo {FIRST_PRIME}, but merging {source} gives {other}",
                name_of(cycle_type)
            );
        }
    }
    Ok(format!("modulo {FIRST_PRIME}, every count was also derived by traces in {source}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_residue_that_differs_or_is_on_one_side_only_is_named() {
        let counts = |rows: &[(&str, u32)]| -> TypeCounts {
            rows.iter().map(|&(cycle_type, count)| (cycle_type.parse().unwrap(), count.into())).collect()
        };
        let compared = |residues: &[(&str, u32)]| {
            compared_with_residues(counts(&[("x5", 8195), ("x1^5", 8191)]), &counts(residues), "them")
        };
        assert!(compared(&[("x5", 4)]).is_ok());
        for (residues, words) in [
            (&[("x5", 5)][..], "`x5` is 4 modulo 8191, but merging them gives 5"),
            (&[], "`x5` is 4 modulo 8191, but merging them gives 0"),
            (&[("x5", 4), ("x1 x4", 1)], "`x1 x4` is 0 modulo 8191, but merging them gives 1"),
        ] {
            assert!(compared(residues).unwrap_err().to_string().contains(words));
        }
    }
}
