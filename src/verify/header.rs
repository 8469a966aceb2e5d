//! Tells the kind of a table by its columns.

use std::cmp::Reverse;
use std::sync::LazyLock;

use super::layout::Layout;
use super::sheet::Sheet;
use super::{affine, atlas, mappings, monomials, products, small_groups};
use crate::error::{Mention, Result, fail};
use crate::formats::Columns;
use crate::jobs::kinds::gamma;

static LAYOUTS: LazyLock<Vec<Layout>> = LazyLock::new(|| {
    let families = [
        affine::layouts,
        products::layouts,
        mappings::layouts,
        atlas::layouts,
        small_groups::layouts,
        monomials::layouts,
    ];
    families.into_iter().flat_map(|layouts| layouts()).collect()
});

impl Layout {
    /// The first column that it needs and the `sheet` lacks.
    fn lacking(&self, sheet: &Sheet) -> Option<&'static str> {
        let required_of_key = self.key.iter().filter(|column| !["factors", "kind"].contains(column));
        required_of_key.chain(self.needed).copied().find(|column| !sheet.has(&[column]))
    }

    /// The layout that has most of the sheet's columns, and of those the one that lacks least.
    fn nearest(sheet: &Sheet) -> Option<&'static Layout> {
        let shared = |layout: &Layout| layout.columns.iter().filter(|column| sheet.has(&[column])).count();
        let best = LAYOUTS.iter().min_by_key(|layout| {
            (Reverse(shared(layout)), layout.lacking(sheet).is_some(), layout.columns.len())
        })?;
        // A title may well name two columns, so those make a header only if they are all that is there and is needed.
        let is_bare = shared(best) == sheet.columns.len() && best.lacking(sheet).is_none();
        (shared(best) >= 3 || is_bare || sheet.has(&["q", "cycle_type", "map"])).then_some(best)
    }

    fn check_header(&self, sheet: &Sheet) -> Result<()> {
        if sheet.has(&["l", "matrix"]) && !sheet.has(&["cycle_type"]) {
            fail!(
                Input,
                "a list of members is no table that can be verified; `cgl --list` checks it as it makes it"
            );
        }
        if sheet.has(&["cycle_type", "map"]) {
            fail!(
                Input,
                "a list of mappings is no table that can be verified; `mappings --list` checks it as it makes it"
            );
        }
        if sheet.has(&["residue", "prime"]) && !sheet.has(&["count"]) {
            fail!(
                Input,
                "residues are no table that can be verified; `mappings --residues` checks them as it makes them"
            );
        }
        if sheet.has(&["sum_cycle_type"]) && !sheet.has(&["count"]) {
            fail!(
                Input,
                "the column `count` is missing; if this is the list of a sweep, it is no table that can be verified"
            );
        }
        if let Some(column) = self.lacking(sheet) {
            fail!(
                Input,
                "the column `{column}` is missing; this kind of table has `{}`{}",
                self.columns.join(","),
                doubt_about(sheet)
            );
        }
        let is_repeated = |column: &&&str| sheet.columns.iter().filter(|name| name == *column).count() > 1;
        if let Some(column) = self.columns.iter().find(is_repeated) {
            fail!(Input, "there are two columns `{column}`; remove one");
        }
        Ok(())
    }
}

/// What to add to a complaint about `sheet`. The counts of a sweep do not name their family, and can have the columns
/// of another table.
pub(super) fn doubt_about(sheet: &Sheet) -> &'static str {
    const NEVER_SWEPT: Columns = &["kind", "group", "method", "status", "sum_cycle_type"];
    if !sheet.has(&["q", "count"]) || NEVER_SWEPT.iter().any(|column| sheet.has(&[column])) {
        ""
    } else if sheet.has(monomials::COLUMNS) {
        "; but this may be a sweep's table of another family than a·x^d, which cannot be verified"
    } else {
        "; but with no column `kind` this may be a sweep's table, which cannot be verified"
    }
}

/// The table in `text`, and its kind.
pub(super) fn find_table(text: &str, control: crate::Control<'_>) -> Result<(Sheet, &'static Layout)> {
    if text.contains("\"format\": \"census ") {
        fail!(
            Input,
            "this is a shard or a checkpoint, not a table; `merge` checks shards as it joins them, and {} does one again",
            Mention::Rerun
        );
    }
    // A title may name some columns too, so a line that lacks one is the header only for want of a better.
    let is_whole =
        |sheet: &Sheet| Layout::nearest(sheet).is_some_and(|layout| layout.lacking(sheet).is_none());
    let sheet = match Sheet::find(text, is_whole, control)? {
        None => Sheet::find(text, |sheet| Layout::nearest(sheet).is_some(), control)?,
        whole => whole,
    };
    let layout = sheet.as_ref().and_then(Layout::nearest);
    let Some((sheet, layout)) = sheet.zip(layout) else {
        let swept = Sheet::find(text, |sheet| !doubt_about(sheet).is_empty(), control)?;
        fail!(
            Input,
            "no header of a census table was found; keep the line that names the columns, such as `{}`{}",
            gamma::COLUMNS.join(","),
            swept.as_ref().map_or("", doubt_about)
        )
    };
    layout.check_header(&sheet)?;
    if sheet.rows.is_empty() {
        fail!(Input, "the table has a header but no rows, so there is nothing to verify");
    }
    Ok((sheet, layout))
}
