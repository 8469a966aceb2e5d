//! Tells the kind of a table by its columns.

use super::section::Section;
use super::sheet::Sheet;
use super::{affine, atlas, groups, mappings, monomials, products, small_groups};
use crate::error::{Result, fail};
use crate::jobs::kinds::atlas::{FieldDomain, GroupDomain};
use crate::jobs::rows::columns::{self, Columns};

/// The columns of one kind of table, and its check.
pub(super) struct Layout {
    /// All its columns, in the order in which they are written.
    pub(super) columns: Columns,
    /// The columns that tell its sections apart; `factors` and `kind` may be absent.
    pub(super) key: Columns,
    /// The other columns that it cannot do without.
    needed: Columns,
    pub(super) check: fn(&mut Section<'_>) -> Result<()>,
}

const fn layout(
    columns: Columns,
    key: Columns,
    needed: Columns,
    check: fn(&mut Section<'_>) -> Result<()>,
) -> Layout {
    Layout { columns, key, needed, check }
}

const OF_GROUP: Columns = &["group", "order", "kind"];
const COUNTED: Columns = &["cycle_type", "count"];
const WITNESSED: Columns = &["cycle_type", "status", "witness"];
const SUMMARISED: Columns = &["status", "reason", "count", "cycle_type"];

/// Of layouts that share equally many columns with a table, the first is taken.
const LAYOUTS: [Layout; 21] = [
    layout(columns::CYCLE_INDEX, &["group", "d", "q"], COUNTED, affine::check_cycle_index),
    layout(columns::GAMMA, &["d", "q", "l"], COUNTED, affine::check_gamma),
    layout(columns::PRODUCT_SET, &["d", "q", "l", "factors"], &["size"], products::check_sizes),
    layout(columns::WITNESSES, &["d", "q"], &["matrix", "left", "right"], products::check_witnesses),
    layout(columns::ATLAS, &["q"], WITNESSED, atlas::check_atlas::<FieldDomain>),
    layout(columns::ATLAS_SUMMARY, &["q"], SUMMARISED, atlas::check_summary::<FieldDomain>),
    layout(columns::ATLAS_WITH_KIND, &["q", "kind"], WITNESSED, atlas::check_atlas::<FieldDomain>),
    layout(columns::ATLAS_SUMMARY_WITH_KIND, &["q", "kind"], SUMMARISED, atlas::check_summary::<FieldDomain>),
    layout(columns::PAIRS, &["q", "kind"], &["cycle_type", "sum_cycle_type", "count"], mappings::check_pairs),
    layout(columns::MAPPINGS, &["q", "kind"], COUNTED, mappings::check_mappings),
    layout(columns::ORDERS, &["group", "d", "q"], &["order", "count"], affine::check_orders),
    layout(columns::ORBITS, &["group", "d", "q", "colours"], &["orbits"], affine::check_orbits),
    layout(columns::TOTAL, &["q", "kind"], &["count"], mappings::check_total),
    layout(columns::GROUP_TOTAL, OF_GROUP, &["count"], groups::check_total),
    layout(columns::GROUP_MAPPINGS, OF_GROUP, COUNTED, groups::check_mappings),
    layout(columns::GROUP_ATLAS, OF_GROUP, WITNESSED, atlas::check_atlas::<GroupDomain>),
    layout(columns::GROUP_ATLAS_SUMMARY, OF_GROUP, SUMMARISED, atlas::check_summary::<GroupDomain>),
    layout(columns::GROUP_ATLAS_WITH_KIND, OF_GROUP, WITNESSED, atlas::check_atlas::<GroupDomain>),
    layout(columns::GROUP_ATLAS_SUMMARY_WITH_KIND, OF_GROUP, SUMMARISED, atlas::check_summary::<GroupDomain>),
    layout(columns::GROUPS, &["group", "order"], &["name"], small_groups::check_group),
    layout(columns::MONOMIALS, &["q"], &["d", "cycle_type", "count"], monomials::check_monomials),
];

impl Layout {
    /// The first column that it needs and the `sheet` lacks.
    fn lacking(&self, sheet: &Sheet) -> Option<&'static str> {
        let required_of_key = self.key.iter().filter(|column| !["factors", "kind"].contains(column));
        required_of_key.chain(self.needed).copied().find(|column| !sheet.has(&[column]))
    }

    /// The layout that has most of the sheet's columns.
    fn nearest(sheet: &Sheet) -> Option<&'static Layout> {
        let shared = |layout: &Layout| layout.columns.iter().filter(|column| sheet.has(&[column])).count();
        let best = LAYOUTS
            .iter()
            .min_by_key(|layout| (std::cmp::Reverse(shared(layout)), layout.lacking(sheet).is_some()))?;
        // A title may well name two columns, so those make a header only if they are all that is there and is needed.
        let is_bare = shared(best) == sheet.columns.len() && best.lacking(sheet).is_none();
        (shared(best) >= 3 || is_bare).then_some(best)
    }

    fn check_header(&self, sheet: &Sheet) -> Result<()> {
        if sheet.has(&["l", "matrix"]) {
            fail!(
                Input,
                "a list of members is no table that can be verified; `cgl --list` checks it as it makes it"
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
    let has_counts_by_something = sheet.has(&["q", "count"]) && sheet.columns.len() > 2;
    if !has_counts_by_something || NEVER_SWEPT.iter().any(|column| sheet.has(&[column])) {
        ""
    } else if sheet.has(columns::MONOMIALS) {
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
            "this is a shard or a checkpoint, not a table; `merge` checks shards as it joins them, and `verify --rerun` does one again"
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
            columns::GAMMA.join(","),
            swept.as_ref().map_or("", doubt_about)
        )
    };
    layout.check_header(&sheet)?;
    if sheet.rows.is_empty() {
        fail!(Input, "the table has a header but no rows, so there is nothing to verify");
    }
    Ok((sheet, layout))
}
