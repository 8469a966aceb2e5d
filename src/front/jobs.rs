//! The jobs about the mappings of a field or a group.

use super::structure::Structure;
use crate::algebra::{GroupKind, MappingKind};
use crate::error::{Result, fail};
use crate::jobs::domain::{Domain, GroupId};
use crate::jobs::kinds::atlas::Atlas;
use crate::jobs::kinds::mappings::Mappings;
use crate::jobs::kinds::total::Total;
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Job, Method};

impl Structure {
    /// If it `needs_numbers`, a group is named so that it is read back with the same numbers.
    fn domain(&self, needs_numbers: bool) -> Result<Domain> {
        match self {
            Structure::Field(field) => Ok(Domain::Field(field.order())),
            Structure::Group(group) if needs_numbers => GroupId::with_numbering(group).map(Domain::Group),
            Structure::Group(group) => Domain::of_group(group),
        }
    }

    /// Counts the mappings by type, or by `pairs` of types. A `method` that they do not have is refused.
    pub fn mappings(&self, kind: GroupKind, pairs: bool, method: Method) -> Result<Job> {
        let mappings = Mappings::new(self.domain(false)?, kind, pairs)?;
        if method != Method::Auto && !mappings.methods().contains(&method.canonical()) {
            fail!(
                Input,
                "the method {method} is only for the complete mappings and orthomorphisms of a field or its additive group; use the method search"
            );
        }
        Ok(Job::new(mappings).method(method))
    }

    /// Counts them all.
    pub fn total(&self, kind: MappingKind) -> Result<Job> {
        Ok(Job::new(Total { domain: self.domain(false)?, kind }))
    }

    /// Tells which types they have.
    pub fn atlas(&self, kind: MappingKind, summary: bool) -> Result<Job> {
        Ok(Job::new(Atlas { domain: self.domain(!summary)?, kind, summary }))
    }
}
