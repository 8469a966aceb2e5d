//! Sets counts by cycle type, as walked, against the theory.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use crate::Result;
use crate::algebra::{CycleType, Field, Group};
use crate::tables::{Cell, Method, Report, Verdict};
use crate::theory::block_cycles::BlockRule;
use crate::theory::class_sum::cycle_index_by_classes;
use crate::theory::{TypeCounts, cycle_index};

/// Counts that a walk must reproduce, and the name of their source.
pub(super) type Expected = (&'static str, TypeCounts);

/// The two independent theoretical counts of a group.
pub(super) fn expected_of_group(
    group: Group,
    field: &Field,
    d: usize,
    rule: BlockRule,
) -> Result<Vec<Expected>> {
    Ok(vec![
        ("Proposition 2.1", cycle_index_by_classes(group, field, d, rule)?),
        ("the series", cycle_index(group, d, field.order())?),
    ])
}

/// Appends the rows of one set of maps, each beginning with `key`. A type that only the theory has
/// gets a row with the count 0.
pub(super) fn push_compared(
    report: &mut Report,
    key: &[Cell],
    method: Method,
    walked: &TypeCounts,
    expected: &[Expected],
) {
    report.checked_against = Some("the theory");
    let types: BTreeSet<&CycleType> =
        walked.keys().chain(expected.iter().flat_map(|(_, counts)| counts.keys())).collect();
    let count_in =
        |counts: &TypeCounts, cycle_type: &CycleType| counts.get(cycle_type).cloned().unwrap_or_default();
    for cycle_type in types {
        let (count, known) = (count_in(walked, cycle_type), report.differences.len());
        for (source, counts) in expected.iter().filter(|(_, counts)| count_in(counts, cycle_type) != count) {
            let place: Vec<String> = report
                .table
                .columns()
                .iter()
                .zip(key)
                .map(|(name, value)| format!("{name}={value}"))
                .collect();
            let theirs = count_in(counts, cycle_type);
            report.differences.push(format!(
                "{} {cycle_type}: {method} gives {count}, {source} gives {theirs}",
                place.join(" ")
            ));
        }
        let verdict = Verdict::of(report.differences.len() == known);
        push_row(report, key, (cycle_type.clone(), count), method, verdict);
    }
}

/// Appends rows that only the theory gave.
pub(super) fn push_unchecked(report: &mut Report, key: &[Cell], counts: TypeCounts) {
    counts.into_iter().for_each(|row| push_row(report, key, row, Method::Theory, Verdict::Unchecked));
}

fn push_row(
    report: &mut Report,
    key: &[Cell],
    (cycle_type, count): (CycleType, BigUint),
    method: Method,
    verdict: Verdict,
) {
    let rest = [cycle_type.into(), count.into(), method.word().into(), verdict.word().into()];
    report.table.push(key.iter().cloned().chain(rest));
}
