//! A job that has been done.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::answer::{Answer, FromAnswer};
use super::audit::Audit;
use super::report::Report;
use crate::error::{Result, fail};
use crate::formats::Table;

/// An error names at most this many differences.
const MOST_NAMED: usize = 10;

/// The result of [`Job::compute`](crate::tables::Job::compute), for a caller who wants both the typed
/// answer and the table. The answer is handed out only if no check failed.
#[must_use]
pub struct Computed {
    answer: Box<dyn Tabulable>,
    pub(crate) audit: Audit,
}

/// Plain data, as [`Computed`] must be.
pub(crate) trait Plain: Clone + Send + Sync + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Clone + Send + Sync + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// An answer of any type, with the function that makes rows of it.
trait Tabulable: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn into_answer(self: Box<Self>) -> Answer;

    /// The answer is taken apart and not copied, since it can fill most of the memory.
    fn into_table(self: Box<Self>, audit: &Audit) -> Table;

    fn cloned(&self) -> Box<dyn Tabulable>;
}

impl<T: FromAnswer + Plain, Rows: FnOnce(T, &Audit) -> Table + Plain> Tabulable for (T, Rows) {
    fn into_answer(self: Box<Self>) -> Answer {
        self.0.into_answer()
    }

    fn into_table(self: Box<Self>, audit: &Audit) -> Table {
        self.1(self.0, audit)
    }

    fn cloned(&self) -> Box<dyn Tabulable> {
        Box::new(self.clone())
    }
}

impl Clone for Computed {
    fn clone(&self) -> Self {
        Self { answer: self.answer.cloned(), audit: self.audit.clone() }
    }
}

impl fmt::Debug for Computed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Computed").field("audit", &self.audit).finish_non_exhaustive()
    }
}

impl Computed {
    pub(crate) fn new<T: FromAnswer + Plain>(
        answer: T,
        audit: Audit,
        rows: impl FnOnce(T, &Audit) -> Table + Plain,
    ) -> Self {
        Self { answer: Box::new((answer, rows)), audit }
    }

    /// The answer, or [`Error::Check`](crate::Error::Check) with the differences if it failed its cross-check.
    pub fn into_answer<T: FromAnswer>(self) -> Result<T> {
        self.checked()?.answer.into_answer().into_typed()
    }

    /// The answer, even if it failed its cross-check, and what is known of that.
    pub(crate) fn into_parts<T: FromAnswer>(self) -> Result<(T, Audit)> {
        Ok((self.answer.into_answer().into_typed()?, self.audit))
    }

    pub(crate) fn checked(self) -> Result<Self> {
        let differences = &self.audit.differences;
        if differences.is_empty() {
            return Ok(self);
        }
        let named = &differences[..differences.len().min(MOST_NAMED)];
        match differences.len() - named.len() {
            0 => fail!(Check, "{}", named.join("; ")),
            more => fail!(Check, "{}; and {more} more", named.join("; ")),
        }
    }

    /// The answer as a table, in which a row that failed its cross-check is marked.
    pub fn into_report(self) -> Report {
        let table = self.answer.into_table(&self.audit);
        Report::new(table, self.audit)
    }
}
