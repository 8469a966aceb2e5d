//! Verifies an atlas that has a row for every admissible type.

use super::domains::CheckedDomain;
use super::shape::check_shape;
use super::survey::{Survey, claimed_status};
use crate::algebra::CycleType;
use crate::error::{Error, Result, fail};
use crate::jobs::Status;
use crate::verify::section::Section;
use crate::verify::sheet::Row;

pub(in crate::verify) fn check_atlas<D: CheckedDomain>(section: &mut Section<'_>) -> Result<()> {
    let survey = Survey::<D>::new(section)?;
    let rows = section.identified(|section, row| survey.type_of(section, row));
    section.check_identified(&rows, |section, cycle_type, row| check_row(&survey, section, row, cycle_type));
    section.require(&rows, survey.types.iter(), |cycle_type| format!("the type {cycle_type}"));
    Ok(())
}

fn check_row<'a>(
    survey: &Survey<impl CheckedDomain>,
    section: &mut Section<'a>,
    row: &'a Row,
    cycle_type: &CycleType,
) -> Result<()> {
    let witness = section.cell(row, "witness");
    match claimed_status(section, row)? {
        Status::Occurs(_) => {
            let images = traced_witness(&survey.domain, witness, cycle_type)?;
            let route = survey.route_of(cycle_type)?;
            section.word(row, "reason", &[route], |route| route.to_string())?;
            // Without that column, any map of the type will do.
            if section.has("reason") { check_shape(&survey.group, &images, route) } else { Ok(()) }
        }
        _ if witness.is_empty() => survey.check_unwitnessed(section, row, cycle_type),
        status => fail!(Input, "a type that is {status} can have no witness"),
    }
}

fn traced_witness(domain: &impl CheckedDomain, witness: &str, cycle_type: &CycleType) -> Result<Vec<u32>> {
    let trace = |images: Vec<u32>| domain.witness(images.clone(), cycle_type).map(|_| images);
    match domain.read_images(witness).and_then(trace) {
        Err(Error::Check(_)) => fail!(Input, "the witness is no {} of the type {cycle_type}", domain.kind()),
        traced => traced.map_err(Error::within("the witness".to_owned())),
    }
}
