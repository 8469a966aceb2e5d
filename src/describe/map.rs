//! Tables about one map.

use super::properties::Properties;
use crate::algebra::{FieldMap, MappingKind, Permutation, Polynomial};
use crate::construct::CosetWiseMap;
use crate::formats::{Cell, Table};

const PROPERTIES: [&str; 5] = ["permutation", "complete", "orthomorphism", "cycle_type", "sum_cycle_type"];
const COSET_COLUMNS: [&str; 5] = ["coset", "image", "matrix", "vector", "subspace"];

impl Table {
    /// The values of a map. Columns: `x,y`.
    pub fn of_values(map: &FieldMap) -> Self {
        Self::of_images(map.images())
    }

    /// The same for any map that is given by its `images`.
    pub fn of_images(images: &[u32]) -> Self {
        let mut table = Table::new(&["x", "y"]);
        (0u32..).zip(images).for_each(|(x, &y)| table.push([x.into(), y.into()]));
        table
    }

    /// The cycles of a permutation, fixed points included. Columns: `length,cycle`.
    pub fn of_cycles(permutation: &Permutation) -> Self {
        let mut table = Table::new(&["length", "cycle"]);
        permutation
            .cycles()
            .into_iter()
            .for_each(|cycle| table.push([cycle.len().into(), Cell::Points(cycle)]));
        table
    }

    /// The non-zero terms of a polynomial, highest first. Columns: `exponent,coefficient`.
    pub fn of_terms(polynomial: &Polynomial) -> Self {
        let mut table = Table::new(&["exponent", "coefficient"]);
        for (exponent, &c) in polynomial.coefficients().iter().enumerate().rev().filter(|&(_, &c)| c != 0) {
            table.push([exponent.into(), Cell::Element(polynomial.field().clone(), c)]);
        }
        table
    }

    /// The wreath-product form of a map. Columns: `coset,image,matrix,vector,subspace`.
    pub fn of_cosets(map: &CosetWiseMap) -> Self {
        let mut table = Table::new(&COSET_COLUMNS);
        coset_rows(map).for_each(|row| table.push(row));
        table
    }

    /// What a map is. Columns: `permutation,complete,orthomorphism,cycle_type,sum_cycle_type`, the
    /// last being CT(f + id). The type of what is no permutation is empty.
    pub fn of_properties(map: &FieldMap) -> Self {
        Properties::of(map, MappingKind::Complete).table()
    }

    /// The columns of [`Table::of_properties`], then `coset_wise_affine`, then those of
    /// [`Table::of_cosets`]. There is a row for each coset, or a single row if the map has no such `form`.
    pub fn of_properties_and_cosets(map: &FieldMap, form: Option<&CosetWiseMap>) -> Self {
        Properties::of(map, MappingKind::Complete).table_with_cosets(form)
    }
}

impl Properties {
    /// One row, with the columns of [`Table::of_properties`].
    pub fn table(&self) -> Table {
        Table::of_rows(&PROPERTIES, [self.cells()])
    }

    /// The rows of [`Table::of_properties_and_cosets`].
    pub fn table_with_cosets(&self, form: Option<&CosetWiseMap>) -> Table {
        let columns = [&PROPERTIES[..], &["coset_wise_affine"], &COSET_COLUMNS].concat();
        let nothing = form.is_none().then(|| COSET_COLUMNS.map(|_| Cell::Empty));
        let cosets = form.into_iter().flat_map(coset_rows).chain(nothing);
        Table::of_rows(
            &columns,
            cosets.map(|row| self.cells().into_iter().chain([form.is_some().into()]).chain(row)),
        )
    }

    fn cells(&self) -> [Cell; 5] {
        [
            self.cycle_type.is_some().into(),
            self.is_complete.into(),
            self.is_orthomorphism.into(),
            self.cycle_type.clone().into(),
            self.sum_cycle_type.clone().into(),
        ]
    }
}

fn coset_rows(map: &CosetWiseMap) -> impl Iterator<Item = [Cell; 5]> {
    (0u32..).zip(map.actions()).map(|(u, action)| {
        let matrix = (action.matrix.dimension() > 0).then(|| action.matrix.clone());
        [
            u.into(),
            action.image.into(),
            matrix.into(),
            Cell::Points(action.vector.clone()),
            Cell::Points(map.subspace().basis().to_vec()),
        ]
    })
}
