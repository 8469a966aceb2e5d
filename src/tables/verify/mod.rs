//! Re-derives a table that census wrote, or a copy or excerpt of one.
//!
//! The kind of table is told by its columns. Rows are grouped into blocks, such as those of one
//! (group, d, q). An excerpt may leave out blocks, but a block must be whole.

mod atlas;
mod block;
mod cells;
mod counts;
mod products;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rayon::prelude::*;

use self::block::Block;
use super::{Settings, Table, atlas as atlas_table, cgl, cycle_index, gamma, mappings};
use crate::error::{Error, Result, fail};
use crate::text::sheet::Sheet;

/// How much of the work is done again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// Theory, known totals, every witness, and whatever takes only seconds.
    Quick,
    /// The walks and searches too.
    Deep,
}

/// Something to say about some lines of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The lines of the text, from 1.
    pub lines: RangeInclusive<usize>,
    /// What was found.
    pub message: String,
}

/// The result of [`verify`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The number of rows.
    pub rows: usize,
    /// Rows that are wrong, unreadable or missing. The table is good if there are none.
    pub faults: Vec<Finding>,
    /// Rows that could be checked only in part, and in what way.
    pub partly_checked: Vec<Finding>,
    /// The same rows in the CSV form that census writes, whatever form they came in.
    pub csv: Vec<u8>,
}

/// One kind of table.
struct Kind {
    /// All its columns, in the order in which they are written.
    columns: &'static [&'static str],
    /// The columns that tell its blocks apart; those beyond `d`, `q`, `l` and `group` may be absent.
    key: &'static [&'static str],
    /// The other columns that it cannot do without.
    needed: &'static [&'static str],
    check: fn(&mut Block<'_>) -> Result<()>,
}

/// A kind comes before any other whose columns it includes.
const KINDS: [Kind; 8] = [
    Kind {
        columns: &cycle_index::COLUMNS,
        key: &["group", "d", "q"],
        needed: &["cycle_type", "count"],
        check: counts::check_cycle_index,
    },
    Kind {
        columns: &gamma::COLUMNS,
        key: &["d", "q", "l"],
        needed: &["cycle_type", "count"],
        check: counts::check_gamma,
    },
    Kind {
        columns: &cgl::COLUMNS,
        key: &["d", "q", "l", "factors"],
        needed: &["size"],
        check: products::check_sizes,
    },
    Kind {
        columns: &cgl::WITNESS_COLUMNS,
        key: &["d", "q"],
        needed: &["matrix", "left", "right"],
        check: products::check_witnesses,
    },
    Kind {
        columns: &atlas_table::COLUMNS,
        key: &["q"],
        needed: &["cycle_type", "status", "witness"],
        check: atlas::check_atlas,
    },
    Kind {
        columns: &atlas_table::SUMMARY_COLUMNS,
        key: &["q"],
        needed: &["status", "reason", "count", "cycle_type"],
        check: atlas::check_summary,
    },
    Kind {
        columns: &mappings::PAIR_COLUMNS,
        key: &["q", "kind"],
        needed: &["cycle_type", "sum_cycle_type", "count"],
        check: counts::check_mappings,
    },
    Kind {
        columns: &mappings::COLUMNS,
        key: &["q", "kind"],
        needed: &["cycle_type", "count"],
        check: counts::check_mappings,
    },
];

impl Kind {
    fn required(&self) -> impl Iterator<Item = &'static str> {
        self.key.iter().filter(|column| !["factors", "kind"].contains(column)).chain(self.needed).copied()
    }

    /// The kind that has most of the sheet's columns, and the first column that it needs and lacks.
    fn of(sheet: &Sheet) -> Option<(&'static Kind, Option<&'static str>)> {
        let shared = |kind: &Kind| kind.columns.iter().filter(|column| sheet.has(&[column])).count();
        let lacking = |kind: &Kind| kind.required().find(|column| !sheet.has(&[column]));
        let best =
            KINDS.iter().min_by_key(|kind| (std::cmp::Reverse(shared(kind)), lacking(kind).is_some()))?;
        (shared(best) >= 3).then(|| (best, lacking(best)))
    }
}

