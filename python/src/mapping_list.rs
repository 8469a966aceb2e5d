//! The mappings of a field or a group, a few at a time.

use std::sync::{Arc, Mutex, PoisonError};

use affine_census::algebra::Permutation;
use affine_census::front::Structure;
use affine_census::tables;
use pyo3::prelude::*;

use crate::call::Call;
use crate::cycle_type::CycleType;
use crate::domain::NativeDomain;
use crate::map::Map;
use crate::names::group_kind;

#[pyclass(frozen, module = "affine_census._native")]
pub struct MappingList {
    structure: Structure,
    maps: Arc<Mutex<tables::MappingList>>,
}

#[pymethods]
impl MappingList {
    #[new]
    fn new(
        py: Python<'_>,
        domain: &NativeDomain,
        kind: &str,
        cycle_type: Option<CycleType>,
    ) -> PyResult<Self> {
        let kind = group_kind(kind)?;
        let structure = domain.structure.clone();
        Call::default().run(py, move |_| {
            let maps = structure.mapping_list(kind, cycle_type.as_ref().map(|cycle_type| &cycle_type.0))?;
            Ok(Self { structure, maps: Arc::new(Mutex::new(maps)) })
        })
    }

    /// The next map and those that were found with it, each with its type. There are none after the last.
    fn next_maps(&self, py: Python<'_>) -> PyResult<Vec<(Map, CycleType)>> {
        let structure = self.structure.clone();
        let maps = Arc::clone(&self.maps);
        Call::default().run(py, move |control| {
            let mut maps = maps.lock().unwrap_or_else(PoisonError::into_inner);
            let first = maps.next_with(control).transpose();
            let ready = maps.size_hint().0;
            let with_type = |map: Permutation| {
                Ok((structure.map(map.images().to_vec())?.into(), CycleType(map.cycle_type())))
            };
            first.into_iter().chain(maps.by_ref().take(ready)).map(|map| with_type(map?)).collect()
        })
    }
}
