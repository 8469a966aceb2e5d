//! Verifies the tables that count affine maps by cycle type or order, and the orbits of their groups.

use num_bigint::BigUint;

use super::cells::{check_long_count, read_count};
use super::section::Section;
use crate::algebra::AffineSet;
use crate::error::{Result, quoted};
use crate::jobs::{Job, OrderCounts};
use crate::theory::TypeCounts;

pub(super) fn check_cycle_index(section: &mut Section<'_>) -> Result<()> {
    let set = section.affine_set(&AffineSet::ALL)?;
    check_by_type(section, Job::cycle_index(set, section.d()?, section.q()?))
}

pub(super) fn check_gamma(section: &mut Section<'_>) -> Result<()> {
    check_by_type(section, Job::gamma(section.d()?, section.q()?, Some(section.number("l")?)))
}

fn check_by_type(section: &mut Section<'_>, job: Job) -> Result<()> {
    let d = section.d()?;
    let q = section.q()?;
    let claimed = section.method();
    let rows = section.identified(|section, row| section.cycle_type(row, "cycle_type", q, d));
    // Without one sound row, d or q is itself wrong, and perhaps far too large to compute with.
    if rows.is_empty() {
        return Ok(());
    }
    let expected: TypeCounts = section.derive(job, claimed)?;
    section.compare_counts(&rows, &expected, "the type ", |cycle_type| quoted(&cycle_type.to_string()));
    Ok(())
}

pub(super) fn check_orders(section: &mut Section<'_>) -> Result<()> {
    let job = Job::element_orders(section.affine_set(&AffineSet::ALL)?, section.d()?, section.q()?);
    let claimed = section.method();
    let rows = section.identified(|section, row| read_count("order", section.cell(row, "order")));
    let expected: OrderCounts = section.derive(job, claimed)?;
    section.compare_counts(&rows, &expected, "", |order| format!("the order {order}"));
    Ok(())
}

pub(super) fn check_orbits(section: &mut Section<'_>) -> Result<()> {
    let set = section.affine_set(&[AffineSet::Agl, AffineSet::Gl])?;
    let job = Job::orbits(set, section.d()?, section.q()?, section.number("colours")?);
    let claimed = section.method();
    let expected: BigUint = section.derive(job, claimed)?;
    section.require_single_row();
    section.check_each(|section, row| check_long_count("orbits", section.cell(row, "orbits"), &expected));
    Ok(())
}
