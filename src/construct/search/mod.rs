//! Searches for what no theorem gives. Only the exhaustive ones can prove that a type does not occur.

mod annealing;
mod budget;
mod covering;
mod exhaustive;
mod mirrored;
mod partners;
mod problem;
mod rewiring;
mod rule;
mod small;
mod turns;
mod watch;

pub(crate) use exhaustive::search_exactly;
pub(crate) use partners::{PairSearch, affine_pair};
pub(crate) use problem::{Ending, Problem};
pub(crate) use small::SmallGroupSearch;
pub(crate) use watch::{Listener, Watch};
