//! The choices that Python gives by name.

use affine_census::algebra::{GroupKind, MappingKind};
use affine_census::front::value_named;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

fn refusal(keyword: &str, name: &str, names: impl Iterator<Item = String>) -> PyErr {
    let names: Vec<String> = names.map(|name| format!("\"{name}\"")).collect();
    PyValueError::new_err(format!("{keyword}= takes one of {}, and \"{name}\" is not one", names.join(", ")))
}

/// The value that prints as `name`, among those that `keyword` takes.
pub fn chosen<T: Copy + ToString>(keyword: &str, name: &str, values: &[(T, &str)]) -> PyResult<T> {
    let names = values.iter().map(|(value, _)| value.to_string());
    value_named(name, values).ok_or_else(|| refusal(keyword, name, names))
}

fn kind_among<T: Copy>(name: &str, kinds: &[(&str, T)]) -> PyResult<T> {
    let found = kinds.iter().find(|(known, _)| *known == name).map(|&(_, kind)| kind);
    found.ok_or_else(|| refusal("kind", name, kinds.iter().map(|(known, _)| known.to_string())))
}

pub fn mapping_kind(name: &str) -> PyResult<MappingKind> {
    kind_among(name, &[("complete", MappingKind::Complete), ("orthomorphism", MappingKind::Orthomorphism)])
}

pub fn group_kind(name: &str) -> PyResult<GroupKind> {
    let kinds = [
        ("complete", GroupKind::Complete),
        ("orthomorphism", GroupKind::Orthomorphism),
        ("strong", GroupKind::Strong),
    ];
    kind_among(name, &kinds)
}
