//! Settles the types of one kind of mapping of a field or a group.

use crate::algebra::linear::partitions::try_each_partition;
use crate::algebra::{CycleType, Field, FieldMap, FiniteGroup, GroupMap, MappingKind};
use crate::construct::search::Watch;
use crate::construct::{Constructor, GroupConstructor, Obstacles, Outcome, Proof, Route, renumbered};
use crate::control::sorting::sort_by_key;
use crate::jobs::context::Context;
use crate::jobs::domain::Domain;
use crate::{Control, Result};

/// Each thread has a clone.
#[derive(Clone)]
pub(crate) struct Surveyor {
    pub(crate) domain: Domain,
    pub(crate) kind: MappingKind,
    builder: Builder,
}

#[derive(Clone)]
enum Builder {
    Field(Field, Box<Constructor>),
    /// It works in the `SmallGroup`, so the way in which a group is given changes only the numbers in its witnesses.
    Group {
        group: FiniteGroup,
        /// `None` if the group has no mapping at all.
        obstacles: Option<Obstacles>,
        constructor: Box<GroupConstructor>,
        /// The number in the `group` of each element of the `SmallGroup`.
        numbers: Vec<u32>,
    },
}

impl Surveyor {
    pub(crate) fn new(domain: &Domain, kind: MappingKind, context: Context<'_>) -> Result<Self> {
        let builder = match domain {
            Domain::Field(q) => {
                let field = context.field(*q)?;
                let constructor = Constructor::new(&field, kind).prepared(context.control)?;
                Builder::Field(field, Box::new(constructor))
            }
            Domain::Group(id) => {
                let group = id.group_as_named()?;
                let small = id.group()?;
                Builder::Group {
                    obstacles: small.has_complete_mapping().then(|| Obstacles::new(&small, kind.into())),
                    constructor: Box::new(
                        GroupConstructor::new(&small, kind.into())?.prepared(context.control)?,
                    ),
                    numbers: small.isomorphism_onto(&group).expect("it has just been identified"),
                    group,
                }
            }
        };
        Ok(Self { domain: domain.clone(), kind, builder })
    }

    /// Unless the domain was given as a group.
    pub(crate) fn field(&self) -> Option<&Field> {
        if let Builder::Field(field, _) = &self.builder { Some(field) } else { None }
    }

    /// The group, or the additive group, with the numbers of the witnesses.
    pub(crate) fn group(&self) -> Result<FiniteGroup> {
        match &self.builder {
            Builder::Field(field, _) => FiniteGroup::of_field(field.order()),
            Builder::Group { group, .. } => Ok(group.clone()),
        }
    }

    /// The longest turn of the search for one type. All turns together take about two seconds in a field, and a
    /// minute in a group.
    pub(crate) fn most_steps(&self) -> u64 {
        if self.domain.is_field() { 1 << 27 } else { 1 << 28 }
    }

    /// Those by which a type can occur.
    pub(crate) fn routes(&self) -> &'static [Route] {
        match &self.builder {
            Builder::Field(..) => &Route::ALL,
            Builder::Group { constructor, .. } => constructor.routes(),
        }
    }

    /// Whether a type with these numbers has no elementary obstacle.
    fn admits(&self, fixed_points: u64, two_cycles: u64) -> bool {
        match &self.builder {
            Builder::Field(field, _) => self.kind.obstacle(field.order(), fixed_points, two_cycles).is_none(),
            Builder::Group { obstacles, .. } => {
                obstacles.is_some_and(|obstacles| obstacles.against(fixed_points, two_cycles).is_none())
            }
        }
    }

    /// The types that meet no elementary obstacle, ascending.
    pub(crate) fn admissible_types(&self, control: Control<'_>) -> Result<Vec<CycleType>> {
        let mut types = Vec::new();
        try_each_partition(self.domain.order() as usize, &mut |parts| {
            let cycles = |length: usize| parts.iter().filter(|&&part| part == length).count() as u64;
            if self.admits(cycles(1), cycles(2)) {
                types.push(CycleType::from_lengths(parts.iter().map(|&part| part as u64)));
            }
            control.check()
        })?;
        sort_by_key(&mut types, |cycle_type| cycle_type, control)?;
        Ok(types)
    }

    /// With no steps allowed, only the theorems are tried.
    pub(crate) fn settle(
        &mut self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        control: Control<'_>,
    ) -> Result<Outcome> {
        let watch = Watch::untimed(control);
        let (route, images) = match &mut self.builder {
            Builder::Field(_, constructor) => {
                return Outcome::of_construction(constructor.construct(cycle_type, seed, most_steps, &watch));
            }
            Builder::Group { constructor, numbers, .. } => {
                match constructor.settle(cycle_type, seed, most_steps, &watch)? {
                    Outcome::Built(route, images) => (route, renumbered(&images, numbers)),
                    unbuilt => return Ok(unbuilt),
                }
            }
        };
        // A summary forgets its witnesses, so each is traced at once.
        self.trace(&images, cycle_type)?;
        Ok(Outcome::Built(route, images))
    }

    /// Refuses `images` that lack the kind or the type.
    pub(crate) fn trace(&self, images: &[u32], cycle_type: &CycleType) -> Result<()> {
        let images = images.to_vec();
        match &self.builder {
            Builder::Field(field, _) => {
                FieldMap::new(field, images)?.verified(Some(self.kind), cycle_type).map(drop)
            }
            Builder::Group { group, .. } => {
                GroupMap::new(group, images)?.verified(self.kind.into(), cycle_type).map(drop)
            }
        }
    }

    /// The text of the `reason` column for a type that is impossible.
    pub(crate) fn reason(&self, proof: Proof, cycle_type: &CycleType) -> String {
        if !self.domain.is_field() {
            return proof.to_string();
        }
        let moved = cycle_type.points() - cycle_type.cycles_of_length(1);
        format!("exhaustive search over the {moved} moved points up to affine maps")
    }
}
