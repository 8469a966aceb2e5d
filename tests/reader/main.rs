//! The reader, through the public library.

mod closed_world;
mod elements;
mod maps;
mod matrices;
mod properties;
mod rings;
mod several;
mod two_meanings;
