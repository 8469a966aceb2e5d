//! What became of the attempt to build a map of some type.

use super::by_type::Construction;
use super::search::Ending;
use crate::algebra::evidence::{Proof, Route};
use crate::{Error, Result};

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
