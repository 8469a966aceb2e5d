//! Holds tables against the shards that they come from, and shards against a new run.

use std::path::Path;

use affine_census::tables::Verdict;
use clap::ValueEnum;
use csv::StringRecord;

use super::results::Results;
use crate::cli::catalogue::{Block, Shipped};
use crate::cli::failure::{Failure, Outcome};
use crate::cli::runs;
use crate::cli::session::Session;

/// If `file` is a shipped table with its runs beside it, compares the rows of each. `csv` is its content as
/// census would write it.
pub fn compare_with_runs(file: &Path, csv: &[u8], session: &Session, results: &mut Results) {
    let tables = file.parent().unwrap_or(Path::new(""));
    let is_named = |table: &&Shipped| file.file_stem().is_some_and(|stem| *stem == *table.name());
    let Some(table) = Shipped::value_variants().iter().find(is_named).filter(|_| runs::lie_beside(tables))
    else {
        return;
    };
    let mut reader = csv::Reader::from_reader(csv);
    let header = reader.headers().cloned().unwrap_or_default();
    let records: Vec<StringRecord> = reader.into_records().flatten().collect();
    for block in table.blocks() {
        let Some(run) = &block.run else { continue };
        let folder = runs::folder_of(tables, &run.name);
        let rows: Vec<&StringRecord> = records.iter().filter(|record| block.has(&header, record)).collect();
        // Rows that name the quicker method do not claim to come from the run.
        let is_stand_in = |row: &&StringRecord| {
            run.stand_in.is_some_and(|method| {
                header.iter().zip(*row).any(|field| field == ("method", &method.to_string()))
            })
        };
        let is_claimed = if rows.is_empty() { folder.is_dir() } else { !rows.iter().all(is_stand_in) };
        if !is_claimed {
            continue;
        }
        match compared(&rows, &folder, &block, session) {
            Ok(detail) => drop(results.push(file, None, "ok", &detail)),
            Err(detail) => results.fault(file, None, &detail, true),
        }
    }
}

fn compared(
    rows: &[&StringRecord],
    folder: &Path,
    block: &Block,
    session: &Session,
) -> Result<String, String> {
    let merged = runs::Gathered::read(folder, &block.job).and_then(|shards| shards.merge(session));
    let (report, source) = merged.map_err(|failure| match failure {
        Failure::Library(error) => format!("{}: {error}", folder.display()),
        Failure::Usage(cause) => cause,
        _ => format!("the shards in {} cannot be merged", folder.display()),
    })?;
    if report.verdict() == Verdict::Mismatch {
        return Err(format!("the merge of {source} fails its check: {}", report.differences.join("; ")));
    }
    let expected: Vec<StringRecord> = runs::records_of(&report).collect();
    let line = |record: &StringRecord| Vec::from_iter(record).join(",");
    match (
        expected.iter().find(|record| !rows.contains(record)),
        rows.iter().find(|row| !expected.contains(row)),
    ) {
        (Some(lacking), _) => {
            Err(format!("merging {source} gives the row `{}`, which the table lacks", line(lacking)))
        }
        (_, Some(extra)) => Err(format!("merging {source} does not give the row `{}`", line(extra))),
        _ if rows.len() == 1 => Ok(format!("1 row is that of {source}")),
        _ => Ok(format!("{} rows are those of {source}", rows.len())),
    }
}

/// Does the work of the shard in `file` again.
pub fn rerun(file: &Path, session: &Session, results: &mut Results) -> Outcome {
    let shard = runs::read_shard(file)?;
    if session.with_settings(|settings| shard.is_reproduced(&settings))? {
        results.push(file, None, "ok", "a new run gives the same shard");
    } else {
        results.fault(file, None, "a new run gives another shard", true);
    }
    Ok(())
}
