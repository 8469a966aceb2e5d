//! A back end without vector instructions, for the tasks that have no portable algorithm of their own.

use std::array::from_fn;

use super::simd::{LANE, MOST_LANES, Simd, Task, Vector};

#[derive(Clone, Copy)]
pub(super) struct Plain;

impl Simd for Plain {
    type Vector = [u8; LANE];
    const LANES: usize = 1;

    fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
    }

    fn splat(self, byte: u8) -> [u8; LANE] {
        [byte; LANE]
    }

    fn repeat(self, lane: &[u8; LANE]) -> [u8; LANE] {
        *lane
    }

    fn load<'a>(self, lane: impl Fn(usize) -> &'a [u8; LANE]) -> [u8; LANE] {
        *lane(0)
    }

    fn shuffle_word(self, word: [u8; 8], control: u64) -> [u8; 8] {
        control.to_le_bytes().map(|place| word.get(usize::from(place)).copied().unwrap_or(0))
    }
}

impl Vector for [u8; LANE] {
    fn lanes(self) -> [[u8; LANE]; MOST_LANES] {
        [self, [0; LANE], [0; LANE], [0; LANE]]
    }

    fn nonzero(self) -> [u16; MOST_LANES] {
        [(0..LANE).map(|i| u16::from(self[i] != 0) << i).sum(), 0, 0, 0]
    }

    fn add(self, other: Self) -> Self {
        from_fn(|i| self[i].wrapping_add(other[i]))
    }

    fn sub(self, other: Self) -> Self {
        from_fn(|i| self[i].wrapping_sub(other[i]))
    }

    fn min(self, other: Self) -> Self {
        from_fn(|i| Ord::min(self[i], other[i]))
    }

    fn max(self, other: Self) -> Self {
        from_fn(|i| Ord::max(self[i], other[i]))
    }

    fn and(self, other: Self) -> Self {
        from_fn(|i| self[i] & other[i])
    }

    fn xor(self, other: Self) -> Self {
        from_fn(|i| self[i] ^ other[i])
    }

    fn equals(self, other: Self) -> Self {
        from_fn(|i| if self[i] == other[i] { u8::MAX } else { 0 })
    }

    fn select(self, then: Self, otherwise: Self) -> Self {
        from_fn(|i| self[i] & then[i] | !self[i] & otherwise[i])
    }

    fn index_from(self, start: u8) -> Self {
        self.map(|point| point.wrapping_sub(start))
    }

    fn look_up(self, indices: Self) -> Self {
        indices.map(|index| self.get(usize::from(index)).copied().unwrap_or(0))
    }

    fn interleave(self, other: Self) -> [Self; 2] {
        [0, LANE / 2].map(|first| from_fn(|i| [self, other][i % 2][first + i / 2]))
    }
}
