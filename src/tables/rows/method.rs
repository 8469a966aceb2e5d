//! The four levels at which a table can be computed.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How directly a table is computed. Each level trusts more than the one before.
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
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}
