//! Counts all complete mappings, or orthomorphisms, of F_p from one transversal in each orbit.
//!
//! A complete mapping f is the *transversal* of the p *cells* (x, f(x), −x − f(x)), which differ in each
//! coordinate. Translations, scalings and the six orders of the coordinates make a group of order
//! 6p²(p − 1) that permutes the transversals. An *orbit* is always one of transversals under this group.
//!
//! The group also permutes the sets of three cells. Those fall into *classes*, which are put in an order, and
//! each class has a representative. To meet an orbit once, take the first class of which its transversals
//! hold a member. Some of them then pass through the representative, and the least of those stands for the
//! orbit.
//!
//! The first two classes are arithmetic progressions, and [`join`] lists their transversals quickly. That
//! leaves a thousandth of the orbits, which [`search`] finds. [`counter`] turns each orbit into counts by
//! cycle type.

mod counter;
mod join;
mod search;
mod transversal;
mod triples;

use self::counter::OrbitCounter;
use self::join::{Join, Workspace};
use self::search::{Search, Strikes};
use self::transversal::PrimeField;
use crate::algebra::MappingKind;
use crate::kernel::shifts::{MOST_POINTS, TypeNumbers};
use crate::kernel::{BackEnd, Kernel};
use crate::run::{Tally, Walk, Worker};
use crate::{Control, Result};

pub(crate) const LARGEST_PRIME: u32 = MOST_POINTS as u32;
const JOINED_CLASSES: usize = 2;

/// The method "transversals". Its tally counts by type, or pair of types, in units of 1/[`denominator`].
pub(crate) struct TransversalWalk {
    field: PrimeField,
    kinds: Vec<MappingKind>,
    back_end: BackEnd,
    numbers: TypeNumbers,
    joins: Vec<Join>,
    searches: Vec<Search>,
    /// A unit of the searches fixes this many choices in each.
    fixed_choices: u32,
}

pub(crate) fn denominator(p: u32) -> u64 {
    6 * u64::from(p)
}

impl TransversalWalk {
    /// Needs a prime up to [`LARGEST_PRIME`].
    pub(crate) fn new(p: u32, kind: MappingKind, pairs: bool, kernel: Kernel) -> Result<Self> {
        Self::joining(JOINED_CLASSES, p, kind, pairs, kernel)
    }

    fn joining(classes: usize, p: u32, kind: MappingKind, pairs: bool, kernel: Kernel) -> Result<Self> {
        let field = PrimeField::new(p as u8);
        let (joined, searched) = triples::classes(&field, classes);
        let joins = (0..joined.len()).map(|i| Join::new(&field, &joined[i], &joined[..i])).collect();
        let mut strikes = Strikes::new(&field);
        let mut searches = Vec::new();
        joined.iter().for_each(|class| strikes.forbid(&field, class));
        for class in &searched {
            searches.extend(Search::new(&field, class.representative, &strikes));
            strikes.forbid(&field, class);
        }
        let partner =
            if kind == MappingKind::Complete { MappingKind::Orthomorphism } else { MappingKind::Complete };
        Ok(Self {
            field,
            kinds: [kind].into_iter().chain(pairs.then_some(partner)).collect(),
            back_end: BackEnd::new(kernel)?,
            numbers: TypeNumbers::new(p as usize),
            joins,
            searches,
            fixed_choices: p.saturating_sub(11) / 3,
        })
    }
}

impl Walk for TransversalWalk {
    fn units(&self) -> u64 {
        self.joins.iter().map(Join::units).sum::<u64>() + u64::from(self.field.p).pow(self.fixed_choices)
    }

    fn worker(&self, _: Control<'_>) -> Box<dyn Worker + '_> {
        let counter = OrbitCounter::new(self.field.p.into(), self.back_end, &self.kinds, &self.numbers);
        Box::new(TransversalWorker { walk: self, workspace: Workspace::default(), counter })
    }
}

struct TransversalWorker<'a> {
    walk: &'a TransversalWalk,
    workspace: Workspace,
    counter: OrbitCounter<'a>,
}

impl Worker for TransversalWorker<'_> {
    fn visit(&mut self, mut unit: u64) -> Result<()> {
        let TransversalWalk { field, joins, searches, fixed_choices, .. } = self.walk;
        for join in joins {
            if unit < join.units() {
                join.visit(field, unit, &mut self.workspace, &mut self.counter);
                return Ok(());
            }
            unit -= join.units();
        }
        let p = u64::from(field.p);
        let columns: Vec<u8> = (0..*fixed_choices).map(|i| (unit / p.pow(i) % p) as u8).collect();
        searches.iter().for_each(|search| search.visit(field, &columns, &mut self.counter));
        Ok(())
    }

    fn drain(&mut self) -> Tally {
        self.counter.drain()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::kernel::testing::test_back_ends;
    use crate::run::schedule::run_whole;
    use crate::walk::mappings::cycles::{self, CycleWalk};

    test_back_ends!(transversals_give_the_counts_of_the_walk_by_cycles);

    fn transversals_give_the_counts_of_the_walk_by_cycles(kernel: Kernel) {
        let scaled = |tally: Tally, by: u64| {
            Vec::from_iter(tally.counts.into_iter().map(|(key, count)| (key, count * by)))
        };
        for p in [2, 3, 5, 7, 11, 13] {
            for kind in [MappingKind::Complete, MappingKind::Orthomorphism] {
                for pairs in [false, true] {
                    let twin = CycleWalk::new(&Field::new(p.into()).unwrap(), kind, pairs);
                    let expected = scaled(run_whole(&twin).unwrap(), denominator(p));
                    // However the work is shared between joins and searches.
                    for joined in [0, 1, 2, 9] {
                        let walk = TransversalWalk::joining(joined, p, kind, pairs, kernel).unwrap();
                        let tally = run_whole(&walk).unwrap();
                        assert_eq!(
                            scaled(tally, cycles::denominator(p)),
                            expected,
                            "{kind} of F_{p}, with {joined} classes joined"
                        );
                    }
                }
            }
        }
    }
}
