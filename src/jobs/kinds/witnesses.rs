//! A table of affine maps by cycle type, with one map of that type in each row.

use super::comparison::marks;
use super::cycle_index::{self, CycleIndex};
use super::gamma::{self, Gamma};
use super::witness_check::{Among, WitnessCheck};
use crate::Control;
use crate::algebra::linear::classes::MOST_CLASSES;
use crate::algebra::{AffineSet, PrimePower};
use crate::construct::candidate_of_type;
use crate::control::{Meter, parallel};
use crate::error::{Error, Result, fail};
use crate::formats::{Cell, Table};
use crate::jobs::context::Context;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::Plan;
use crate::jobs::results::audit::Audit;
use crate::jobs::table_kind::{Stored, TableKind};
use crate::jobs::{AffineWitness, Computed, Job, Method};
use crate::theory::TypeCounts;

/// The columns that follow those of the counts.
pub(crate) const COLUMNS: [&str; 2] = ["matrix", "vector"];

/// The table that gets the witnesses. They are read off its types, so its walks and shards need none.
#[derive(Clone, Copy, Debug)]
pub(super) enum Witnessed {
    Gamma(Gamma),
    CycleIndex(CycleIndex),
}

impl Job {
    /// [`Job::gamma`] with a map x ↦ xM + v for each row, where M is a product of ℓ complete matrices. Needs q^d ≤ 2^23.
    ///
    /// Each M is split into such factors, and each type is derived from its map again; up to 2^16 points, it is traced
    /// too. If a count or a map fails its check, there is no table, but an [`Error::Check`].
    ///
    /// Answer: a `Vec` of [`AffineWitness`].
    /// Columns: `d,q,l,cycle_type,count,method,check,matrix,vector`.
    ///
    /// ```
    /// use affine_census::algebra::PrimePower;
    /// use affine_census::tables::{AffineWitness, Job, Settings};
    /// let job = Job::gamma_witnesses(2, PrimePower::new(3)?, Some(1));
    /// let witnesses: Vec<AffineWitness> = job.answer(&Settings::default())?;
    /// assert_eq!(witnesses.len(), 5);
    /// assert!(witnesses.iter().all(|witness| witness.matrix.is_complete()));
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn gamma_witnesses(d: usize, q: PrimePower, l: Option<u64>) -> Self {
        Self::new(Witnessed::Gamma(Gamma { d, q, l }))
    }

    /// [`Job::cycle_index`] with a member of `set` for each row, limited and checked as in [`Job::gamma_witnesses`].
    ///
    /// Answer: a `Vec` of [`AffineWitness`].
    /// Columns: `group,d,q,cycle_type,count,method,check,matrix,vector`.
    pub fn cycle_index_witnesses(set: AffineSet, d: usize, q: PrimePower) -> Self {
        Self::new(Witnessed::CycleIndex(CycleIndex::by_type(set, d, q)))
    }
}

impl Witnessed {
    fn counts(&self) -> &dyn TableKind {
        match self {
            Self::Gamma(gamma) => gamma,
            Self::CycleIndex(index) => index,
        }
    }

    fn space(self) -> (usize, PrimePower) {
        let (Self::Gamma(Gamma { d, q, .. }) | Self::CycleIndex(CycleIndex { d, q, .. })) = self;
        (d, q)
    }

    /// The counts of each set of maps, in the order of the rows.
    fn sets(self, counted: Computed) -> Result<Vec<(Among, TypeCounts)>> {
        Ok(match self {
            Self::CycleIndex(index) => vec![(Among::Set(index.group), counted.into_answer()?)],
            Self::Gamma(Gamma { l: Some(l), .. }) => vec![(Among::Products(l), counted.into_answer()?)],
            Self::Gamma(_) => {
                let sets: gamma::Sets = counted.into_answer()?;
                sets.into_iter().map(|(l, counts)| (Among::Products(l), counts)).collect()
            }
        })
    }

