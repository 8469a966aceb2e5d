//! The questions about one matrix.

use affine_census::BigUint;
use affine_census::algebra::{self, CanonicalForm, Factors};
use affine_census::construct::factor_with;
use affine_census::front::factors;
use affine_census::tables::cycle_types_of_matrix_given;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::call::Call;
use crate::domain::NativeDomain;
use crate::errors::{raised, told};
use crate::rows::{entries_of, rows_of};

#[pyclass(frozen, module = "affine_census._native")]
pub struct Matrix(algebra::Matrix);

#[pymethods]
impl Matrix {
    #[new]
    fn new(field: &NativeDomain, rows: Vec<Vec<u32>>) -> PyResult<Self> {
        algebra::Matrix::new(&field.field()?, &rows).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn of_blocks(py: Python<'_>, field: &NativeDomain, text: String) -> PyResult<Self> {
        let integers = field.integers.clone();
        let field = field.field()?;
        let parsed =
            Call::default().run(py, move |_| integers.read(|reading| reading.blocks(&field, &text)))?;
        told(py, parsed).map(Self)
    }

    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    #[getter]
    fn entries(&self) -> Vec<Vec<u32>> {
        entries_of(&self.0)
    }

    /// The rows of `census cycle-type`.
    fn cycle_types<'py>(
        &self,
        py: Python<'py>,
        call: Call,
        vector: Option<Vec<u32>>,
        primes: Vec<BigUint>,
    ) -> PyResult<Bound<'py, PyList>> {
        let matrix = self.0.clone();
        let table = call.run(py, move |control| {
            cycle_types_of_matrix_given(&matrix, vector.as_deref(), &primes, control)
        })?;
        rows_of(py, &table, None)
    }

    /// The coefficients of Q, and e, for each block Q^e.
    fn blocks(&self, py: Python<'_>) -> PyResult<Vec<(Vec<u32>, usize)>> {
        let matrix = self.0.clone();
        let form = Call::default().run(py, move |control| CanonicalForm::of_with(&matrix, control))?;
        Ok(form
            .blocks()
            .iter()
            .map(|block| (block.irreducible().coefficients().to_vec(), block.exponent()))
            .collect())
    }

    fn is_complete(&self, py: Python<'_>) -> PyResult<bool> {
        let matrix = self.0.clone();
        Call::default().run(py, move |control| Factors::Complete.contains_with(&matrix, control))
    }

    fn factor(
        &self,
        py: Python<'_>,
        call: Call,
        l: u64,
        derangements: bool,
        seed: u64,
    ) -> PyResult<Vec<Self>> {
        let matrix = self.0.clone();
        let parts =
            call.run(py, move |control| factor_with(&matrix, l, factors(derangements), seed, control))?;
        Ok(parts.into_iter().map(Self).collect())
    }
}
