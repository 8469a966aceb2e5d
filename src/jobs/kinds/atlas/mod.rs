//! The atlas: which of the admissible cycle types the complete mappings, or orthomorphisms, really have.

mod rows;
mod survey;
mod surveyor;
mod table;

pub(crate) use self::rows::columns;
pub(crate) use self::surveyor::Surveyor;
pub(crate) use self::table::{Atlas, MOST_POINTS};
