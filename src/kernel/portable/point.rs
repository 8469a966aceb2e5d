//! The integer types that tables of points are kept in. The narrower, the more fit a vector and the cache.

use std::ops::BitXor;

use num_traits::{AsPrimitive, WrappingAdd, WrappingMul, WrappingSub};

/// Up to this many points are numbered by `u16`, and more by `u32`.
pub(super) const MOST_NARROW: usize = 1 << 16;

pub(super) trait Point:
    AsPrimitive<usize> + BitXor<Output = Self> + WrappingAdd + WrappingSub + WrappingMul + Ord + Default + Send
{
    /// Holds a point in its lower half, and a count in the upper.
    type Pair: Copy + Default + From<Self> + WrappingAdd + WrappingSub + Send;
    /// The entries to set aside for a table, if so many that no index needs checking. Only those in use
    /// are ever touched. It is no power of two, so that neighbouring tables use different cache lines.
    const ROOM: Option<usize>;

    /// The low bits of `number`.
    fn of(number: u32) -> Self;
    fn counted_once(number: u32) -> Self::Pair;
    /// The point, and the count, which must not have been 0.
    fn split(pair: Self::Pair) -> (Self, u32);
}

macro_rules! point {
    ($point:ty, $pair:ty, $room:expr) => {
        impl Point for $point {
            type Pair = $pair;
            const ROOM: Option<usize> = $room;

            fn of(number: u32) -> Self {
                number as Self
            }

            fn counted_once(number: u32) -> $pair {
                <$pair>::from(number) + (1 << Self::BITS)
            }

            fn split(pair: $pair) -> (Self, u32) {
                // A count of all 2^16 points has wrapped to 0.
                (pair as Self, u32::from(((pair >> Self::BITS) as Self).wrapping_sub(1)) + 1)
            }
        }
    };
}

point!(u16, u32, Some(MOST_NARROW + 368));
point!(u32, u64, None);
