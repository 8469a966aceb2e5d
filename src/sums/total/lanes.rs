//! The table from which the factors of a term are summed, with one s in each lane.

pub(super) const LANES: usize = 64;
pub(super) const PIECES: usize = 5;
/// Five pieces of 32 bits have no more values in all.
pub(super) const ENTRIES: usize = 512;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Lanes(pub(super) [i8; LANES]);

/// For each piece of z and each of its values, its share in a factor.
pub(super) type Table = [Lanes; ENTRIES];
