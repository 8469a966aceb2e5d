//! What the counts of the mappings of any domain must meet: the laws of a field, or the few that a group has.

use num_bigint::BigUint;

use super::domain::Domain;
use super::laws::{Laws, broken_by_size};
use crate::Result;
use crate::algebra::{CycleType, FiniteGroup, GroupKind};
use crate::construct::Obstacles;

/// Each method tells which condition its argument breaks, if any.
pub(crate) enum Conditions {
    Field(Laws),
    Group(FiniteGroup, GroupKind, Obstacles),
}

impl Conditions {
    pub(crate) fn new(domain: &Domain, kind: GroupKind) -> Result<Self> {
        if let Some((q, kind)) = domain.field_order().zip(kind.single()) {
            return Ok(Conditions::Field(Laws { q, kind }));
        }
        let group = domain.small_group()?;
        let obstacles = Obstacles::new(&group, kind);
        Ok(Conditions::Group(group, kind, obstacles))
    }

    /// For the number of maps of one type.
    pub(crate) fn broken_by_count(&self, cycle_type: &CycleType, count: &BigUint) -> Option<String> {
        match self {
            Conditions::Field(laws) => laws.broken_by_count(cycle_type, count),
            _ if *count == BigUint::ZERO => {
                Some("count is 0, but a type that no map has gets no row".to_owned())
            }
            Conditions::Group(_, _, obstacles) => obstacles.against_type(cycle_type),
        }
    }

    /// For the number of all maps.
    pub(crate) fn broken_by_total(&self, total: &BigUint) -> Option<String> {
        let (group, kind) = match self {
            Conditions::Field(laws) => return laws.broken_by_total(total),
            Conditions::Group(group, kind, _) => (group, *kind),
        };
        // The multiples u·f of a mapping are n different ones.
        if total % group.order() != BigUint::ZERO {
            return Some(format!("the total is {total}, but must be a multiple of {}", group.order()));
        }
        let has_any = group.has_complete_mapping();
        if (*total != BigUint::ZERO) != has_any {
            let has = if has_any { "a" } else { "no" };
            return Some(format!(
                "the total is {total}, but by Hall–Paige the group has {has} complete mapping"
            ));
        }
        broken_by_size(total, "the group", kind, group.order(), group.abelianised_order()).filter(|_| has_any)
    }
}
