//! The atlas of a group.
//!
//! The work is done in the `SmallGroup` of that type, so the way in which a group is given changes only the numbers in
//! its witnesses.

use std::collections::BTreeMap;

use super::domain::Domain;
use super::survey::Survey;
use crate::Control;
use crate::algebra::{CycleType, FiniteGroup, GroupMap, MappingKind, Permutation};
use crate::construct::search::Watch;
use crate::construct::{GroupConstructor, Obstacles, Outcome, Proof, Route, renumbered};
use crate::error::{Result, fail, quoted};
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{GroupAtlas, GroupId, JobSpec};
use crate::jobs::kinds::group_mappings::by_hall_and_paige;
use crate::jobs::plan::Plan;
use crate::jobs::results::answer::Answer;
use crate::jobs::results::atlas::AtlasSummary;
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::text::Reading;

#[derive(Clone)]
pub(crate) struct GroupDomain {
    pub(crate) group: FiniteGroup,
    id: GroupId,
    kind: MappingKind,
    /// `None` if the group has no mapping at all.
    obstacles: Option<Obstacles>,
    constructor: GroupConstructor,
    /// The number in the `group` of each element of the `SmallGroup`.
    numbers: Vec<u32>,
}

impl GroupDomain {
    pub(crate) fn new(group: FiniteGroup, kind: MappingKind, control: Control<'_>) -> Result<Self> {
        let id = GroupId::of(&group)?;
        let small = id.group()?;
        Ok(Self {
            obstacles: small.has_complete_mapping().then(|| Obstacles::new(&small, kind.into())),
            constructor: GroupConstructor::new(&small, kind.into())?.prepared(control)?,
            numbers: small.isomorphism_onto(&group).expect("it has just been identified"),
            group,
            id,
            kind,
        })
    }
}

impl Domain for GroupDomain {
    type Map = Permutation;
    /// All turns together take about half a minute.
    const MOST_STEPS: u64 = 1 << 28;

    fn name(&self) -> String {
        self.id.name.clone()
    }

    fn kind(&self) -> MappingKind {
        self.kind
    }

    fn points(&self) -> u32 {
        self.id.order
    }

    fn admits(&self, fixed_points: u64, two_cycles: u64) -> bool {
        self.obstacles.is_some_and(|obstacles| obstacles.against(fixed_points, two_cycles).is_none())
    }

    fn routes(&self) -> &'static [Route] {
        self.constructor.routes()
    }

    fn settle(
        &mut self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        control: Control<'_>,
    ) -> Result<Outcome> {
        Ok(match self.constructor.settle(cycle_type, seed, most_steps, &Watch::untimed(control))? {
            Outcome::Built(route, images) => {
                // A summary forgets its witnesses, so each is traced at once.
                let witness = self.witness(renumbered(&images, &self.numbers), cycle_type)?;
                Outcome::Built(route, witness.images().to_vec())
            }
            unbuilt => unbuilt,
        })
    }

    fn witness(&self, images: Vec<u32>, cycle_type: &CycleType) -> Result<Permutation> {
        let map = GroupMap::new(&self.group, images)?.verified(self.kind.into(), cycle_type)?;
        Permutation::new(map.images().to_vec())
    }

    fn reason(&self, proof: Proof, _: &CycleType) -> String {
        proof.to_string()
    }
}

impl GroupAtlas {
    /// The group with the numbers that its name gives to the elements.
    fn group_as_named(&self) -> Result<FiniteGroup> {
        let GroupId { name, order, number } = &self.group;
        let group = Reading::default().group(name)?.value;
        if (group.order(), group.small_group_number()?) != (*order, *number) {
            fail!(Input, "{} is not SmallGroup({order},{number})", quoted(name));
        }
        Ok(group)
    }
}

impl TableKind for GroupAtlas {
    fn validate(&self) -> Result<()> {
        self.group_as_named().map(drop)
    }

    fn size(&self) -> String {
        format!("{} has at most 8,349 admissible types", self.group.name)
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    /// The time doubles with every third element, and is about ten core-seconds at the order 32.
    fn estimate(&self, _: Method) -> Estimate {
        Estimate::of_core_nanoseconds(1e10 * ((f64::from(self.group.order) - 32.0) / 3.0).exp2())
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let domain = GroupDomain::new(self.group_as_named()?, self.kind, settings.control())?;
        if domain.obstacles.is_none() {
            let by_route = BTreeMap::from_iter(domain.routes().iter().map(|&route| (route, 0)));
            let summary = Answer::AtlasSummary(AtlasSummary { by_route, unwitnessed: Vec::new() });
            return Ok(by_hall_and_paige(if self.summary {
                summary
            } else {
                Answer::GroupAtlas(Vec::new())
            }));
        }
        Ok(Survey::new(domain, job.seed, self.summary, settings.control())?.plan(Answer::GroupAtlas))
    }
}
