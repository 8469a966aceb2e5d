//! Points as bytes, and sets of them as words.

/// A set of points has so many bits, and a table so many places.
pub(super) const ROOM: usize = 32;

/// An index that needs no bounds check.
#[inline(always)]
pub(super) fn at(point: u8) -> usize {
    usize::from(point) % ROOM
}

pub(super) fn members(mut set: u32) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let least = (set != 0).then(|| set.trailing_zeros() as u8);
        set &= set.wrapping_sub(1);
        least
    })
}
