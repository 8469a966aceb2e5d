//! Verifies the table of orbits.

use super::Depth;
use super::cells::check_long_count;
use super::section::Section;
use crate::Result;
use crate::algebra::AffineSet;
use crate::tables::{Cell, Job, Method};

pub(super) fn check_orbits(section: &mut Section<'_>) -> Result<()> {
    let group = section
        .word(section.rows[0], "group", &[AffineSet::Agl, AffineSet::Gl], |group| group.to_string())?;
    let (d, q, colours) = (section.number("d")? as usize, section.q()?, section.number("colours")?);
    let claimed = section.method();
    let method = if section.depth == Depth::Deep { claimed } else { Method::Theory };
    let table = section.rerun(Job::orbits(group, d, q, colours).method(method))?.table;
    // A section has one row, so any second one is a repeat.
    section.identified(|_, _| Ok(()));
    let Some(Cell::Count(expected)) = table.column("orbits").and_then(|mut cells| cells.next()) else {
        unreachable!("the job gives one row with a count")
    };
    section.check_each(|section, row| check_long_count("orbits", section.cell(row, "orbits"), expected));
    Ok(())
}
