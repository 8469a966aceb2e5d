//! The atlas: which of the admissible cycle types the complete mappings, or orthomorphisms, really have.

mod domain;
mod field;
mod group;
mod survey;

pub(in crate::tables) use self::domain::{Domain, admissible_types};
pub(in crate::tables) use self::field::{FieldDomain, MOST_POINTS};
pub(in crate::tables) use self::group::GroupDomain;
