//! The public library, and the rules for its source. It is one binary, since each more is compiled and linked apart.

mod answers;
mod group_constructions;
mod groups;
mod impossible_types;
mod layers;
mod reader;
mod stopping;
mod sweeps;
