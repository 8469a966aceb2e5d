//! A map of a field or of a group.

use std::sync::Arc;

use affine_census::Control;
use affine_census::algebra::{Field, FieldMap, GroupMap, Subspace};
use affine_census::front::{
    StructureMap, check_size_of_picture, marking_reading, permutation, picture_of_field_map,
    picture_of_group_map, warnings_of_other_side, wreath_form,
};
use affine_census::tables::{Properties, Table};
use affine_census::text::{Numbering, Reading};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::call::Call;
use crate::cycle_type::CycleType;
use crate::domain::NativeDomain;
use crate::errors::{raised, told, warn};
use crate::names::mapping_kind;
use crate::rows::{list_of, rows_of};

/// `permutation,complete,orthomorphism,cycle_type,sum_cycle_type`, as the command has them.
type PropertyColumns = (bool, bool, bool, Option<CycleType>, Option<CycleType>);

/// Clones share their images.
#[derive(Clone)]
enum Values {
    OfField(Arc<FieldMap>),
    OfGroup(Arc<GroupMap>),
}

impl Values {
    fn images(&self) -> &[u32] {
        match self {
            Values::OfField(map) => map.images(),
            Values::OfGroup(map) => map.images(),
        }
    }
}

#[pyclass(frozen, module = "affine_census._native")]
pub struct Map(Values);

impl From<FieldMap> for Map {
    fn from(map: FieldMap) -> Self {
        Self(Values::OfField(Arc::new(map)))
    }
}

impl From<StructureMap> for Map {
    fn from(map: StructureMap) -> Self {
        match map {
            StructureMap::Field(map) => map.into(),
            StructureMap::Group(map) => Self(Values::OfGroup(Arc::new(map))),
        }
    }
}

/// The span of some elements over the prime field.
fn span(field: &Field, generators: Option<Vec<u32>>) -> affine_census::Result<Option<Subspace>> {
    let degree = field.order().exponent() as usize;
    generators.map(|generators| Subspace::spanned_by(&field.prime_field(), degree, &generators)).transpose()
}

impl Map {
    pub fn of_field(&self) -> PyResult<Arc<FieldMap>> {
        match &self.0 {
            Values::OfField(map) => Ok(Arc::clone(map)),
            Values::OfGroup(_) => {
                Err(PyValueError::new_err("this needs a map of a field, and not of a group"))
            }
        }
    }
}

#[pymethods]
impl Map {
    #[new]
    fn new(domain: &NativeDomain, images: Vec<u32>) -> PyResult<Self> {
        domain.structure.map(images).map(Self::from).map_err(raised)
    }

    /// Each term is an exponent and a coefficient.
    #[staticmethod]
    fn of_terms(py: Python<'_>, call: Call, field: &NativeDomain, terms: Vec<(u64, u32)>) -> PyResult<Self> {
        let field = field.field()?;
        call.run(py, move |control| Ok(FieldMap::of_terms(&field, &terms, control)?.into()))
    }

    #[staticmethod]
    fn of_formula(
        py: Python<'_>,
        call: Call,
        field: &NativeDomain,
        text: String,
        bindings: Vec<String>,
    ) -> PyResult<Self> {
        let integers = field.integers.clone();
        let field = field.field()?;
        let read = move |reading: Reading| reading.polynomial_map_given(&field, &text, &bindings);
        let parsed = call.run(py, move |_| integers.read(read))?;
        told(py, parsed).map(Self::from)
    }

    #[getter]
    fn images(&self) -> &[u32] {
        self.0.images()
    }

    /// Warns as the reader does, if the caller may have numbered a product of groups in the other order.
    fn doubt_digits(&self, py: Python<'_>) -> PyResult<()> {
        let Values::OfGroup(map) = self.0.clone() else { return Ok(()) };
        let mut reading = marking_reading();
        reading.numbering = Some(Numbering::FromZero);
        let read = move |_: Control<'_>| reading.group_map(map.group(), &format!("{:?}", map.images()));
        told(py, Call::default().run(py, read)?).map(drop)
    }

