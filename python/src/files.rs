//! Tables and shards in files.

use std::path::PathBuf;

use affine_census::front::{checked_table, shard_files};
use affine_census::tables::{Depth, Merger, Review, Settings, Shard, Shipped, Table, verify_path};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::call::Call;
use crate::rows::rows_of;

#[pyfunction]
pub fn shipped_names() -> Vec<&'static str> {
    Shipped::ALL.iter().map(|table| table.name()).collect()
}

/// The rows of `census verify`, whatever they say.
#[pyfunction]
pub fn verify(
    py: Python<'_>,
    call: Call,
    path: PathBuf,
    deep: bool,
    rerun: bool,
) -> PyResult<Bound<'_, PyList>> {
    let reviews = call.run(py, move |control| {
        let settings = Settings::from(control);
        Ok(match rerun {
            true => vec![Review::of_rerun(&path, &Shard::read(&path)?, &settings)?],
            false => verify_path(&path, if deep { Depth::Deep } else { Depth::Quick }, &settings)?,
        })
    })?;
    rows_of(py, &Table::of_reviews(&reviews), None)
}

/// The table of the shards in these files and folders.
#[pyfunction]
pub fn merge(py: Python<'_>, call: Call, paths: Vec<PathBuf>) -> PyResult<Bound<'_, PyList>> {
    let table = call.run(py, move |control| {
        let mut merger = Merger::default();
        for path in paths {
            for file in shard_files(&path)? {
                merger.add(&file.display().to_string(), Shard::read(&file)?);
            }
        }
        checked_table(merger.finish(&Settings::from(control))?)
    })?;
    rows_of(py, &table, None)
}
