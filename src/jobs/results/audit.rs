//! How an answer was come by, and how its cross-check went.

use std::collections::BTreeSet;

use crate::run::Tally;

/// The outcome of the cross-check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every row agrees with what it was checked against.
    Agrees,
    /// Some row differs: see [`Report::differences`](crate::tables::Report::differences).
    Mismatch,
    /// Only one method ran, so there was nothing to compare.
    Unchecked,
}

impl Verdict {
    /// The word in the `check` column.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Verdict::Agrees => "ok",
            Verdict::Mismatch => "MISMATCH",
            Verdict::Unchecked => "none",
        }
    }
}

/// What an answer rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    /// It was compared with this, which could have disagreed.
    CheckedAgainst(&'static str),
    /// It has this one derivation.
    Only(&'static str),
}

impl Basis {
    pub(crate) const THEORY_ALONE: Self = Basis::Only("theory alone");
    pub(crate) const AGAINST_THEORY: Self = Basis::CheckedAgainst("the theory");
}

/// Everything about a computation but its answer.
#[derive(Clone, Debug)]
pub(crate) struct Audit {
    pub(crate) basis: Basis,
    /// One line for each disagreement.
    pub(crate) differences: Vec<String>,
    /// The rows that disagree, by their numbers in the table.
    pub(crate) failed_rows: BTreeSet<usize>,
    /// Findings that are no rows.
    pub(crate) notices: Vec<String>,
    /// What was visited. It holds no counts.
    pub(crate) work: Tally,
}

impl Audit {
    pub(crate) fn new(basis: Basis) -> Self {
        Self {
            basis,
            differences: Vec::new(),
            failed_rows: BTreeSet::new(),
            notices: Vec::new(),
            work: Tally::default(),
        }
    }

    /// For a group without mappings, which has no work.
    pub(crate) fn by_hall_and_paige() -> Self {
        let notice = "the Sylow 2-subgroups are cyclic and not trivial, so there is no such mapping";
        Self { notices: vec![notice.to_owned()], ..Self::new(Basis::Only("Hall–Paige alone")) }
    }

    pub(crate) fn add_visited(&mut self, tally: &Tally) {
        self.work.absorb(Tally { visited: tally.visited.clone(), ..Tally::default() });
    }

    /// For a table of one row: that row fails if anything does.
    pub(crate) fn of_single_row(mut self) -> Self {
        self.failed_rows.clear();
        self.failed_rows.extend((!self.differences.is_empty()).then_some(0));
        self
    }

    pub(crate) fn verdict_of_row(&self, row: usize) -> Verdict {
        match self.basis {
            _ if self.failed_rows.contains(&row) => Verdict::Mismatch,
            Basis::CheckedAgainst(_) => Verdict::Agrees,
            Basis::Only(_) => Verdict::Unchecked,
        }
    }
}
