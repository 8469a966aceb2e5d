//! Counts the cycle types in an orbit, given one transversal of it.
//!
//! Two coordinates of a transversal make a permutation g. Translations turn it into the g + c, up to
//! conjugacy, while scalings and inversion keep all types. So the complete mappings in an orbit have the
//! types of g + c for three pairs of coordinates, and the orthomorphisms those of −g + c.
//!
//! The partner f + id of a complete mapping is the orthomorphism of another pair of coordinates, and
//! translations shift the two independently. So the pairs of types are the products of those lists.

use std::array::from_fn;

use num_bigint::BigUint;

use super::transversal::Transversal;
use crate::algebra::MappingKind;
use crate::kernel::BackEnd;
use crate::kernel::shifts::{ShiftTracer, TypeNumbers};
use crate::kernel::simd::{Simd, Task};
use crate::run::{Counted, Noun, Tally};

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
    /// By the number of the type. For pairs, each type of a complete mapping has a row of the orthomorphisms.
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
        let tracer = ShiftTracer::new(p, back_end, numbers);
        let counts = vec![0; numbers.types.len() * numbers.with_one_fixed_point.pow(kinds.len() as u32 - 1)];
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
        let back_end = self.back_end;
        back_end.run(self);
    }

    /// The counts, in units of 1/6p.
    pub(super) fn drain(&mut self) -> Tally {
        self.flush();
        let mut tally = Tally::default();
        let types = &self.numbers.types;
        // The maps of an orbit are spread evenly over its 3p types, or its 6p² pairs.
        let scale = if self.kinds.len() == 1 { 2 * self.p } else { 1 };
        for (number, count) in self.counts.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
            let key = match self.kinds.len() {
                1 => Counted::Type(types[number].clone()),
                _ => Counted::Pair(from_fn(|i| match self.kinds[i] {
                    MappingKind::Complete => types[number / self.numbers.with_one_fixed_point].clone(),
                    MappingKind::Orthomorphism => types[number % self.numbers.with_one_fixed_point].clone(),
                })),
            };
            tally.add(key, BigUint::from(std::mem::take(count)) * scale);
        }
        tally.note_visited(Noun::Mappings, std::mem::take(&mut self.transversals));
        tally.note_visited(Noun::Orbits, std::mem::take(&mut self.orbits));
        tally
    }
}

/// Counts the orbits that wait in the tracer. As a task, its sums of rows are done in the widest vectors.
impl Task for &mut OrbitCounter<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let p = self.p;
        let width = self.numbers.with_one_fixed_point;
        let counts = &mut self.counts;
        let mut partners = vec![0; if self.kinds.len() == 2 { width } else { 0 }];
        self.orbits += self.sizes.len() as u64;
        for (lists, size) in
            self.tracer.trace().chunks_exact(3 * p * self.kinds.len()).zip(self.sizes.drain(..))
        {
            let (complete, orthomorphisms) = match (self.kinds, lists.split_at(3 * p)) {
                ([_], _) => {
                    lists.iter().for_each(|&number| counts[usize::from(number)] += size);
                    continue;
                }
                ([MappingKind::Complete, ..], (own, other)) | (_, (other, own)) => (own, other),
            };
            for (i, complete) in complete.chunks_exact(p).enumerate() {
                partners.fill(0);
                let others = orthomorphisms[..i * p].iter().chain(&orthomorphisms[(i + 1) * p..]);
                others.for_each(|&number| partners[usize::from(number)] += size);
                for &number in complete {
                    for (count, more) in
                        counts[usize::from(number) * width..][..width].iter_mut().zip(&partners)
                    {
                        *count += more;
                    }
                }
            }
        }
    }
}
