//! The ways in which a table can be computed.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How a table is computed. The affine tables have five *levels*, each of which trusts more than the one
/// before; the tables of all mappings have four methods of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The most direct level that a fixed estimate puts at half a minute or less on two cores; for
    /// [`Job::orbits`](crate::tables::Job::orbits), at two seconds.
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
    /// The earlier name of [`Method::Transversals`], and its name in shards and checkpoints.
    Orbits,
    /// One transversal of the addition table for each set of equivalent ones, for a prime q up to 23.
    Transversals,
    /// A sum over the traces of powers of matrices of signs. It counts mappings by type with no search.
    Traces,
    /// The level between [`Method::Matrices`] and [`Method::Classes`]: one map or witness for many that differ by a
    /// change of frame. Trusts that conjugate maps have the same type. [`Method::Auto`] never takes it.
    Frames,
    /// Fills in the images of a mapping one after another. It needs only a group, and serves strong mappings too.
    Search,
}

impl Method {
    pub(crate) const LEVELS: [Method; 5] =
        [Method::Elements, Method::Matrices, Method::Frames, Method::Classes, Method::Theory];

    /// The same method under its present name.
    pub(crate) fn canonical(self) -> Self {
        if self == Method::Orbits { Method::Transversals } else { self }
    }

    /// The same method under the name that files have for it.
    pub(crate) fn as_stored(self) -> Self {
        if self == Method::Transversals { Method::Orbits } else { self }
    }

    /// The first format version whose files can name it.
    pub(crate) fn first_version(self) -> u64 {
        match self {
            Method::Traces => 5,
            Method::Frames => 7,
            Method::Search => 8,
            _ => 1,
        }
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Elements => "elements",
            Method::Matrices => "matrices",
            Method::Frames => "frames",
            Method::Classes => "classes",
            Method::Theory => "theory",
            Method::Cycles => "cycles",
            Method::Orbits => "orbits",
            Method::Transversals => "transversals",
            Method::Traces => "traces",
            Method::Search => "search",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}
