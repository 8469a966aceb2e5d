//! Points as bytes, and sets of them as words.

/// A set of points has so many bits, and a table so many places.
pub(super) const ROOM: usize = 32;

/// An index that needs no bounds check.
#[inline(always)]
pub(super) fn at(point: u8) -> usize {
    usize::from(point) % ROOM
}
