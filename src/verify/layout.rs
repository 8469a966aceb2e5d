//! The columns of one kind of table, and its check. Each is declared beside that check.

use super::section::Section;
use crate::Result;

pub(super) type Check = fn(&mut Section<'_>) -> Result<()>;

pub(super) struct Layout {
    /// All its columns, in the order in which they are written.
    pub(super) columns: Vec<&'static str>,
    /// The columns that tell its sections apart; `factors` and `kind` may be absent.
    pub(super) key: Vec<&'static str>,
    /// The other columns that it cannot do without.
    pub(super) needed: &'static [&'static str],
    pub(super) check: Check,
}

impl Layout {
    pub(super) fn new(
        columns: &[&'static str],
        key: &[&'static str],
        needed: &'static [&'static str],
        check: Check,
    ) -> Self {
        Self { columns: columns.to_vec(), key: key.to_vec(), needed, check }
    }

    /// For a table whose `own` columns follow those of its `domain`, and which has a section for each domain and kind.
    pub(super) fn of_domain(
        domain: &[&'static str],
        own: &[&'static str],
        needed: &'static [&'static str],
        check: Check,
    ) -> Self {
        Self::new(&[domain, own].concat(), &[domain, &["kind"]].concat(), needed, check)
    }
}
