//! The tables that come with census: what they hold, how they are built, and the files beside them.

pub(super) mod build;
pub(super) mod catalogue;
pub(super) mod manifest;
mod old_rows;
pub(super) mod runs;
