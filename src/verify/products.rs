//! Verifies the tables of product sets and of their witnesses.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::cells::check_count;
use super::layout::Layout;
use super::section::Section;
use super::sheet::Row;
use crate::Control;
use crate::algebra::linear::classes::Classes;
use crate::algebra::linear::factor_pairs::is_factorisation;
use crate::algebra::{CanonicalForm, Factors, Field, Matrix, join_blocks, matrix_of_blocks};
use crate::error::{Error, Result, counted, fail, quoted};
use crate::jobs::kinds::cgl;
use crate::jobs::{Job, ProductSetSize};
use crate::text::parse_matrix;
use crate::theory::check_dimension;
use crate::theory::product_sets::Prediction;

const FACTORS: [Factors; 2] = [Factors::Complete, Factors::Derangements];
/// A section names at most this many classes that it lacks.
const MOST_LACKING: usize = 10;

pub(super) fn layouts() -> Vec<Layout> {
    vec![
        Layout::new(cgl::SIZES, &["d", "q", "l", "factors"], &["size"], check_sizes),
        Layout::new(cgl::WITNESSES, &["d", "q"], &["matrix", "left", "right"], check_witnesses),
    ]
}

fn check_sizes(section: &mut Section<'_>) -> Result<()> {
    let factors = section.word(section.rows[0], "factors", &FACTORS, |factors| factors.to_string())?;
    let job = Job::cgl(section.d()?, section.q()?, section.number("l")?, factors);
    let claimed = section.method();
    let ProductSetSize { group_order, generators, size, predicted } = section.derive(job, claimed)?;
    section.require_single_row();
    let columns =
        [("group_order", group_order), ("generators", generators), ("size", size), ("predicted", predicted)];
    for (column, expected) in columns {
        if section.has(column) {
            section.check_each(|section, row| check_count(column, section.cell(row, column), &expected));
        }
    }
    Ok(())
}

/// The d × d matrices over a field, as cells hold them.
pub(super) struct Matrices {
    pub(super) field: Field,
    pub(super) d: usize,
}

impl Matrices {
    pub(super) fn read<'a>(&self, section: &Section<'a>, row: &'a Row, column: &str) -> Result<Matrix> {
        let matrix =
            parse_matrix(&self.field, section.cell(row, column)).map_err(Error::within(column.to_owned()))?;
        if matrix.dimension() != self.d {
            fail!(Input, "{column} has {}, but d is {}", counted(matrix.dimension(), "row"), self.d);
        }
        Ok(matrix)
    }

    /// The blocks of the row's matrix, in words.
    fn class_of<'a>(&self, section: &Section<'a>, row: &'a Row) -> Result<String> {
        let class = join_blocks(CanonicalForm::of(&self.read(section, row, "matrix")?)?.blocks());
        let stated = section.cell(row, "blocks");
        if section.has("blocks") && stated.replace(' ', "") != class {
            fail!(Input, "the matrix has the blocks {class}, not {}", quoted(stated));
        }
        Ok(class)
    }

    fn factors_of<'a>(&self, section: &Section<'a>, row: &'a Row) -> Result<[Matrix; 2]> {
        Ok([self.read(section, row, "left")?, self.read(section, row, "right")?])
    }

    /// The table does not say which kind its factors are, but they must all be of one: the commoner.
    fn kind_of_factors(&self, section: &Section<'_>) -> Factors {
        let control = section.settings.control();
        let rows = section.rows.iter().take_while(|_| !control.is_stopped());
        let mut lead_of_derangements = 0;
        for pair in rows.filter_map(|row| self.factors_of(section, row).ok()) {
            let are_both = |factors: Factors| i64::from(pair.iter().all(|matrix| factors.contains(matrix)));
            lead_of_derangements += are_both(Factors::Derangements) - are_both(Factors::Complete);
        }
        if lead_of_derangements > 0 { Factors::Derangements } else { Factors::Complete }
    }

    /// The size of each class whose members are products of two `factors`.
    fn classes_of_products(
        &self,
        factors: Factors,
        control: Control<'_>,
    ) -> Result<BTreeMap<String, BigUint>> {
        let classes = Classes::new(&self.field, self.d, control)?;
        let products = Prediction::new(self.d, self.field.order(), 2, factors);
        let mut sizes = BTreeMap::new();
        for class in (0..classes.count()).map(|number| classes.get(number)) {
            control.check()?;
            if products.contains(&matrix_of_blocks(&self.field, &class.blocks), factors) {
                sizes.insert(join_blocks(&class.blocks), class.size);
            }
        }
        Ok(sizes)
    }
}

fn check_witnesses(section: &mut Section<'_>) -> Result<()> {
    let matrices = Matrices { d: section.d()?, field: Field::of_order(section.q()?) };
    check_dimension(matrices.d)?;
    let rows = section.identified(|section, row| matrices.class_of(section, row));
    if rows.is_empty() {
        return Ok(());
    }
    let factors = matrices.kind_of_factors(section);
    let sizes = matrices.classes_of_products(factors, section.settings.control())?;
    section.check_identified(&rows, |section, class, row| {
        let matrix = matrices.read(section, row, "matrix")?;
        if !is_factorisation(&matrix, factors, &matrices.factors_of(section, row)?) {
            fail!(Input, "left and right are not two factors ({factors}) whose product is the matrix");
        }
        match sizes.get(class) {
            Some(size) if section.has("class_size") => {
                check_count("class_size", section.cell(row, "class_size"), size)
            }
            _ => Ok(()),
        }
    });
    for class in sizes.keys().filter(|class| !rows.contains_key(*class)).take(MOST_LACKING) {
        section.fault_of_all(format!("the row of the class {class} is missing from this section"));
    }
    Ok(())
}
