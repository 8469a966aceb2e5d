//! The columns and the rows of an atlas.

use crate::algebra::MappingKind;
use crate::formats::{Cell, Table};
use crate::jobs::domain::Domain;
use crate::jobs::{AtlasRow, AtlasSummary, Status};

/// Those of the `domain` come first. Only orthomorphisms name their kind, in a last column.
pub(crate) fn columns(domain: &[&'static str], kind: MappingKind, is_summary: bool) -> Vec<&'static str> {
    let own = match is_summary {
        false => ["cycle_type", "status", "reason", "witness"],
        true => ["status", "reason", "count", "cycle_type"],
    };
    domain.iter().copied().chain(own).chain((kind == MappingKind::Orthomorphism).then_some("kind")).collect()
}

pub(super) fn table(domain: &Domain, kind: MappingKind, is_summary: bool, rows: Vec<[Cell; 4]>) -> Table {
    let named_kind = (kind == MappingKind::Orthomorphism).then(|| Cell::from(kind.word()));
    let rows = rows.into_iter().map(|row| domain.cells().into_iter().chain(row).chain(named_kind.clone()));
    Table::of_rows(&columns(domain.columns(), kind, is_summary), rows)
}

pub(super) fn witnessed<Map>(rows: Vec<AtlasRow<Map>>, images: fn(&Map) -> &[u32]) -> Vec<[Cell; 4]> {
    let cells = |AtlasRow { cycle_type, status, reason, witness }| {
        let images = witness.map(|map| Cell::Points(images(&map).to_vec()));
        [cycle_type.into(), status.word().into(), reason.into(), images.into()]
    };
    rows.into_iter().map(cells).collect()
}

pub(super) fn summarised(summary: AtlasSummary) -> Vec<[Cell; 4]> {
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
