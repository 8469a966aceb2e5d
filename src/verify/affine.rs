//! Verifies the tables that count affine maps by cycle type or order, and the orbits of their groups.

use num_bigint::BigUint;

use super::cells::{check_long_count, read_count};
use super::layout::Layout;
use super::section::Section;
use crate::algebra::AffineSet;
use crate::error::{Result, quoted};
use crate::jobs::kinds::{cycle_index, gamma, orbits};
use crate::jobs::{Job, OrderCounts};
use crate::theory::TypeCounts;

pub(super) fn layouts() -> Vec<Layout> {
    let of_set = ["group", "d", "q"];
    vec![
        Layout::new(cycle_index::BY_TYPE, &of_set, &["cycle_type", "count"], check_cycle_index),
        Layout::new(gamma::COLUMNS, &["d", "q", "l"], &["cycle_type", "count"], check_gamma),
        Layout::new(cycle_index::BY_ORDER, &of_set, &["order", "count"], check_orders),
        Layout::new(orbits::COLUMNS, &["group", "d", "q", "colours"], &["orbits"], check_orbits),
    ]
}

fn check_cycle_index(section: &mut Section<'_>) -> Result<()> {
    let set = section.affine_set(&AffineSet::ALL)?;
    check_by_type(section, Job::cycle_index(set, section.d()?, section.q()?))
}

fn check_gamma(section: &mut Section<'_>) -> Result<()> {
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

fn check_orders(section: &mut Section<'_>) -> Result<()> {
    let job = Job::element_orders(section.affine_set(&AffineSet::ALL)?, section.d()?, section.q()?);
    let claimed = section.method();
    let rows = section.identified(|section, row| read_count("order", section.cell(row, "order")));
    let expected: OrderCounts = section.derive(job, claimed)?;
    section.compare_counts(&rows, &expected, "", |order| format!("the order {order}"));
    Ok(())
}

fn check_orbits(section: &mut Section<'_>) -> Result<()> {
    let set = section.affine_set(&[AffineSet::Agl, AffineSet::Gl])?;
    let job = Job::orbits(set, section.d()?, section.q()?, section.number("colours")?);
    let claimed = section.method();
    let expected: BigUint = section.derive(job, claimed)?;
    section.require_single_row();
    section.check_each(|section, row| check_long_count("orbits", section.cell(row, "orbits"), &expected));
    Ok(())
}
