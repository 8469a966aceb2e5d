//! The rows of a sweep, whose columns are named by its parameters.

use super::spec::SweepSpec;
use crate::algebra::Field;
use crate::algebra::formulas::family::Family;
use crate::formats::{Cell, Table, lasting};
use crate::jobs::{SweptCount, SweptMember};

/// The columns that a row begins with: `q`, and some parameters.
#[derive(Clone)]
pub(super) struct Key {
    /// It should have no large tables, which the cells would keep alive.
    field: Field,
    /// The name of each parameter, and whether it is an element.
    parameters: Vec<(&'static str, bool)>,
}

impl Key {
    /// For the parameters at these `places` of the `family`.
    pub(super) fn new(field: Field, family: &Family, places: &[usize]) -> Self {
        let parameters = places.iter().map(|&place| &family.parameters[place]);
        Self {
            field,
            parameters: parameters
                .map(|parameter| (lasting(&parameter.name), parameter.is_element))
                .collect(),
        }
    }

    fn table(&self, last_columns: &[&'static str]) -> Table {
        let names = self.parameters.iter().map(|&(name, _)| name);
        Table::new(&Vec::from_iter(["q"].into_iter().chain(names).chain(last_columns.iter().copied())))
    }

    fn cells(&self, values: Vec<u64>) -> impl Iterator<Item = Cell> {
        let cells = self.parameters.iter().zip(values).map(|(&(_, is_element), value)| match is_element {
            true => Cell::Element(self.field.clone(), value as u32),
            false => value.into(),
        });
        [self.field.size().into()].into_iter().chain(cells)
    }

    pub(super) fn table_of_members(&self, members: Vec<SweptMember>) -> Table {
        let mut table = self.table(&["cycle_type", "sum_cycle_type"]);
        for SweptMember { parameters, cycle_type, sum_cycle_type } in members {
            table.push(self.cells(parameters).chain([cycle_type.into(), sum_cycle_type.into()]));
        }
        table
    }

    pub(super) fn table_of_failing(&self, members: Vec<Vec<u64>>) -> Table {
        let mut table = self.table(&[]);
        members.into_iter().for_each(|parameters| table.push(self.cells(parameters)));
        table
    }

    pub(super) fn table_of_counts(&self, counts: Vec<SweptCount>, is_by_type: bool) -> Table {
        let mut table = self.table(if is_by_type { &[SweepSpec::BY_TYPE, "count"] } else { &["count"] });
        for SweptCount { parameters, cycle_type, count } in counts {
            table.push(self.cells(parameters).chain(cycle_type.map(Cell::from)).chain([count.into()]));
        }
        table
    }
}
