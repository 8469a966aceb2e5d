//! Re-derives a table that census wrote, or a copy or excerpt of one.
//!
//! The kind of table is told by its columns. Rows are grouped into sections, such as those of one
//! (group, d, q). An excerpt may leave out sections, but a section must be whole.

mod atlas;
mod cells;
mod counts;
mod findings;
mod orbits;
mod orders;
mod products;
mod section;
mod sheet;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub use self::findings::{Depth, Finding, Verification};
use self::section::Section;
use self::sheet::Sheet;
use super::kinds::{atlas as atlas_table, cgl, cycle_index, gamma, mappings, orbits as orbit_table, total};
use super::{Settings, Table};
use crate::error::{Error, Result, fail};

/// The columns of one kind of table, and its check.
struct TableLayout {
    /// All its columns, in the order in which they are written.
    columns: &'static [&'static str],
    /// The columns that tell its sections apart; `factors` and `kind` may be absent.
    key: &'static [&'static str],
    /// The other columns that it cannot do without.
    needed: &'static [&'static str],
    check: fn(&mut Section<'_>) -> Result<()>,
}

/// Of layouts that share equally many columns with a table, the first is taken.
const LAYOUTS: [TableLayout; 13] = [
    TableLayout {
        columns: &cycle_index::COLUMNS,
        key: &["group", "d", "q"],
        needed: &["cycle_type", "count"],
        check: counts::check_cycle_index,
    },
    TableLayout {
        columns: &gamma::COLUMNS,
        key: &["d", "q", "l"],
        needed: &["cycle_type", "count"],
        check: counts::check_gamma,
    },
    TableLayout {
        columns: &cgl::COLUMNS,
        key: &["d", "q", "l", "factors"],
        needed: &["size"],
        check: products::check_sizes,
    },
    TableLayout {
        columns: &cgl::WITNESS_COLUMNS,
        key: &["d", "q"],
        needed: &["matrix", "left", "right"],
        check: products::check_witnesses,
    },
    TableLayout {
        columns: &atlas_table::COLUMNS,
        key: &["q"],
        needed: &["cycle_type", "status", "witness"],
        check: atlas::check_atlas,
    },
    TableLayout {
        columns: &atlas_table::SUMMARY_COLUMNS,
        key: &["q"],
        needed: &["status", "reason", "count", "cycle_type"],
        check: atlas::check_summary,
    },
    TableLayout {
        columns: &atlas_table::KIND_COLUMNS,
        key: &["q", "kind"],
        needed: &["cycle_type", "status", "witness"],
        check: atlas::check_atlas,
    },
    TableLayout {
        columns: &atlas_table::KIND_SUMMARY_COLUMNS,
        key: &["q", "kind"],
        needed: &["status", "reason", "count", "cycle_type"],
        check: atlas::check_summary,
    },
    TableLayout {
        columns: &mappings::PAIR_COLUMNS,
        key: &["q", "kind"],
        needed: &["cycle_type", "sum_cycle_type", "count"],
        check: counts::check_mappings,
    },
    TableLayout {
        columns: &mappings::COLUMNS,
        key: &["q", "kind"],
        needed: &["cycle_type", "count"],
        check: counts::check_mappings,
    },
    TableLayout {
        columns: &cycle_index::ORDER_COLUMNS,
        key: &["group", "d", "q"],
        needed: &["order", "count"],
        check: orders::check_orders,
    },
    TableLayout {
        columns: &orbit_table::COLUMNS,
        key: &["group", "d", "q", "colours"],
        needed: &["orbits"],
        check: orbits::check_orbits,
    },
    TableLayout {
        columns: &total::COLUMNS,
        key: &["q", "kind"],
        needed: &["count"],
        check: counts::check_total,
    },
];

impl TableLayout {
    fn required(&self) -> impl Iterator<Item = &'static str> {
        self.key.iter().filter(|column| !["factors", "kind"].contains(column)).chain(self.needed).copied()
    }

    /// The layout that has most of the sheet's columns, and the first column that it needs and lacks.
    fn of(sheet: &Sheet) -> Option<(&'static TableLayout, Option<&'static str>)> {
        let shared =
            |layout: &TableLayout| layout.columns.iter().filter(|column| sheet.has(&[column])).count();
        let lacking = |layout: &TableLayout| layout.required().find(|column| !sheet.has(&[column]));
        let best = LAYOUTS
            .iter()
            .min_by_key(|layout| (std::cmp::Reverse(shared(layout)), lacking(layout).is_some()))?;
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
        fail!(
            Input,
            "this is a shard or a checkpoint, not a table; `merge` checks shards as it joins them, and `verify --rerun` does one again"
        );
    }
    // A title may name some columns too, so a line that lacks one is the header only for want of a better.
    let sheet = match Sheet::find(text, |sheet| {
        TableLayout::of(sheet).is_some_and(|(_, lacking)| lacking.is_none())
    })? {
        None => Sheet::find(text, |sheet| TableLayout::of(sheet).is_some())?,
        whole => whole,
    };
    let Some((sheet, (layout, lacking))) =
        sheet.as_ref().and_then(|sheet| Some((sheet, TableLayout::of(sheet)?)))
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
        fail!(
            Input,
            "the column `{column}` is missing; this kind of table has `{}`",
            layout.columns.join(",")
        );
    }
    if let Some(column) =
        layout.columns.iter().find(|&column| sheet.columns.iter().filter(|name| name == column).count() > 1)
    {
        fail!(Input, "there are two columns `{column}`; remove one");
    }
    if sheet.rows.is_empty() {
        fail!(Input, "the table has a header but no rows, so there is nothing to verify");
    }
    let mut sections = BTreeMap::<Vec<String>, Section<'_>>::new();
    for row in &sheet.rows {
        let key = layout.key.iter().map(|&column| cells::normalised(sheet.cell(row, column))).collect();
        let section = sections.entry(key).or_insert_with(|| Section::new(sheet, depth, settings));
        section.rows.push(row);
        if row.cells.iter().skip(sheet.columns.len()).any(|cell| !cell.is_empty()) {
            section.fault(
                row,
                "it has more cells than the header; is a number or a matrix split at its commas?",
            );
        }
    }
    let mut sections: Vec<Section<'_>> = sections.into_values().collect();
    // A deep check is parallel within each section, and its progress is told one walk at a time.
    let together = if depth == Depth::Deep { 1 } else { sections.len() };
    for chunk in sections.chunks_mut(together) {
        chunk.par_iter_mut().try_for_each(|section| match (layout.check)(section) {
            Err(Error::Interrupted) => Err(Error::Interrupted),
            outcome => {
                outcome.unwrap_or_else(|error| section.fault_of_all(error.to_string()));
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
        faults: sorted(&mut sections.iter().flat_map(|section| section.faults.clone())),
        partly_checked: sorted(&mut sections.iter().flat_map(|section| section.partly_checked.clone())),
        csv: as_written(sheet, layout),
    })
}

fn as_written(sheet: &Sheet, layout: &TableLayout) -> Vec<u8> {
    let (mut table, mut csv) = (Table::new(layout.columns), Vec::new());
    sheet.rows.iter().for_each(|row| {
        table.push(layout.columns.iter().map(|column| sheet.cell(row, column).to_owned().into()))
    });
    table.write_csv(&mut csv).expect("a vector takes any bytes");
    csv
}
