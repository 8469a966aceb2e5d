//! Lists the transversals through a progression −v, 0, v, by joining halves.
//!
//! The progression is the three cells (x, sx) for x = −1, 0, 1, where s is its *slope*. That leaves p − 3
//! rows and as many columns. The *first half* of a transversal is its cells in the rows 2, 3, …, (p − 1)/2,
//! and the *second half* is those in the negatives of these rows. A unit chooses which columns the first half
//! has.
//!
//! 1. [`halves`] lists each way to fill either half with cells that differ in z.
//! 2. [`matching`] joins the halves whose z complete each other. Each such pair is a transversal.
//! 3. [`progressions`] finds its other progressions, and drops it if one is of an earlier class.
//! 4. [`least`] keeps it only if it stands for its orbit, and finds the order of its stabiliser.
//!
//! Negation keeps the progression and exchanges the halves, so it pairs off the units. Of two different units
//! in a pair only one is done, and each of its transversals answers for its negative too.

mod halves;
mod least;
mod matching;
mod progressions;

use std::cmp::Ordering;

use self::halves::{Half, Split};
use self::least::{Listed, Normaliser};
use self::matching::{Matching, Sieve};
use self::progressions::ProgressionFinder;
use super::counter::OrbitCounter;
use super::transversal::{PrimeField, Transversal};
use super::triples::Class;

/// The transversals that hold one class of progressions, and no earlier one.
pub(super) struct Join {
    /// The cells −v, 0 and v.
    progression: Transversal,
    /// The set of their z.
    progression_zs: u32,
    /// The columns that they leave, ascending.
    free_columns: Vec<u8>,
    finder: ProgressionFinder,
    normaliser: Normaliser,
}

/// One thread's lists, which keep their memory from unit to unit.
#[derive(Default)]
pub(super) struct Workspace {
    firsts: Vec<Half>,
    seconds: Vec<Half>,
    unpacked_seconds: Vec<Transversal>,
}

impl Join {
    pub(super) fn new(field: &PrimeField, class: &Class, earlier: &[Class]) -> Self {
        let p = field.p;
        let slope = class.representative.slope;
        let mut progression = Transversal::EMPTY;
        let mut progression_zs = 0;
        for x in [p - 1, 0, 1] {
            let [_, y, z] = field.cell(x, field.mul(slope, x));
            progression.set(field, x, y);
            progression_zs |= 1 << z;
        }
        Self {
            progression,
            progression_zs,
            free_columns: (1..p).filter(|&y| y != slope && y != p - slope).collect(),
            finder: ProgressionFinder::new(field, class, earlier),
            normaliser: Normaliser::new(field, slope),
        }
    }

    pub(super) fn units(&self) -> u64 {
        binomial(self.free_columns.len(), self.free_columns.len() / 2)
    }

    pub(super) fn visit(
        &self,
        field: &PrimeField,
        unit: u64,
        workspace: &mut Workspace,
        counter: &mut OrbitCounter<'_>,
    ) {
        let split = self.split(field, unit);
        // The negative of this unit has the two lists of columns exchanged.
        let listed = match split.first.cmp(&split.negated_second) {
            Ordering::Less => Listed::WithoutNegative,
            Ordering::Equal => Listed::WithNegative,
            Ordering::Greater => return,
        };
        let Workspace { firsts, seconds, unpacked_seconds } = workspace;
        split.list_firsts(field, self.progression_zs, firsts);
        split.list_seconds(field, self.progression_zs, seconds);

        let back_end = counter.back_end;
        back_end.run(Matching {
            field,
            progression: &self.progression,
            split: &split,
            firsts,
            seconds,
            unpacked_seconds,
            sieve: Sieve { finder: &self.finder, normaliser: &self.normaliser, listed },
            counter,
        });
    }

    /// The units number the sets of columns of the first half in colexicographic order. Shards and
    /// checkpoints depend on this numbering.
    fn split(&self, field: &PrimeField, unit: u64) -> Split {
        let mut first = Vec::new();
        let mut negated_second = Vec::new();
        let mut rank = unit;
        for (smaller_columns, &column) in self.free_columns.iter().enumerate().rev() {
            let still_to_choose = self.free_columns.len() / 2 - first.len();
            let sets_without_column = binomial(smaller_columns, still_to_choose);
            if rank >= sets_without_column {
                rank -= sets_without_column;
                first.push(column);
            } else {
                negated_second.push(field.p - column);
            }
        }
        negated_second.reverse();
        Split { first, negated_second }
    }
}

fn binomial(n: usize, k: usize) -> u64 {
    (0..k as u64).fold(1, |product, i| product * (n as u64).saturating_sub(i) / (i + 1))
}
