//! Points and values as bits. Together they are the *items*, and a mapping uses each item once.

use crate::algebra::bit_set::members;

/// A group may have so many elements. The point x is the item x, and the value v is the item `ROOM + v`.
pub(super) const ROOM: usize = 32;

/// A set of items.
pub(super) type Items = u64;
/// The image of each item.
pub(super) type ItemMap = [u8; 2 * ROOM];
/// Something for each pair of points.
pub(super) type ByPair = [[u8; ROOM]; ROOM];

pub(super) fn items(points: u32, values: u32) -> Items {
    u64::from(points) | u64::from(values) << ROOM
}

pub(super) fn points_in(set: Items) -> u32 {
    set as u32
}

pub(super) fn values_in(set: Items) -> u32 {
    (set >> ROOM) as u32
}

pub(super) fn image(set: Items, map: &ItemMap) -> Items {
    members(set).fold(0, |image, item| image | 1 << map[item])
}
