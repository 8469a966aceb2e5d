//! A table together with its cross-check.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::audit::{Audit, Basis, Verdict};
use super::visits::add_visits;
use crate::algebra::cold_sort::sorted_distinct;
use crate::error::{Result, fail};
use crate::formats::Table;
use crate::run::Noun;

/// A table, with how it was made and how its check went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The rows.
    pub table: Table,
    /// How many things were really dealt with, by kind: `elements`, `matrices`, `products`, `classes`.
    /// [`Method::Frames`](crate::tables::Method::Frames) has `maps`, and the `represented elements` that they stand for.
    pub visited: BTreeMap<String, BigUint>,
    /// The part of `visited` that was settled a coset at a time, and not looked at one by one.
    pub covered: BTreeMap<String, BigUint>,
    /// What the rows were compared with, in words; `None` if with nothing.
    pub checked_against: Option<&'static str>,
    /// One line for each disagreement.
    pub differences: Vec<String>,
    /// Findings that are no rows.
    pub notices: Vec<String>,
    /// What the rows of each job rest on. There are several if reports were joined.
    bases: Vec<Basis>,
}

const EACH_JOBS_CHECK: &str = "the check that each member has";

impl Report {
    pub(crate) fn new(table: Table, audit: Audit) -> Self {
        let mut visited = BTreeMap::new();
        add_visits(&mut visited, &audit.work, |_| true);
        let mut covered = BTreeMap::new();
        add_visits(&mut covered, &audit.work, |noun| noun == Noun::CoveredMatrices);
        let bases = vec![audit.basis];
        Self {
            table,
            visited,
            covered,
            checked_against: checked_against(&bases),
            differences: audit.differences,
            notices: audit.notices,
            bases,
        }
    }

    /// The outcome of the cross-check.
    pub fn verdict(&self) -> Verdict {
        match self.checked_against {
            _ if !self.differences.is_empty() => Verdict::Mismatch,
            Some(_) => Verdict::Agrees,
            None => Verdict::Unchecked,
        }
    }

    /// The verdict in words, such as `ok: agrees with the theory`. It never claims for every job of a
    /// joined report a check that only some had.
    pub fn conclusion(&self) -> String {
        if self.verdict() == Verdict::Mismatch {
            return "MISMATCH: do not use this table".to_owned();
        }
        let sole_sources: Vec<&str> = self
            .bases
            .iter()
            .filter_map(|basis| if let Basis::Only(source) = basis { Some(*source) } else { None })
            .collect();
        let caveat = sole_sources.first().map(|source| format!("by {source}, so not cross-checked"));
        let agreement = match &checks(&self.bases)[..] {
            [] => return caveat.unwrap_or_default(),
            [check] => format!("ok: agrees with {check}"),
            several => format!("ok: agrees with {EACH_JOBS_CHECK} ({})", several.join("; ")),
        };
        match caveat {
            None => agreement,
            Some(caveat) => {
                format!("{agreement}, but for {} of {} jobs: {caveat}", sole_sources.len(), self.bases.len())
            }
        }
    }

    /// The rows of all `jobs` under one header, with their work summed. Each comes with a name, such as
    /// `q = 5`, which is put before its notices. They must have the same columns.
    pub fn joined(jobs: Vec<(&str, Report)>) -> Result<Report> {
        let notices = joined_notices(&jobs);
        let mut reports = jobs.into_iter().map(|(_, report)| report);
        let Some(mut whole) = reports.next() else { fail!(Input, "there is no report to join") };
        for part in reports {
            whole.table.append(part.table)?;
            add_amounts(&mut whole.visited, part.visited);
            add_amounts(&mut whole.covered, part.covered);
            whole.differences.extend(part.differences);
            whole.bases.extend(part.bases);
        }
        whole.notices = notices;
        whole.checked_against = checked_against(&whole.bases);
        Ok(whole)
    }
}

pub(crate) fn add_amounts(sums: &mut BTreeMap<String, BigUint>, more: BTreeMap<String, BigUint>) {
    for (noun, amount) in more {
        *sums.entry(noun).or_default() += amount;
    }
}

/// The different things that rows were compared with.
fn checks(bases: &[Basis]) -> Vec<&'static str> {
    let named = |basis: &Basis| if let Basis::CheckedAgainst(check) = basis { Some(*check) } else { None };
    sorted_distinct(bases.iter().filter_map(named))
}

fn checked_against(bases: &[Basis]) -> Option<&'static str> {
    let is_uniform = bases.iter().all(|basis| *basis == bases[0]);
    checks(bases).first().map(|&check| if is_uniform { check } else { EACH_JOBS_CHECK })
}

/// What holds for all jobs is said once, and anything else with the name of its job.
fn joined_notices(jobs: &[(&str, Report)]) -> Vec<String> {
    let is_common = |notice: &&String| jobs.iter().all(|(_, report)| report.notices.contains(notice));
    let of_first = jobs.iter().take(1).flat_map(|(_, report)| &report.notices);
    let common: Vec<String> = of_first.filter(is_common).cloned().collect();
    let own = jobs.iter().flat_map(|(name, report)| {
        let own = report.notices.iter().filter(|notice| !common.contains(notice));
        own.map(move |notice| format!("{name}: {notice}"))
    });
    own.chain(common.iter().cloned()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(columns: &[&'static str]) -> Report {
        Report::new(Table::new(columns), Audit::new(Basis::AGAINST_THEORY))
    }

    #[test]
    fn a_mismatch_in_any_job_fails_the_whole() {
        for failing in 0..3 {
            let mut jobs = vec![("q = 2", report(&["q"])); 3];
            jobs[failing].1.differences.push("a wrong count".to_owned());
            assert_eq!(Report::joined(jobs).unwrap().verdict(), Verdict::Mismatch);
        }
    }

    #[test]
    fn reports_of_different_tables_are_not_joined() {
        assert!(Report::joined(vec![("one", report(&["q"])), ("other", report(&["d"]))]).is_err());
        assert!(Report::joined(Vec::new()).is_err());
    }
}
