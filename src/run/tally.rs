//! What a walk has found so far.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::algebra::CycleType;
use crate::algebra::cold_sort::inserted;
use crate::algebra::evidence::{Proof, Route};
use crate::error::{Result, fail};

/// What a walk looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Noun {
    Classes,
    /// Matrices that were settled a coset at a time, and so not looked at one by one.
    CoveredMatrices,
    Elements,
    /// Those that get a witness in the walk by frames, and those that it traces.
    LinearMaps,
    Maps,
    Mappings,
    Matrices,
    /// Of a family of polynomials.
    Members,
    Orbits,
    Products,
    /// What the maps of the walk by frames stand for.
    RepresentedElements,
    RepresentedMatrices,
    Terms,
    Types,
}

/// Why it looks at them, so that preparations are reported apart from the table's own work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Purpose {
    Table,
    ProductSet,
    List,
}

/// What a count is the number of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Counted {
    /// The maps of one cycle type.
    Type(CycleType),
    /// The maps f with these types of f and of f ± id.
    Pair([CycleType; 2]),
    /// The invertible matrices.
    Group,
    /// Those that may be factors.
    Factors,
    /// Those that are products of two factors.
    Products,
    /// The cycle types that this route gave.
    Route(Route),
    /// The members of a family with these values of some parameters, and perhaps this type.
    Values(Vec<u64>, Option<CycleType>),
    /// The positive and the negative parts of a sum.
    Added,
    Subtracted,
}

impl From<CycleType> for Counted {
    fn from(cycle_type: CycleType) -> Self {
        Counted::Type(cycle_type)
    }
}

/// What is known of a numbered object, such as a matrix, a class or a cycle type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    /// It is one of those that the walk lists.
    Listed,
    /// No map has this type.
    Impossible(Proof),
    /// The search for a map of this type gave up.
    Open,
    /// A map of this type, and the route that gave it.
    Witness { route: Route, images: Vec<u32> },
    /// The member of a family is kept, and has these types of f and of f ± id.
    Types(CycleType, Option<CycleType>),
}

/// The findings of some units of a walk.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    /// How much was really looked at.
    pub(crate) visited: BTreeMap<(Noun, Purpose), BigUint>,
    /// Weighted counts.
    pub(crate) counts: BTreeMap<Counted, BigUint>,
    /// Numbered objects. Finding one twice changes nothing.
    pub(crate) found: BTreeMap<u64, Found>,
}

impl Tally {
    pub(crate) fn note_visited(&mut self, noun: Noun, amount: impl Into<BigUint>) {
        self.note_visited_for(Purpose::Table, noun, amount);
    }

    pub(crate) fn note_visited_for(&mut self, purpose: Purpose, noun: Noun, amount: impl Into<BigUint>) {
        add_to(&mut self.visited, (noun, purpose), amount.into());
    }

    pub(crate) fn add(&mut self, key: impl Into<Counted>, amount: impl Into<BigUint>) {
        add_to(&mut self.counts, key.into(), amount.into());
    }

    pub(crate) fn count(&self, key: &Counted) -> BigUint {
        self.counts.get(key).cloned().unwrap_or_default()
    }

    /// The counts of a walk that counts by cycle type.
    pub(crate) fn by_type(&self) -> Result<BTreeMap<CycleType, BigUint>> {
        let typed = |(key, count): (&Counted, &BigUint)| match key {
            Counted::Type(cycle_type) => Ok((cycle_type.clone(), count.clone())),
            _ => fail!(Check, "the tally counts something other than cycle types"),
        };
        Ok(inserted(self.counts.iter().map(typed).collect::<Result<Vec<_>>>()?))
    }

    /// Forgets the witnesses, and keeps their number by route.
    pub(crate) fn count_witnesses(&mut self) {
        for (number, found) in std::mem::take(&mut self.found) {
            match found {
                Found::Witness { route, .. } => self.add(Counted::Route(route), 1u32),
                other => drop(self.found.insert(number, other)),
            }
        }
    }

    pub(crate) fn absorb(&mut self, other: Tally) {
        other.visited.into_iter().for_each(|(key, amount)| add_to(&mut self.visited, key, amount));
        other.counts.into_iter().for_each(|(key, amount)| add_to(&mut self.counts, key, amount));
        // The shorter list goes into the longer, which may have a million witnesses.
        let mut found = other.found;
        if found.len() > self.found.len() {
            std::mem::swap(&mut self.found, &mut found);
        }
        self.found.extend(found);
    }
}

/// Zeros are left out, so that equal tallies are equal maps however the work was divided.
fn add_to<K: Ord>(sums: &mut BTreeMap<K, BigUint>, key: K, amount: BigUint) {
    if amount != BigUint::ZERO {
        *sums.entry(key).or_default() += amount;
    }
}
