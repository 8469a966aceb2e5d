//! The number of functions from F_q^d to some colours, up to a group.

use serde::{Deserialize, Serialize};

use super::comparison::marks;
use super::cycle_index::CycleIndex;
use crate::Result;
use crate::algebra::{AffineSet, PrimePower};
use crate::formats::{Columns, Table};
use crate::jobs::context::Context;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::Plan;
use crate::jobs::table_kind::{Stored, TableKind};
use crate::jobs::{Computed, Job, Method};
use crate::theory::block_cycles::block_cycle_type;
use crate::theory::burnside::{Average, Colourings};

pub(crate) const COLUMNS: Columns = &["group", "d", "q", "colours", "orbits", "method", "check"];

/// A small space should not take far longer than a large one, which only the theory can answer.
pub(super) const AUTO_SECONDS: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Orbits {
    pub(crate) group: AffineSet,
    pub(crate) d: usize,
    pub(crate) q: PrimePower,
    pub(crate) colours: u64,
}

impl Job {
    /// The number of functions from F_q^d to a set of `colours`, up to `set`, which must be AGL or GL.
    /// It is [`orbit_count`](crate::theory::orbit_count), from a cycle index that is walked and
    /// cross-checked unless the method is [`Method::Theory`].
    ///
    /// Answer: [`BigUint`](crate::BigUint).
    /// Columns: `group,d,q,colours,orbits,method,check`.
    ///
    /// ```
    /// use affine_census::algebra::{AffineSet, PrimePower};
    /// use affine_census::tables::{Job, Settings};
    /// let job = Job::orbits(AffineSet::Agl, 4, PrimePower::new(2)?, 2);
    /// let orbits: affine_census::BigUint = job.answer(&Settings::default())?;
    /// assert_eq!(orbits, 32u32.into());
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn orbits(set: AffineSet, d: usize, q: PrimePower, colours: u64) -> Self {
        Self::new(Orbits { group: set, d, q, colours })
    }
}

impl Orbits {
    fn index(self) -> CycleIndex {
        CycleIndex::by_type(self.group, self.d, self.q)
    }

    fn colourings(self) -> Result<Colourings> {
        Colourings::new(self.group, self.d, self.q, self.colours)
    }
}

impl TableKind for Orbits {
    fn command(&self) -> String {
        let Self { group, d, q, colours } = self;
        format!("orbits --d {d} --q {q} --group {group} --colours {colours}")
    }

    fn stored(&self, method: Method) -> Stored {
        Stored::new("orbits", 2, self, method)
    }

    fn validate(&self) -> Result<()> {
        self.colourings().map(drop)
    }

    fn size(&self) -> String {
        self.index().size()
    }

    fn methods(&self) -> &'static [Method] {
        &Method::LEVELS
    }

    fn auto_seconds(&self) -> f64 {
        AUTO_SECONDS
    }

    fn estimate(&self, method: Method) -> Estimate {
        self.index().estimate(method)
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let colourings = self.colourings()?;
        let colours = self.colours;
        let index = self.index();
        index.plan_counts(
            context,
            block_cycle_type,
            move |compared, mut audit, Context { method, control, .. }| {
                let Average { orbits, faults } = colourings.average(compared.counts, control)?;
                audit.differences.extend(faults);
                Ok(Computed::new(orbits, audit.of_single_row(), move |orbits, audit| {
                    let cells = index.key().into_iter().chain([colours.into(), orbits.into()]);
                    Table::of_rows(COLUMNS, [cells.chain(marks(0, method, audit))])
                }))
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::{AffineSet, PrimePower};
    use crate::jobs::{Job, Method, Verdict};
    use crate::testing::of_type;

    /// Both types have four cycles, so Burnside's sum alone would not notice.
    #[test]
    fn a_wrong_type_fails_even_if_the_number_is_right() {
        let job = Job::orbits(AffineSet::Agl, 3, PrimePower::new(2).unwrap(), 2).method(Method::Elements);
        let computed = job.tampered(&|tally| {
            let count = tally.counts.remove(&of_type("x2^4")).unwrap();
            tally.add(of_type("x1^2 x3^2"), count);
        });
        let report = computed.unwrap().into_report();
        assert_eq!(report.verdict(), Verdict::Mismatch);
        let row = report.table.rows().next().unwrap();
        assert_eq!([row[4].to_string(), row[6].to_string()], ["10", "MISMATCH"]);
    }
}
