//! Sets counts by cycle type, as walked, against the theory.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use crate::algebra::{AffineSet, CycleType, Field};
use crate::formats::{Cell, Table};
use crate::jobs::Method;
use crate::jobs::results::audit::Audit;
use crate::theory::block_cycles::BlockRule;
use crate::theory::class_sum::cycle_index_by_classes;
use crate::theory::{TypeCounts, cycle_index_with};
use crate::{Control, Result};

/// Counts that a walk must reproduce, and the name of their source.
pub(super) type Expected = (&'static str, TypeCounts);

/// The two independent theoretical counts of a set.
pub(super) fn expected_of(
    set: AffineSet,
    field: &Field,
    d: usize,
    rule: BlockRule,
    control: Control<'_>,
) -> Result<Vec<Expected>> {
    Ok(vec![
        ("Proposition 2.1", cycle_index_by_classes(set, field, d, rule, control)?),
        ("the series", cycle_index_with(set, d, field.order(), control)?),
    ])
}

/// The counts of one set of maps.
pub(super) struct Compared {
    /// A type that only the theory has gets the count 0.
    pub(super) counts: TypeCounts,
    /// The types on which the theory disagrees.
    pub(super) failed: BTreeSet<CycleType>,
}

impl Compared {
    /// Counts that only the theory gave.
    pub(super) fn with_nothing(counts: TypeCounts) -> Self {
        Self { counts, failed: BTreeSet::new() }
    }

    /// Notes each difference in `audit`, after the words for the `place`, such as `d=2 q=3 l=1`.
    pub(super) fn new(
        mut walked: TypeCounts,
        expected: &[Expected],
        place: &str,
        method: Method,
        audit: &mut Audit,
    ) -> Self {
        for cycle_type in expected.iter().flat_map(|(_, counts)| counts.keys()) {
            walked.entry(cycle_type.clone()).or_default();
        }
        let mut failed = BTreeSet::new();
        for (cycle_type, count) in &walked {
            for (source, counts) in expected {
                let theirs = counts.get(cycle_type).cloned().unwrap_or_default();
                if theirs != *count {
                    let difference =
                        format!("{place} {cycle_type}: {method} gives {count}, {source} gives {theirs}");
                    audit.differences.push(difference);
                    failed.insert(cycle_type.clone());
                }
            }
        }
        Self { counts: walked, failed }
    }

    /// The counts, after marking in `audit` the rows that fail. The first has the number `first_row`.
    pub(super) fn into_rows(self, first_row: usize, audit: &mut Audit) -> TypeCounts {
        let row_of = |cycle_type: &CycleType| first_row + self.counts.range(..cycle_type).count();
        audit.failed_rows.extend(self.failed.iter().map(row_of));
        self.counts
    }
}

/// The cells `method` and `check` of a row.
pub(super) fn marks(row: usize, method: Method, audit: &Audit) -> [Cell; 2] {
    [method.word().into(), audit.verdict_of_row(row).word().into()]
}

/// Adds a row for each of the `counts`: the `key`, a cycle type or an order, its count, and the [`marks`].
pub(super) fn push_counts<Class: Into<Cell>>(
    table: &mut Table,
    key: &[Cell],
    counts: BTreeMap<Class, BigUint>,
    method: Method,
    audit: &Audit,
) {
    for (class, count) in counts {
        let marks = marks(table.rows().len(), method, audit);
        table.push(key.iter().cloned().chain([class.into(), count.into()]).chain(marks));
    }
}
