//! What `verify` says of one file: one grade for each of its sections.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::findings::Grade;
use super::table::{CheckedSection, CheckedTable, in_order};
use crate::algebra::cold_sort::ColdSort;
use crate::error::{Result, counted};
use crate::formats::{Cell, Table};
use crate::jobs::{Settings, Shard};

/// A remark gives at most this many reasons why a section is only partly checked.
const MOST_REASONS: usize = 10;

/// The grade of some lines of a file, with the reason for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The lines, from 1. There are none if the remark is about the whole file.
    pub lines: Vec<RangeInclusive<usize>>,
    /// Their grade.
    pub grade: Grade,
    /// What was found.
    pub detail: String,
}

impl Remark {
    fn about_file(grade: Grade, detail: String) -> Self {
        Self { lines: Vec::new(), grade, detail }
    }

    /// Such as `line 3` or `lines 2 to 9, 12`; `None` for the whole file.
    pub fn place(&self) -> Option<String> {
        let words = |lines: &RangeInclusive<usize>| match (lines.start(), lines.end()) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first} to {last}"),
        };
        match &self.lines[..] {
            [] => None,
            [only] if only.start() == only.end() => Some(format!("line {}", only.start())),
            ranges => Some(format!("lines {}", ranges.iter().map(words).collect::<Vec<_>>().join(", "))),
        }
    }
}

/// The result of checking one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Review {
    /// The file.
    pub file: PathBuf,
    /// The number of its rows.
    pub rows: usize,
    /// What was found. Nothing in a file with a mismatch is called `ok`.
    pub remarks: Vec<Remark>,
}

impl Review {
    /// The worst grade of any remark.
    pub fn grade(&self) -> Grade {
        self.remarks.iter().map(|remark| remark.grade).max().unwrap_or(Grade::Ok)
    }

    /// Does the work of a `shard` again, and compares. The review calls it by `name`.
    pub fn of_rerun(name: &Path, shard: &Shard, settings: &Settings<'_>) -> Result<Self> {
        let remark = match shard.is_reproduced(settings)? {
            true => Remark::about_file(Grade::Ok, "a new run gives the same shard".to_owned()),
            false => Remark::about_file(Grade::Mismatch, "a new run gives another shard".to_owned()),
        };
        Ok(Self { file: name.to_owned(), rows: 0, remarks: vec![remark] })
    }

    /// For a file whose rows could not be had.
    pub(super) fn of_fault(file: &Path, fault: String) -> Self {
        Self { file: file.to_owned(), rows: 0, remarks: vec![Remark::about_file(Grade::Mismatch, fault)] }
    }

    /// `faults` are those of the whole file, and `notes` are what else is said of it if it has none.
    pub(super) fn of_table(file: &Path, table: &CheckedTable, faults: Vec<String>, notes: &[String]) -> Self {
        let mut remarks = Vec::new();
        for fault in in_order(table.sections.iter().flat_map(|section| section.faults.clone())) {
            remarks.push(Remark { lines: vec![fault.lines], grade: Grade::Mismatch, detail: fault.message });
        }
        remarks.extend(faults.into_iter().map(|fault| Remark::about_file(Grade::Mismatch, fault)));
        let is_sound = remarks.is_empty();
        let mut sections: Vec<&CheckedSection> = table.sections.iter().collect();
        sections.cold_sort_by_key(|section| section.rows[0]);
        if is_sound {
            remarks.extend(remark_on_ok_rows(table));
        }
        for section in sections {
            match section.grade() {
                Grade::Ok if !is_sound || section.confirmations.is_empty() => {}
                Grade::Mismatch => {}
                _ => remarks.push(remark_on_section(table, section)),
            }
        }
        if let Some(first) = remarks.first_mut().filter(|_| is_sound) {
            first.detail.extend(notes.iter().map(|note| format!("; {note}")));
        }
        Self { file: file.to_owned(), rows: table.lines.len(), remarks }
    }
}

fn remark_on_ok_rows(table: &CheckedTable) -> Option<Remark> {
    let ok_sections = table.sections.iter().filter(|section| section.grade() == Grade::Ok);
    let mut rows: Vec<usize> = ok_sections.flat_map(|section| section.rows.iter().copied()).collect();
    rows.sort_unstable();
    let lines = if rows.len() == table.lines.len() { Vec::new() } else { lines_of(table, &rows) };
    (!rows.is_empty()).then(|| Remark { lines, grade: Grade::Ok, detail: counted(rows.len(), "row") })
}

fn remark_on_section(table: &CheckedTable, section: &CheckedSection) -> Remark {
    let mut reasons = section.confirmations.clone();
    reasons.extend(section.partly_checked.iter().take(MOST_REASONS).map(|finding| finding.message.clone()));
    if section.partly_checked.len() > MOST_REASONS {
        reasons.push(format!("and {} more", section.partly_checked.len() - MOST_REASONS));
    }
    Remark { lines: lines_of(table, &section.rows), grade: section.grade(), detail: reasons.join("; ") }
}

/// The lines of the ascending `rows`, in ranges that hold no other row.
fn lines_of(table: &CheckedTable, rows: &[usize]) -> Vec<RangeInclusive<usize>> {
    let stretches = rows.chunk_by(|row, next| row + 1 == *next);
    stretches.map(|stretch| table.lines[stretch[0]]..=table.lines[stretch[stretch.len() - 1]]).collect()
}

impl Table {
    /// A row for each remark. Columns: `file,lines,status,detail`.
    pub fn of_reviews(reviews: &[Review]) -> Self {
        let mut table = Table::new(&["file", "lines", "status", "detail"]);
        for review in reviews {
            for remark in &review.remarks {
                let file = review.file.display().to_string();
                let cells =
                    [Some(file), remark.place(), Some(remark.grade.to_string()), Some(remark.detail.clone())];
                table.push(cells.map(Cell::from));
            }
        }
        table
    }
}
