//! Permutations of 0 … n − 1, as lists of images.

use super::CycleType;
use crate::Control;
use crate::control::unstopped;
use crate::error::{Result, fail};

/// A permutation of 0 … n − 1.
///
/// ```
/// use affine_census::algebra::Permutation;
/// let g = Permutation::new(vec![0, 2, 3, 1])?;
/// assert_eq!(g.cycles(), [vec![0], vec![1, 2, 3]]);
/// assert_eq!(g.cycle_type().to_string(), "x1 x3");
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Permutation {
    images: Vec<u32>,
}

impl Permutation {
    /// The permutation with these images of 0, 1, …; refused if it is none.
    pub fn new(images: Vec<u32>) -> Result<Self> {
        let mut preimages = vec![u32::MAX; images.len()];
        for (x, &y) in images.iter().enumerate() {
            match preimages.get_mut(y as usize) {
                None => fail!(Input, "not a permutation of 0 to {}: it sends {x} to {y}", images.len() - 1),
                Some(free @ &mut u32::MAX) => *free = x as u32,
                Some(earlier) => fail!(Input, "not a permutation: it sends both {earlier} and {x} to {y}"),
            }
        }
        Ok(Self { images })
    }

    /// The images of 0, 1, ….
    pub fn images(&self) -> &[u32] {
        &self.images
    }

    /// The cycles, fixed points included. Each starts at its least point, and they are ordered by it.
    pub fn cycles(&self) -> Vec<Vec<u32>> {
        unstopped(|control| self.cycles_with(control))
    }

    pub(crate) fn cycles_with(&self, control: Control<'_>) -> Result<Vec<Vec<u32>>> {
        let mut seen = vec![false; self.images.len()];
        let mut cycles = Vec::new();
        for start in 0..self.images.len() {
            let mut cycle = Vec::new();
            let mut x = start;
            while !std::mem::replace(&mut seen[x], true) {
                control.check()?;
                cycle.push(x as u32);
                x = self.images[x] as usize;
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        Ok(cycles)
    }

    /// The cycle type, by following every cycle.
    pub fn cycle_type(&self) -> CycleType {
        unstopped(|control| self.cycle_type_with(control))
    }

    pub(crate) fn cycle_type_with(&self, control: Control<'_>) -> Result<CycleType> {
        let mut seen = vec![false; self.images.len()];
        let mut lengths = Vec::new();
        for start in 0..self.images.len() {
            let mut x = start;
            let mut length = 0;
            while !std::mem::replace(&mut seen[x], true) {
                control.check()?;
                x = self.images[x] as usize;
                length += 1;
            }
            lengths.extend((length > 0).then_some(length));
        }
        Ok(CycleType::from_lengths(lengths))
    }
}
