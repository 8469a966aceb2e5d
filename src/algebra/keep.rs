//! What a sweep asks of the members of a family.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Which maps f of a field are kept. Each must be a permutation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Keep {
    /// f + id is one too.
    #[default]
    Complete,
    /// f − id is one too.
    Orthomorphism,
    /// Both are.
    Strong,
    /// Nothing more is asked.
    Permutation,
}

impl Keep {
    /// The c for which f + c·id must be a permutation, in the characteristic `p`. The first is 0.
    pub(crate) fn slopes(self, p: u32) -> Vec<u32> {
        let mut slopes = match self {
            Keep::Complete => vec![0, 1],
            Keep::Orthomorphism => vec![0, p - 1],
            Keep::Strong => vec![0, 1, p - 1],
            Keep::Permutation => vec![0],
        };
        slopes.dedup();
        slopes
    }

    /// The c for which the type of f + c·id is reported.
    pub(crate) fn slope_of_partner(self, p: u32) -> u32 {
        if self == Keep::Orthomorphism { p - 1 } else { 1 }
    }
}

/// `complete`, `orthomorphism`, `strong` or `permutation`.
impl fmt::Display for Keep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Keep::Complete => "complete",
            Keep::Orthomorphism => "orthomorphism",
            Keep::Strong => "strong",
            Keep::Permutation => "permutation",
        })
    }
}
