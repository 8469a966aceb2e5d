//! What the atlas knows of the cycle types of a field or a group.

use std::collections::BTreeMap;
use std::fmt;

use crate::algebra::{CycleType, FieldMap};
use crate::construct::Route;

/// Whether some mapping has a cycle type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// A map of the type was built by this route, and traced.
    Occurs(Route),
    /// An exhaustive search ended without a map. In a group it may have been made in a quotient.
    Impossible,
    /// The search gave up, which proves nothing.
    Open,
}

impl Status {
    /// The `reason` of a type that is open.
    pub(crate) const GAVE_UP: &str = "the search gave up";

    pub(crate) fn word(self) -> &'static str {
        match self {
            Status::Occurs(_) => "occurs",
            Status::Impossible => "impossible",
            Status::Open => "open",
        }
    }
}

/// The word in the `status` column: `occurs`, `impossible` or `open`.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

/// One admissible type of the atlas. For a group, the witness is a [`Permutation`](crate::algebra::Permutation) of the
/// numbers of its elements.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtlasRow<Map = FieldMap> {
    /// The type.
    pub cycle_type: CycleType,
    /// Whether a mapping has it.
    pub status: Status,
    /// The route or the proof, in the words of the `reason` column.
    pub reason: String,
    /// Such a mapping, if the type occurs.
    pub witness: Option<Map>,
}

/// An atlas in which the types that occur are only counted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtlasSummary {
    /// How many types each route gives.
    pub by_route: BTreeMap<Route, u64>,
    /// The types that are impossible or open, ascending.
    pub unwitnessed: Vec<AtlasRow>,
}
