//! The list of the groups of order up to 32, with the kinds of mapping that each has.

use crate::algebra::cold_sort::ColdSort;
use crate::algebra::linear::partitions::for_each_partition;
use crate::algebra::{CycleType, FiniteGroup, GroupKind, GroupMap};
use crate::construct::search::Watch;
use crate::construct::{GroupConstructor, Obstacles, Outcome, against_group};
use crate::formats::{Cell, Columns, Table};
use crate::{Control, Result};

pub(crate) const COLUMNS: Columns = &[
    "group",
    "order",
    "name",
    "automorphisms",
    "complete",
    "harmonious",
    "r_sequenceable",
    "strong",
    "generators",
];
pub(super) const LARGEST_ORDER: u64 = 32;
/// The longest turns of the searches. Every type gets the first before any gets the second.
const ROUNDS: [u64; 2] = [1 << 20, 1 << 26];

/// The order and the number of each.
pub(super) fn numbered(largest_order: u64) -> impl Iterator<Item = (u64, u64, FiniteGroup)> {
    let of_order = |order: u64| {
        (1..).zip(FiniteGroup::all_small(order)).map(move |(number, group)| (order, number, group))
    };
    (1..=largest_order).flat_map(of_order)
}

pub(super) fn table(control: Control<'_>) -> Result<Table> {
    let rows = numbered(LARGEST_ORDER).map(|(order, number, _)| row_of(order, number, control));
    Ok(Table::of_rows(COLUMNS, rows.collect::<Result<Vec<_>>>()?))
}

pub(crate) fn row_of(order: u64, number: u64, control: Control<'_>) -> Result<[Cell; 9]> {
    let group = FiniteGroup::small(order, number)?;
    let has = |kind: GroupKind, types: &[Vec<u64>]| has_mapping(&group, kind, types, control);
    let mut all_types = Vec::new();
    for_each_partition(order as usize, &mut |parts| {
        all_types.push(Vec::from_iter(parts.iter().map(|&part| part as u64)))
    });
    // Those with the fewest cycles are the commonest.
    all_types.cold_sort_by_key(Vec::len);
    Ok([
        format!("SmallGroup({order},{number})").into(),
        order.into(),
        FiniteGroup::structure_of_small(order, number).into(),
        Cell::Count(group.automorphism_count()?.into()),
        group.has_complete_mapping().into(),
        has(GroupKind::Complete, &[vec![order]])?.into(),
        has(GroupKind::Orthomorphism, Vec::from_iter((order > 1).then(|| vec![1, order - 1])).as_slice())?
            .into(),
        has(GroupKind::Strong, &all_types)?.into(),
        group.regular_generators().into(),
    ])
}

/// Whether a mapping of this `kind` has one of the `types`, which are lists of lengths. `None` if that stays open.
fn has_mapping(
    group: &FiniteGroup,
    kind: GroupKind,
    types: &[Vec<u64>],
    control: Control<'_>,
) -> Result<Option<bool>> {
    if against_group(group, kind).is_some() {
        return Ok(Some(false));
    }
    let obstacles = Obstacles::new(group, kind);
    let is_admissible = |lengths: &&Vec<u64>| {
        let cycles = |length: u64| lengths.iter().filter(|&&other| other == length).count() as u64;
        obstacles.against(cycles(1), cycles(2)).is_none()
    };
    let mut constructor = GroupConstructor::new(group, kind)?;
    let mut open = Vec::from_iter(types.iter().filter(is_admissible));
    for steps in ROUNDS {
        for lengths in std::mem::take(&mut open) {
            let cycle_type = CycleType::from_lengths(lengths.iter().copied());
            match constructor.settle(&cycle_type, 0, steps, &Watch::untimed(control))? {
                Outcome::Built(_, images) => {
                    return GroupMap::new(group, images)?.verified(kind, &cycle_type).map(|_| Some(true));
                }
                Outcome::Impossible(_) => {}
                Outcome::Open => open.push(lengths),
            }
        }
    }
    Ok(open.is_empty().then_some(false))
}
