//! How it is known that a cycle type occurs, or that it does not.

use std::fmt;

/// The first route that gives a type. The search is tried last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Route {
    /// A map that is affine over F_p.
    Affine,
    /// Theorem 1.3, applied once or more from an affine map.
    Theorem,
    /// A search, for the map itself or for a base to lift.
    Search,
    /// A map x ↦ xᵃ of a group, where the first two routes do not apply.
    Power,
}

impl Route {
    /// Those of a field and of an atlas, in the order in which they are tried.
    pub(crate) const ALL: [Route; 3] = [Route::Affine, Route::Theorem, Route::Search];

    /// The one of those that a file calls by `name`.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Route::ALL.into_iter().find(|route| route.to_string() == name)
    }
}

/// `affine`, `theorem`, `search` or `power`.
impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Route::Affine => "affine",
            Route::Theorem => "theorem",
            Route::Search => "search",
            Route::Power => "power",
        })
    }
}

/// Why there is no map of a type that has no elementary obstacle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    /// An exhaustive search ended.
    Exhaustion,
    /// The cycles that the group allows cannot use every coset of a normal subgroup of this index equally often.
    Quotient(u32),
    /// The cycles cannot have distinct values, with their points counted in a quotient of this order.
    Values(u32),
}

impl Proof {
    /// The proof that a file gives in these `words`.
    pub(crate) fn named(words: &str) -> Option<Self> {
        let order = words.rsplit(' ').next().and_then(|word| word.parse().ok()).unwrap_or(1);
        let proofs = [Proof::Exhaustion, Proof::Quotient(order), Proof::Values(order)];
        proofs.into_iter().find(|proof| proof.to_string() == words)
    }
}

/// These words stand in tables and shards.
impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Proof::Exhaustion => f.write_str("exhaustive search"),
            Proof::Quotient(order) => write!(f, "counting in a quotient of order {order}"),
            Proof::Values(1) => f.write_str("counting the values"),
            Proof::Values(order) => write!(f, "counting the values and in a quotient of order {order}"),
        }
    }
}
