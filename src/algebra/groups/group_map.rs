//! A map of a group to itself.

use super::finite_group::FiniteGroup;
use super::group_kind::GroupKind;
use crate::algebra::cycle_type::CycleType;
use crate::algebra::mapping_kind::MappingKind;
use crate::algebra::permutation::Permutation;
use crate::error::{Result, counted, fail};

/// A map f of a finite group to itself, by its images.
///
/// As in the paper, f is *complete* if it and x ↦ f(x)·x are permutations, and an *orthomorphism* if it and
/// x ↦ f(x)·x⁻¹ are.
///
/// ```
/// use affine_census::algebra::{FiniteGroup, GroupMap, MappingKind};
/// let identity = GroupMap::new(&FiniteGroup::cyclic(15)?, (0..15).collect())?;
/// assert!(identity.is(MappingKind::Complete) && !identity.is(MappingKind::Orthomorphism));
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GroupMap {
    group: FiniteGroup,
    images: Vec<u32>,
}

impl GroupMap {
    /// The map x ↦ `images[x]`.
    pub fn new(group: &FiniteGroup, images: Vec<u32>) -> Result<Self> {
        let order = group.order();
        if images.len() != order as usize {
            fail!(
                Input,
                "the map has {}, but the group has {}",
                counted(images.len(), "value"),
                counted(order, "element")
            );
        }
        if let Some(image) = images.iter().find(|&&image| image >= order) {
            fail!(Input, "{image} is outside the group, whose elements are 0 to {}", order - 1);
        }
        Ok(Self { group: group.clone(), images })
    }

    /// The group.
    pub fn group(&self) -> &FiniteGroup {
        &self.group
    }

    /// The images of 0, 1, 2, ….
    pub fn images(&self) -> &[u32] {
        &self.images
    }

    /// Whether it is a mapping of this `kind`.
    pub fn is(&self, kind: MappingKind) -> bool {
        self.permutation().is_some() && self.values(kind).is_some()
    }

    /// Whether it would be one with the factors the other way round: x·f(x), or x⁻¹·f(x).
    pub fn is_on_other_side(&self, kind: MappingKind) -> bool {
        let values = self.factors(kind).map(|(image, factor)| self.group.product(factor, image));
        self.permutation().is_some() && Permutation::new(values.collect()).is_ok()
    }

    /// Itself, unless a trace shows that it lacks the `kind` or the type.
    pub(crate) fn verified(self, kind: GroupKind, cycle_type: &CycleType) -> Result<Self> {
        if self.permutation().map(|permutation| permutation.cycle_type()).as_ref() != Some(cycle_type) {
            fail!(Check, "the map that was built is no permutation of the type {cycle_type}");
        }
        let is_strong = || self.is(MappingKind::Complete) && self.is(MappingKind::Orthomorphism);
        if !kind.single().map_or_else(is_strong, |single| self.is(single)) {
            fail!(Check, "the map that was built is no {kind}");
        }
        Ok(self)
    }

    pub(crate) fn permutation(&self) -> Option<Permutation> {
        Permutation::new(self.images.clone()).ok()
    }

    /// x ↦ f(x)·x, or x ↦ f(x)·x⁻¹ for an orthomorphism, if that is a permutation.
    pub(crate) fn values(&self, kind: MappingKind) -> Option<Permutation> {
        Permutation::new(
            self.factors(kind).map(|(image, factor)| self.group.product(image, factor)).collect(),
        )
        .ok()
    }

    /// f(x) with x, or with x⁻¹ for an orthomorphism.
    fn factors(&self, kind: MappingKind) -> impl Iterator<Item = (u32, u32)> {
        let factor = move |x: u32| if kind == MappingKind::Complete { x } else { self.group.inverse(x) };
        self.images.iter().copied().zip((0..).map(factor))
    }
}
