//! What a single map is.

use crate::algebra::{CycleType, Field, FieldMap, GroupMap, MappingKind, Permutation};

/// What `census inspect` finds out about a map f, point by point.
///
/// ```
/// use affine_census::algebra::{Field, FieldMap, MappingKind};
/// use affine_census::tables::Properties;
/// let doubling = FieldMap::new(&Field::new(5)?, vec![0, 2, 4, 1, 3])?;
/// let properties = Properties::of(&doubling, MappingKind::Orthomorphism);
/// assert!(properties.is_orthomorphism);
/// assert_eq!(properties.sum_cycle_type, Some("x1^5".parse()?));
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Properties {
    /// The type of f, if it is a permutation.
    pub cycle_type: Option<CycleType>,
    /// Whether f and f + id are permutations.
    pub is_complete: bool,
    /// Whether f and f − id are permutations.
    pub is_orthomorphism: bool,
    /// The type of f + id, or of f − id, if that is a permutation.
    pub sum_cycle_type: Option<CycleType>,
}

impl Properties {
    /// `sum_cycle_type` is that of f + id if `kind` is complete, and that of f − id for an orthomorphism.
    pub fn of(map: &FieldMap, kind: MappingKind) -> Self {
        let with_identity = |kind: MappingKind| {
            let combine = if kind == MappingKind::Complete { Field::add } else { Field::sub };
            let images = (0..).zip(map.images()).map(|(x, &y)| combine(map.field(), y, x));
            Permutation::new(images.collect()).ok()
        };
        let of_partner = || with_identity(kind).map(|map| map.cycle_type());
        let of_itself =
            || map.cycle_type().map(|cycle_type| (cycle_type, with_identity(kind.of_partner()).is_some()));
        // In a large field, each trace spends its time waiting for memory.
        let (own, sum_cycle_type) = rayon::join(of_itself, of_partner);
        let is_of_kind = own.is_some() && sum_cycle_type.is_some();
        let is_of_other_kind = own.as_ref().is_some_and(|(_, is_of_other_kind)| *is_of_other_kind);
        Self {
            is_complete: if kind == MappingKind::Complete { is_of_kind } else { is_of_other_kind },
            is_orthomorphism: if kind == MappingKind::Complete { is_of_other_kind } else { is_of_kind },
            cycle_type: own.map(|(cycle_type, _)| cycle_type),
            sum_cycle_type,
        }
    }

    /// The same for a map of a group, where f(x)·x takes the place of f + id, and f(x)·x⁻¹ that of f − id.
    pub fn of_group_map(map: &GroupMap, kind: MappingKind) -> Self {
        Self {
            cycle_type: map.permutation().map(|permutation| permutation.cycle_type()),
            is_complete: map.is(MappingKind::Complete),
            is_orthomorphism: map.is(MappingKind::Orthomorphism),
            sum_cycle_type: map.values(kind).map(|values| values.cycle_type()),
        }
    }
}
