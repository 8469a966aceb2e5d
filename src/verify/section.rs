//! The rows of one section, and what has been found out about them.

use std::collections::BTreeMap;
use std::fmt::Display;

use num_bigint::BigUint;

use super::cells::{check_count, whole_number};
use super::findings::{Depth, Finding};
use super::sheet::{Row, Sheet};
use crate::algebra::{AffineSet, CycleType, FiniteGroup, MappingKind, PrimePower};
use crate::error::{Error, Result, counted, fail, quoted};
use crate::jobs::domain::{Domain, GroupId};
use crate::jobs::{FromAnswer, Job, Method, Settings, Verdict};
use crate::text::Reading;

/// A section names at most this many missing rows.
const MOST_MISSING: usize = 10;

pub(super) fn more_missing(count: usize, noun: &str) -> String {
    let be = if count == 1 { "is" } else { "are" };
    format!("{} {be} missing from this section", counted(count, &format!("more {noun}")))
}

/// The result of a job that no theory can stand in for.
pub(super) enum Recount<T> {
    Done(T),
    /// It takes too long. The words say whether a deep check would do it.
    Skipped(String),
}

pub(super) struct Section<'a> {
    sheet: &'a Sheet,
    /// The columns that tell it from other sections.
    key: &'a [&'a str],
    pub(super) rows: Vec<&'a Row>,
    pub(super) depth: Depth,
    pub(super) settings: &'a Settings<'a>,
    pub(super) faults: Vec<Finding>,
    pub(super) partly_checked: Vec<Finding>,
    /// Checks that were made beyond the usual ones.
    pub(super) confirmations: Vec<String>,
}

