//! Reads files up to a limit, and replaces them whole or not at all.

mod place;
mod reading;
mod whole_file;

pub use place::{Place, same_file};
pub use reading::{files_in, read, read_from};
pub use whole_file::WholeFile;
