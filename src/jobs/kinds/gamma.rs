//! The table of Γ(d,q,ℓ): the types of λ(M,w), for M in the product set that was really found.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::comparison::{Compared, expected_of, push_counts};
use super::cycle_index::CycleIndex;
use super::prepared_group::{PreparedGroup, type_estimate};
use super::product_set::{ProductSearch, product_estimate};
use crate::algebra::cold_sort::inserted;
use crate::algebra::{AffineSet, Factors, Field, PrimePower};
use crate::formats::{Columns, Table};
use crate::jobs::context::Context;
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Stored, TableKind};
use crate::jobs::{Computed, Job, Method};
use crate::run::{Purpose, Tally, Walk, Worker};
use crate::theory::block_cycles::block_cycle_type;
use crate::theory::gamma::{check_factor_count, gamma_group};
use crate::theory::{TypeCounts, check_dimension, gamma, gamma_with};
use crate::walk::affine::elements::Matrices;
use crate::walk::affine::products::ListedGroup;
use crate::{Control, Error, Result};

pub(crate) const COLUMNS: Columns = &["d", "q", "l", "cycle_type", "count", "method", "check"];

/// The method `elements` multiplies out the product set if that takes no longer than this.
const MULTIPLYING_SECONDS: f64 = 1.0;

/// The counts for each ℓ.
pub(super) type Sets = BTreeMap<u64, TypeCounts>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Gamma {
    pub(crate) d: usize,
    pub(crate) q: PrimePower,
    pub(crate) l: Option<u64>,
}

impl Job {
    /// Γ(d,q,ℓ) with the number of affine maps of each type; for ℓ = 1 and 2 if `l` is `None`.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts), or without `l` a `BTreeMap<u64, TypeCounts>` by ℓ.
    /// Columns: `d,q,l,cycle_type,count,method,check`.
    pub fn gamma(d: usize, q: PrimePower, l: Option<u64>) -> Self {
        Self::new(Gamma { d, q, l })
    }
}

/// A walk whose visits are reported apart from those of the maps.
struct ForProductSet<W>(W);

fn for_product_set(tally: Tally) -> Tally {
    let visits = tally.visited.into_iter().map(|((noun, _), amount)| ((noun, Purpose::ProductSet), amount));
    Tally { visited: inserted(visits), ..tally }
}

impl Walk for ForProductSet<Arc<dyn Walk + Send>> {
    fn units(&self) -> u64 {
        self.0.units()
    }

    fn has_long_units(&self) -> bool {
        self.0.has_long_units()
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        Box::new(ForProductSet(self.0.worker(control)))
    }
}

impl Worker for ForProductSet<Box<dyn Worker + '_>> {
    fn visit(&mut self, unit: u64) -> Result<()> {
        self.0.visit(unit)
    }

    fn drain(&mut self) -> Tally {
        for_product_set(self.0.drain())
    }
}

impl Gamma {
    fn factor_counts(self) -> Vec<u64> {
        self.l.map_or(vec![1, 2], |l| vec![l])
    }

    fn computed(self, sets: Sets, method: Method, audit: Audit) -> Computed {
        let table = move |sets: Sets, audit: &Audit| {
            let mut table = Table::new(COLUMNS);
            for (l, counts) in sets {
                push_counts(
                    &mut table,
                    &[self.d.into(), self.q.get().into(), l.into()],
                    counts,
                    method,
                    audit,
                );
            }
            table
        };
        let Some(l) = self.l else { return Computed::new(sets, audit, table) };
        let counts = sets.into_values().next().unwrap_or_default();
        Computed::new(counts, audit, move |counts, audit| table(inserted([(l, counts)]), audit))
    }

    /// The method that finds the product set. A witness for every matrix trusts no more than
    /// multiplying out does, so it stands in wherever that would be slow.
    fn product_method(self, method: Method) -> Method {
        let is_quick = product_estimate(self.d, self.q, 2, method).is_within(MULTIPLYING_SECONDS);
        if method == Method::Elements && !is_quick { Method::Matrices } else { method }
    }

    /// The search for the products of `l` ≥ 2 complete matrices, and its stage.
    fn product_search(
        self,
        prepared: &PreparedGroup,
        l: u64,
        context: Context<'_>,
    ) -> Result<(ProductSearch, Stage)> {
        let prepared = match (prepared, self.product_method(context.method)) {
            (PreparedGroup::Elements(lattice), Method::Matrices) => PreparedGroup::Matrices(lattice.clone()),
            _ => prepared.clone(),
        };
        let search = ProductSearch { prepared, factors: Factors::Complete, l };
        let stage = search.stage(context.seed, context.control)?;
        Ok((search, Stage { walk: Arc::new(ForProductSet(stage.walk)), ..stage }))
    }

