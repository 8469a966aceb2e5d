//! The options that put groups in place of fields, in the commands that take lists.

use clap::Args;

use super::failure::Outcome;
use super::members::Member;
use super::numbers::NumberList;
use super::reading::read_group;
use super::session::Session;
use crate::Error;
use crate::algebra::FiniteGroup;
use crate::front::{LARGEST_ORDER, groups_with_mappings, listed_order};
use crate::tables::Job;

const FOR_FIELDS: [&str; 3] = ["p", "q", "modulus"];

/// One group or several.
#[derive(Args)]
pub struct GroupListArguments {
    /// A finite group in place of the field, as `census group` reads it
    #[arg(long, value_name = "G", conflicts_with_all = FOR_FIELDS)]
    group: Option<String>,
    /// Every group of these orders that has a complete mapping, as 16 or 8..16
    #[arg(long, value_name = "LIST", conflicts_with = "group", conflicts_with_all = FOR_FIELDS, allow_negative_numbers = true)]
    order: Option<NumberList>,
}

impl GroupListArguments {
    /// The `job` of each group, or `None` if neither option is given.
    pub fn members(
        &self,
        session: &Session,
        job: impl Fn(&FiniteGroup) -> Result<Job, Error>,
    ) -> Outcome<Option<Vec<Member>>> {
        let groups = match (&self.group, &self.order) {
            (Some(group), _) => vec![(group.clone(), read_group("--group", group, session)?)],
            (None, Some(orders)) => groups_of(orders)?,
            (None, None) => return Ok(None),
        };
        let member = |(name, group): (String, FiniteGroup)| Ok(Member::new(name, job(&group)?, None));
        groups.into_iter().map(member).collect::<Outcome<_>>().map(Some)
    }
}

/// Those of [`groups_with_mappings`] for all `orders`, of which there must be one.
fn groups_of(orders: &NumberList) -> Outcome<Vec<(String, FiniteGroup)>> {
    let orders = orders.members("--order", "order", LARGEST_ORDER, &|order| Ok(listed_order(order)?))?;
    let groups: Vec<_> = orders.into_iter().flat_map(groups_with_mappings).collect();
    if groups.is_empty() {
        return Err(Error::Impossible(
            "by Hall–Paige, no group of these orders has a complete mapping".to_owned(),
        )
        .into());
    }
    Ok(groups)
}
