//! The tables of the census.

use affine_census::algebra::{AffineSet, GroupKind, MappingKind};
use affine_census::front::{
    AFFINE_METHODS, AFFINE_SETS, KEEPS, MAPPING_METHODS, Structure, checked_table, factors, read_family,
};
use affine_census::tables::{self, Answer, Settings, Sweep};
use affine_census::{Control, Error};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::call::Call;
use crate::cycle_type::CycleType;
use crate::domain::Domain;
use crate::errors::told;
use crate::names::{chosen, group_kind, mapping_kind};
use crate::rows::{counts_by_type, dict_of, rows_of};

#[pyclass(frozen, module = "affine_census._native")]
pub struct Job(tables::Job);

fn settings(control: Control<'_>, force: bool) -> Settings<'_> {
    let mut settings = Settings::from(control);
    settings.force = force;
    settings
}

fn affine_set(name: &str) -> PyResult<AffineSet> {
    chosen("group", name, AFFINE_SETS)
}

impl Job {
    fn affine(job: tables::Job, method: &str) -> PyResult<Self> {
        Ok(Self(job.method(chosen("method", method, AFFINE_METHODS)?)))
    }

    /// A job that takes some work to make: a group must first be identified.
    fn made(
        py: Python<'_>,
        make: impl FnOnce() -> Result<tables::Job, Error> + Send + 'static,
    ) -> PyResult<Self> {
        Call::default().run(py, |_| Ok(Self(make()?)))
    }
}

#[pymethods]
impl Job {
    #[staticmethod]
    fn cycle_index(d: usize, field: &Domain, group: &str, by_order: bool, method: &str) -> PyResult<Self> {
        let job = if by_order { tables::Job::element_orders } else { tables::Job::cycle_index };
        Self::affine(job(affine_set(group)?, d, field.field()?.order()), method)
    }

    #[staticmethod]
    fn orbits(d: usize, field: &Domain, group: &str, colours: u64, method: &str) -> PyResult<Self> {
        Self::affine(tables::Job::orbits(affine_set(group)?, d, field.field()?.order(), colours), method)
    }

    #[staticmethod]
    fn gamma(d: usize, field: &Domain, l: Option<u64>, method: &str) -> PyResult<Self> {
        Self::affine(tables::Job::gamma(d, field.field()?.order(), l), method)
    }

    #[staticmethod]
    fn cgl(
        d: usize,
        field: &Domain,
        l: u64,
        derangements: bool,
        members: bool,
        method: &str,
    ) -> PyResult<Self> {
        let field = field.field()?;
        let job = if members { tables::Job::cgl_members } else { tables::Job::cgl };
        Self::affine(job(d, field.order(), l, factors(derangements)).field(&field), method)
    }

    #[staticmethod]
    fn cgl_witnesses(d: usize, field: &Domain, derangements: bool, seed: u64) -> PyResult<Self> {
        let field = field.field()?;
        Ok(Self(tables::Job::cgl_witnesses(d, field.order(), factors(derangements)).field(&field).seed(seed)))
    }

    #[staticmethod]
    fn mappings(py: Python<'_>, domain: &Domain, kind: &str, pairs: bool, method: &str) -> PyResult<Self> {
        let method = chosen("method", method, MAPPING_METHODS)?;
        match (domain.structure.clone(), group_kind(kind)?) {
            (Structure::Field(field), GroupKind::Complete | GroupKind::Orthomorphism) => {
                let job = if pairs { tables::Job::mapping_pairs } else { tables::Job::mappings };
                Ok(Self(job(field.order(), mapping_kind(kind)?).method(method)))
            }
            _ if pairs || method != tables::Method::Auto => Err(PyValueError::new_err(
                "pairs= and method= are only for the complete mappings and orthomorphisms of a field",
            )),
            (Structure::Field(field), _) => {
                Self::made(py, move || tables::Job::strong_mappings(field.order()))
            }
            (Structure::Group(group), kind) => {
                Self::made(py, move || tables::Job::group_mappings(&group, kind))
            }
        }
    }

    #[staticmethod]
    fn total(py: Python<'_>, domain: &Domain, kind: &str) -> PyResult<Self> {
        let kind = mapping_kind(kind)?;
        match domain.structure.clone() {
            Structure::Field(field) => Ok(Self(tables::Job::mapping_total(field.order(), kind))),
            Structure::Group(group) => Self::made(py, move || tables::Job::group_total(&group, kind)),
        }
    }

    #[staticmethod]
    fn atlas(py: Python<'_>, domain: &Domain, kind: &str, summary: bool, seed: u64) -> PyResult<Self> {
        let kind = mapping_kind(kind)?;
        let of_field = match (kind == MappingKind::Complete, summary) {
            (true, false) => tables::Job::atlas,
            (true, true) => tables::Job::atlas_summary,
            (false, false) => tables::Job::orthomorphism_atlas,
            (false, true) => tables::Job::orthomorphism_atlas_summary,
        };
        let of_group = if summary { tables::Job::group_atlas_summary } else { tables::Job::group_atlas };
        match domain.structure.clone() {
            Structure::Field(field) => Ok(Self(of_field(field.order()).seed(seed))),
            Structure::Group(group) => Self::made(py, move || Ok(of_group(&group, kind)?.seed(seed))),
        }
    }

    #[staticmethod]
    fn sweep(
        field: &Bound<'_, Domain>,
        polynomial: String,
        parameters: Vec<String>,
        bindings: Vec<String>,
        keep: &str,
        cycle_type: Option<CycleType>,
        by: Vec<String>,
    ) -> PyResult<Self> {
        let py = field.py();
        let integers = field.get().integers.clone();
        let field = field.get().field()?;
        let mut family =
            Sweep::new(&polynomial).reading(integers.reading()).keep(chosen("keep", keep, KEEPS)?);
        family = parameters.iter().fold(family, |family, parameter| family.over(parameter));
        family = bindings.iter().fold(family, |family, binding| family.given(binding));
        family = by.iter().fold(family, |family, name| family.by(name));
        family = cycle_type.iter().fold(family, |family, cycle_type| family.of_type(&cycle_type.0));
        let make = move |_: Control<'_>| {
            let read =
                integers.read(|reading| read_family(reading, &field, &polynomial, &bindings, &parameters))?;
            Ok((read, tables::Job::sweep(&field, &family)?))
        };
        let (read, job) = Call::default().run(py, make)?;
        told(py, read)?;
        Ok(Self(job))
    }

    /// The number or the counts that the job gives.
    fn answer<'py>(&self, py: Python<'py>, call: Call, force: bool) -> PyResult<Bound<'py, PyAny>> {
        let job = self.0.clone();
        let counts = match call.run(py, move |control| job.answer(&settings(control, force)))? {
            Answer::Number(number) => return number.into_bound_py_any(py),
            Answer::ByType(counts) => counts_by_type(py, counts),
            Answer::ByFactorCount(sets) => {
                dict_of(py, sets, |l, counts| Ok((l, counts_by_type(py, counts)?)))
            }
            Answer::ByOrder(counts) => dict_of(py, counts, |order, count| Ok((order, count))),
            Answer::ByPair(counts) => {
                dict_of(py, counts, |(own, partner), count| Ok(((CycleType(own), CycleType(partner)), count)))
            }
            _ => Err(PyRuntimeError::new_err("this job answers with rows")),
        };
        counts.map(Bound::into_any)
    }

    /// Its table, with the matrices and elements that the Python `field` makes.
    fn rows<'py>(
        &self,
        py: Python<'py>,
        call: Call,
        force: bool,
        field: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyList>> {
        let job = self.0.clone();
        rows_of(py, &call.run(py, move |control| checked_table(job.run(&settings(control, force))?))?, field)
    }
}
