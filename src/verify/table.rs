//! Checks the text of one table, section by section.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::cells::normalised;
use super::findings::{Depth, Finding, Grade, Verification};
use super::header::{doubt_about, find_table};
use super::layout::Layout;
use super::section::Section;
use super::sheet::Sheet;
use crate::Result;
use crate::algebra::cold_sort::ColdSort;
use crate::control::parallel;
use crate::formats::Table;
use crate::jobs::Settings;
use crate::jobs::known_totals::KnownTotals;

/// Checks the table in `text`: CSV as census or any spreadsheet saves it, or any format that census writes.
/// Fields are taken to have their Conway polynomials. [`verify_path`](crate::tables::verify_path) also holds a
/// file against the manifest and the shards beside it.
///
/// ```
/// use affine_census::tables::{Depth, Grade, Settings, verify};
/// let text = "q;cycle_type;count;kind\n5;x1 x4;10;complete\n5;x1^5;1;complete\n5;x5;5;complete\n";
/// let verification = verify(text, Depth::Quick, &Settings::default())?;
/// assert_eq!(verification.grade(), Grade::Mismatch);
/// assert_eq!(verification.faults[0].lines, 4..=4);
/// assert_eq!(verification.faults[0].message, "count is 5, but should be 4");
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn verify(text: &str, depth: Depth, settings: &Settings<'_>) -> Result<Verification> {
    let table = CheckedTable::new(text, depth, settings)?;
    let csv = table.csv();
    let CheckedTable { lines, sections, .. } = table;
    let faults = sections.iter().flat_map(|section| section.faults.clone());
    let sound = sections.iter().filter(|section| section.faults.is_empty());
    let partly_checked = sound.flat_map(|section| section.partly_checked.clone());
    Ok(Verification {
        rows: lines.len(),
        faults: in_order(faults),
        partly_checked: in_order(partly_checked),
        csv,
    })
}

/// By their lines, with a finding about a whole section after those about its rows.
fn rank(finding: &Finding) -> (usize, Reverse<usize>) {
    (*finding.lines.end(), Reverse(*finding.lines.start()))
}

pub(super) fn in_order(findings: impl Iterator<Item = Finding>) -> Vec<Finding> {
    let mut findings: Vec<Finding> = findings.collect();
    findings.cold_sort_by_key(rank);
    findings
}

pub(super) struct CheckedTable {
    /// The line of each row.
    pub(super) lines: Vec<usize>,
    pub(super) sections: Vec<CheckedSection>,
    /// The text of its cells, under the columns that census would write.
    pub(super) cells: Table,
}

pub(super) struct CheckedSection {
    /// The numbers of its rows in the table, ascending.
    pub(super) rows: Vec<usize>,
    pub(super) faults: Vec<Finding>,
    pub(super) partly_checked: Vec<Finding>,
    /// What else was found to be right.
    pub(super) confirmations: Vec<String>,
}

impl CheckedSection {
    pub(super) fn grade(&self) -> Grade {
        Grade::of(&self.faults, &self.partly_checked)
    }
}

impl CheckedTable {
    pub(super) fn new(text: &str, depth: Depth, settings: &Settings<'_>) -> Result<Self> {
        let totals = KnownTotals::default();
        let settings = &settings.for_many_jobs(&totals);
        let (sheet, layout) = find_table(text, settings.control())?;
        let mut by_key = BTreeMap::<Vec<String>, Vec<usize>>::new();
        for (number, row) in sheet.rows.iter().enumerate() {
            settings.control().check()?;
            let key = layout.key.iter().map(|&column| normalised(sheet.cell(row, column))).collect();
            by_key.entry(key).or_default().push(number);
        }
        let by_key = Vec::from_iter(by_key.into_values());
        let check = |number: usize| check_section(&sheet, layout, by_key[number].clone(), depth, settings);
        // A deep check is parallel within each section, and its progress is told one walk at a time.
        let mut sections: Vec<CheckedSection> = match depth {
            Depth::Deep => (0..by_key.len()).map(check).collect::<Result<_>>()?,
            Depth::Quick => parallel::map(by_key.len(), check)?,
        };
        // Only the first faults are told on the terminal.
        if let Some(first) =
            sections.iter_mut().flat_map(|section| &mut section.faults).min_by_key(|fault| rank(fault))
        {
            first.message.push_str(doubt_about(&sheet));
        }
        let lines = sheet.rows.iter().map(|row| row.line).collect();
        let cells_of = |row| {
            layout.columns.iter().map(|column| sheet.cell(row, column).to_owned().into()).collect::<Vec<_>>()
        };
        Ok(Self { lines, sections, cells: Table::of_rows(&layout.columns, sheet.rows.iter().map(cells_of)) })
    }

    /// The rows as census would write them.
    pub(super) fn csv(&self) -> Vec<u8> {
        let mut csv = Vec::new();
        self.cells.write_csv(&mut csv).expect("a vector takes any bytes");
        csv
    }
}

fn check_section(
    sheet: &Sheet,
    layout: &Layout,
    rows: Vec<usize>,
    depth: Depth,
    settings: &Settings<'_>,
) -> Result<CheckedSection> {
    let mut section = Section::new(sheet, &layout.key, &rows, depth, settings);
    for row in rows.iter().map(|&number| &sheet.rows[number]) {
        if row.cells.iter().skip(sheet.columns.len()).any(|cell| !cell.is_empty()) {
            section.fault(
                row,
                "it has more cells than the header; is a number or a matrix split at its commas?",
            );
        }
    }
    if let Err(error) = (layout.check)(&mut section) {
        section.fault_of_all(error.to_string());
    }
    // Whatever was found after a stop means nothing.
    settings.control().check()?;
    let Section { faults, partly_checked, confirmations, .. } = section;
    Ok(CheckedSection { rows, faults, partly_checked, confirmations })
}
