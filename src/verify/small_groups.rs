//! Verifies the list of small groups.

use super::cells::normalised;
use super::layout::Layout;
use super::section::Section;
use crate::error::{Error, Result, fail, quoted};
use crate::shipped::small_groups::{COLUMNS, row_of};
use crate::text::Reading;

pub(super) fn layouts() -> Vec<Layout> {
    vec![Layout::new(COLUMNS, &["group", "order"], &["name"], check_group)]
}

fn check_group(section: &mut Section<'_>) -> Result<()> {
    let group = section.group()?;
    let number = group.small_group_number()?;
    let expected = row_of(group.order().into(), number, section.settings.control())?;
    section.require_single_row();
    section.check_each(|section, row| {
        for (&column, right) in COLUMNS.iter().zip(&expected).filter(|(column, _)| section.has(column)) {
            let text = section.cell(row, column);
            let is_right = match column {
                "group" => true,
                "generators" => {
                    let read = Reading::default().group(text).map_err(Error::within(column.to_owned()))?;
                    read.value.isomorphism_onto(&group).is_some()
                }
                _ => normalised(text) == normalised(&right.to_string()),
            };
            if !is_right {
                fail!(Input, "{column} is {}, but should be {}", quoted(text), quoted(&right.to_string()));
            }
        }
        Ok(())
    });
    Ok(())
}
