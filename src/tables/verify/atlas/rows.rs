//! Verifies an atlas that has a row for every admissible type.

use super::survey::{Survey, claimed_status};
use crate::algebra::{CycleType, FieldMap};
use crate::error::{Error, Result, fail};
use crate::tables::Status;
use crate::tables::verify::section::Section;
use crate::tables::verify::sheet::Row;
use crate::text::parse_vector;

pub(in crate::tables::verify) fn check_atlas(section: &mut Section<'_>) -> Result<()> {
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
            check_witness(survey, witness, cycle_type)?;
            let route = survey.route_of(cycle_type)?;
            section.word(row, "reason", &[route], |route| route.to_string()).map(drop)
        }
        _ if witness.is_empty() => survey.check_unwitnessed(section, row, cycle_type),
        status => fail!(Input, "a type that is {status} can have no witness"),
    }
}

fn check_witness(survey: &Survey, witness: &str, cycle_type: &CycleType) -> Result<()> {
    let map = parse_vector(&survey.field, witness)
        .and_then(|images| FieldMap::new(&survey.field, images))
        .map_err(Error::within("the witness".to_owned()))?;
    if map.verified(Some(survey.kind), cycle_type).is_err() {
        fail!(Input, "the witness is no {} of the type {cycle_type}", survey.kind);
    }
    Ok(())
}
