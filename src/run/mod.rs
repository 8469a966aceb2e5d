//! How long work is run. There is no mathematics here.
//!
//! A [`Walk`] is cut into numbered units, each of which adds to a [`Tally`]. Tallies add up in any
//! order, so the one numbering serves threads, shards and checkpoints alike.

pub(crate) mod held_rows;
pub(crate) mod schedule;
mod tally;
mod units;

pub(crate) use tally::{Counted, Found, Noun, Purpose, Tally};
pub(crate) use units::{Walk, Worker, each_unit};
