//! Maps that are built to order.

use std::sync::Arc;

use affine_census::algebra::{FieldMap, MappingKind, Subspace};
use affine_census::construct::one_cycle_with;
use affine_census::front::{Lifted, Lifting, Wanted};
use pyo3::prelude::*;

use crate::call::Call;
use crate::cycle_type::CycleType;
use crate::domain::NativeDomain;
use crate::errors::raised;
use crate::map::Map;
use crate::names::group_kind;

/// A map of the wanted type, and the name of its route.
#[pyfunction]
pub fn construct(
    domain: &Bound<'_, NativeDomain>,
    call: Call,
    cycle_type: CycleType,
    kind: &str,
    sum_type: Option<CycleType>,
    by_search: bool,
    seed: u64,
) -> PyResult<(Map, String)> {
    let py = domain.py();
    let structure = domain.get().structure.clone();
    let sum_type = sum_type.map(|sum_type| sum_type.0);
    let wanted = Wanted { kind: group_kind(kind)?, cycle_type: cycle_type.0, sum_type, by_search, seed };
    let found = call.run(py, move |control| structure.construct(&wanted, control, None))?;
    Ok((found.map.into(), found.route.to_string()))
}

#[pyfunction]
pub fn one_cycle(py: Python<'_>, field: &NativeDomain, call: Call) -> PyResult<Map> {
    let field = field.field()?;
    call.run(py, move |control| Ok(one_cycle_with(&field, control)?.into()))
}

/// A lift that has yet to be given the field of its result.
#[pyclass(frozen, module = "affine_census._native")]
pub struct Lift(Arc<Lifting>);

#[pymethods]
impl Lift {
    #[new]
    fn new(
        scalars: &NativeDomain,
        d: usize,
        base: &Map,
        gammas: Vec<CycleType>,
        complete: bool,
        seed: u64,
    ) -> PyResult<Self> {
        Ok(Self(Arc::new(Lifting {
            scalars: scalars.field()?,
            d,
            base: FieldMap::clone(&*base.of_field()?),
            gammas: gammas.into_iter().map(|gamma| gamma.0).collect(),
            kind: complete.then_some(MappingKind::Complete),
            seed,
        })))
    }

    #[getter]
    fn order(&self) -> PyResult<u32> {
        Ok(self.0.order().map_err(raised)?.get())
    }

    /// The map, and a basis of its subspace over the prime field.
    fn run(
        &self,
        py: Python<'_>,
        call: Call,
        field: &NativeDomain,
        generators: Option<Vec<u32>>,
    ) -> PyResult<(Map, Vec<u32>)> {
        let lifting = Arc::clone(&self.0);
        let field = field.field()?;
        call.run(py, move |control| {
            let span = |generators: Vec<u32>| {
                Subspace::spanned_by(&lifting.scalars, lifting.dimension(), &generators)
            };
            let Lifted { map, subspace, .. } =
                lifting.run(&field, generators.map(span).transpose()?, control)?;
            Ok((map.into(), subspace.basis().to_vec()))
        })
    }
}
