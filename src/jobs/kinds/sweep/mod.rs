//! The members of a family of polynomials that are mappings of some kind.

mod builder;
mod conclusion;
mod rows;
mod spec;
mod table;

pub use self::builder::Sweep;
pub(super) use self::table::FieldSweep;
