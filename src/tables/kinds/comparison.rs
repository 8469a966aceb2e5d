//! Sets counts by cycle type, as walked, against the theory.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use crate::Result;
use crate::algebra::{AffineSet, CycleType, Field};
use crate::tables::{Cell, Method, Report, Verdict};
use crate::theory::block_cycles::BlockRule;
use crate::theory::class_sum::cycle_index_by_classes;
use crate::theory::{TypeCounts, cycle_index};

/// Counts that a walk must reproduce, and the name of their source.
pub(super) type Expected = (&'static str, TypeCounts);

/// The two independent theoretical counts of a group.
pub(super) fn expected_of_group(
    group: AffineSet,
    field: &Field,
    d: usize,
    rule: BlockRule,
) -> Result<Vec<Expected>> {
    Ok(vec![
        ("Proposition 2.1", cycle_index_by_classes(group, field, d, rule)?),
        ("the series", cycle_index(group, d, field.order())?),
    ])
}

/// How many maps are in one class, such as a cycle type, and whether the theory agrees.
pub(super) struct CheckedCount<Class = CycleType> {
    pub(super) class: Class,
    pub(super) count: BigUint,
    pub(super) verdict: Verdict,
}

/// The counts of one set of maps, whose rows begin with `key`. Each difference is noted in `report`, and
/// a type that only the theory has gets the count 0.
pub(super) fn compared(
    report: &mut Report,
    key: &[Cell],
    method: Method,
    walked: &TypeCounts,
    expected: &[Expected],
) -> Vec<CheckedCount> {
    report.checked_against = Some("the theory");
    let types: BTreeSet<&CycleType> =
        walked.keys().chain(expected.iter().flat_map(|(_, counts)| counts.keys())).collect();
    let count_in =
        |counts: &TypeCounts, cycle_type: &CycleType| counts.get(cycle_type).cloned().unwrap_or_default();
    let place: Vec<String> =
        report.table.columns().iter().zip(key).map(|(name, value)| format!("{name}={value}")).collect();
    let check = |cycle_type: &CycleType| {
        let (count, known) = (count_in(walked, cycle_type), report.differences.len());
        for (source, counts) in expected.iter().filter(|(_, counts)| count_in(counts, cycle_type) != count) {
            let theirs = count_in(counts, cycle_type);
            report.differences.push(format!(
                "{} {cycle_type}: {method} gives {count}, {source} gives {theirs}",
                place.join(" ")
            ));
        }
        CheckedCount {
            class: cycle_type.clone(),
            count,
            verdict: Verdict::of(report.differences.len() == known),
        }
    };
    types.into_iter().map(check).collect()
}

/// Counts that only the theory gave.
pub(super) fn unchecked(counts: TypeCounts) -> Vec<CheckedCount> {
    counts
        .into_iter()
        .map(|(class, count)| CheckedCount { class, count, verdict: Verdict::Unchecked })
        .collect()
}

/// Appends a row for each of the `counts`, beginning with `key`.
pub(super) fn push_counts<Class: Into<Cell>>(
    report: &mut Report,
    key: &[Cell],
    method: Method,
    counts: Vec<CheckedCount<Class>>,
) {
    for CheckedCount { class, count, verdict } in counts {
        let rest = [class.into(), count.into(), method.word().into(), verdict.word().into()];
        report.table.push(key.iter().cloned().chain(rest));
    }
}
