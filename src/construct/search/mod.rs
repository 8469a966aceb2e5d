//! Searches for what no theorem gives. Only the exhaustive one can prove that a type does not occur.

mod annealing;
mod exhaustive;
mod mirrored;
mod problem;
mod turns;

pub(crate) use exhaustive::search_exactly;
pub(crate) use problem::{Ending, MOST_SEARCHED, Problem};