    fn conclude(self, counted: Computed, context: Context<'_>) -> Result<Computed> {
        let Context { method, control, .. } = context;
        let (d, q) = self.space();
        let field = context.field(q)?;
        let check = WitnessCheck::new(&field, d)?;
        let mut audit = counted.audit.clone();
        let mut witnesses = Vec::new();
        for (among, counts) in self.sets(counted)? {
            witnesses.extend(witnesses_of(&counts, among, &check, control)?);
        }
        audit.notices.push(check.in_words().to_owned());
        Ok(Computed::new(witnesses, audit, move |witnesses, audit| self.table(witnesses, method, audit)))
    }

    fn table(self, witnesses: Vec<AffineWitness>, method: Method, audit: &Audit) -> Table {
        let own_columns = match self {
            Self::Gamma(_) => gamma::COLUMNS,
            Self::CycleIndex(_) => cycle_index::BY_TYPE,
        };
        let mut table = Table::new(&[own_columns, &COLUMNS].concat());
        for (row, AffineWitness { l, cycle_type, count, matrix, vector }) in witnesses.into_iter().enumerate()
        {
            let mut cells = Vec::from(match self {
                Self::Gamma(Gamma { d, q, .. }) => [d.into(), q.get().into(), l.into()],
                Self::CycleIndex(index) => index.key(),
            });
            let vector = Cell::Vector(matrix.field().clone(), vector.into());
            cells.extend([cycle_type.into(), count.into()]);
            cells.extend(marks(row, method, audit));
            cells.extend([matrix.into(), vector]);
            table.push(cells);
        }
        table
    }
}

fn witnesses_of(
    counts: &TypeCounts,
    among: Among,
    check: &WitnessCheck,
    control: Control<'_>,
) -> Result<Vec<AffineWitness>> {
    let rows = Vec::from_iter(counts);
    let meter = Meter::new(control, "witnesses", rows.len() as u64, "types");
    let l = if let Among::Products(l) = among { Some(l) } else { None };
    parallel::map(rows.len(), |row| {
        meter.advance(1)?;
        let (cycle_type, count) = rows[row];
        let Some((matrix, vector)) = candidate_of_type(&check.field, check.d, cycle_type)? else {
            fail!(Check, "{cycle_type} was counted, but no affine map has that type")
        };
        match check.apply(among, cycle_type, &matrix, &vector, control) {
            Err(Error::Input(fault)) => fail!(Check, "the witness of {cycle_type} is wrong: {fault}"),
            outcome => outcome?,
        }
        Ok(AffineWitness { l, cycle_type: cycle_type.clone(), count: count.clone(), matrix, vector })
    })
}

impl TableKind for Witnessed {
    fn command(&self) -> String {
        format!("{} --witnesses", self.counts().command())
    }

    fn stored(&self, method: Method) -> Stored {
        let tag = match self {
            Self::Gamma(_) => "gamma-witnesses",
            Self::CycleIndex(_) => "cycle-index-witnesses",
        };
        Stored { tag, version: 8, ..self.counts().stored(method) }
    }

    fn validate(&self) -> Result<()> {
        self.counts().validate()?;
        let (d, q) = self.space();
        if q.pow_within(d, MOST_CLASSES).is_none() {
            fail!(
                Limit,
                "{q}^{d} points are past the limit of 2^23 for witnesses; lower d or q, or ask for the counts alone"
            );
        }
        Ok(())
    }

    fn size(&self) -> String {
        self.counts().size()
    }

    fn methods(&self) -> &'static [Method] {
        self.counts().methods()
    }

    /// The witnesses cost the same by every method, so `auto` chooses as it does without them.
    fn estimate(&self, method: Method) -> Estimate {
        self.counts().estimate(method)
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let table = *self;
        Ok(self.counts().plan(context)?.then(move |counted, context| table.conclude(counted, context)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::of_type;

    #[test]
    fn a_wrong_count_gets_no_witness() {
        let job = Job::cycle_index_witnesses(AffineSet::Agl, 2, PrimePower::new(2).unwrap());
        let computed = job.tampered(&|tally| tally.add(of_type("x4"), 1u32));
        assert!(matches!(computed, Err(Error::Check(cause)) if cause.contains("elements gives 7")));
    }
}
