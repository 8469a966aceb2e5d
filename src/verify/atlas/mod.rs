//! Verifies the atlas and its summary.

mod retry;
mod rows;
mod shape;
mod summary;
mod survey;

use super::layout::Layout;
use crate::algebra::MappingKind;
use crate::jobs::domain::NAMING_COLUMNS;
use crate::jobs::kinds::atlas::columns;

pub(super) fn layouts() -> Vec<Layout> {
    let mut layouts = Vec::new();
    for domain in NAMING_COLUMNS {
        let key = [domain, &["kind"]].concat();
        for kind in [MappingKind::Complete, MappingKind::Orthomorphism] {
            let [whole, short] = [false, true].map(|is_summary| columns(domain, kind, is_summary));
            layouts.push(Layout::new(&whole, &key, &["cycle_type", "status", "witness"], rows::check_atlas));
            layouts.push(Layout::new(
                &short,
                &key,
                &["status", "reason", "count", "cycle_type"],
                summary::check_summary,
            ));
        }
    }
    layouts
}
