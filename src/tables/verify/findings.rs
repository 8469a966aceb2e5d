//! How far a table is checked, and what comes of it.

use std::ops::RangeInclusive;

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

/// The result of [`verify`](super::verify).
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
