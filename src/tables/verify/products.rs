//! Verifies the tables of product sets and of their witnesses.

use std::collections::BTreeMap;

use super::Depth;
use super::cells::check_count;
use super::section::Section;
use super::sheet::Row;
use crate::algebra::linear::classes::Classes;
use crate::algebra::linear::factor_pairs::is_factorisation;
use crate::algebra::{CanonicalForm, Factors, Field, Matrix, join_blocks, matrix_of_blocks};
use crate::error::{Error, Result, fail, quoted};
use crate::tables::{Cell, Job, Method};
use crate::text::parse_matrix;
use crate::theory::check_dimension;
use crate::theory::product_sets::Prediction;

const FACTORS: [Factors; 2] = [Factors::Complete, Factors::Derangements];

pub(super) fn check_sizes(section: &mut Section<'_>) -> Result<()> {
    let (d, q, l) = (section.number("d")? as usize, section.q()?, section.number("l")?);
    let (factors, claimed) = (
        section.word(section.rows[0], "factors", &FACTORS, |factors| factors.to_string())?,
        section.method(),
    );
    let method = if section.depth == Depth::Deep { claimed } else { Method::Theory };
    let table = section.rerun(Job::cgl(d, q, l, factors).method(method))?.table;
    // A section has one row, so any second one is a repeat.
    section.identified(|_, _| Ok(()));
    for (&column, cell) in table.columns().iter().zip(table.rows().flatten()) {
        if let (Cell::Count(expected), true) = (cell, section.has(column)) {
            section.check_each(|section, row| check_count(column, section.cell(row, column), expected));
        }
    }
    Ok(())
}

pub(super) fn check_witnesses<'a>(section: &mut Section<'a>) -> Result<()> {
    let (d, field) = (section.number("d")? as usize, Field::of_order(section.q()?));
    check_dimension(d)?;
    let read = |section: &Section<'a>, row: &'a Row, column: &str| -> Result<Matrix> {
        match parse_matrix(&field, section.cell(row, column)).map_err(Error::within(column.to_owned()))? {
            matrix if matrix.dimension() == d => Ok(matrix),
            matrix => fail!(Input, "{column} has {} rows, but d is {d}", matrix.dimension()),
        }
    };
    let rows = section.identified(|section, row| {
        let class = join_blocks(CanonicalForm::of(&read(section, row, "matrix")?)?.blocks());
        if section.has("blocks") && section.cell(row, "blocks").replace(' ', "") != class {
            fail!(Input, "the matrix has the blocks {class}, not {}", quoted(section.cell(row, "blocks")));
        }
        Ok(class)
    });
    if rows.is_empty() {
        return Ok(());
    }
    // The table does not say which kind its factors are, but they must all be of one.
    let fitting = |factors: Factors| {
        rows.values()
            .filter(|row| {
                ["left", "right"]
                    .iter()
                    .all(|column| read(section, row, column).is_ok_and(|part| factors.contains(&part)))
            })
            .count()
    };
    let factors = if fitting(Factors::Derangements) > fitting(Factors::Complete) {
        Factors::Derangements
    } else {
        Factors::Complete
    };
    let (classes, products) = (Classes::new(&field, d)?, Prediction::new(d, field.order(), 2, factors));
    let classes = (0..classes.count()).map(|number| classes.get(number));
    let sizes: BTreeMap<String, _> = classes
        .filter(|class| products.contains(&matrix_of_blocks(&field, &class.blocks), factors))
        .map(|class| (join_blocks(&class.blocks), class.size))
        .collect();
    for (class, &row) in &rows {
        let check = || {
            if !is_factorisation(
                &read(section, row, "matrix")?,
                factors,
                &[read(section, row, "left")?, read(section, row, "right")?],
            ) {
                fail!(Input, "left and right are not two factors ({factors}) whose product is the matrix");
            }
            match sizes.get(class) {
                Some(size) if section.has("class_size") => {
                    check_count("class_size", section.cell(row, "class_size"), size)
                }
                _ => Ok(()),
            }
        };
        check().unwrap_or_else(|error| section.fault(row, error));
    }
    for class in sizes.keys().filter(|class| !rows.contains_key(*class)).take(10) {
        section.fault_of_all(format!("the row of the class {class} is missing from this section"));
    }
    Ok(())
}
