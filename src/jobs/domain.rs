//! What a table of mappings is about: a field or a group.
//!
//! Mappings involve only the addition of a field, and isomorphic groups have the same counts. So the work for any
//! group is done in its `SmallGroup`, and that for Z_p^k can be done in the field, which has more symmetry.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::algebra::{FiniteGroup, PrimePower};
use crate::error::{Result, fail, quoted};
use crate::formats::Cell;
use crate::text::Reading;

/// The columns that name a field, and those that name a group.
pub(crate) const NAMING_COLUMNS: [&[&str]; 2] = [&["q"], &["group", "order"]];

/// In a file it is the parameter `q` or `group`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Domain {
    #[serde(rename = "q")]
    Field(PrimePower),
    #[serde(rename = "group")]
    Group(GroupId),
}

impl Domain {
    pub(crate) fn of_group(group: &FiniteGroup) -> Result<Self> {
        GroupId::of(group).map(Domain::Group)
    }

    pub(crate) fn is_field(&self) -> bool {
        matches!(self, Domain::Field(_))
    }

    pub(crate) fn order(&self) -> u32 {
        match self {
            Domain::Field(q) => q.get(),
            Domain::Group(id) => id.order,
        }
    }

    /// The field that it is, or whose additive group it is.
    pub(crate) fn field_order(&self) -> Option<PrimePower> {
        match self {
            Domain::Field(q) => Some(*q),
            Domain::Group(id) => id.group().ok()?.as_vectors().and(PrimePower::new(id.order.into()).ok()),
        }
    }

    /// The group that it is, or its additive group.
    pub(crate) fn group_id(&self) -> Result<GroupId> {
        match self {
            Domain::Field(q) => GroupId::of(&FiniteGroup::of_field(*q)?.named(self.to_string())),
            Domain::Group(id) => Ok(id.clone()),
        }
    }

    /// The `SmallGroup` of that.
    pub(crate) fn small_group(&self) -> Result<FiniteGroup> {
        self.group_id()?.group()
    }

    /// Refuses a group that a file has made up.
    pub(crate) fn validate(&self) -> Result<()> {
        if self.is_field() { Ok(()) } else { self.small_group().map(drop) }
    }

    /// By the theorem of Hall and Paige.
    pub(crate) fn has_complete_mapping(&self) -> bool {
        match self {
            Domain::Field(q) => q.get() != 2,
            Domain::Group(id) => id.group().is_ok_and(|group| group.has_complete_mapping()),
        }
    }

    /// The option of a command that names it.
    pub(crate) fn option(&self) -> String {
        match self {
            Domain::Field(q) => format!("--q {q}"),
            Domain::Group(id) => format!("--group '{}'", id.name),
        }
    }

    /// The columns that a table of it begins with.
    pub(crate) fn columns(&self) -> &'static [&'static str] {
        NAMING_COLUMNS[usize::from(!self.is_field())]
    }

    /// Their cells.
    pub(crate) fn cells(&self) -> Vec<Cell> {
        match self {
            Domain::Field(q) => vec![q.get().into()],
            Domain::Group(id) => vec![id.name.clone().into(), id.order.into()],
        }
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Domain::Field(q) => write!(f, "F_{q}"),
            Domain::Group(id) => f.write_str(&id.name),
        }
    }
}

/// A group of order up to 32: what it is called, and which `SmallGroup` it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GroupId {
    pub(crate) name: String,
    pub(crate) order: u32,
    pub(crate) number: u64,
}

impl GroupId {
    pub(crate) fn of(group: &FiniteGroup) -> Result<Self> {
        let order = group.order();
        let number = group.small_group_number()?;
        let name = group.name().map_or_else(|| format!("SmallGroup({order},{number})"), str::to_owned);
        Ok(Self { name, order, number })
    }

    /// The same, with a name that is read as a group with the very numbers of this one, as witnesses need.
    pub(crate) fn with_numbering(group: &FiniteGroup) -> Result<Self> {
        let id = Self::of(group)?;
        let table = |group: &FiniteGroup| -> Vec<Vec<u32>> {
            let row = |x: u32| (0..group.order()).map(|y| group.product(x, y)).collect();
            (0..group.order()).map(row).collect()
        };
        if group.name().is_some() || table(group) == table(&id.group()?) {
            return Ok(id);
        }
        let name = match group.identity() {
            0 => format!("Group({})", group.regular_generators()),
            _ => format!("{:?}", table(group)).replace(' ', ""),
        };
        Ok(Self { name, ..id })
    }

    /// The `SmallGroup`.
    pub(crate) fn group(&self) -> Result<FiniteGroup> {
        FiniteGroup::small(self.order.into(), self.number)
    }

    /// The group with the numbers that its name gives to the elements.
    pub(crate) fn group_as_named(&self) -> Result<FiniteGroup> {
        let Self { name, order, number } = self;
        let group = Reading::default().group(name)?.value;
        if (group.order(), group.small_group_number()?) != (*order, *number) {
            fail!(Input, "{} is not SmallGroup({order},{number})", quoted(name));
        }
        Ok(group)
    }
}
