//! Counts the types of the maps x ↦ u·f(τ(x)) that one completion f, or its twin, stands for.

use super::symmetry::Symmetry;
use super::values::{Images, Values};
use crate::algebra::Permutation;
use crate::kernel::BackEnd;
use crate::kernel::shifts::{ShiftTracer, TypeNumbers};
use crate::run::{Counted, Noun, Tally};
use crate::walk::mappings::points::at;

pub(super) struct TypeCounter<'a> {
    values: &'a Values,
    symmetry: &'a Symmetry,
    batch: Option<Batch<'a>>,
    /// What each map counts for.
    weight: u64,
    completions: u64,
    tally: Tally,
}

/// The vector tracer, and the counts by its numbers of types.
struct Batch<'a> {
    numbers: &'a TypeNumbers,
    tracer: ShiftTracer<'a>,
    counts: Vec<u64>,
}

impl Batch<'_> {
    fn flush(&mut self, weight: u64) {
        self.tracer.trace().iter().for_each(|&number| self.counts[usize::from(number)] += weight);
    }
}

impl<'a> TypeCounter<'a> {
    pub(super) fn new(
        values: &'a Values,
        symmetry: &'a Symmetry,
        back_end: BackEnd,
        numbers: Option<&'a TypeNumbers>,
    ) -> Self {
        let batch = numbers.map(|numbers| Batch {
            numbers,
            tracer: ShiftTracer::of_group(values.order, values.multiples, back_end, numbers),
            counts: vec![0; numbers.types.len()],
        });
        Self { values, symmetry, batch, weight: 0, completions: 0, tally: Tally::default() }
    }

    pub(super) fn set_weight(&mut self, weight: u64) {
        if let Some(batch) = self.batch.as_mut().filter(|_| weight != self.weight) {
            batch.flush(self.weight);
        }
        self.weight = weight;
    }

    pub(super) fn add(&mut self, images: &Images) {
        self.completions += 1;
        self.add_translates(images);
        if self.symmetry.has_twins() {
            let mut twin = Images::default();
            for (x, &y) in (0..).zip(&images[..self.values.order]) {
                twin[at(self.values.inverses[at(x)])] = self.values.twin(x, y);
            }
            self.add_translates(&twin);
        }
    }

    fn add_translates(&mut self, images: &Images) {
        for translation in &self.symmetry.translations {
            let translated = |x: usize| images[at(translation[x])];
            let Some(batch) = &mut self.batch else {
                self.add_plainly(translated);
                continue;
            };
            batch.tracer.push(translated);
            if batch.tracer.room() == 0 {
                batch.flush(self.weight);
            }
        }
    }

    fn add_plainly(&mut self, map: impl Fn(usize) -> u8) {
        let Values { order, multiples, .. } = self.values;
        let multiple = |u: usize| (0..*order).map(|x| multiples[at(map(x))][u].into()).collect();
        for images in (0..*order).map(multiple) {
            let permutation = Permutation::new(images).expect("a multiple of a permutation is one");
            self.tally.add(Counted::Type(permutation.cycle_type()), self.weight);
        }
    }

    pub(super) fn drain(&mut self) -> Tally {
        if let Some(batch) = &mut self.batch {
            batch.flush(self.weight);
            for (cycle_type, count) in
                batch.numbers.types.iter().zip(&mut batch.counts).filter(|(_, count)| **count > 0)
            {
                self.tally.add(Counted::Type(cycle_type.clone()), std::mem::take(count));
            }
        }
        self.tally.note_visited(Noun::Mappings, std::mem::take(&mut self.completions));
        std::mem::take(&mut self.tally)
    }
}
