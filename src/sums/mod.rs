//! Counts by formula, with no search. Nothing here imports `walk`: that is what makes their agreement evidence.

pub(crate) mod total;
pub(crate) mod traces;
