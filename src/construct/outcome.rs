//! What became of the attempt to build a map of some type.

use std::fmt;

use super::by_type::{Construction, Route};
use super::search::Ending;
use crate::{Error, Result};

/// Why there is no map of a type that has no elementary obstacle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    /// An exhaustive search ended.
    Exhaustion,
    /// The cycles that the group allows cannot use every coset of a normal subgroup of this index equally often.
    Quotient(u32),
    /// The short cycles cannot have distinct values, with their points counted in a quotient of this order.
    Values(u32),
}

impl Proof {
    /// The proof that prints as `words`.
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

pub(crate) enum Outcome {
    /// The images of a map.
    Built(Route, Vec<u32>),
    Impossible(Proof),
    Open,
}

impl Outcome {
    /// For a type of a field that has no elementary obstacle.
    pub(crate) fn of_construction(result: Result<Construction>) -> Result<Self> {
        match result {
            Ok(found) => Ok(Outcome::Built(found.route, found.map.images().to_vec())),
            Err(Error::Impossible(_)) => Ok(Outcome::Impossible(Proof::Exhaustion)),
            Err(Error::NotFound(_)) => Ok(Outcome::Open),
            Err(error) => Err(error),
        }
    }
}

impl From<Ending> for Outcome {
    fn from(ending: Ending) -> Self {
        match ending {
            Ending::Found(images) => Outcome::Built(Route::Search, images),
            Ending::Exhausted => Outcome::Impossible(Proof::Exhaustion),
            Ending::OutOfSteps => Outcome::Open,
        }
    }
}
