//! The number of subsets of F_q^d of each size, up to a group.

use num_bigint::BigUint;

use super::comparison::marks;
use super::cycle_index::CycleIndex;
use super::orbits::AUTO_SECONDS;
use crate::Result;
use crate::algebra::{AffineSet, PrimePower};
use crate::formats::{Columns, Table};
use crate::jobs::context::Context;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::Plan;
use crate::jobs::results::audit::Audit;
use crate::jobs::table_kind::{Stored, TableKind};
use crate::jobs::{Computed, Job, Method};
use crate::theory::block_cycles::block_cycle_type;
use crate::theory::polya::Subsets;

pub(crate) const COLUMNS: Columns = &["group", "d", "q", "weight", "orbits", "method", "check"];

#[derive(Clone, Copy, Debug)]
pub(super) struct OrbitsByWeight(pub(super) CycleIndex);

impl Job {
    /// The number of subsets of F_q^d of each size, up to `set`, which must be AGL or GL. Needs q^d ≤ 2^14.
    ///
    /// Answer: a `Vec` of [`BigUint`], from the weight 0 to q^d.
    /// Columns: `group,d,q,weight,orbits,method,check`.
    ///
    /// ```
    /// use affine_census::algebra::{AffineSet, PrimePower};
    /// use affine_census::tables::{Job, Settings};
    /// let job = Job::orbits_by_weight(AffineSet::Agl, 3, PrimePower::new(2)?);
    /// let orbits: Vec<affine_census::BigUint> = job.answer(&Settings::default())?;
    /// assert_eq!(orbits, [1u32, 1, 1, 1, 2, 1, 1, 1, 1].map(Into::into));
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn orbits_by_weight(set: AffineSet, d: usize, q: PrimePower) -> Self {
        Self::new(OrbitsByWeight(CycleIndex::by_type(set, d, q)))
    }
}

impl OrbitsByWeight {
    fn subsets(self) -> Result<Subsets> {
        Subsets::new(self.0.group, self.0.d, self.0.q)
    }

    fn table(self, orbits: Vec<BigUint>, method: Method, audit: &Audit) -> Table {
        let mut table = Table::new(COLUMNS);
        for (weight, count) in orbits.into_iter().enumerate() {
            let cells = self.0.key().into_iter().chain([weight.into(), count.into()]);
            table.push(cells.chain(marks(weight, method, audit)));
        }
        table
    }
}

impl TableKind for OrbitsByWeight {
    fn command(&self) -> String {
        let CycleIndex { group, d, q, .. } = self.0;
        format!("orbits --d {d} --q {q} --group {group} --by weight")
    }

    fn stored(&self, method: Method) -> Stored {
        Stored { tag: "orbits-by-weight", version: 8, ..self.0.stored(method) }
    }

    fn validate(&self) -> Result<()> {
        self.subsets().map(drop)
    }

    fn size(&self) -> String {
        self.0.size()
    }

    fn methods(&self) -> &'static [Method] {
        &Method::LEVELS
    }

    fn auto_seconds(&self) -> f64 {
        AUTO_SECONDS
    }

    fn estimate(&self, method: Method) -> Estimate {
        self.0.estimate(method)
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let parameters = *self;
        let subsets = self.subsets()?;
        self.0.plan_counts(context, block_cycle_type, move |compared, mut audit, context| {
            let Context { method, control, .. } = context;
            let orbits = subsets.orbits(compared.counts, &mut audit.differences, control)?;
            // Any type may have a share in any row.
            if !audit.differences.is_empty() {
                audit.failed_rows.extend(0..orbits.len());
            }
            Ok(Computed::new(orbits, audit, move |orbits, audit| parameters.table(orbits, method, audit)))
        })
    }
}
