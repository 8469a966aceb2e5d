//! A mapping of a finite group with a wanted cycle type.

use std::time::Instant;

use super::by_type::{Constructor, MOST_STEPS, name_of};
use super::group_obstacles::{against_group, against_type};
use super::power_maps::{is_of_kind, power_map};
use super::search::{Ending, Problem, Watch};
use crate::Control;
use crate::algebra::{CycleType, Field, FiniteGroup, GroupKind, GroupMap, MappingKind};
use crate::error::{Error, Result, fail, quoted};

/// The largest group that is searched for a strong mapping.
const MOST_STRONG: u32 = 64;

/// A request for a mapping of a finite group, of a given kind and cycle type.
///
/// ```
/// use affine_census::Error;
/// use affine_census::algebra::{FiniteGroup, GroupKind, MappingKind};
/// use affine_census::construct::GroupRequest;
/// let one_cycle = "x12".parse()?;
/// let group = FiniteGroup::alternating(4)?;
/// let map = GroupRequest::new(&group, &one_cycle, GroupKind::Complete).seed(7).run()?;
/// assert!(map.is(MappingKind::Complete));
///
/// let cyclic = FiniteGroup::cyclic(12)?;
/// let refused = GroupRequest::new(&cyclic, &one_cycle, GroupKind::Complete).run();
/// assert!(matches!(refused, Err(Error::Impossible(_))));
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct GroupRequest<'a> {
    group: &'a FiniteGroup,
    cycle_type: &'a CycleType,
    kind: GroupKind,
    seed: u64,
    control: Control<'a>,
}

impl<'a> GroupRequest<'a> {
    /// A mapping of `group` of this `kind` and `cycle_type`.
    pub fn new(group: &'a FiniteGroup, cycle_type: &'a CycleType, kind: GroupKind) -> Self {
        Self { group, cycle_type, kind, seed: 0, control: Control::default() }
    }

    /// Sets the seed of the search, 0 by default. The map depends on nothing else.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Lets `control` stop the call. The stage that it hears is the search under way, and the fraction is the
    /// share of the time that is spent.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// The map, verified point by point.
    ///
    /// The error is [`Error::Impossible`] only with a proof: an elementary obstacle, or a completed exhaustive
    /// search. It is [`Error::NotFound`] when the search gives up, which is within a minute, and
    /// [`Error::Interrupted`] after a stop.
    pub fn run(self) -> Result<GroupMap> {
        self.run_within(MOST_STEPS, &Watch::timed(Instant::now(), self.control, None))
    }

    /// The same, with `most_steps` in the longest turn of the search.
    pub(crate) fn run_within(self, most_steps: u64, watch: &Watch<'_>) -> Result<GroupMap> {
        watch.check()?;
        let group = self.group.with_merged_factors();
        let cycles = self.admissible_cycles(&group)?;
        let ending = match self.kind_in_field().zip(group.as_vectors()) {
            Some((kind, vectors)) => self.in_field(kind, &vectors, most_steps, watch)?,
            None => self.search(&group, &cycles, most_steps, watch)?,
        };
        let name = name_of(self.cycle_type);
        let kind = self.kind;
        match ending {
            Ending::Found(images) => self.verified(images),
            Ending::Exhausted => fail!(
                Impossible,
                "no {kind} of the group has the type {name}: an exhaustive search was completed"
            ),
            Ending::OutOfSteps => fail!(
                NotFound,
                "the search for the type {name} gave up after trying {}; such a map may still exist, so try another seed",
                watch.tried()
            ),
        }
    }

    /// The type as (length, count), if it has the right number of points and no elementary obstacle.
    fn admissible_cycles(self, group: &FiniteGroup) -> Result<Vec<(u64, u64)>> {
        let name = name_of(self.cycle_type);
        let kind = self.kind;
        let order = group.order();
        let points = self.cycle_type.points();
        let Some(cycles) = self.cycle_type.small_counts().filter(|_| points == order.into()) else {
            let sum = quoted(&points.to_string());
            fail!(
                Input,
                "the cycle lengths of the type {name} sum to {sum}, but the group has {order} elements; fixed points count, as x1"
            )
        };
        if let Some(reason) = against_group(group, self.kind) {
            fail!(Impossible, "the group has no {kind}: {reason}");
        }
        let count =
            |wanted: u64| cycles.iter().find(|(length, _)| *length == wanted).map_or(0, |pair| pair.1);
        if let Some(reason) = against_type(group, self.kind, count(1), count(2)) {
            fail!(Impossible, "no {kind} of the group has the type {name}: {reason}");
        }
        Ok(cycles)
    }

    /// What to ask of a field, if the group is its additive group.
    fn kind_in_field(self) -> Option<MappingKind> {
        // In characteristic 2 all three kinds are the same.
        self.kind.single().or(self.group.order().is_power_of_two().then_some(MappingKind::Complete))
    }

    /// A field has affine maps and lifts, and more symmetry for a proof. Its element i is `vectors[i]`.
    fn in_field(
        self,
        kind: MappingKind,
        vectors: &[u32],
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Result<Ending> {
        let field = Field::new(vectors.len() as u64)?;
        match Constructor::new(&field, kind).construct(self.cycle_type, self.seed, most_steps, watch) {
            Ok(found) => {
                let mut images = vec![0; vectors.len()];
                for (&x, &image) in vectors.iter().zip(found.map.images()) {
                    images[x as usize] = vectors[image as usize];
                }
                Ok(Ending::Found(images))
            }
            // The obstacles of the group include those of the field, so this was the exhaustive search.
            Err(Error::Impossible(_)) => Ok(Ending::Exhausted),
            Err(Error::NotFound(_)) => Ok(Ending::OutOfSteps),
            Err(error) => Err(error),
        }
    }

    fn search(
        self,
        group: &FiniteGroup,
        cycles: &[(u64, u64)],
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Result<Ending> {
        if let Some(images) = power_map(group, self.kind, self.cycle_type, cycles) {
            return Ok(Ending::Found(images));
        }
        if self.kind == GroupKind::Strong && group.order() > MOST_STRONG {
            fail!(
                NotFound,
                "the search for strong complete mappings runs only up to the order {MOST_STRONG}; such a map may still exist"
            );
        }
        let problem = Problem::in_group(group, self.kind, cycles);
        match problem.rewire_briefly(self.seed, watch)? {
            Some(images) => Ok(Ending::Found(images)),
            None => problem.search(most_steps, self.seed, watch),
        }
    }

    fn verified(self, images: Vec<u32>) -> Result<GroupMap> {
        let map = GroupMap::new(self.group, images)?;
        if map.permutation().map(|permutation| permutation.cycle_type()).as_ref() != Some(self.cycle_type) {
            fail!(Check, "the map that was built is no permutation of the type {}", self.cycle_type);
        }
        if !is_of_kind(&map, self.kind) {
            fail!(Check, "the map that was built is no {}", self.kind);
        }
        Ok(map)
    }
}