    fn image(&self, point: usize) -> PyResult<u32> {
        let image = self.0.images().get(point).copied();
        image.ok_or_else(|| PyValueError::new_err(format!("{point} is no point of the map")))
    }

    fn properties(&self, py: Python<'_>, call: Call, kind: &str) -> PyResult<PropertyColumns> {
        let kind = mapping_kind(kind)?;
        let values = self.0.clone();
        let (found, warnings) = call.run(py, move |_| match values {
            Values::OfField(map) => Ok((Properties::of(&map, kind), Vec::new())),
            Values::OfGroup(map) => Ok((Properties::of_group_map(&map, kind), warnings_of_other_side(&map))),
        })?;
        warn(py, &warnings)?;
        Ok((
            found.cycle_type.is_some(),
            found.is_complete,
            found.is_orthomorphism,
            found.cycle_type.map(CycleType),
            found.sum_cycle_type.map(CycleType),
        ))
    }

    fn cycle_type(&self, py: Python<'_>) -> PyResult<Option<CycleType>> {
        let values = self.0.clone();
        Call::default()
            .run(py, move |_| Ok(permutation(values.images()).ok().map(|map| CycleType(map.cycle_type()))))
    }

    fn cycles<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let values = self.0.clone();
        let cycles = Call::default().run(py, move |_| Ok(permutation(values.images())?.cycles()))?;
        list_of(py, cycles, |cycle| PyTuple::new(py, cycle))
    }

    /// The images of the inverse.
    fn preimages(&self) -> PyResult<Vec<u32>> {
        let map = permutation(self.0.images())
            .map_err(|_| PyValueError::new_err("the map is no permutation, so it has no inverse"))?;
        let mut preimages = vec![0; map.images().len()];
        (0..).zip(map.images()).for_each(|(point, &image)| preimages[image as usize] = point);
        Ok(preimages)
    }

    /// Whether x ↦ f(x)·g(x)⁻¹ is a permutation, for the map g that has the same domain and these `images`.
    fn is_orthogonal(&self, py: Python<'_>, images: Vec<u32>) -> PyResult<bool> {
        let values = self.0.clone();
        Call::default().run(py, move |_| {
            let quotient = |(&own, other): (&u32, u32)| match &values {
                Values::OfField(map) => map.field().sub(own, other),
                Values::OfGroup(map) => map.group().product(own, map.group().inverse(other)),
            };
            Ok(permutation(&Vec::from_iter(values.images().iter().zip(images).map(quotient))).is_ok())
        })
    }

    /// Those of the reduced polynomial, constant term first.
    fn coefficients(&self, py: Python<'_>, call: Call) -> PyResult<Vec<u32>> {
        let map = self.of_field()?;
        call.run(py, move |control| Ok(map.polynomial_with(control)?.coefficients().to_vec()))
    }

    fn cosets<'py>(&self, py: Python<'py>, generators: Option<Vec<u32>>) -> PyResult<Bound<'py, PyList>> {
        let map = self.of_field()?;
        let tabulate =
            move || Ok(Table::of_cosets(&wreath_form(&map, span(map.field(), generators)?.as_ref())?));
        rows_of(py, &Call::default().run(py, |_| tabulate())?, None)
    }

    fn svg(&self, py: Python<'_>, generators: Option<Vec<u32>>) -> PyResult<String> {
        check_size_of_picture(self.0.images().len() as u32).map_err(raised)?;
        let values = if generators.is_some() { Values::OfField(self.of_field()?) } else { self.0.clone() };
        Call::default().run(py, move |_| match values {
            Values::OfField(map) => picture_of_field_map(&map, span(map.field(), generators)?.as_ref()),
            Values::OfGroup(map) => picture_of_group_map(&map),
        })
    }
}
