//! Verifies the counts of the complete mappings a·x^d.

use std::collections::BTreeMap;

use super::cells::whole_number;
use super::counts::{RECOUNT_SECONDS, name_of};
use super::section::{Recount, Section};
use crate::error::{Result, fail, quoted};
use crate::tables::{Job, SweptCount};

pub(super) fn check_monomials(section: &mut Section<'_>) -> Result<()> {
    let q = section.q()?;
    let rows = section.identified(|section, row| {
        let text = section.cell(row, "d");
        match whole_number(text).and_then(|d| u64::try_from(d).ok()) {
            Some(d) if 1 < d && d < u64::from(q.get()) - 1 => Ok((d, section.type_on(row, q.get())?)),
            _ => fail!(Input, "d is {}, but a table of monomials has 1 < d < q − 1", quoted(text)),
        }
    });
    let job = Job::monomials(q);
    match section.recount::<Vec<SweptCount>>(&job, job.is_within(RECOUNT_SECONDS))? {
        Recount::Done(counts) => {
            let keyed =
                |counted: SweptCount| Some(((counted.parameters[0], counted.cycle_type?), counted.count));
            let expected: BTreeMap<_, _> = counts.into_iter().filter_map(keyed).collect();
            section.compare_counts(&rows, &expected, "", |(d, cycle_type)| {
                format!("d = {d} with the type {}", name_of(cycle_type))
            });
        }
        Recount::Skipped(advice) => {
            section.partly(None, format!("the monomials were not counted again; {advice}"))
        }
    }
    Ok(())
}
