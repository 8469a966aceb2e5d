//! The tables that come with census: what they hold, how they are built, and the files beside them.

pub(crate) mod build;
pub(crate) mod catalogue;
mod group_parts;
pub(crate) mod manifest;
mod old_rows;
pub(crate) mod part;
pub(crate) mod runs;
pub(crate) mod small_groups;
