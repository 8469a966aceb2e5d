//! The kernel for any processor: follow each cycle, a dependent load per point.

use super::tracer::{Element, Tracer};
use crate::algebra::Space;
use crate::walk::Tally;
use crate::walk::counter::TypeCounter;

pub(super) struct Portable<'a> {
    space: &'a Space,
    linear: Vec<u32>,
    affine: Vec<u32>,
    lengths: Vec<u32>,
    counter: TypeCounter,
}

impl<'a> Portable<'a> {
    pub(super) fn new(space: &'a Space) -> Self {
        let table = vec![0; space.points() as usize];
        Self {
            space,
            linear: table.clone(),
            affine: table,
            lengths: Vec::new(),
            counter: TypeCounter::new(space.points()),
        }
    }
}

impl Tracer for Portable<'_> {
    fn count(&mut self, base: &[u32], elements: &[Element]) {
        let level = self.space.dimension() - 1;
        let shared = self.space.unit(level) as usize;
        self.linear[..shared].copy_from_slice(&base[..shared]);
        for same_matrix in elements.chunk_by(|a, b| a.last() == b.last()) {
            self.space.extend(&mut self.linear, level, base[same_matrix[0].last() as usize]);
            for element in same_matrix {
                self.space.translate(&self.linear, element.shift(), &mut self.affine);
                follow_cycles(&mut self.affine, &mut self.lengths);
                self.counter.add(&self.lengths, element.weight());
            }
        }
    }

    fn drain(&mut self) -> Tally {
        self.counter.drain()
    }
}

/// Replaces `lengths` by the cycle lengths of the permutation `images`, which may be overwritten.
#[inline]
pub(in crate::walk) fn follow_cycles(images: &mut [u32], lengths: &mut Vec<u32>) {
    lengths.clear();
    if images.len() <= 64 {
        // One word of unvisited points gives the next start without a scan.
        let mut open = u64::MAX >> (64 - images.len());
        while open != 0 {
            let (start, mut length) = (open.trailing_zeros(), 0);
            let mut x = start;
            while length == 0 || x != start {
                (open, x, length) = (open ^ 1 << x, images[x as usize], length + 1);
            }
            lengths.push(length);
        }
        return;
    }
    const VISITED: u32 = u32::MAX;
    let (mut left, mut start) = (images.len() as u32, 0);
    while left > 0 {
        while images[start] == VISITED {
            start += 1;
        }
        let (mut x, mut length) = (start, 0);
        while length == 0 || x != start {
            (x, length) = (std::mem::replace(&mut images[x], VISITED) as usize, length + 1);
        }
        lengths.push(length);
        left -= length;
    }
}
