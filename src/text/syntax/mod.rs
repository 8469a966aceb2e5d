//! From bytes to a tree. Nothing here knows what a word means.

pub(super) mod cursor;
pub(super) mod encoding;
pub(super) mod grammar;
pub(super) mod printed;
pub(super) mod source;
pub(super) mod tokens;
pub(super) mod tree;
