//! The tables of the census.

use affine_census::algebra::AffineSet;
use affine_census::front::{
    AFFINE_METHODS, AFFINE_SETS, KEEPS, MAPPING_METHODS, Structure, checked_table, factors, read_family,
};
use affine_census::tables::{self, Answer, Settings, Sweep};
use affine_census::{Control, Error};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::call::Call;
use crate::cycle_type::CycleType;
use crate::domain::NativeDomain;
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

    /// A job about a `domain`. It takes some work to make, since a group must first be identified.
    fn of(
        py: Python<'_>,
        domain: &NativeDomain,
        make: impl FnOnce(Structure) -> Result<tables::Job, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let structure = domain.structure.clone();
        Call::default().run(py, |_| make(structure).map(Self))
    }
}

#[pymethods]
impl Job {
    #[staticmethod]
    fn cycle_index(
        d: usize,
        field: &NativeDomain,
        group: &str,
        by_order: bool,
        method: &str,
    ) -> PyResult<Self> {
        let job = if by_order { tables::Job::element_orders } else { tables::Job::cycle_index };
        Self::affine(job(affine_set(group)?, d, field.field()?.order()), method)
    }

    #[staticmethod]
    fn orbits(d: usize, field: &NativeDomain, group: &str, colours: u64, method: &str) -> PyResult<Self> {
        Self::affine(tables::Job::orbits(affine_set(group)?, d, field.field()?.order(), colours), method)
    }

    #[staticmethod]
    fn gamma(d: usize, field: &NativeDomain, l: Option<u64>, method: &str) -> PyResult<Self> {
        Self::affine(tables::Job::gamma(d, field.field()?.order(), l), method)
    }

    #[staticmethod]
    fn gamma_witnesses(d: usize, field: &NativeDomain, l: Option<u64>, method: &str) -> PyResult<Self> {
        let field = field.field()?;
        Self::affine(tables::Job::gamma_witnesses(d, field.order(), l).field(&field), method)
    }

    #[staticmethod]
    fn cycle_index_witnesses(d: usize, field: &NativeDomain, group: &str, method: &str) -> PyResult<Self> {
        let field = field.field()?;
        let job = tables::Job::cycle_index_witnesses(affine_set(group)?, d, field.order());
        Self::affine(job.field(&field), method)
    }

    #[staticmethod]
    fn orbits_by_weight(d: usize, field: &NativeDomain, group: &str, method: &str) -> PyResult<Self> {
        Self::affine(tables::Job::orbits_by_weight(affine_set(group)?, d, field.field()?.order()), method)
    }

    #[staticmethod]
    fn cgl(
        d: usize,
        field: &NativeDomain,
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
    fn cgl_witnesses(d: usize, field: &NativeDomain, derangements: bool, seed: u64) -> PyResult<Self> {
        let field = field.field()?;
        Ok(Self(tables::Job::cgl_witnesses(d, field.order(), factors(derangements)).field(&field).seed(seed)))
    }

    #[staticmethod]
    fn mappings(
        py: Python<'_>,
        domain: &NativeDomain,
        kind: &str,
        pairs: bool,
        method: &str,
    ) -> PyResult<Self> {
        let method = chosen("method", method, MAPPING_METHODS)?;
        let kind = group_kind(kind)?;
        Self::of(py, domain, move |structure| structure.mappings(kind, pairs, method))
    }

    #[staticmethod]
    fn mappings_of_type(
        py: Python<'_>,
        domain: &NativeDomain,
        kind: &str,
        cycle_type: CycleType,
        method: &str,
    ) -> PyResult<Self> {
        let method = chosen("method", method, MAPPING_METHODS)?;
        let kind = group_kind(kind)?;
        Self::of(py, domain, move |structure| structure.mappings_of_type(kind, cycle_type.0, method))
    }

    #[staticmethod]
    fn total(py: Python<'_>, domain: &NativeDomain, kind: &str) -> PyResult<Self> {
        let kind = mapping_kind(kind)?;
        Self::of(py, domain, move |structure| structure.total(kind))
    }

    #[staticmethod]
    fn atlas(py: Python<'_>, domain: &NativeDomain, kind: &str, summary: bool, seed: u64) -> PyResult<Self> {
        let kind = mapping_kind(kind)?;
        Self::of(py, domain, move |structure| Ok(structure.atlas(kind, summary)?.seed(seed)))
    }

    #[staticmethod]
    #[expect(clippy::too_many_arguments, reason = "one for each option of the command")]
    fn sweep(
        field: &Bound<'_, NativeDomain>,
        polynomial: String,
        parameters: Vec<String>,
        bindings: Vec<String>,
        keep: &str,
        cycle_type: Option<CycleType>,
        by: Vec<String>,
        conditions: Vec<String>,
        failing: bool,
    ) -> PyResult<Self> {
        let py = field.py();
        let integers = field.get().integers.clone();
        let field = field.get().field()?;
        let mut family =
            Sweep::new(&polynomial).reading(integers.reading()).keep(chosen("keep", keep, KEEPS)?);
        family = parameters.iter().fold(family, |family, parameter| family.over(parameter));
        family = bindings.iter().fold(family, |family, binding| family.given(binding));
        family = conditions.iter().fold(family, |family, condition| family.only_where(condition));
        if failing {
            family = family.failing();
        }
        family = by.iter().fold(family, |family, name| family.by(name));
        family = cycle_type.iter().fold(family, |family, cycle_type| family.of_type(&cycle_type.0));
        let make = move |_: Control<'_>| {
            let read = integers.read(|reading| read_family(reading, &field, &family))?;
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
            Answer::ByWeight(orbits) => return orbits.into_bound_py_any(py),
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