    /// The product set that `tally` shows, with a note in `audit` of how it compares with the theory.
    fn products(
        self,
        search: &ProductSearch,
        tally: &Tally,
        audit: &mut Audit,
        control: Control<'_>,
    ) -> Result<Matrices> {
        let found = search.finish(tally, control)?;
        audit.differences.extend(search.differences(&found, control)?);
        audit.add_visited(&for_product_set(found.spent));
        if self.l.is_none() && found.is_stable {
            audit
                .notices
                .push("the product set was found to stay the same from l = 2 on, and so does Γ".to_owned());
        }
        Ok(found.members.into_walked())
    }

    fn by_theory(self, control: Control<'_>) -> Result<Computed> {
        let of_factor_count = |l: u64| Ok((l, gamma_with(self.d, self.q, l, control)?));
        let sets: Sets =
            inserted(self.factor_counts().into_iter().map(of_factor_count).collect::<Result<Vec<_>>>()?);
        let mut audit = Audit::new(Basis::THEORY_ALONE);
        if self.l.is_none() {
            audit.notices.push("by Proposition 3.1, Γ stays the same from l = 2 on".to_owned());
        }
        Ok(self.computed(sets, Method::Theory, audit))
    }

    /// Sets the walk for each ℓ, whose `tallies` come first, against the theory.
    fn compare(
        self,
        field: &Field,
        method: Method,
        tallies: &[Tally],
        audit: &mut Audit,
        control: Control<'_>,
    ) -> Result<Sets> {
        let Self { d, q, .. } = self;
        let mut sets = Sets::new();
        for (l, tally) in self.factor_counts().into_iter().zip(tallies) {
            let expected = match gamma_group(d, q, l) {
                Some(set) => expected_of(set, field, d, block_cycle_type, control)?,
                None => vec![("Notation 1.2", gamma(d, q, l)?)],
            };
            let compared =
                Compared::new(tally.by_type()?, &expected, &format!("d={d} q={q} l={l}"), method, audit);
            let rows_before = sets.values().map(TypeCounts::len).sum();
            sets.insert(l, compared.into_rows(rows_before, audit));
        }
        Ok(sets)
    }
}

impl TableKind for Gamma {
    fn command(&self) -> String {
        let Self { d, q, l } = self;
        format!("gamma --d {d} --q {q}{}", l.map_or_else(String::new, |l| format!(" --l {l}")))
    }

    fn stored(&self, method: Method) -> Stored {
        Stored::new("gamma", 1, self, method)
    }

    fn validate(&self) -> Result<()> {
        check_dimension(self.d).and(self.l.map_or(Ok(()), check_factor_count))
    }

    fn size(&self) -> String {
        CycleIndex::by_type(AffineSet::Agl, self.d, self.q).size()
    }

    fn methods(&self) -> &'static [Method] {
        &Method::LEVELS
    }

    fn estimate(&self, method: Method) -> Estimate {
        let Self { d, q, .. } = *self;
        let of_factor_count = |l: u64| match l {
            1 => type_estimate(AffineSet::Acgl, d, q, method),
            _ => type_estimate(AffineSet::Agl, d, q, method).plus(product_estimate(
                d,
                q,
                l,
                self.product_method(method),
            )),
        };
        self.factor_counts().into_iter().map(of_factor_count).fold(Estimate::Seconds(0.0), Estimate::plus)
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let parameters = *self;
        let Context { method, control, .. } = context;
        let Self { d, q, .. } = parameters;
        if method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_, context| parameters.by_theory(context.control)));
        }
        let prepared = PreparedGroup::new(d, q, context)?;
        let mut audit = Audit::new(Basis::AGAINST_THEORY);
        let mut stages = Vec::new();
        let mut alongside = None;
        for l in parameters.factor_counts() {
            let matrices =
                match (l > 1).then(|| parameters.product_search(&prepared, l, context)).transpose()? {
                    None => Matrices::Complete,
                    Some((search, stage)) if ListedGroup::fits(d, q) => {
                        let tally = stage.run(control)?;
                        audit.add_visited(&tally);
                        parameters.products(&search, &tally, &mut audit, control)?
                    }
                    // In a group too large to list, only the whole of it can be walked. So the search runs
                    // alongside, sharded and saved like the rest, and must find just that.
                    search => {
                        alongside = search;
                        Matrices::All
                    }
                };
            stages.push(prepared.type_stage(matrices, true, context.kernel)?);
        }
        let (search, last_stage): (Option<_>, Option<_>) = alongside.unzip();
        stages.extend(last_stage);
        Ok(Plan::new(stages, move |tallies, Context { control, .. }| {
            if let Some((search, tally)) = search.zip(tallies.last()) {
                match parameters.products(&search, tally, &mut audit, control) {
                    Ok(Matrices::All) => {}
                    Err(Error::Interrupted) => return Err(Error::Interrupted),
                    _ => audit.differences.push(format!(
                        "d={d} q={q}: not every matrix was found to be a product, against Proposition 3.1"
                    )),
                }
            }
            let sets = parameters.compare(prepared.space().field(), method, tallies, &mut audit, control)?;
            Ok(parameters.computed(sets, method, audit))
        }))
    }
}
