//! Verifies the tables that count affine maps by cycle type or order, their witnesses, and the orbits of their groups.

use num_bigint::BigUint;

use super::cells::{check_long_count, read_count};
use super::layout::Layout;
use super::products::Matrices;
use super::section::Section;
use super::sheet::Row;
use crate::algebra::{AffineSet, CycleType, Field};
use crate::control::parallel;
use crate::error::{Error, Result, fail, quoted};
use crate::jobs::kinds::witness_check::{Among, WitnessCheck};
use crate::jobs::kinds::{cycle_index, gamma, orbits, orbits_by_weight, witnesses};
use crate::jobs::{Job, OrderCounts};
use crate::text::parse_vector;
use crate::theory::TypeCounts;

pub(super) fn layouts() -> Vec<Layout> {
    let of_set = ["group", "d", "q"];
    let with_witnesses = |columns: &[&'static str]| [columns, &witnesses::COLUMNS].concat();
    let witnessed = &["cycle_type", "count", "matrix", "vector"];
    vec![
        Layout::new(cycle_index::BY_TYPE, &of_set, &["cycle_type", "count"], check_cycle_index),
        Layout::new(gamma::COLUMNS, &["d", "q", "l"], &["cycle_type", "count"], check_gamma),
        Layout::new(cycle_index::BY_ORDER, &of_set, &["order", "count"], check_orders),
        Layout::new(orbits::COLUMNS, &["group", "d", "q", "colours"], &["orbits"], check_orbits),
        Layout::new(orbits_by_weight::COLUMNS, &of_set, &["weight", "orbits"], check_weights),
        Layout::new(&with_witnesses(cycle_index::BY_TYPE), &of_set, witnessed, check_cycle_index),
        Layout::new(&with_witnesses(gamma::COLUMNS), &["d", "q", "l"], witnessed, check_gamma),
    ]
}

fn check_cycle_index(section: &mut Section<'_>) -> Result<()> {
    let set = section.affine_set(&AffineSet::ALL)?;
    check_by_type(section, Job::cycle_index(set, section.d()?, section.q()?), Among::Set(set))
}

fn check_gamma(section: &mut Section<'_>) -> Result<()> {
    let l = section.number("l")?;
    check_by_type(section, Job::gamma(section.d()?, section.q()?, Some(l)), Among::Products(l))
}

fn check_by_type(section: &mut Section<'_>, job: Job, among: Among) -> Result<()> {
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
    if section.has("matrix") {
        check_witnesses(section, &Vec::from_iter(rows), among)?;
    }
    Ok(())
}

fn check_witnesses<'a>(section: &mut Section<'a>, rows: &[(CycleType, &'a Row)], among: Among) -> Result<()> {
    let matrices = Matrices { d: section.d()?, field: Field::of_order(section.q()?) };
    let check = WitnessCheck::new(&matrices.field, matrices.d)?;
    let control = section.settings.control();
    let check_row = |(cycle_type, row): &(CycleType, &'a Row)| {
        let matrix = matrices.read(section, row, "matrix")?;
        let vector = parse_vector(&matrices.field, section.cell(row, "vector"));
        check.apply(among, cycle_type, &matrix, &vector.map_err(Error::within("vector".to_owned()))?, control)
    };
    let faults =
        parallel::map(rows.len(), |number| control.check().map(|()| check_row(&rows[number]).err()))?;
    // The rows do not name their modulus.
    let doubt = match matrices.field.order().exponent() {
        1 => "",
        _ => {
            "; entries are read by the Conway polynomial, so a table made with another modulus cannot be verified"
        }
    };
    for ((_, row), fault) in rows.iter().zip(faults) {
        if let Some(fault) = fault {
            section.fault(row, format!("the witness is wrong: {fault}{doubt}"));
        }
    }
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

fn check_weights(section: &mut Section<'_>) -> Result<()> {
    let set = section.affine_set(&[AffineSet::Agl, AffineSet::Gl])?;
    let job = Job::orbits_by_weight(set, section.d()?, section.q()?);
    let claimed = section.method();
    let expected: Vec<BigUint> = section.derive(job, claimed)?;
    let rows = section.identified(|section, row| read_count("weight", section.cell(row, "weight")));
    section.check_identified(&rows, |section, weight, row| {
        match usize::try_from(weight).ok().and_then(|weight| expected.get(weight)) {
            Some(orbits) => check_long_count("orbits", section.cell(row, "orbits"), orbits),
            None => fail!(Input, "the weight is more than the number of points, {}", expected.len() - 1),
        }
    });
    let weights = Vec::from_iter((0..expected.len()).map(BigUint::from));
    section.require(&rows, weights.iter(), |weight| format!("the weight {weight}"));
    Ok(())
}
