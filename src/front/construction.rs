//! Chooses between the constructions for a field and those for a group.

use super::structure::{Structure, StructureMap};
use crate::Control;
use crate::algebra::{CycleType, GroupKind};
use crate::construct::search::Listener;
use crate::construct::{Construction, GroupRequest, Request, Terms};
use crate::error::{Mention, Result, fail};

/// A map that is to be built.
pub struct Wanted {
    /// Its kind.
    pub kind: GroupKind,
    /// Its type.
    pub cycle_type: CycleType,
    /// That of its partner, which only a complete mapping or an orthomorphism of a field can be given.
    pub sum_type: Option<CycleType>,
    /// Whether the routes before the search are skipped.
    pub by_search: bool,
    /// The seed of the search.
    pub seed: u64,
}

impl Structure {
    /// The map that is `wanted`, verified point by point. `progress` is as in [`Request::progress`].
    pub fn construct(
        &self,
        wanted: &Wanted,
        control: Control<'_>,
        progress: Option<Listener<'_>>,
    ) -> Result<Construction<StructureMap>> {
        let Wanted { kind, ref cycle_type, ref sum_type, by_search, seed } = *wanted;
        let sum_type = sum_type.as_ref();
        let terms = Terms { cycle_type, seed, only_searches: by_search, progress, control };
        if let (Structure::Field(field), Some(kind)) = (self, kind.single()) {
            let Construction { map, route, search_seed } = Request { field, kind, sum_type, terms }.run()?;
            return Ok(Construction { map: StructureMap::Field(map), route, search_seed });
        }
        if sum_type.is_some() {
            fail!(
                Input,
                "{} is only for the complete mappings and orthomorphisms of a field",
                Mention::SumType
            );
        }
        // A strong map of a field involves only its addition.
        let request = GroupRequest { group: &self.group()?, kind, terms };
        let Construction { map, route, search_seed } = request.construction()?;
        Ok(Construction { map: self.map(map.images().to_vec())?, route, search_seed })
    }
}
