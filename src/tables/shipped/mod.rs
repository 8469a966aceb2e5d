//! The tables that come with census: what they hold, how they are built, and the files beside them.

pub(super) mod build;
pub(super) mod catalogue;
mod group_parts;
pub(super) mod manifest;
mod old_rows;
pub(super) mod part;
pub(super) mod runs;
pub(super) mod small_groups;
