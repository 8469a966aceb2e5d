//! What the atlas needs to know of a field or a group.

use crate::algebra::linear::partitions::try_each_partition;
use crate::algebra::{CycleType, MappingKind};
use crate::construct::{Outcome, Proof, Route};
use crate::control::sorting::sort_by_key;
use crate::{Control, Result};

/// A field or a group, with one kind of mapping. Each thread has a clone.
pub(crate) trait Domain: Clone + Send + Sync + 'static {
    /// What a witness is.
    type Map;
    /// The longest turn of the search for one type.
    const MOST_STEPS: u64;

    fn name(&self) -> String;

    fn kind(&self) -> MappingKind;

    fn points(&self) -> u32;

    /// Whether a type with these numbers has no elementary obstacle.
    fn admits(&self, fixed_points: u64, two_cycles: u64) -> bool;

    /// Those by which a type can occur.
    fn routes(&self) -> &'static [Route];

    /// With no steps allowed, only the theorems are tried.
    fn settle(
        &mut self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        control: Control<'_>,
    ) -> Result<Outcome>;

    /// The map with these `images`, unless a trace shows that it lacks the kind or the type.
    fn witness(&self, images: Vec<u32>, cycle_type: &CycleType) -> Result<Self::Map>;

    /// The text of the `reason` column for a type that is impossible.
    fn reason(&self, proof: Proof, cycle_type: &CycleType) -> String;
}

/// The types that meet no elementary obstacle, ascending.
pub(crate) fn admissible_types(domain: &impl Domain, control: Control<'_>) -> Result<Vec<CycleType>> {
    let mut types = Vec::new();
    try_each_partition(domain.points() as usize, &mut |parts| {
        let cycles = |length: usize| parts.iter().filter(|&&part| part == length).count() as u64;
        if domain.admits(cycles(1), cycles(2)) {
            types.push(CycleType::from_lengths(parts.iter().map(|&part| part as u64)));
        }
        control.check()
    })?;
    sort_by_key(&mut types, |cycle_type| cycle_type, control)?;
    Ok(types)
}
