//! Counts the cycle types in an orbit, given one transversal of it.
//!
//! Two coordinates of a transversal make a permutation g. Translations turn it into the g + c, up to
//! conjugacy, while scalings and inversion keep all types. So the complete mappings in an orbit have the
//! types of g + c for three pairs of coordinates, and the orthomorphisms those of −g + c.
//!
//! The partner f + id of a complete mapping is the orthomorphism of another pair of coordinates, and
//! translations shift the two independently. So the pairs of types are the products of those lists.

use num_bigint::BigUint;

use super::transversal::Transversal;
use crate::algebra::MappingKind;
use crate::walk::kernel::BackEnd;
use crate::walk::kernel::shifts::{ShiftTracer, TypeNumbers};
use crate::walk::{Counted, Noun, Tally};

const COORDINATES: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

pub(super) struct OrbitCounter<'a> {
    p: usize,
    pub(super) back_end: BackEnd,
    /// The kind of f, and for pairs that of its partner.
    kinds: &'a [MappingKind],
    numbers: &'a TypeNumbers,
    tracer: ShiftTracer<'a>,
    /// For each orbit in the tracer, its size divided by p.
    sizes: Vec<u64>,
    /// By the number of the type, or of both types as two digits.
    counts: Vec<u64>,
    orbits: u64,
    pub(super) transversals: u64,
}

impl<'a> OrbitCounter<'a> {
    pub(super) fn new(
        p: usize,
        back_end: BackEnd,
        kinds: &'a [MappingKind],
        numbers: &'a TypeNumbers,
    ) -> Self {
        let (tracer, counts) =
            (ShiftTracer::new(p, back_end, numbers), vec![0; numbers.types.len().pow(kinds.len() as u32)]);
        Self { p, back_end, kinds, numbers, tracer, sizes: Vec::new(), counts, orbits: 0, transversals: 0 }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, whole: &Transversal, stabiliser: u32) {
        let p = self.p as u8;
        for &kind in self.kinds {
            for pair in COORDINATES {
                match kind {
                    MappingKind::Complete => self.tracer.push(|x| whole.map(pair, x as u8)),
                    MappingKind::Orthomorphism => self.tracer.push(|x| p - whole.map(pair, x as u8)),
                }
            }
        }
        self.sizes.push((6 * u32::from(p) * u32::from(p - 1) / stabiliser).into());
        if self.tracer.room() < 3 * self.kinds.len() {
            self.flush();
        }
    }

    fn flush(&mut self) {
        let (p, types, counts) = (self.p, self.numbers.types.len(), &mut self.counts);
        self.orbits += self.sizes.len() as u64;
        for (lists, size) in
            self.tracer.trace().chunks_exact(3 * p * self.kinds.len()).zip(self.sizes.drain(..))
        {
            let (own, partners) = lists.split_at(3 * p);
            if partners.is_empty() {
                own.iter().for_each(|&number| counts[usize::from(number)] += size);
                continue;
            }
            for (i, own) in own.chunks_exact(p).enumerate() {
                for &number in own {
                    let row = &mut counts[usize::from(number) * types..][..types];
                    let others = partners[..i * p].iter().chain(&partners[(i + 1) * p..]);
                    others.for_each(|&partner| row[usize::from(partner)] += size);
                }
            }
        }
    }

    /// The counts, in units of 1/6p.
    pub(super) fn drain(&mut self) -> Tally {
        self.flush();
        let (mut tally, types) = (Tally::default(), &self.numbers.types);
        // The maps of an orbit are spread evenly over its 3p types, or its 6p² pairs.
        let scale = if self.kinds.len() == 1 { 2 * self.p } else { 1 };
        for (number, count) in self.counts.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
            let key = match self.kinds.len() {
                1 => Counted::Type(types[number].clone()),
                _ => Counted::Pair([number / types.len(), number % types.len()].map(|i| types[i].clone())),
            };
            tally.add(key, BigUint::from(std::mem::take(count)) * scale);
        }
        tally.note_visited(Noun::Mappings, std::mem::take(&mut self.transversals));
        tally.note_visited(Noun::Orbits, std::mem::take(&mut self.orbits));
        tally
    }
}
