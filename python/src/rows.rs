//! Tables and counts as lists and dicts.

use std::collections::BTreeMap;

use affine_census::algebra::Matrix;
use affine_census::tables::{Cell, Table};
use affine_census::theory::TypeCounts;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

use crate::cycle_type::CycleType;

/// Millions of rows take seconds to convert, so signals and other threads get a turn after this many.
const BETWEEN_PAUSES: usize = 1 << 12;

fn pause_now_and_then(py: Python<'_>, done: usize) -> PyResult<()> {
    if !(done + 1).is_multiple_of(BETWEEN_PAUSES) {
        return Ok(());
    }
    py.detach(|| ());
    py.check_signals()
}

/// A dict for each row. Matrices and elements are numbers, unless a Python `field` is given to make them.
pub fn rows_of<'py>(
    py: Python<'py>,
    table: &Table,
    field: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyList>> {
    let columns: Vec<Bound<'py, PyString>> =
        table.columns().iter().map(|name| PyString::intern(py, name)).collect();
    list_of(py, table.rows(), |cells| {
        let row = PyDict::new(py);
        for (column, cell) in columns.iter().zip(cells) {
            row.set_item(column, value_of(py, cell, field)?)?;
        }
        Ok(row)
    })
}

/// The list of what `convert` makes of each of the `items`.
pub fn list_of<'py, Item, Converted: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = Item>,
    convert: impl Fn(Item) -> PyResult<Converted>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for (done, item) in items.into_iter().enumerate() {
        pause_now_and_then(py, done)?;
        list.append(convert(item)?)?;
    }
    Ok(list)
}

fn value_of<'py>(
    py: Python<'py>,
    cell: &Cell,
    field: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    match (cell, field) {
        (Cell::Matrix(matrix), Some(field)) => field.call_method1("matrix", (entries_of(matrix),)),
        (Cell::Element(_, number), Some(field)) => field.call_method1("element", (number,)),
        (Cell::Vector(_, entries), Some(field)) => field.call_method1("vector", (&entries[..],)),
        (Cell::Vector(_, entries), None) => entries[..].into_bound_py_any(py),
        (Cell::Matrix(matrix), None) => entries_of(matrix).into_bound_py_any(py),
        (Cell::Element(_, number), None) => number.into_bound_py_any(py),
        (Cell::Number(number), _) => number.into_bound_py_any(py),
        (Cell::Count(count), _) => count.into_bound_py_any(py),
        (Cell::Boolean(value), _) => value.into_bound_py_any(py),
        (Cell::CycleType(cycle_type), _) => CycleType(cycle_type.clone()).into_bound_py_any(py),
        (Cell::Points(points), _) => points.into_bound_py_any(py),
        (Cell::Empty, _) => Ok(py.None().into_bound(py)),
        (text, _) => text.to_string().into_bound_py_any(py),
    }
}

pub fn entries_of(matrix: &Matrix) -> Vec<Vec<u32>> {
    matrix.rows().map(<[u32]>::to_vec).collect()
}

/// The dict of what `item` makes of each key and value, in their order.
pub fn dict_of<'py, Key, Value, NewKey: IntoPyObject<'py>, NewValue: IntoPyObject<'py>>(
    py: Python<'py>,
    map: BTreeMap<Key, Value>,
    item: impl Fn(Key, Value) -> PyResult<(NewKey, NewValue)>,
) -> PyResult<Bound<'py, PyDict>> {
    let dict = PyDict::new(py);
    for (done, (key, value)) in map.into_iter().enumerate() {
        pause_now_and_then(py, done)?;
        let (key, value) = item(key, value)?;
        dict.set_item(key, value)?;
    }
    Ok(dict)
}

pub fn counts_by_type(py: Python<'_>, counts: TypeCounts) -> PyResult<Bound<'_, PyDict>> {
    dict_of(py, counts, |cycle_type, count| Ok((CycleType(cycle_type), count)))
}
