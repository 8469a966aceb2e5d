//! Verifies the tables of product sets and of their witnesses.

use std::collections::BTreeMap;

use super::Depth;
use super::block::Block;
use super::cells::check_count;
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

pub(super) fn check_sizes(block: &mut Block<'_>) -> Result<()> {
    let (d, q, l) = (block.number("d")? as usize, block.q()?, block.number("l")?);
    let (factors, claimed) =
        (block.word(block.rows[0], "factors", &FACTORS, |factors| factors.to_string())?, block.method());
    let method = if block.depth == Depth::Deep { claimed } else { Method::Theory };
    let table = block.rerun(Job::cgl(d, q, l, factors).method(method))?.table;
    // A block has one row, so any second one is a repeat.
    block.identified(|_, _| Ok(()));
    for (&column, cell) in table.columns().iter().zip(table.rows().flatten()) {
        if let (Cell::Count(expected), true) = (cell, block.has(column)) {
            block.check_each(|block, row| check_count(column, block.cell(row, column), expected));
        }
    }
    Ok(())
}

pub(super) fn check_witnesses<'a>(block: &mut Block<'a>) -> Result<()> {
    let (d, field) = (block.number("d")? as usize, Field::of_order(block.q()?));
    check_dimension(d)?;
    let read = |block: &Block<'a>, row: &'a Row, column: &str| -> Result<Matrix> {
        match parse_matrix(&field, block.cell(row, column)).map_err(Error::within(column.to_owned()))? {
            matrix if matrix.dimension() == d => Ok(matrix),
            matrix => fail!(Input, "{column} has {} rows, but d is {d}", matrix.dimension()),
        }
    };
    let rows = block.identified(|block, row| {
        let class = join_blocks(CanonicalForm::of(&read(block, row, "matrix")?)?.blocks());
        if block.has("blocks") && block.cell(row, "blocks").replace(' ', "") != class {
            fail!(Input, "the matrix has the blocks {class}, not {}", quoted(block.cell(row, "blocks")));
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
                    .all(|column| read(block, row, column).is_ok_and(|part| factors.contains(&part)))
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
                &read(block, row, "matrix")?,
                factors,
                &[read(block, row, "left")?, read(block, row, "right")?],
            ) {
                fail!(Input, "left and right are not two factors ({factors}) whose product is the matrix");
            }
            match sizes.get(class) {
                Some(size) if block.has("class_size") => {
                    check_count("class_size", block.cell(row, "class_size"), size)
                }
                _ => Ok(()),
            }
        };
        check().unwrap_or_else(|error| block.fault(row, error));
    }
    for class in sizes.keys().filter(|class| !rows.contains_key(*class)).take(10) {
        block.fault_of_all(format!("the row of the class {class} is missing from this block"));
    }
    Ok(())
}
