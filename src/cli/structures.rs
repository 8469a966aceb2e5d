//! The options that list fields or groups, in the commands about mappings.

use clap::Args;

use super::arguments::FieldListArguments;
use super::failure::Outcome;
use super::job_list::ListedJob;
use super::numbers::NumberList;
use super::reading::read_group;
use super::session::Session;
use crate::Error;
use crate::algebra::{Field, FiniteGroup};
use crate::front::{LARGEST_ORDER, Structure, groups_with_mappings, listed_order};
use crate::tables::Job;

const FOR_FIELDS: [&str; 3] = ["p", "q", "modulus"];

/// Fields or groups, one or several.
#[derive(Args)]
pub struct StructureArguments {
    #[command(flatten)]
    pub fields: FieldListArguments,
    /// A finite group in place of the field, as `census group` reads it
    #[arg(long, value_name = "G", conflicts_with_all = FOR_FIELDS)]
    group: Option<String>,
    /// Every group of these orders that has a complete mapping, as 16 or 8..16
    #[arg(long, value_name = "LIST", conflicts_with = "group", conflicts_with_all = FOR_FIELDS, allow_negative_numbers = true)]
    order: Option<NumberList>,
}

impl StructureArguments {
    /// The `job` of each field or group.
    pub fn jobs(
        &self,
        session: &Session,
        job: &dyn Fn(&Structure) -> Result<Job, Error>,
    ) -> Outcome<Vec<ListedJob>> {
        let listed = |(name, structure): (String, Structure)| {
            let field = if let Structure::Field(field) = &structure { Some(field) } else { None };
            Ok(ListedJob::new(name, job(&structure)?, field))
        };
        self.structures(session)?.into_iter().map(listed).collect()
    }

    /// Each with what tells it from the others.
    pub fn structures(&self, session: &Session) -> Outcome<Vec<(String, Structure)>> {
        let groups = match (&self.group, &self.order) {
            (Some(group), _) => vec![(group.clone(), read_group("--group", group, session)?)],
            (None, Some(orders)) => groups_of(orders)?,
            (None, None) => return self.listed_fields(),
        };
        Ok(groups.into_iter().map(|(name, group)| (name, Structure::Group(group))).collect())
    }

    fn listed_fields(&self) -> Outcome<Vec<(String, Structure)>> {
        self.fields.suggest_group()?;
        let (orders, given) = self.fields.orders()?;
        let field = |q| given.clone().unwrap_or_else(|| Field::of_order(q));
        Ok(orders.into_iter().map(|q| (format!("q = {q}"), Structure::Field(field(q)))).collect())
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
