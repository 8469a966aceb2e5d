//! The sum over traces as a walk, and the counts that its residues stand for.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::algebra::CycleType;
use crate::jobs::plan::Stage;
use crate::run::{Noun, Tally, Walk, Worker};
use crate::sums::traces::Traces;
use crate::theory::TypeCounts;
use crate::{Control, Result};

/// Lends the units of the sum to shards and checkpoints. Its tally has, for each type, the sum of their least residues.
struct Summation {
    traces: Traces,
    types: Vec<CycleType>,
}

/// The stage that sums the `traces`, which have about so many `terms`.
pub(super) fn trace_stage(traces: Traces, name: String, terms: f64) -> Stage {
    let summation = Summation { types: traces.types().collect(), traces };
    Stage { name, size: terms, noun: "terms", walk: Arc::new(summation) }
}

impl Walk for Summation {
    fn units(&self) -> u64 {
        self.traces.units()
    }

    fn has_long_units(&self) -> bool {
        self.traces.has_long_units()
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        Box::new(Adder { summation: self, control, sums: vec![0; self.types.len()], terms: 0 })
    }
}

struct Adder<'a> {
    summation: &'a Summation,
    control: Control<'a>,
    /// A residue has under 80 bits, and the number of units under 48.
    sums: Vec<u128>,
    terms: u64,
}

impl Worker for Adder<'_> {
    fn visit(&mut self, unit: u64) -> Result<()> {
        let shares = self.summation.traces.unit(unit, self.control)?;
        self.sums.iter_mut().zip(shares.residues).for_each(|(sum, residue)| *sum += residue);
        self.terms += shares.terms;
        Ok(())
    }

    fn drain(&mut self) -> Tally {
        let mut tally = Tally::default();
        for (cycle_type, sum) in self.summation.types.iter().zip(&mut self.sums) {
            tally.add(cycle_type.clone(), std::mem::take(sum));
        }
        tally.note_visited(Noun::Terms, std::mem::take(&mut self.terms));
        tally
    }
}

/// The least residues of the sums in a whole `tally`, without those that are 0.
pub(super) fn least_residues(tally: &Tally, modulus: u128) -> Result<TypeCounts> {
    Ok(reduced(tally.by_type()?, modulus))
}

/// The least residues of `counts`, without those that are 0.
pub(crate) fn reduced(mut counts: TypeCounts, modulus: u128) -> TypeCounts {
    counts.values_mut().for_each(|count| *count %= modulus);
    counts.retain(|_, count| *count != BigUint::ZERO);
    counts
}
