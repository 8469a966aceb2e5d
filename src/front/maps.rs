//! What is shown of one map: its cycles, its cosets, and a warning about its side.

use crate::algebra::{FieldMap, GroupMap, MappingKind, Permutation, Subspace};
use crate::construct::CosetWiseMap;
use crate::{Error, Result};

/// The map with these `images`, for a form that needs its cycles.
pub fn permutation(images: &[u32]) -> Result<Permutation> {
    Permutation::new(images.to_vec())
        .map_err(|why| Error::Impossible(format!("the map has no cycles, as it is {why}")))
}

/// The map by cosets of `subspace`, or else of the most leading coordinates that will serve.
pub fn wreath_form(map: &FieldMap, subspace: Option<&Subspace>) -> Result<CosetWiseMap> {
    match subspace {
        Some(subspace) => CosetWiseMap::decompose(subspace, map.images()),
        None => CosetWiseMap::by_leading_coordinates(map),
    }
}

/// A warning for each kind that `map` has only with x on the left. Many authors put it there, and their maps
/// would else just be called false.
pub fn warnings_of_other_side(map: &GroupMap) -> Vec<String> {
    let kinds = [
        (MappingKind::Complete, "complete", "x·f(x)", "f(x)·x"),
        (MappingKind::Orthomorphism, "an orthomorphism", "x⁻¹·f(x)", "f(x)·x⁻¹"),
    ];
    let warning = |(kind, name, theirs, ours)| {
        (map.is_on_other_side(kind) && !map.is(kind)).then(|| {
            format!("the map is {name} only on the other side: x ↦ {theirs} is a permutation, but x ↦ {ours} is not")
        })
    };
    kinds.into_iter().filter_map(warning).collect()
}
