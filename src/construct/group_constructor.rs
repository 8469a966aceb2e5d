//! Picks the means by which a mapping of a group is built.

use std::sync::Arc;

use super::by_type::Constructor;
use super::outcome::Outcome;
use super::power_maps::power_map;
use super::search::{Problem, SmallGroupSearch, Watch};
use crate::Control;
use crate::algebra::evidence::Route;
use crate::algebra::{CycleType, Field, FiniteGroup, GroupKind, MappingKind};
use crate::error::{Result, fail};

/// The largest group that is searched for a strong mapping.
const MOST_STRONG: u32 = 64;
/// The longest turn that the searches for any group get in a small one.
const BRIEF_STEPS: u64 = 1 << 20;

#[derive(Clone)]
enum Means {
    /// The group is the additive group of a field, which has affine maps, lifts, and more symmetry for a proof.
    /// Its element i is the i-th of the list.
    Field(Box<Constructor>, Vec<u32>),
    Small(Arc<SmallGroupSearch>),
    General,
}

/// Builds mappings of one group and kind. The types must have no elementary obstacle.
#[derive(Clone)]
pub(crate) struct GroupConstructor {
    group: FiniteGroup,
    kind: GroupKind,
    means: Means,
    /// Whether power maps are skipped, and in a field affine maps and lifts.
    only_searches: bool,
}

impl GroupConstructor {
    pub(crate) fn new(group: &FiniteGroup, kind: GroupKind) -> Result<Self> {
        let group = group.with_merged_factors();
        // In characteristic 2 all three kinds are the same.
        let kind_in_field =
            kind.single().or(group.order().is_power_of_two().then_some(MappingKind::Complete));
        let means = match kind_in_field.zip(group.as_vectors()) {
            Some((kind, vectors)) => {
                Means::Field(Box::new(Constructor::new(&Field::new(vectors.len() as u64)?, kind)), vectors)
            }
            None => {
                let search = kind.single().and_then(|kind| SmallGroupSearch::new(&group, kind));
                search.map_or(Means::General, |search| Means::Small(Arc::new(search)))
            }
        };
        Ok(Self { group, kind, means, only_searches: false })
    }

    pub(crate) fn searching_only(mut self, only_searches: bool) -> Self {
        if let Means::Field(constructor, _) = &mut self.means {
            **constructor = constructor.clone().searching_only(only_searches);
        }
        Self { only_searches, ..self }
    }

    /// Does ahead of time what its clones would each do.
    pub(crate) fn prepared(mut self, control: Control<'_>) -> Result<Self> {
        if let Means::Field(constructor, _) = &mut self.means {
            **constructor = constructor.clone().prepared(control)?;
        }
        Ok(self)
    }

    /// The routes by which it can [`settle`](Self::settle) a type in a group that has an atlas.
    pub(crate) fn routes(&self) -> &'static [Route] {
        if matches!(self.means, Means::Field(..)) { &Route::ALL } else { &[Route::Search] }
    }

    /// Searches until a turn would have more than `most_steps` steps, in the way that suits the group best.
    pub(crate) fn settle(
        &mut self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Result<Outcome> {
        match &mut self.means {
            Means::Field(constructor, vectors) => Ok(
                match Outcome::of_construction(constructor.construct(cycle_type, seed, most_steps, watch))? {
                    Outcome::Built(route, images) => Outcome::Built(route, renumbered(&images, vectors)),
                    unbuilt => unbuilt,
                },
            ),
            Means::Small(search) => {
                search.settle(&cycle_type.small_counts().unwrap_or_default(), seed, most_steps, watch)
            }
            Means::General => self.search(cycle_type, seed, most_steps, watch),
        }
    }

    /// The same for one request. A small group first gets a brief turn of the searches for any group, since a seed
    /// must keep giving the maps that those find.
    pub(crate) fn construct(
        &mut self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Result<Outcome> {
        if matches!(self.means, Means::Small(_))
            && let built @ Outcome::Built(..) = self.search(cycle_type, seed, BRIEF_STEPS, watch)?
        {
            return Ok(built);
        }
        self.settle(cycle_type, seed, most_steps, watch)
    }

    fn search(
        &self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Result<Outcome> {
        let cycles = cycle_type.small_counts().unwrap_or_default();
        if !self.only_searches
            && let Some(images) = power_map(&self.group, self.kind, cycle_type, &cycles)
        {
            return Ok(Outcome::Built(Route::Power, images));
        }
        if self.kind == GroupKind::Strong && self.group.order() > MOST_STRONG {
            fail!(
                NotFound,
                "the search for strong complete mappings runs only up to the order {MOST_STRONG}; such a map may still exist"
            );
        }
        let problem = Problem::in_group(&self.group, self.kind, &cycles);
        match problem.rewire_briefly(seed, watch)? {
            Some(images) => Ok(Outcome::Built(Route::Search, images)),
            None => problem.search(most_steps, seed, watch).map(Outcome::from),
        }
    }
}

/// The same map, when the point x gets the number `numbers[x]`.
pub(crate) fn renumbered(images: &[u32], numbers: &[u32]) -> Vec<u32> {
    let mut renumbered = vec![0; images.len()];
    for (&x, &image) in numbers.iter().zip(images) {
        renumbered[x as usize] = numbers[image as usize];
    }
    renumbered
}
