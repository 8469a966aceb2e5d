//! How far a table is checked, and what comes of it.

use std::fmt;
use std::ops::RangeInclusive;

/// How much of the work is done again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// Theory, necessary conditions, every witness, and whatever takes only seconds.
    Quick,
    /// The walks and searches too.
    Deep,
}

/// How some rows came through their check, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Grade {
    /// They were derived again, and are right.
    Ok,
    /// They pass every test that was made, but could still be wrong.
    Partial,
    /// One is wrong, unreadable or missing, or past the limits of what can be checked.
    Mismatch,
}

/// The word in the `status` column: `ok`, `partial` or `MISMATCH`.
impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Grade::Ok => "ok",
            Grade::Partial => "partial",
            Grade::Mismatch => "MISMATCH",
        })
    }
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

/// The result of [`verify`](crate::tables::verify).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The number of rows.
    pub rows: usize,
    /// Rows that are wrong, unreadable or missing.
    pub faults: Vec<Finding>,
    /// Rows that could be checked only in part, and in what way. A section with a fault is not among them.
    pub partly_checked: Vec<Finding>,
    /// The same rows in the CSV form that census writes, whatever form they came in.
    pub csv: Vec<u8>,
}

impl Verification {
    /// The worst grade of any row.
    pub fn grade(&self) -> Grade {
        Grade::of(&self.faults, &self.partly_checked)
    }
}

impl Grade {
    pub(super) fn of(faults: &[Finding], partly_checked: &[Finding]) -> Self {
        match (faults, partly_checked) {
            ([], []) => Grade::Ok,
            ([], _) => Grade::Partial,
            _ => Grade::Mismatch,
        }
    }
}
