//! Verifies the table that counts a group's elements by order.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Depth;
use super::cells::{check_count, read_count};
use super::section::Section;
use crate::Result;
use crate::algebra::AffineSet;
use crate::tables::{Cell, Job, Method};

pub(super) fn check_orders(section: &mut Section<'_>) -> Result<()> {
    let group = section.word(section.rows[0], "group", &AffineSet::ALL, |group| group.to_string())?;
    let (d, q, claimed) = (section.number("d")? as usize, section.q()?, section.method());
    let rows = section.identified(|section, row| read_count("order", section.cell(row, "order")));
    let method = if section.depth == Depth::Deep { claimed } else { Method::Theory };
    let table = section.rerun(Job::element_orders(group, d, q).method(method))?.table;
    let numbers = |column: &'static str| {
        let cells = table.column(column).into_iter().flatten();
        cells.filter_map(|cell| if let Cell::Count(number) = cell { Some(number.clone()) } else { None })
    };
    let expected: BTreeMap<BigUint, BigUint> = numbers("order").zip(numbers("count")).collect();
    for (order, &row) in &rows {
        match expected.get(order).map(|count| check_count("count", section.cell(row, "count"), count)) {
            None => section.fault(row, format!("no such map has the order {order}")),
            Some(Err(error)) => section.fault(row, error),
            Some(Ok(())) => {}
        }
    }
    section.require(&rows, expected.keys(), |order| format!("the order {order}"));
    Ok(())
}
