//! Verifies the counts of the complete mappings a·x^d.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;

use super::cells::whole_number;
use super::counts::{RECOUNT_SECONDS, name_of};
use super::layout::Layout;
use super::section::{Recount, Section};
use crate::algebra::cold_sort::inserted;
use crate::algebra::{CycleType, Field, Permutation};
use crate::error::{Result, fail, quoted};
use crate::formats::Columns;
use crate::jobs::{Job, SweptCount};

pub(super) const COLUMNS: Columns = &["q", "d", "cycle_type", "count"];
/// Up to this order, a count by classes takes less than a second.
const MOST_BY_CLASSES: u32 = 1 << 13;

pub(super) fn layouts() -> Vec<Layout> {
    vec![Layout::new(COLUMNS, &["q"], &["d", "cycle_type", "count"], check_monomials)]
}

fn check_monomials(section: &mut Section<'_>) -> Result<()> {
    let q = section.q()?;
    let rows = section.identified(|section, row| {
        let text = section.cell(row, "d");
        match whole_number(text).and_then(|d| u64::try_from(d).ok()) {
            Some(d) if 1 < d && d < u64::from(q.get()) - 1 => {
                Ok((d, section.type_on(row, "cycle_type", q.get())?))
            }
            _ => fail!(Input, "d is {}, but a table of monomials has 1 < d < q − 1", quoted(text)),
        }
    });
    let expected = if q.get() <= MOST_BY_CLASSES {
        counts_by_classes(&Field::of_order(q))?
    } else {
        let job = Job::monomials(q);
        match section.recount::<Vec<SweptCount>>(&job, job.is_within(RECOUNT_SECONDS))? {
            Recount::Done(counts) => {
                let keyed = |it: SweptCount| Some(((it.parameters[0], it.cycle_type?), it.count));
                inserted(counts.into_iter().filter_map(keyed))
            }
            Recount::Skipped(advice) => {
                section.partly(None, format!("the monomials were not counted again; {advice}"));
                return Ok(());
            }
        }
    };
    section.compare_counts(&rows, &expected, "", |(d, cycle_type)| {
        format!("d = {d} with the type {}", name_of(cycle_type))
    });
    Ok(())
}

/// Counts by d and by type, with no sweep. Conjugation by x ↦ cx keeps completeness and the type, and multiplies a by
/// c^(d−1). So one a stands for its coset of the (d − 1)th powers.
fn counts_by_classes(field: &Field) -> Result<BTreeMap<(u64, CycleType), BigUint>> {
    let tables = field.tabulated();
    let units = tables.units();
    let mut counts = BTreeMap::<_, BigUint>::new();
    // For each value of f + id, the last monomial that took it.
    let mut taken_by = vec![(0, 0); field.size() as usize];
    for d in (2..units).filter(|d| d.gcd(&units) == 1) {
        let cosets = (d - 1).gcd(&units);
        for log_a in 0..cosets {
            let monomial = |x: u32| tables.mul_logs(log_a, tables.log(tables.pow(x, d)));
            let is_new = |x: u32| {
                let sum = field.add(monomial(x), x);
                std::mem::replace(&mut taken_by[sum as usize], (d, log_a)) != (d, log_a)
            };
            if (0..field.size()).all(is_new) {
                let cycle_type = Permutation::new((0..field.size()).map(monomial).collect())?.cycle_type();
                *counts.entry((d.into(), cycle_type)).or_default() += units / cosets;
            }
        }
    }
    Ok(counts)
}
