//! A run of consecutive members, cut into units in which only the inner parameter varies.
//!
//! With s for the stride of the inner parameter, the number of a member has three digits: its *block*, for the slower
//! parameters; the *place* of its inner value; and its *rest* modulo s, for the faster parameters.

use super::setting::SweepWalk;
use super::sieve::Sieve;

/// The places are divided until there are so many units, or a unit would have fewer places.
const ENOUGH_UNITS: u64 = 256;
const LEAST_IN_UNIT: u64 = 64;
/// Without the sieve, a unit has no more places than this.
const MOST_PROBED: u64 = 1 << 14;

/// The members of one unit.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    /// The number of the first.
    pub(super) first: u64,
    pub(super) places: u64,
    pub(super) is_sieved: bool,
}

/// So many blocks, places and rests from the `first` member on.
#[derive(Clone, Copy)]
pub(super) struct Window {
    first: u64,
    blocks: u64,
    places: u64,
    rests: u64,
    stride: u64,
    places_per_unit: u64,
    is_sieved: bool,
}

impl Window {
    /// All members, if there are any. Its units are part of the file format.
    pub(super) fn whole(walk: &SweepWalk) -> Option<Self> {
        let members = walk.family.members();
        (members > 0).then(|| Self::new(walk, 0, members))
    }

    /// The longest that begins with the member `first`, and has at most `length` ≥ 1 members.
    pub(super) fn new(walk: &SweepWalk, first: u64, length: u64) -> Self {
        let stride = walk.family.stride(walk.inner);
        let values = walk.family.parameters[walk.inner].count();
        let block = stride * values;
        let [blocks, places, rests] = if !first.is_multiple_of(stride) || length < stride {
            [1, 1, length.min(stride - first % stride)]
        } else if !first.is_multiple_of(block) || length < block {
            [1, length.min(block - first % block) / stride, stride]
        } else {
            [length.min(walk.family.members() - first) / block, values, stride]
        };
        let is_sieved = walk.is_sieved && Sieve::pays(places, walk.field.size());
        let piece = places.div_ceil(ENOUGH_UNITS.div_ceil(blocks * rests)).max(LEAST_IN_UNIT);
        let places_per_unit = match (is_sieved, blocks * rests) {
            // The pieces share one sifting, which each thread remembers.
            (true, 1) => piece,
            (true, _) => places,
            (false, _) => piece.min(MOST_PROBED),
        };
        Self { first, blocks, places, rests, stride, places_per_unit, is_sieved }
    }

    pub(super) fn members(&self) -> u64 {
        self.blocks * self.places * self.rests
    }

    fn pieces(&self) -> u64 {
        self.places.div_ceil(self.places_per_unit)
    }

    pub(super) fn units(&self) -> u64 {
        self.blocks * self.rests * self.pieces()
    }

    pub(super) fn stretch(&self, unit: u64) -> Stretch {
        let outer = unit / self.pieces();
        let place = unit % self.pieces() * self.places_per_unit;
        let first =
            self.first + (outer / self.rests * self.places + place) * self.stride + outer % self.rests;
        Stretch { first, places: self.places_per_unit.min(self.places - place), is_sieved: self.is_sieved }
    }
}
