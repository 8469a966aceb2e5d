//! The ways in which a table can be computed.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How a table is computed. The affine tables have four *levels*, each of which trusts more than the one
/// before; the tables of all mappings have two methods of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The most direct level that a fixed estimate puts at half a minute or less on two cores; for
    /// orbits, at two seconds.
    #[default]
    Auto,
    /// Every (M,v), or every product. Trusts nothing.
    Elements,
    /// Every M, with one v per coset of im(M − I), or with a witness.
    Matrices,
    /// One permutation or witness per conjugacy class. Trusts the canonical form and class sizes.
    Classes,
    /// No permutation at all. Trusts the paper.
    Theory,
    /// Builds mappings cycle by cycle, up to conjugation by x ↦ ax + b.
    Cycles,
    /// One transversal of the addition table in each orbit, for a prime q up to 23.
    Orbits,
}

impl Method {
    pub(in crate::tables) const LEVELS: [Method; 4] =
        [Method::Elements, Method::Matrices, Method::Classes, Method::Theory];

    pub(in crate::tables) fn word(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Elements => "elements",
            Method::Matrices => "matrices",
            Method::Classes => "classes",
            Method::Theory => "theory",
            Method::Cycles => "cycles",
            Method::Orbits => "orbits",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}
