//! The parts of the shipped tables of groups. Only a group that has a complete mapping gets one.

use super::part::{Part, Run};
use super::small_groups::{LARGEST_ORDER, numbered};
use crate::Result;
use crate::algebra::{FiniteGroup, GroupKind, MappingKind};
use crate::jobs::{Job, Method};

/// The groups of order 32 whose totals take under a core-hour.
const SUMMED_OF_ORDER_32: [u64; 3] = [45, 47, 51];
/// The totals that come from runs.
const LONG_TOTALS: [(u64, u64); 6] = [(27, 1), (27, 4), (28, 3), (28, 4), (32, 45), (32, 47)];

struct Listed {
    order: u64,
    number: u64,
    group: FiniteGroup,
}

fn listed(largest_order: u64) -> impl Iterator<Item = Listed> {
    let all = numbered(largest_order).map(|(order, number, group)| Listed { order, number, group });
    all.filter(|listed| listed.group.has_complete_mapping())
}

impl Listed {
    /// If it has a `run`, the folder is `group-`, that word, the order and the number.
    fn part(&self, kind: GroupKind, job: Result<Job>, run: Option<&str>) -> Part {
        let Self { order, number, .. } = self;
        Part {
            key: vec![("group", format!("SmallGroup({order},{number})")), ("kind", kind.word().to_owned())],
            job: job.expect("the group is a small one"),
            is_quick: *order <= 13,
            run: run.map(|word| Run::new(format!("group-{word}-{order}-{number}"), None)),
        }
    }
}

pub(super) fn mappings() -> Vec<Part> {
    let part = |listed: &Listed, kind: GroupKind| {
        let run = match (kind, listed.order) {
            (GroupKind::Complete, 21) => Some("mappings"),
            (GroupKind::Orthomorphism, 21) => Some("orthomorphisms"),
            (GroupKind::Strong, 25) => Some("strong"),
            (_, ..=21) | (GroupKind::Strong, 23) => None,
            _ => return None,
        };
        // A shard names its method, and must be of the very job.
        let method = if run.is_some() { Method::Search } else { Method::Auto };
        Some(listed.part(kind, Job::group_mappings(&listed.group, kind).map(|job| job.method(method)), run))
    };
    listed(25).flat_map(|listed| GroupKind::ALL.map(|kind| part(&listed, kind))).flatten().collect()
}

pub(super) fn totals() -> Vec<Part> {
    let is_summed = |listed: &Listed| {
        listed.order <= 28 || listed.order == 32 && SUMMED_OF_ORDER_32.contains(&listed.number)
    };
    let part = |listed: Listed| {
        let run = LONG_TOTALS.contains(&(listed.order, listed.number)).then_some("total");
        listed.part(GroupKind::Complete, Job::group_total(&listed.group, MappingKind::Complete), run)
    };
    listed(LARGEST_ORDER).filter(is_summed).map(part).collect()
}

pub(super) fn atlas() -> Vec<Part> {
    let parts = |listed: Listed| {
        [MappingKind::Complete, MappingKind::Orthomorphism]
            .map(|kind| listed.part(kind.into(), Job::group_atlas_summary(&listed.group, kind), None))
    };
    listed(LARGEST_ORDER).flat_map(parts).collect()
}
