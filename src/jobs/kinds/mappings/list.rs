//! The list of the mappings themselves.

use serde_json::Value;

use super::selection::Selection;
use crate::Result;
use crate::algebra::{CycleType, GroupKind, Permutation};
use crate::control::Meter;
use crate::formats::{Cell, Table, lasting};
use crate::jobs::context::Context;
use crate::jobs::domain::Domain;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::Plan;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Sink, Stored, Streamed, TableKind};
use crate::jobs::{Computed, Job, Method, Report};
use crate::run::Noun;
use crate::walk::mappings::groups::lister::ListedMap;

/// These come after the columns of the domain.
const COLUMNS: [&str; 2] = ["cycle_type", "map"];
/// So many rows stay in the cache.
const ROWS_AT_ONCE: usize = 1 << 10;
const NANOSECONDS_PER_ROW: f64 = 300.0;

#[derive(Clone, Debug)]
pub(crate) struct List(Selection);

pub(in crate::jobs) fn read_list(parameters: &Value) -> Result<Job> {
    Ok(Job::new(List(Selection::read(parameters)?)))
}

impl List {
    pub(crate) fn new(domain: Domain, kind: GroupKind, cycle_type: Option<CycleType>) -> Result<Self> {
        Selection::new(domain, kind, cycle_type).map(Self)
    }

    fn table(&self, maps: Vec<ListedMap>) -> Table {
        let domain = &self.0.all.domain;
        let shared = |cell: Cell| if let Cell::Text(name) = cell { lasting(&name).into() } else { cell };
        let first_cells = Vec::from_iter(domain.cells().into_iter().map(shared));
        let row = |(cycle_type, images): ListedMap| {
            first_cells.iter().cloned().chain([cycle_type.into(), Cell::Points(images)])
        };
        Table::of_rows(&[domain.columns(), &COLUMNS].concat(), maps.into_iter().map(row))
    }

    /// Each map has been checked, and the formula can tell whether any is missing.
    fn audit(&self, rows: u64, context: Context<'_>) -> Result<Audit> {
        let mut audit = self.0.audit();
        if !audit.notices.is_empty() {
            return Ok(audit);
        }
        audit.notices.push(format!("{} passed the check at every point", self.0.so_many(rows)));
        if let Some(formula) = self.0.all.quick_total().filter(|_| self.0.cycle_type.is_none()) {
            let total = formula.sum(context)?;
            let difference =
                format!("{}: the list has {rows} rows, but the formula gives {total}", self.0.all.domain);
            audit.differences.extend((total != rows.into()).then_some(difference));
            audit.basis = Basis::CheckedAgainst("the total by the formula");
        }
        Ok(audit)
    }
}

impl TableKind for List {
    fn command(&self) -> String {
        self.0.command() + " --list"
    }

    fn stored(&self, method: Method) -> Stored {
        self.0.stored("mapping-list", method)
    }

    fn size(&self) -> String {
        self.0.size_in_words()
    }

    /// It runs on one core.
    fn estimate(&self, _: Method) -> Estimate {
        Estimate::Seconds((self.0.nanoseconds_of_search() + self.0.size.maps * NANOSECONDS_PER_ROW) / 1e9)
    }

    fn plan(&self, _: Context<'_>) -> Result<Plan> {
        let list = self.clone();
        Ok(Plan::new(self.0.stages(true), move |tallies, context| {
            let maps = list.0.lister().zip(tallies.first()).map(|(mut lister, tally)| lister.maps_in(tally));
            let maps = maps.transpose()?.unwrap_or_default();
            let maps: Vec<Permutation> =
                maps.into_iter().map(|(_, images)| Permutation::new(images)).collect::<Result<_>>()?;
            let audit = list.audit(maps.len() as u64, context)?;
            Ok(Computed::new(maps, audit, move |maps, _| {
                list.table(maps.into_iter().map(|map| (map.cycle_type(), map.images().to_vec())).collect())
            }))
        }))
    }

    fn expected_rows(&self) -> f64 {
        self.0.size.maps
    }

    fn streamed(&self) -> Option<&dyn Streamed> {
        Some(self)
    }
}

impl Streamed for List {
    fn stream(&self, context: Context<'_>, sink: Sink<'_>) -> Result<Report> {
        let meter = Meter::new(context.control, self.0.name(), self.0.size.maps.max(1.0) as u64, "mappings");
        let mut rows = 0;
        if let Some(mut lister) = self.0.lister() {
            while let Some(maps) = lister.next_maps(ROWS_AT_ONCE)? {
                rows += maps.len() as u64;
                meter.advance(maps.len() as u64)?;
                sink(self.table(maps))?;
            }
        }
        let mut audit = self.audit(rows, context)?;
        audit.work.note_visited(Noun::Mappings, rows);
        Ok(Report::new(self.table(Vec::new()), audit))
    }

    fn is_open_ended(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::PrimePower;
    use crate::run::{Found, Tally};

    #[test]
    fn a_missing_or_a_wrong_map_fails() {
        let job = Job::new(
            List::new(Domain::Field(PrimePower::new(7).unwrap()), GroupKind::Complete, None).unwrap(),
        );
        let differences =
            |tamper: &dyn Fn(&mut Tally)| job.tampered(tamper).map(|computed| computed.audit.differences);
        assert!(differences(&|_| {}).unwrap().is_empty());
        let lacking = differences(&|tally| drop(tally.found.pop_last())).unwrap();
        assert_eq!(lacking, ["F_7: the list has 126 rows, but the formula gives 133"]);
        let swap = |tally: &mut Tally| {
            if let Some(Found::Witness { images, .. }) = tally.found.values_mut().next() {
                images.swap(1, 2);
            }
        };
        assert!(differences(&swap).unwrap_err().to_string().contains("is no complete mapping"));
    }
}
