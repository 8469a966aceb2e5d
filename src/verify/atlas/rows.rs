//! Verifies an atlas that has a row for every admissible type.

use super::shape::check_shape;
use super::survey::{Survey, claimed_status};
use crate::algebra::CycleType;
use crate::error::{Error, Result, fail, quoted};
use crate::jobs::Status;
use crate::jobs::kinds::atlas::Surveyor;
use crate::text::parse_vector;
use crate::verify::section::Section;
use crate::verify::sheet::Row;

pub(super) fn check_atlas(section: &mut Section<'_>) -> Result<()> {
    let survey = Survey::new(section)?;
    let rows = section.identified(|section, row| survey.type_of(section, row));
    section.check_identified(&rows, |section, cycle_type, row| check_row(&survey, section, row, cycle_type));
    section.require(&rows, survey.types.iter(), |cycle_type| format!("the type {cycle_type}"));
    Ok(())
}

fn check_row<'a>(
    survey: &Survey,
    section: &mut Section<'a>,
    row: &'a Row,
    cycle_type: &CycleType,
) -> Result<()> {
    let witness = section.cell(row, "witness");
    match claimed_status(section, row)? {
        Status::Occurs(_) => {
            let images = traced_witness(&survey.surveyor, witness, cycle_type)?;
            let route = survey.route_of(cycle_type)?;
            section.word(row, "reason", &[route], |route| route.to_string())?;
            // Without that column, any map of the type will do.
            if section.has("reason") { check_shape(&survey.group, &images, route) } else { Ok(()) }
        }
        _ if witness.is_empty() => survey.check_unwitnessed(section, row, cycle_type),
        status => fail!(Input, "a type that is {status} can have no witness"),
    }
}

fn traced_witness(surveyor: &Surveyor, witness: &str, cycle_type: &CycleType) -> Result<Vec<u32>> {
    let number = |word: &str| match word.parse() {
        Ok(number) => Ok(number),
        Err(_) => fail!(Input, "{} is not the number of an element", quoted(word)),
    };
    let images = match surveyor.field() {
        Some(field) => parse_vector(field, witness),
        None => witness.split([' ', ',', '[', ']']).filter(|word| !word.is_empty()).map(number).collect(),
    };
    match images.and_then(|images| surveyor.trace(&images, cycle_type).map(|()| images)) {
        Err(Error::Check(_)) => fail!(Input, "the witness is no {} of the type {cycle_type}", surveyor.kind),
        traced => traced.map_err(Error::within("the witness".to_owned())),
    }
}
