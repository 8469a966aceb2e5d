//! The atlas: which of the admissible cycle types the complete mappings, or orthomorphisms, really have.

mod domain;
mod field;
mod group;
mod survey;

pub(crate) use self::domain::{Domain, admissible_types};
pub(crate) use self::field::{FieldDomain, MOST_POINTS};
pub(crate) use self::group::GroupDomain;
