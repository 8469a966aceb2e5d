//! The rows of an atlas.

use super::columns::{self, Columns};
use crate::algebra::{FieldMap, MappingKind, Permutation};
use crate::formats::{Cell, Table};
use crate::jobs::job_spec::{Atlas, GroupAtlas};
use crate::jobs::results::answer::Answer;
use crate::jobs::results::atlas::{AtlasRow, AtlasSummary, Status};

pub(super) fn of_field(atlas: Atlas, answer: Answer) -> Table {
    let columns = match (atlas.summary, atlas.kind()) {
        (false, MappingKind::Complete) => columns::ATLAS,
        (false, MappingKind::Orthomorphism) => columns::ATLAS_WITH_KIND,
        (true, MappingKind::Complete) => columns::ATLAS_SUMMARY,
        (true, MappingKind::Orthomorphism) => columns::ATLAS_SUMMARY_WITH_KIND,
    };
    table(columns, &[atlas.q.get().into()], atlas.kind(), answer)
}

pub(super) fn of_group(atlas: &GroupAtlas, answer: Answer) -> Table {
    let columns = match (atlas.summary, atlas.kind) {
        (false, MappingKind::Complete) => columns::GROUP_ATLAS,
        (false, MappingKind::Orthomorphism) => columns::GROUP_ATLAS_WITH_KIND,
        (true, MappingKind::Complete) => columns::GROUP_ATLAS_SUMMARY,
        (true, MappingKind::Orthomorphism) => columns::GROUP_ATLAS_SUMMARY_WITH_KIND,
    };
    table(columns, &[atlas.group.name.clone().into(), atlas.group.order.into()], atlas.kind, answer)
}

/// Each row begins with the `key`. Only orthomorphisms name their kind.
fn table(columns: Columns, key: &[Cell], kind: MappingKind, answer: Answer) -> Table {
    let rows = match answer {
        Answer::Atlas(rows) => witnessed(rows, FieldMap::images),
        Answer::GroupAtlas(rows) => witnessed(rows, Permutation::images),
        Answer::AtlasSummary(summary) => summarised(summary),
        _ => unreachable!("each kind of job makes its own kind of answer"),
    };
    let kind = (kind == MappingKind::Orthomorphism).then(|| Cell::from(kind.word()));
    Table::of_rows(columns, rows.into_iter().map(|row| key.iter().cloned().chain(row).chain(kind.clone())))
}

fn witnessed<Map>(rows: Vec<AtlasRow<Map>>, images: fn(&Map) -> &[u32]) -> Vec<[Cell; 4]> {
    let cells = |AtlasRow { cycle_type, status, reason, witness }| {
        let images = witness.map(|map| Cell::Points(images(&map).to_vec()));
        [cycle_type.into(), status.word().into(), reason.into(), images.into()]
    };
    rows.into_iter().map(cells).collect()
}

fn summarised(summary: AtlasSummary) -> Vec<[Cell; 4]> {
    let counted = summary.by_route.into_iter().map(|(route, count)| {
        [
            Status::Occurs(route).word().into(),
            route.to_string().into(),
            Cell::Count(count.into()),
            Cell::Empty,
        ]
    });
    let listed = summary.unwitnessed.into_iter().map(|AtlasRow { cycle_type, status, reason, .. }| {
        [status.word().into(), reason.into(), Cell::Count(1u32.into()), cycle_type.into()]
    });
    counted.chain(listed).collect()
}
