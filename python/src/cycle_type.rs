//! `CycleType`, the one native class that users see.

use affine_census::{BigUint, algebra};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyDict, PyString, PyType};

use crate::errors::raised;

/// How many cycles of each length a permutation has.
///
/// It is made from a text, a list of lengths, a dict of lengths and their counts, or a permutation. It sorts as the
/// tables do, and equals the text that it prints as, so that this text finds it in a dict or a data frame.
///
/// >>> t = ac.CycleType([3, 1, 1, 3])
/// >>> print(t)
/// x1^2 x3^2
/// >>> t.order, t.points, t.counts
/// (3, 8, {1: 2, 3: 2})
/// >>> t == ac.CycleType("3^2 1^2") == ac.CycleType({1: 2, 3: 2}) == "x1^2 x3^2"
/// True
/// >>> t * ac.CycleType("x1")
/// CycleType('x1^3 x3^2')
#[pyclass(frozen, from_py_object, module = "affine_census")]
#[derive(Clone)]
pub struct CycleType(pub algebra::CycleType);

/// The part of the package that turns the objects of a caller into lengths and counts.
const READER: &str = "affine_census._cycle_types";

#[pymethods]
impl CycleType {
    #[new]
    fn new(cycles: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(made) = cycles.cast::<Self>() {
            return Ok(made.get().clone());
        }
        if let Ok(text) = cycles.cast::<PyString>() {
            return text.to_cow()?.parse().map(Self).map_err(raised);
        }
        let counts: Vec<(BigUint, BigUint)> =
            cycles.py().import(READER)?.call_method1("counts_in", (cycles,))?.extract()?;
        match algebra::CycleType::from_counts(counts) {
            empty if empty == algebra::CycleType::default() => {
                Err(PyValueError::new_err("a cycle type needs at least one cycle"))
            }
            cycle_type => Ok(Self(cycle_type)),
        }
    }

    /// The number of cycles of each length, as a dict with its lengths ascending.
    #[getter]
    fn counts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let counts = PyDict::new(py);
        self.0.counts().try_for_each(|(length, count)| counts.set_item(length, count))?;
        Ok(counts)
    }

    /// The order of a permutation of this type.
    #[getter]
    fn order(&self) -> BigUint {
        self.0.order()
    }

    /// The sign of a permutation of this type: 1 if it is even, and -1 if it is odd.
    ///
    /// >>> ac.CycleType("x1 x2 x3").sign
    /// -1
    #[getter]
    fn sign(&self) -> i8 {
        self.0.sign()
    }

    /// The number of points that are permuted.
    #[getter]
    fn points(&self) -> BigUint {
        self.0.points()
    }

    /// BU_ℓ of Notation 1.2: every cycle becomes `l` times as long.
    ///
    /// >>> ac.CycleType("x1 x2").blow_up(3)
    /// CycleType('x3 x6')
    fn blow_up(&self, l: &Bound<'_, PyAny>) -> PyResult<Self> {
        let l = l.py().import(READER)?.call_method1("length_of_cycle", (l,))?;
        let l = l.extract().map_err(|_| PyValueError::new_err("l must be below 2^64"))?;
        Ok(Self(self.0.blow_up(l)))
    }

    fn __mul__(&self, other: Self) -> Self {
        Self([self.0.clone(), other.0].into_iter().product())
    }

    fn __richcmp__(&self, other: &Bound<'_, PyAny>, operator: CompareOp) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let is_equality = matches!(operator, CompareOp::Eq | CompareOp::Ne);
        let ordering = match (other.cast::<Self>(), other.cast::<PyString>()) {
            (Ok(other), _) => self.0.cmp(&other.get().0),
            (_, Ok(text)) if is_equality => self.__str__().as_str().cmp(&text.to_string_lossy()),
            _ => return Ok(py.NotImplemented()),
        };
        pyo3::IntoPyObjectExt::into_py_any(operator.matches(ordering), py)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        PyString::new(py, &self.__str__()).hash()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("CycleType('{}')", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyType>, (Bound<'py, PyDict>,))> {
        Ok((py.get_type::<Self>(), (self.counts(py)?,)))
    }

    /// For Sage's `latex`.
    fn _latex_(&self) -> String {
        self.0.latex()
    }

    /// For notebooks.
    fn _repr_latex_(&self) -> String {
        format!("${}$", self.0.latex())
    }
}
