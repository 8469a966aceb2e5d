//! The orbits of a group of linear maps on the words of some bits.

use crate::{Control, Result};

/// A map that is linear over F_2, by its values on the low bits and on the high ones.
pub(super) struct BitMap {
    low_bits: u32,
    low: Vec<u32>,
    high: Vec<u32>,
}

impl BitMap {
    /// The map with these `images` of the single bits.
    pub(super) fn new(images: &[u32]) -> Self {
        let span = |images: &[u32]| {
            let mut sums = vec![0];
            for image in images {
                sums.extend(sums.clone().iter().map(|sum| sum ^ image));
            }
            sums
        };
        let (low, high) = images.split_at(images.len() / 2);
        Self { low_bits: low.len() as u32, low: span(low), high: span(high) }
    }

    pub(super) fn apply(&self, word: u32) -> u32 {
        self.low[word as usize & (self.low.len() - 1)] ^ self.high[(word >> self.low_bits) as usize]
    }
}

/// The least word of an orbit, and the number of its words.
#[derive(Clone, Copy)]
pub(super) struct Orbit {
    pub(super) least: u32,
    pub(super) size: u32,
}

/// The orbits on words of so many `bits`, ascending.
pub(super) fn orbits(bits: usize, generators: &[BitMap], control: Control<'_>) -> Result<Vec<Orbit>> {
    let mut met = vec![0u64; (1usize << bits).div_ceil(64)];
    let mut is_new = |word: u32| {
        let block = &mut met[word as usize / 64];
        let before = *block;
        *block |= 1 << (word % 64);
        *block != before
    };
    let mut orbits = Vec::new();
    let mut members = Vec::new();
    for least in 0..1 << bits {
        if !is_new(least) {
            continue;
        }
        control.check()?;
        members.clear();
        members.push(least);
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            members.extend(generators.iter().map(|map| map.apply(member)).filter(|&image| is_new(image)));
            next += 1;
        }
        orbits.push(Orbit { least, size: members.len() as u32 });
    }
    Ok(orbits)
}
