//! The number of mappings of one cycle type: by a search that prunes by it, or from the table of all types.

use serde_json::Value;

use super::selection::Selection;
use crate::Result;
use crate::algebra::{CycleType, FiniteGroup, GroupKind};
use crate::jobs::context::Context;
use crate::jobs::domain::Domain;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::Plan;
use crate::jobs::results::audit::Audit;
use crate::jobs::table_kind::{Stored, TableKind};
use crate::jobs::{Computed, Job, Method};
use crate::run::Tally;
use crate::theory::TypeCounts;

#[derive(Clone, Debug)]
pub(crate) struct OneType(Selection);

impl Job {
    /// The number of mappings of that `kind` and `cycle_type`, for a `group` of order up to 32. It may be 0.
    ///
    /// [`Method::Cycles`] searches for that type alone. The other methods count all types, and so are cross-checked.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts), with that one type.
    /// Columns: `group,order,cycle_type,count,kind`.
    ///
    /// ```
    /// use affine_census::algebra::{FiniteGroup, GroupKind};
    /// use affine_census::tables::{Job, Settings};
    /// use affine_census::theory::TypeCounts;
    /// let starters = "x1 x2^8".parse()?;
    /// let job = Job::mappings_of_type(&FiniteGroup::cyclic(17)?, GroupKind::Orthomorphism, &starters)?;
    /// let counts: TypeCounts = job.answer(&Settings::default())?;
    /// assert_eq!(counts[&starters], (17u32 * 3857).into());
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn mappings_of_type(group: &FiniteGroup, kind: GroupKind, cycle_type: &CycleType) -> Result<Self> {
        OneType::new(Domain::of_group(group)?, kind, cycle_type.clone()).map(Self::new)
    }
}

pub(in crate::jobs) fn read_of_type(parameters: &Value) -> Result<Job> {
    let selection = Selection::read(parameters)?;
    match selection.cycle_type {
        Some(_) => Ok(Job::new(OneType(selection))),
        None => crate::error::fail!(Input, "its type is missing"),
    }
}

impl OneType {
    pub(crate) fn new(domain: Domain, kind: GroupKind, cycle_type: CycleType) -> Result<Self> {
        Selection::new(domain, kind, Some(cycle_type)).map(Self)
    }

    fn computed(self, mut counts: TypeCounts, audit: Audit) -> Computed {
        let wanted = self.0.cycle_type.expect("there is a type");
        counts.retain(|cycle_type, _| *cycle_type == wanted);
        counts.entry(wanted).or_default();
        self.0.all.computed(counts, audit)
    }
}

impl TableKind for OneType {
    fn command(&self) -> String {
        self.0.command()
    }

    fn stored(&self, method: Method) -> Stored {
        self.0.stored("mappings-of-type", method)
    }

    fn size(&self) -> String {
        self.0.size_in_words()
    }

    fn instead(&self) -> Option<String> {
        Some("`construct` builds one map of the type".to_owned())
    }

    fn methods(&self) -> &'static [Method] {
        if self.0.all.in_field().is_some() { self.0.all.methods() } else { &[Method::Cycles, Method::Search] }
    }

    fn usual_method(&self) -> Option<Method> {
        let for_all = match self.0.all.best_method() {
            Method::Cycles => Method::Search,
            best => best,
        };
        let Estimate::Seconds(pruned) = self.estimate(Method::Cycles) else { return None };
        Some(if self.estimate(for_all).is_within(pruned) && pruned > 0.0 { for_all } else { Method::Cycles })
    }

    fn estimate(&self, method: Method) -> Estimate {
        match method {
            Method::Cycles => Estimate::of_core_nanoseconds(self.0.nanoseconds_of_search()),
            _ => self.0.all.estimate(method),
        }
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let table = self.clone();
        if context.method != Method::Cycles {
            let of_all = |computed: Computed, _: Context<'_>| {
                computed.into_parts().map(|(counts, audit)| table.computed(counts, audit))
            };
            return Ok(self.0.all.plan(context)?.then(of_all));
        }
        Ok(Plan::new(self.0.stages(false), move |tallies, _| {
            let counts = tallies.first().map(Tally::by_type).transpose()?;
            let audit = table.0.audit();
            Ok(table.computed(counts.unwrap_or_default(), audit))
        }))
    }
}
