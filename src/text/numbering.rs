//! Whether a text counts points from 0 or from 1.

/// The number that the first point has in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// The points are 0 … q − 1.
    FromZero,
    /// The points are 1 … q, as in GAP: each is one more than its element.
    FromOne,
}
