//! The maps x ↦ xᵃ of a group. Their cycles are so regular that a search would seldom meet their types.

use crate::algebra::{CycleType, FiniteGroup, GroupKind, GroupMap};

/// Trying every exponent takes the square of the order in products.
const MOST_ELEMENTS: u32 = 1024;

/// The images of a power map of this `kind` and `cycle_type`, whose `cycles` are (length, count), ascending.
pub(super) fn power_map(
    group: &FiniteGroup,
    kind: GroupKind,
    cycle_type: &CycleType,
    cycles: &[(u64, u64)],
) -> Option<Vec<u32>> {
    let &(longest, _) = cycles.last()?;
    let is_regular = cycles[0].0 == 1 && cycles.iter().all(|&(length, _)| longest.is_multiple_of(length));
    if !is_regular || group.order() > MOST_ELEMENTS {
        return None;
    }
    let next_power = |powers: &Vec<u32>| Some((0..).zip(powers).map(|(x, &y)| group.product(y, x)).collect());
    let powers = std::iter::successors(Some((0..group.order()).collect()), next_power);
    let suits = |map: GroupMap| map.verified(kind, cycle_type).is_ok();
    powers.take(group.order() as usize).find(|images| GroupMap::new(group, images.clone()).is_ok_and(suits))
}