impl<'a> Section<'a> {
    pub(super) fn new(
        sheet: &'a Sheet,
        key: &'a [&'a str],
        rows: &[usize],
        depth: Depth,
        settings: &'a Settings<'a>,
    ) -> Self {
        let rows = rows.iter().map(|&number| &sheet.rows[number]).collect();
        Self {
            sheet,
            key,
            rows,
            depth,
            settings,
            faults: Vec::new(),
            partly_checked: Vec::new(),
            confirmations: Vec::new(),
        }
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

    pub(super) fn d(&self) -> Result<usize> {
        Ok(self.number("d")?.try_into().unwrap_or(usize::MAX))
    }

    /// The one of `choices` that the column `group` names.
    pub(super) fn affine_set(&self, choices: &[AffineSet]) -> Result<AffineSet> {
        self.word(self.rows[0], "group", choices, |set| set.to_string())
    }

    pub(super) fn q(&self) -> Result<PrimePower> {
        PrimePower::new(self.number("q")?)
    }

    /// The finite group that the column `group` names. The column `order` must agree.
    pub(super) fn group(&self) -> Result<FiniteGroup> {
        let name = self.cell(self.rows[0], "group");
        let group = Reading::default().group(name).map_err(Error::within("group".to_owned()))?.value;
        let order = self.number("order")?;
        if order != u64::from(group.order()) {
            fail!(Input, "order is {order}, but {} has {}", quoted(name), counted(group.order(), "element"));
        }
        Ok(group)
    }

    /// The field or the group of a table of mappings.
    pub(super) fn domain(&self) -> Result<Domain> {
        match self.key.contains(&"q") {
            true => self.q().map(Domain::Field),
            false => GroupId::with_numbering(&self.group()?).map(Domain::Group),
        }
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

    /// The type in `column`, which must permute so many `points`.
    pub(super) fn type_on(&self, row: &'a Row, column: &str, points: u32) -> Result<CycleType> {
        let cycle_type: CycleType = self.cell(row, column).parse()?;
        if cycle_type.points() != points.into() {
            fail!(Input, "the lengths of {} do not sum to {points}", quoted(&cycle_type.to_string()));
        }
        Ok(cycle_type)
    }

    /// The most direct method that a row claims, after checking the `method` and `check` of each.
    pub(super) fn method(&mut self) -> Method {
        let mut claimed = Vec::new();
        self.check_each(|section, row| {
            let mut allowed = vec![Verdict::Agrees, Verdict::Unchecked];
            if section.has("method") {
                let method = section.word(row, "method", &Method::LEVELS, |method| method.to_string())?;
                claimed.push(method);
                allowed = vec![if method == Method::Theory { Verdict::Unchecked } else { Verdict::Agrees }];
            }
            section.word(row, "check", &allowed, |verdict| verdict.word().to_owned()).map(drop)
        });
        Method::LEVELS.into_iter().find(|level| claimed.contains(level)).unwrap_or(Method::Auto)
    }

    /// Runs `check` on every row, and makes a fault of each error.
    pub(super) fn check_each(&mut self, mut check: impl FnMut(&mut Self, &'a Row) -> Result<()>) {
        for row in self.rows.clone() {
            self.check_row(row, |section| check(section, row));
        }
    }

    /// The same for rows that were [`identified`](Self::identified).
    pub(super) fn check_identified<K>(
        &mut self,
        rows: &BTreeMap<K, &'a Row>,
        mut check: impl FnMut(&mut Self, &K, &'a Row) -> Result<()>,
    ) {
        for (key, &row) in rows {
            self.check_row(row, |section| check(section, key, row));
        }
    }

    fn check_row(&mut self, row: &Row, check: impl FnOnce(&mut Self) -> Result<()>) {
        if !self.settings.control().is_stopped()
            && let Err(error) = check(self)
        {
            self.fault(row, error);
        }
    }

    /// For a table with one row to a section: any second one is a repeat.
    pub(super) fn require_single_row(&mut self) {
        self.identified(|_, _| Ok(()));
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
            self.fault_of_all(more_missing(missing.len() - MOST_MISSING, "row"));
        }
    }

    /// Makes a fault of each row whose `count` is not the `expected` one, and of each that is missing.
    /// A message calls what a row is about by its `name`, after the `noun` where that reads better.
    pub(super) fn compare_counts<K: Ord>(
        &mut self,
        rows: &BTreeMap<K, &'a Row>,
        expected: &BTreeMap<K, BigUint>,
        noun: &str,
        name: impl Fn(&K) -> String,
    ) {
        self.check_identified(rows, |section, key, row| match expected.get(key) {
            Some(count) => check_count("count", section.cell(row, "count"), count),
            None => fail!(Input, "no such map has {noun}{}", name(key)),
        });
        self.require(rows, expected.keys(), name);
    }

    /// The answer of an affine `job`: by the theory, or in a deep check by the `claimed` walk.
    pub(super) fn derive<T: FromAnswer>(&mut self, job: Job, claimed: Method) -> Result<T> {
        if self.depth == Depth::Deep {
            match job.clone().method(claimed).answer(self.settings) {
                Err(cause @ Error::TooLong(_)) => {
                    let message = format!(
                        "the rows agree with the theory, but the deep check skipped their walk: {cause}"
                    );
                    self.partly(None, message);
                }
                walked => return walked,
            }
        }
        job.method(Method::Theory).answer(self.settings)
    }

    /// The answer of `job`, if it `is_quick` or the check is deep, and unless it takes days.
    pub(super) fn recount<T: FromAnswer>(&self, job: &Job, is_quick: bool) -> Result<Recount<T>> {
        let is_deep = self.depth == Depth::Deep;
        Ok(match job.check(self.settings) {
            Ok(()) if is_quick || is_deep => Recount::Done(job.answer(self.settings)?),
            Ok(()) => Recount::Skipped("a deep check does the rest".to_owned()),
            Err(cause @ Error::TooLong(_)) if is_deep => {
                Recount::Skipped(format!("the deep check skipped that: {cause}"))
            }
            Err(Error::TooLong(_)) => Recount::Skipped("that would take more than two days".to_owned()),
            Err(error) => return Err(error),
        })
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
