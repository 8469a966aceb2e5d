//! A field or a group, with numbered elements.

use affine_census::Control;
use affine_census::algebra::{Field, FieldMap, FiniteGroup, Permutation, Polynomial, PrimePower};
use affine_census::front::{Structure, groups_with_mappings, listed_order, marking_reading, suggest_group};
use affine_census::tables::Table;
use affine_census::text::{Parsed, Reading, parse_modulus};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::call::Call;
use crate::errors::{raised, told};
use crate::rows::rows_of;

#[pyclass(frozen, name = "Domain", module = "affine_census._native")]
pub struct NativeDomain {
    pub structure: Structure,
    pub integers: Integers,
}

/// What an integer from p on means as a coefficient in a formula.
#[derive(Clone)]
pub enum Integers {
    NumbersOfElements,
    /// As in Sage. A field in which it could be the number of an element too has a warning for that.
    MultiplesOfOne(Option<String>),
}

impl Integers {
    pub fn reading(&self) -> Reading {
        let mut reading = marking_reading();
        reading.integers_mod_p = matches!(self, Self::MultiplesOfOne(_));
        reading
    }

    /// What `read` gives, with the warning unless the text means the same by the numbers of elements.
    pub fn read<T: PartialEq>(
        &self,
        read: impl Fn(Reading) -> affine_census::Result<Parsed<T>>,
    ) -> affine_census::Result<Parsed<T>> {
        let mut parsed = read(self.reading())?;
        if let Self::MultiplesOfOne(Some(warning)) = self {
            // A sweep has only its size as a value, so there the reader's own doubt shows the difference.
            let is_same = |other: Parsed<T>| {
                other.value == parsed.value && other.warnings.iter().all(|it| parsed.warnings.contains(it))
            };
            if !read(marking_reading()).is_ok_and(is_same) {
                parsed.warnings.push(warning.clone());
            }
        }
        Ok(parsed)
    }
}

impl NativeDomain {
    fn new(structure: Structure) -> Self {
        Self { structure, integers: Integers::NumbersOfElements }
    }

    pub fn field(&self) -> PyResult<Field> {
        match &self.structure {
            Structure::Field(field) => Ok(field.clone()),
            Structure::Group(_) => Err(PyValueError::new_err("this needs a field, and a group was given")),
        }
    }

    fn made(
        py: Python<'_>,
        make: impl FnOnce() -> affine_census::Result<Structure> + Send + 'static,
    ) -> PyResult<Self> {
        Call::default().run(py, |_| make()).map(Self::new)
    }
}

#[pymethods]
impl NativeDomain {
    #[staticmethod]
    fn of_order(py: Python<'_>, q: u64, modulus: Option<String>) -> PyResult<Self> {
        Self::made(py, move || {
            let q = PrimePower::new(q)?;
            Ok(Structure::Field(
                modulus.map_or_else(|| Ok(Field::of_order(q)), |text| parse_modulus(q, &text))?,
            ))
        })
    }

    /// The modulus has its constant term first.
    #[staticmethod]
    fn of_modulus(py: Python<'_>, p: u64, modulus: Vec<u32>) -> PyResult<Self> {
        Self::made(py, move || {
            Ok(Structure::Field(Field::with_modulus(&Polynomial::new(&Field::new(p)?, modulus)?)?))
        })
    }

    #[staticmethod]
    fn of_group_text(py: Python<'_>, text: String) -> PyResult<Self> {
        let parsed = Call::default().run(py, move |_| marking_reading().group(&text))?;
        Ok(Self::new(Structure::Group(told(py, parsed)?)))
    }

    #[staticmethod]
    fn of_cyclic_factors(orders: Vec<u64>) -> PyResult<Self> {
        let times = |group: FiniteGroup, &order: &u64| group.times(&FiniteGroup::cyclic(order)?);
        let product = FiniteGroup::cyclic(1).and_then(|trivial| orders.iter().try_fold(trivial, times));
        Ok(Self::new(Structure::Group(product.map_err(raised)?)))
    }

    #[staticmethod]
    fn of_generators(py: Python<'_>, generators: Vec<Vec<u32>>) -> PyResult<Self> {
        Self::made(py, move || {
            let generators: Vec<Permutation> =
                generators.into_iter().map(Permutation::new).collect::<Result<_, _>>()?;
            Ok(Structure::Group(FiniteGroup::generated_by(&generators)?))
        })
    }

    #[staticmethod]
    fn check_size_of_table(order: u64) -> PyResult<()> {
        FiniteGroup::check_size_of_table(order).map_err(raised)
    }

    #[staticmethod]
    fn suggest_group(order: u64) -> PyResult<()> {
        suggest_group(order).map_err(raised)
    }

    /// The names of the groups of this order that have a complete mapping.
    #[staticmethod]
    fn small_groups(py: Python<'_>, order: u64) -> PyResult<Vec<String>> {
        Call::default()
            .run(py, move |_| Ok(groups_with_mappings(listed_order(order)?).map(|(name, _)| name).collect()))
    }

    fn reducing_integers(&self, warning: Option<String>) -> Self {
        Self { structure: self.structure.clone(), integers: Integers::MultiplesOfOne(warning) }
    }

    #[getter]
    fn size(&self) -> u32 {
        match &self.structure {
            Structure::Field(field) => field.size(),
            Structure::Group(group) => group.order(),
        }
    }

    #[getter]
    fn characteristic(&self) -> PyResult<u32> {
        Ok(self.field()?.characteristic())
    }

    /// `None` for the Conway polynomial.
    #[getter]
    fn modulus(&self) -> PyResult<Option<String>> {
        let field = self.field()?;
        Ok((!field.is_conway()).then(|| field.modulus().to_string()))
    }

    /// Whether both are fields, and every element of `other` has the same number in this one.
    fn shares_numbers_with(&self, other: &Self) -> bool {
        let (Structure::Field(own), Structure::Field(other)) = (&self.structure, &other.structure) else {
            return false;
        };
        own == other || own.characteristic() == other.size()
    }

    fn check_size_of_map(&self) -> PyResult<()> {
        let Structure::Field(field) = &self.structure else { return Ok(()) };
        FieldMap::check_size(field).map_err(raised)
    }

    /// The polynomial with these coefficients, as the paper writes it.
    fn polynomial_text(&self, py: Python<'_>, coefficients: Vec<u32>) -> PyResult<String> {
        let field = self.field()?;
        Call::default().run(py, move |_| Ok(Polynomial::new(&field, coefficients)?.in_powers_of_root()))
    }

    fn polynomial_value(&self, py: Python<'_>, coefficients: Vec<u32>, point: u32) -> PyResult<u32> {
        let field = self.field()?;
        Call::default().run(py, move |_| Ok(Polynomial::new(&field, coefficients)?.evaluate(point)))
    }

    /// The rows of `census group`, or with `products` those of its `--table`.
    fn group_rows<'py>(&self, py: Python<'py>, products: bool) -> PyResult<Bound<'py, PyList>> {
        let group = self.structure.group().map_err(raised)?;
        let tabulate = move |_: Control<'_>| {
            if products { Table::of_products(&group) } else { Ok(Table::of_elements(&group)) }
        };
        rows_of(py, &Call::default().run(py, tabulate)?, None)
    }
}
