//! Verifies the table of orbits.

use super::Depth;
use super::block::Block;
use super::cells::check_long_count;
use crate::Result;
use crate::algebra::Group;
use crate::tables::{Cell, Job, Method};

pub(super) fn check_orbits(block: &mut Block<'_>) -> Result<()> {
    let group = block.word(block.rows[0], "group", &[Group::Agl, Group::Gl], |group| group.to_string())?;
    let (d, q, colours) = (block.number("d")? as usize, block.q()?, block.number("colours")?);
    let claimed = block.method();
    let method = if block.depth == Depth::Deep { claimed } else { Method::Theory };
    let table = block.rerun(Job::orbits(group, d, q, colours).method(method))?.table;
    // A block has one row, so any second one is a repeat.
    block.identified(|_, _| Ok(()));
    let Some(Cell::Count(expected)) = table.column("orbits").and_then(|mut cells| cells.next()) else {
        unreachable!("the job gives one row with a count")
    };
    block.check_each(|block, row| check_long_count("orbits", block.cell(row, "orbits"), expected));
    Ok(())
}
