//! What a job gives back.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Table;

/// The outcome of the cross-check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every row agrees with what it was checked against.
    Agrees,
    /// Some row differs: see [`Report::differences`].
    Mismatch,
    /// Only one method ran, so there was nothing to compare.
    Unchecked,
}

impl Verdict {
    /// The word in the `check` column.
    pub(super) fn word(self) -> &'static str {
        match self {
            Verdict::Agrees => "ok",
            Verdict::Mismatch => "MISMATCH",
            Verdict::Unchecked => "none",
        }
    }

    pub(super) fn of(agrees: bool) -> Self {
        if agrees { Verdict::Agrees } else { Verdict::Mismatch }
    }
}

/// A table, with how it was made and how its check went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The rows.
    pub table: Table,
    /// How many things were really looked at, by kind: `elements`, `matrices`, `products`, `classes`.
    pub visited: BTreeMap<String, BigUint>,
    /// What the rows were compared with, in words; `None` if with nothing.
    pub checked_against: Option<&'static str>,
    /// One line for each disagreement.
    pub differences: Vec<String>,
    /// Findings that are no rows.
    pub notices: Vec<String>,
}

impl Report {
    /// A report on `table` that has visited, checked and noticed nothing.
    pub(super) fn new(table: Table) -> Self {
        Self {
            table,
            visited: BTreeMap::new(),
            checked_against: None,
            differences: Vec::new(),
            notices: Vec::new(),
        }
    }

    /// The outcome of the cross-check.
    pub fn verdict(&self) -> Verdict {
        match self.checked_against {
            None if self.differences.is_empty() => Verdict::Unchecked,
            _ => Verdict::of(self.differences.is_empty()),
        }
    }

    pub(super) fn add_visited(&mut self, visited: &BTreeMap<String, BigUint>) {
        for (noun, amount) in visited {
            *self.visited.entry(noun.clone()).or_default() += amount;
        }
    }
}
