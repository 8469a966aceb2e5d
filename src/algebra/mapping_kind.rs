//! Complete mappings and orthomorphisms, and the elementary obstacles to their cycle types.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Factors, PrimePower};

/// The two ways for a permutation f to stay one when the identity is added or taken away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum MappingKind {
    /// f and f + id are permutations.
    Complete,
    /// f and f − id are permutations.
    Orthomorphism,
}

impl MappingKind {
    /// The word in a `kind` column.
    pub(crate) fn word(self) -> &'static str {
        match self {
            MappingKind::Complete => "complete",
            MappingKind::Orthomorphism => "orthomorphism",
        }
    }

    /// The kind of the *partner*, which is f + id for a complete mapping and f − id for an orthomorphism.
    pub(crate) fn of_partner(self) -> Self {
        match self {
            MappingKind::Complete => MappingKind::Orthomorphism,
            MappingKind::Orthomorphism => MappingKind::Complete,
        }
    }

    /// The linear maps of this kind.
    pub(crate) fn matrices(self) -> Factors {
        match self {
            MappingKind::Complete => Factors::Complete,
            MappingKind::Orthomorphism => Factors::Derangements,
        }
    }

    /// Whether these are the orthomorphisms of F_q, as complete mappings are for even q.
    pub(crate) fn is_orthomorphism(self, q: PrimePower) -> bool {
        self == MappingKind::Orthomorphism || q.prime() == 2
    }

    /// The elementary reason, if any, why no such mapping of F_q has this type.
    pub(crate) fn obstacle(self, q: PrimePower, fixed_points: u64, two_cycles: u64) -> Option<&'static str> {
        if two_cycles > 0 && (self == MappingKind::Complete || q.prime() == 2) {
            Some("a 2-cycle (x y) would give x and y the same value of f + id")
        } else if fixed_points == 1 || !self.is_orthomorphism(q) {
            None
        } else if q.prime() == 2 {
            Some("in even characteristic f + id takes the value 0 once, so f has exactly one fixed point")
        } else {
            Some("f − id takes the value 0 once, so f has exactly one fixed point")
        }
    }
}

/// `complete mapping` or `orthomorphism`.
impl fmt::Display for MappingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            MappingKind::Complete => "complete mapping",
            MappingKind::Orthomorphism => "orthomorphism",
        })
    }
}
