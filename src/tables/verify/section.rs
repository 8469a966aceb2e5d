//! The rows of one section, and what has been found out about them.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::cells::whole_number;
use super::sheet::{Row, Sheet};
use super::{Depth, Finding};
use crate::algebra::{CycleType, MappingKind, PrimePower};
use crate::error::{Result, fail, quoted};
use crate::tables::{Job, Method, Report, Settings, Verdict};

/// A section names at most this many missing rows.
const MOST_MISSING: usize = 10;

pub(super) struct Section<'a> {
    sheet: &'a Sheet,
    pub(super) rows: Vec<&'a Row>,
    pub(super) depth: Depth,
    pub(super) settings: &'a Settings<'a>,
    pub(super) faults: Vec<Finding>,
    pub(super) partly_checked: Vec<Finding>,
}

impl<'a> Section<'a> {
    pub(super) fn new(sheet: &'a Sheet, depth: Depth, settings: &'a Settings<'a>) -> Self {
        Self { sheet, rows: Vec::new(), depth, settings, faults: Vec::new(), partly_checked: Vec::new() }
    }

    pub(super) fn has(&self, column: &str) -> bool {
        self.sheet.has(&[column])
    }

    pub(super) fn cell(&self, row: &'a Row, column: &str) -> &'a str {
        self.sheet.cell(row, column)
    }

    /// The value of a column of the key.
    pub(super) fn number(&self, column: &str) -> Result<u64> {
        let text = self.cell(self.rows[0], column);
        match whole_number(text).and_then(|number| number.try_into().ok()) {
            Some(number) => Ok(number),
            None => fail!(Input, "{column} is {}, which is no whole number", quoted(text)),
        }
    }

    pub(super) fn q(&self) -> Result<PrimePower> {
        PrimePower::new(self.number("q")?)
    }

    /// Complete, unless a column says otherwise.
    pub(super) fn kind(&self) -> Result<MappingKind> {
        let kinds = [MappingKind::Complete, MappingKind::Orthomorphism];
        self.word(self.rows[0], "kind", &kinds, |kind| kind.word().to_owned())
    }

    /// The one of `choices` that a cell names. The first stands in for a column that is absent.
    pub(super) fn word<T: Copy>(
        &self,
        row: &'a Row,
        column: &str,
        choices: &[T],
        name: impl Fn(T) -> String,
    ) -> Result<T> {
        let text = self.cell(row, column);
        match choices.iter().find(|&&choice| !self.has(column) || name(choice).eq_ignore_ascii_case(text)) {
            Some(&choice) => Ok(choice),
            None => fail!(
                Input,
                "{column} is {}, but must be one of {}",
                quoted(text),
                choices.iter().map(|&choice| name(choice)).collect::<Vec<_>>().join(", ")
            ),
        }
    }

    /// The type in `column`, which must permute q^d points.
    pub(super) fn cycle_type(
        &self,
        row: &'a Row,
        column: &str,
        q: PrimePower,
        d: usize,
    ) -> Result<CycleType> {
        let cycle_type: CycleType = self.cell(row, column).parse()?;
        let points = cycle_type.points();
        // The first test keeps q from being raised to a wild power.
        if d as u64 > points.bits() || points != q.pow(d) {
            fail!(Input, "the lengths of {} do not sum to {q}^{d}", quoted(&cycle_type.to_string()));
        }
        Ok(cycle_type)
    }

    /// The method that the rows claim, after checking their `method` and `check`.
    pub(super) fn method(&mut self) -> Method {
        let mut claimed = Method::Auto;
        self.check_each(|section, row| {
            if section.has("method") {
                claimed = section.word(row, "method", &Method::LEVELS, |method| method.to_string())?;
            }
            let fitting = if claimed == Method::Theory { Verdict::Unchecked } else { Verdict::Agrees };
            let allowed =
                if section.has("method") { vec![fitting] } else { vec![Verdict::Agrees, Verdict::Unchecked] };
            section.word(row, "check", &allowed, |verdict| verdict.word().to_owned()).map(drop)
        });
        claimed
    }

    /// Runs `check` on every row, and makes a fault of each error.
    pub(super) fn check_each(&mut self, mut check: impl FnMut(&mut Self, &'a Row) -> Result<()>) {
        for row in self.rows.clone() {
            if let Err(error) = check(self, row) {
                self.fault(row, error);
            }
        }
    }

    /// The rows by what `identify` says that they are about. Unreadable and repeated rows are faults.
    pub(super) fn identified<K: Ord>(
        &mut self,
        identify: impl Fn(&Self, &'a Row) -> Result<K>,
    ) -> BTreeMap<K, &'a Row> {
        let mut rows = BTreeMap::new();
        self.check_each(|section, row| match rows.entry(identify(section, row)?).or_insert(row).line {
            first if first != row.line => fail!(Input, "it repeats line {first}"),
            _ => Ok(()),
        });
        rows
    }

    /// Makes a fault of each of the `expected` keys that has no row, at the line where it would stand.
    pub(super) fn require<'k, K: Ord + 'k>(
        &mut self,
        rows: &BTreeMap<K, &Row>,
        expected: impl Iterator<Item = &'k K>,
        name: impl Fn(&K) -> String,
    ) {
        let missing: Vec<&K> = expected.filter(|key| !rows.contains_key(key)).collect();
        for key in missing.iter().take(MOST_MISSING) {
            let (row, side) = match rows.range::<K, _>(..*key).next_back() {
                Some((_, &before)) => (before, "after"),
                None => (self.rows[0], "before"),
            };
            self.fault(row, format!("the row of {} is missing {side} this line", name(key)));
        }
        if missing.len() > MOST_MISSING {
            self.fault_of_all(format!(
                "{} more rows are missing from this section",
                missing.len() - MOST_MISSING
            ));
        }
    }

    /// Runs a job again, and makes a fault of any disagreement in its own cross-check.
    pub(super) fn rerun(&mut self, job: Job) -> Result<Report> {
        let report = job.run(self.settings)?;
        report.differences.iter().for_each(|difference| {
            self.fault_of_all(format!("the repeated run fails its check: {difference}"))
        });
        Ok(report)
    }

    pub(super) fn fault(&mut self, row: &Row, message: impl Display) {
        self.faults.push(Finding { lines: row.line..=row.line, message: message.to_string() });
    }

    pub(super) fn fault_of_all(&mut self, message: String) {
        self.faults.push(self.about_all(message));
    }

    pub(super) fn partly(&mut self, row: Option<&Row>, message: String) {
        self.partly_checked.push(match row {
            Some(row) => Finding { lines: row.line..=row.line, message },
            None => self.about_all(message),
        });
    }

    fn about_all(&self, message: String) -> Finding {
        Finding { lines: self.rows[0].line..=self.rows[self.rows.len() - 1].line, message }
    }
}
