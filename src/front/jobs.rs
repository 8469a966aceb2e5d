//! The jobs about the mappings of a field or a group.

use super::structure::Structure;
use crate::algebra::{CycleType, GroupKind, MappingKind};
use crate::error::{Result, fail};
use crate::jobs::domain::{Domain, GroupId};
use crate::jobs::kinds::atlas::Atlas;
use crate::jobs::kinds::mappings::{List, Mappings, OneType, check_size};
use crate::jobs::kinds::total::Total;
use crate::jobs::{Job, MappingList, Method};

impl Structure {
    /// If it `needs_numbers`, a group is named so that it is read back with the same numbers.
    fn domain(&self, needs_numbers: bool) -> Result<Domain> {
        match self {
            Structure::Field(field) => Ok(Domain::Field(field.order())),
            Structure::Group(group) if needs_numbers => GroupId::with_numbering(group).map(Domain::Group),
            Structure::Group(group) => Domain::of_group(group),
        }
    }

    /// Counts the mappings by type, or by `pairs` of types.
    pub fn mappings(&self, kind: GroupKind, pairs: bool, method: Method) -> Result<Job> {
        by_method(Job::new(Mappings::new(self.domain(false)?, kind, pairs)?), method)
    }

    /// Counts those of one type.
    pub fn mappings_of_type(&self, kind: GroupKind, cycle_type: CycleType, method: Method) -> Result<Job> {
        by_method(Job::new(OneType::new(self.domain(false)?, kind, cycle_type)?), method)
    }

    /// Lists them, or those of one type.
    pub fn list(&self, kind: GroupKind, cycle_type: Option<CycleType>) -> Result<Job> {
        Ok(Job::new(List::new(self.domain(true)?, kind, cycle_type)?))
    }

    /// The same as an iterator.
    pub fn mapping_list(&self, kind: GroupKind, cycle_type: Option<&CycleType>) -> Result<MappingList> {
        // A large field has no group to show its size by.
        if let Structure::Field(field) = self {
            check_size(field.size(), cycle_type)?;
        }
        MappingList::new(&self.group()?, kind, cycle_type)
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

/// Refuses a `method` that the `job` does not have.
fn by_method(job: Job, method: Method) -> Result<Job> {
    if method != Method::Auto && !job.kind.methods().contains(&method.canonical()) {
        fail!(
            Input,
            "the method {method} is only for the complete mappings and orthomorphisms of a field or its additive group; use the method search"
        );
    }
    Ok(job.method(method))
}
