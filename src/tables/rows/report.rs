//! What a job gives back.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::table::Table;
use super::visits::add_visits;
use crate::run::{Noun, Tally};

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
    pub(in crate::tables) fn word(self) -> &'static str {
        match self {
            Verdict::Agrees => "ok",
            Verdict::Mismatch => "MISMATCH",
            Verdict::Unchecked => "none",
        }
    }

    pub(in crate::tables) fn of(agrees: bool) -> Self {
        if agrees { Verdict::Agrees } else { Verdict::Mismatch }
    }
}

/// A table, with how it was made and how its check went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The rows.
    pub table: Table,
    /// How many things were really dealt with, by kind: `elements`, `matrices`, `products`, `classes`.
    pub visited: BTreeMap<String, BigUint>,
    /// The part of `visited` that was settled a coset at a time, and not looked at one by one.
    pub covered: BTreeMap<String, BigUint>,
    /// What the rows were compared with, in words; `None` if with nothing.
    pub checked_against: Option<&'static str>,
    /// One line for each disagreement.
    pub differences: Vec<String>,
    /// Findings that are no rows.
    pub notices: Vec<String>,
}

impl Report {
    /// A report on `table` that has visited, checked and noticed nothing.
    pub(in crate::tables) fn new(table: Table) -> Self {
        Self {
            table,
            visited: BTreeMap::new(),
            covered: BTreeMap::new(),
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

    pub(in crate::tables) fn add_visited(&mut self, tally: &Tally) {
        add_visits(&mut self.visited, tally, |_| true);
        add_visits(&mut self.covered, tally, |noun| noun == Noun::CoveredMatrices);
    }
}
