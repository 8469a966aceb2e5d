//! A mapping of a finite group with a wanted cycle type.

use super::by_type::{Construction, MOST_STEPS, name_of};
use super::group_constructor::GroupConstructor;
use super::group_obstacles::{Obstacles, against_group};
use super::outcome::Outcome;
use super::terms::Terms;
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
    pub(crate) group: &'a FiniteGroup,
    pub(crate) kind: GroupKind,
    pub(crate) terms: Terms<'a>,
}

impl<'a> GroupRequest<'a> {
    /// A mapping of `group` of this `kind` and `cycle_type`.
    pub fn new(group: &'a FiniteGroup, cycle_type: &'a CycleType, kind: GroupKind) -> Self {
        Self { group, kind, terms: Terms::new(cycle_type) }
    }

    /// Sets the seed of the search, 0 by default. The map depends on nothing else.
    pub fn seed(mut self, seed: u64) -> Self {
        self.terms.seed = seed;
        self
    }

    /// Skips power maps, affine maps and lifts, so that each seed gives another map of the type.
    pub fn by_search(mut self) -> Self {
        self.terms.only_searches = true;
        self
    }

    /// Lets `control` stop the call. The stage that it hears is the search under way, and the fraction is the
    /// share of the time that is spent.
    pub fn control(mut self, control: Control<'a>) -> Self {
        self.terms.control = control;
        self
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
        let watch = self.terms.start_watch();
        watch.check()?;
        self.check_admissible()?;
        let Terms { cycle_type, seed, only_searches, .. } = self.terms;
        let name = name_of(cycle_type);
        let kind = self.kind;
        let mut constructor = GroupConstructor::new(self.group, kind)?.searching_only(only_searches);
        match constructor.construct(cycle_type, seed, MOST_STEPS, &watch)? {
            Outcome::Built(route, images) => {
                let map = GroupMap::new(self.group, images)?.verified(kind, cycle_type)?;
                Ok(Construction::new(map, route, seed, &watch))
            }
            Outcome::Impossible(proof) => {
                let reason = match proof {
                    Proof::Exhaustion => "an exhaustive search was completed".to_owned(),
                    Proof::Quotient(order) => format!(
                        "counted in a quotient of order {order}, the cycles that the group allows cannot use each coset equally often for points and values"
                    ),
                    Proof::Values(1) => "its cycles cannot all have different values".to_owned(),
                    Proof::Values(order) => format!(
                        "its cycles cannot have different values and also fit into the cosets of a subgroup of index {order}"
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
        let name = name_of(self.terms.cycle_type);
        let kind = self.kind;
        let order = group.order();
        let points = self.terms.cycle_type.points();
        let Some(cycles) = self.terms.cycle_type.small_counts().filter(|_| points == order.into()) else {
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