/// Checks the table in `text`: CSV as census or any spreadsheet saves it, or census's JSON.
/// Fields are taken to have their Conway polynomials.
///
/// ```
/// use affine_census::tables::{Depth, Settings, verify};
/// let text = "q;cycle_type;count\n5;x1 x4;10\n5;x1^5;1\n5;x5;5\n";
/// let faults = verify(text, Depth::Quick, &Settings::default())?.faults;
/// assert_eq!((&faults[0].lines, &faults[0].message[..]), (&(4..=4), "count is 5, but should be 4"));
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn verify(text: &str, depth: Depth, settings: &Settings<'_>) -> Result<Verification> {
    if text.contains("\"format\": \"census ") {
        fail!(Input, "this is a shard or a checkpoint, not a table; `merge` checks shards as it joins them");
    }
    // A title may name some columns too, so a line that lacks one is the header only for want of a better.
    let sheet =
        match Sheet::find(text, |sheet| Kind::of(sheet).is_some_and(|(_, lacking)| lacking.is_none()))? {
            None => Sheet::find(text, |sheet| Kind::of(sheet).is_some())?,
            whole => whole,
        };
    let Some((sheet, (kind, lacking))) = sheet.as_ref().and_then(|sheet| Some((sheet, Kind::of(sheet)?)))
    else {
        fail!(
            Input,
            "no header of a census table was found; keep the line that names the columns, such as `{}`",
            gamma::COLUMNS.join(",")
        )
    };
    if sheet.has(&["l", "matrix"]) {
        fail!(
            Input,
            "a list of members is no table that can be verified; `cgl --list` checks it as it makes it"
        );
    }
    if let Some(column) = lacking {
        fail!(Input, "the column `{column}` is missing; this kind of table has `{}`", kind.columns.join(","));
    }
    if let Some(column) =
        kind.columns.iter().find(|&column| sheet.columns.iter().filter(|name| name == column).count() > 1)
    {
        fail!(Input, "there are two columns `{column}`; remove one");
    }
    if sheet.rows.is_empty() {
        fail!(Input, "the table has a header but no rows, so there is nothing to verify");
    }
    let mut blocks = BTreeMap::<Vec<String>, Block<'_>>::new();
    for row in &sheet.rows {
        let key = kind.key.iter().map(|&column| cells::normalised(sheet.cell(row, column))).collect();
        let block = blocks.entry(key).or_insert_with(|| Block::new(sheet, depth, settings));
        block.rows.push(row);
        if row.cells.iter().skip(sheet.columns.len()).any(|cell| !cell.is_empty()) {
            block.fault(
                row,
                "it has more cells than the header; is a number or a matrix split at its commas?",
            );
        }
    }
    let mut blocks: Vec<Block<'_>> = blocks.into_values().collect();
    // A deep check is parallel within each block, and its progress is told one walk at a time.
    let together = if depth == Depth::Deep { 1 } else { blocks.len() };
    for chunk in blocks.chunks_mut(together) {
        chunk.par_iter_mut().try_for_each(|block| match (kind.check)(block) {
            Err(Error::Interrupted) => Err(Error::Interrupted),
            outcome => {
                outcome.unwrap_or_else(|error| block.fault_of_all(error.to_string()));
                Ok(())
            }
        })?;
    }
    let sorted = |findings: &mut dyn Iterator<Item = Finding>| {
        let mut findings: Vec<Finding> = findings.collect();
        findings.sort_by_key(|finding| (*finding.lines.end(), std::cmp::Reverse(*finding.lines.start())));
        findings
    };
    Ok(Verification {
        rows: sheet.rows.len(),
        faults: sorted(&mut blocks.iter().flat_map(|block| block.faults.clone())),
        partly_checked: sorted(&mut blocks.iter().flat_map(|block| block.partly_checked.clone())),
        csv: as_written(sheet, kind),
    })
}

fn as_written(sheet: &Sheet, kind: &Kind) -> Vec<u8> {
    let (mut table, mut csv) = (Table::new(kind.columns), Vec::new());
    sheet.rows.iter().for_each(|row| {
        table.push(kind.columns.iter().map(|column| sheet.cell(row, column).to_owned().into()))
    });
    table.write_csv(&mut csv).expect("a vector takes any bytes");
    csv
}
