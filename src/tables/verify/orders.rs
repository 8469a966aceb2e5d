//! Verifies the table that counts a group's elements by order.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Depth;
use super::block::Block;
use super::cells::{check_count, read_count};
use crate::Result;
use crate::algebra::Group;
use crate::tables::{Cell, Job, Method};

pub(super) fn check_orders(block: &mut Block<'_>) -> Result<()> {
    let group = block.word(block.rows[0], "group", &Group::ALL, |group| group.to_string())?;
    let (d, q, claimed) = (block.number("d")? as usize, block.q()?, block.method());
    let rows = block.identified(|block, row| read_count("order", block.cell(row, "order")));
    let method = if block.depth == Depth::Deep { claimed } else { Method::Theory };
    let table = block.rerun(Job::element_orders(group, d, q).method(method))?.table;
    let numbers = |column: &'static str| {
        let cells = table.column(column).into_iter().flatten();
        cells.filter_map(|cell| if let Cell::Count(number) = cell { Some(number.clone()) } else { None })
    };
    let expected: BTreeMap<BigUint, BigUint> = numbers("order").zip(numbers("count")).collect();
    for (order, &row) in &rows {
        match expected.get(order).map(|count| check_count("count", block.cell(row, "count"), count)) {
            None => block.fault(row, format!("no such map has the order {order}")),
            Some(Err(error)) => block.fault(row, error),
            Some(Ok(())) => {}
        }
    }
    block.require(&rows, expected.keys(), |order| format!("the order {order}"));
    Ok(())
}
