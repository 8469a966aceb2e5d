//! The words for what a walk has looked at, in reports and in files.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::run::{Noun, Purpose, Tally};

const NOUNS: [Noun; 13] = [
    Noun::Classes,
    Noun::Elements,
    Noun::LinearMaps,
    Noun::Maps,
    Noun::Mappings,
    Noun::Matrices,
    Noun::Members,
    Noun::Orbits,
    Noun::Products,
    Noun::RepresentedElements,
    Noun::RepresentedMatrices,
    Noun::Terms,
    Noun::Types,
];
const PURPOSES: [Purpose; 3] = [Purpose::Table, Purpose::ProductSet, Purpose::List];

/// Such as `matrices for the product set`.
pub(crate) fn name_of_visit((noun, purpose): (Noun, Purpose)) -> String {
    let noun = match noun {
        Noun::Classes => "classes",
        Noun::Elements => "elements",
        Noun::LinearMaps => "linear maps",
        Noun::Maps => "maps",
        Noun::Mappings => "mappings",
        Noun::Matrices | Noun::CoveredMatrices => "matrices",
        Noun::Members => "members",
        Noun::Products => "products",
        Noun::Orbits => "orbits",
        Noun::RepresentedElements => "represented elements",
        Noun::RepresentedMatrices => "represented matrices",
        Noun::Terms => "terms",
        Noun::Types => "types",
    };
    match purpose {
        Purpose::Table => noun.to_owned(),
        Purpose::ProductSet => format!("{noun} for the product set"),
        Purpose::List => format!("{noun} for the list"),
    }
}

pub(crate) fn visit_named(name: &str) -> Option<(Noun, Purpose)> {
    let mut visits = NOUNS.into_iter().flat_map(|noun| PURPOSES.map(|purpose| (noun, purpose)));
    visits.find(|&visit| name_of_visit(visit) == name)
}

/// Adds to `sums`, by name, the visits of `tally` whose noun `keep` accepts.
pub(crate) fn add_visits(sums: &mut BTreeMap<String, BigUint>, tally: &Tally, keep: fn(Noun) -> bool) {
    for (&visit, amount) in tally.visited.iter().filter(|((noun, _), _)| keep(*noun)) {
        *sums.entry(name_of_visit(visit)).or_default() += amount;
    }
}
