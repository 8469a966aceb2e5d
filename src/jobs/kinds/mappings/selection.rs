//! The mappings that are met one by one: all of a kind, or those of one cycle type.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::parameters::Mappings;
use crate::algebra::{CycleType, FiniteGroup, GroupKind};
use crate::construct::{Obstacles, against_group};
use crate::error::{Result, counted, fail, rounded};
use crate::jobs::Method;
use crate::jobs::domain::Domain;
use crate::jobs::plan::Stage;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Stored, parameters_of};
use crate::walk::mappings::groups::lister::{Lister, TreeWalk};
use crate::walk::mappings::groups::tree::{MOST_ELEMENTS, Tree, TreeSize};

const NANOSECONDS_PER_NODE: f64 = 20.0;

/// Refuses what cannot be listed.
pub(crate) fn check_size(order: u32, cycle_type: Option<&CycleType>) -> Result<()> {
    if order > MOST_ELEMENTS {
        fail!(
            Limit,
            "the order {order} is past the limit of {MOST_ELEMENTS} for a list of mappings or the count of one type; \
             `construct` builds one map of a type"
        );
    }
    cycle_type.map_or(Ok(()), |cycle_type| cycle_type.check_points(order))
}

/// Why there is no such map, where a search could take years to find that out.
pub(super) fn obstacle(
    group: &FiniteGroup,
    kind: GroupKind,
    cycle_type: Option<&CycleType>,
) -> Option<String> {
    let against_type = |cycle_type: &CycleType| Obstacles::new(group, kind).against_type(cycle_type);
    against_group(group, kind).map(str::to_owned).or_else(|| cycle_type.and_then(against_type))
}

#[derive(Clone, Debug)]
pub(super) struct Selection {
    pub(super) all: Mappings,
    pub(super) cycle_type: Option<CycleType>,
    /// With the numbers that the domain gives its elements.
    group: FiniteGroup,
    obstacle: Option<String>,
    pub(super) size: TreeSize,
}

#[derive(Serialize, Deserialize)]
struct StoredSelection {
    #[serde(flatten)]
    domain: Domain,
    kind: GroupKind,
    cycle_type: Option<String>,
}

impl Selection {
    pub(super) fn new(domain: Domain, kind: GroupKind, cycle_type: Option<CycleType>) -> Result<Self> {
        check_size(domain.order(), cycle_type.as_ref())?;
        let group = match &domain {
            Domain::Field(q) => FiniteGroup::of_field(*q)?,
            Domain::Group(id) => id.group_as_named()?,
        };
        let obstacle = obstacle(&group, kind, cycle_type.as_ref());
        let size = obstacle.is_none().then(|| Tree::new(&group, kind, cycle_type.as_ref()).size());
        Ok(Self {
            all: Mappings::new(domain, kind, false)?,
            cycle_type,
            group,
            obstacle,
            size: size.unwrap_or_default(),
        })
    }

    pub(super) fn read(parameters: &Value) -> Result<Self> {
        let StoredSelection { domain, kind, cycle_type } = parameters_of(parameters)?;
        Self::new(domain, kind, cycle_type.map(|text| text.parse()).transpose()?)
    }

    pub(super) fn stored(&self, tag: &'static str, method: Method) -> Stored {
        let cycle_type = self.cycle_type.as_ref().map(CycleType::to_string);
        Stored::new(
            tag,
            8,
            StoredSelection { domain: self.all.domain.clone(), kind: self.all.kind, cycle_type },
            method,
        )
    }

    pub(super) fn command(&self) -> String {
        let option = self.cycle_type.as_ref().map(|cycle_type| format!(" --type '{cycle_type}'"));
        self.all.plain_command() + &option.unwrap_or_default()
    }

    /// Such as `14 complete mappings of the type x1 x6`.
    pub(super) fn so_many(&self, count: impl std::fmt::Display) -> String {
        let of_type = self.cycle_type.as_ref().map(|cycle_type| format!(" of the type {cycle_type}"));
        counted(count, &self.all.kind.to_string()) + &of_type.unwrap_or_default()
    }

    pub(super) fn size_in_words(&self) -> String {
        match self.size.maps {
            ..1.0 => format!(
                "the search in {} has roughly {}",
                self.all.domain,
                counted(rounded(self.size.nodes.max(1.0).log10()), "step")
            ),
            maps => format!("{} has roughly {}", self.all.domain, self.so_many(rounded(maps.log10()))),
        }
    }

    pub(super) fn nanoseconds_of_search(&self) -> f64 {
        self.size.nodes * NANOSECONDS_PER_NODE
    }

    pub(super) fn name(&self) -> String {
        format!("{}s of {}", self.all.kind, self.all.domain)
    }

    /// `None` if an obstacle leaves nothing to search for.
    pub(super) fn lister(&self) -> Option<Lister> {
        self.obstacle.is_none().then(|| Lister::new(&self.group, self.all.kind, self.cycle_type.as_ref()))
    }

    pub(super) fn stages(&self, keeps_maps: bool) -> Vec<Stage> {
        let walk = self.lister().map(|lister| TreeWalk::new(lister, keeps_maps));
        let stage =
            |walk| Stage { name: self.name(), size: self.size.nodes, noun: "steps", walk: Arc::new(walk) };
        Vec::from_iter(walk.map(stage))
    }

    /// For a result that nothing else derives.
    pub(super) fn audit(&self) -> Audit {
        let Some(obstacle) = &self.obstacle else { return Audit::new(Basis::Only("one search")) };
        Audit {
            notices: vec![format!("there is no such mapping: {obstacle}")],
            ..Audit::new(Basis::THEORY_ALONE)
        }
    }
}
