//! The reader, through the public library.

mod elements;
mod maps;
mod matrices;
mod properties;
mod rings;
