//! A job that has been done.

use super::answer::{Answer, FromAnswer};
use super::audit::Audit;
use super::report::Report;
use crate::error::{Result, fail};
use crate::jobs::job_spec::JobSpec;
use crate::jobs::rows::view::table_of;

/// An error names at most this many differences.
const MOST_NAMED: usize = 10;

/// The result of [`Job::compute`](crate::tables::Job::compute), for a caller who wants both the typed
/// answer and the table. The answer is handed out only if no check failed.
#[derive(Clone, Debug)]
#[must_use]
pub struct Computed {
    pub(crate) job: JobSpec,
    pub(crate) answer: Answer,
    pub(crate) audit: Audit,
}

impl Computed {
    /// The answer, or [`Error::Check`](crate::Error::Check) with the differences if it failed its cross-check.
    pub fn into_answer<T: FromAnswer>(self) -> Result<T> {
        self.checked()?.answer.into_typed()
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
        let table = table_of(&self.job, self.answer, &self.audit);
        Report::new(table, self.audit)
    }
}
