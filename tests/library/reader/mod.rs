//! The reader, through the public library.

mod closed_world;
mod elements;
mod groups;
mod maps;
mod matrices;
mod names;
mod properties;
mod rings;
mod several;
mod two_meanings;
