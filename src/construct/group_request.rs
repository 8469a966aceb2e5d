//! A mapping of a finite group with a wanted cycle type.

use std::time::Instant;

use super::by_type::{Construction, MOST_STEPS, name_of};
use super::group_constructor::GroupConstructor;
use super::group_obstacles::{Obstacles, against_group};
use super::outcome::Outcome;
use super::search::Watch;
use crate::Control;
use crate::algebra::evidence::Proof;
use crate::algebra::{CycleType, FiniteGroup, GroupKind, GroupMap};
use crate::error::{Result, counted, fail, quoted};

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
    only_searches: bool,
    control: Control<'a>,
}

impl<'a> GroupRequest<'a> {
    /// A mapping of `group` of this `kind` and `cycle_type`.
    pub fn new(group: &'a FiniteGroup, cycle_type: &'a CycleType, kind: GroupKind) -> Self {
        Self { group, cycle_type, kind, seed: 0, only_searches: false, control: Control::default() }
    }

    /// Sets the seed of the search, 0 by default. The map depends on nothing else.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Skips power maps, affine maps and lifts, so that each seed gives another map of the type.
    pub fn by_search(self) -> Self {
        Self { only_searches: true, ..self }
    }

    /// Lets `control` stop the call. The stage that it hears is the search under way, and the fraction is the
    /// share of the time that is spent.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// The map, verified point by point.
    ///
    /// The error is [`Impossible`](crate::Error::Impossible) only with a proof: an elementary obstacle, or a completed
    /// exhaustive search in the group or in a quotient. It is [`NotFound`](crate::Error::NotFound) when the search gives
    /// up, which is within a minute, and [`Interrupted`](crate::Error::Interrupted) after a stop.
    pub fn run(self) -> Result<GroupMap> {
        Ok(self.construction()?.map)
    }

    /// What [`run`](Self::run) gives, with its route.
    pub fn construction(self) -> Result<Construction<GroupMap>> {
        let watch = Watch::timed(Instant::now(), self.control, None);
        watch.check()?;
        self.check_admissible()?;
        let name = name_of(self.cycle_type);
        let kind = self.kind;
        let mut constructor = GroupConstructor::new(self.group, kind)?.searching_only(self.only_searches);
        match constructor.construct(self.cycle_type, self.seed, MOST_STEPS, &watch)? {
            Outcome::Built(route, images) => {
                let map = GroupMap::new(self.group, images)?.verified(kind, self.cycle_type)?;
                Ok(Construction::new(map, route, self.seed, &watch))
            }
            Outcome::Impossible(proof) => {
                let reason = match proof {
                    Proof::Exhaustion => "an exhaustive search was completed".to_owned(),
                    Proof::Quotient(order) => format!(
                        "counted in a quotient of order {order}, the cycles that the group allows cannot use each coset equally often for points and values"
                    ),
                    Proof::Values(1) => {
                        "its cycles of length up to 3 cannot all have different values".to_owned()
                    }
                    Proof::Values(order) => format!(
                        "its cycles of length up to 3 cannot have different values and also fit into the cosets of a subgroup of index {order}"
                    ),
                };
                fail!(Impossible, "no {kind} of the group has the type {name}: {reason}")
            }
            Outcome::Open => fail!(
                NotFound,
                "the search for the type {name} gave up after trying {}; such a map may still exist, so try another seed",
                watch.tried()
            ),
        }
    }

    /// Refuses a type with the wrong number of points or an elementary obstacle.
    fn check_admissible(self) -> Result<()> {
        let group = &self.group.with_merged_factors();
        let name = name_of(self.cycle_type);
        let kind = self.kind;
        let order = group.order();
        let points = self.cycle_type.points();
        let Some(cycles) = self.cycle_type.small_counts().filter(|_| points == order.into()) else {
            let sum = quoted(&points.to_string());
            fail!(
                Input,
                "the cycle lengths of the type {name} sum to {sum}, but the group has {}; fixed points count, as x1",
                counted(order, "element")
            )
        };
        if let Some(reason) = against_group(group, self.kind) {
            fail!(Impossible, "the group has no {kind}: {reason}");
        }
        let count =
            |wanted: u64| cycles.iter().find(|(length, _)| *length == wanted).map_or(0, |pair| pair.1);
        if let Some(reason) = Obstacles::new(group, kind).against(count(1), count(2)) {
            fail!(Impossible, "no {kind} of the group has the type {name}: {reason}");
        }
        Ok(())
    }
}
