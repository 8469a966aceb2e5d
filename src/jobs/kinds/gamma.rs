//! The table of Γ(d,q,ℓ): the types of λ(M,w), for M in the product set that was really found.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::comparison::{Compared, expected_of};
use super::prepared_group::{PreparedGroup, type_estimate};
use super::product_set::{ProductSearch, product_estimate};
use crate::algebra::{AffineSet, Factors, Field};
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{CountedBy, CycleIndex, Gamma, JobSpec};
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::answer::Answer;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::run::{Purpose, Tally, Walk, Worker};
use crate::theory::block_cycles::block_cycle_type;
use crate::theory::gamma::{check_factor_count, gamma_group};
use crate::theory::{TypeCounts, check_dimension, gamma, gamma_with};
use crate::walk::affine::elements::Matrices;
use crate::walk::affine::products::ListedGroup;
use crate::{Control, Error, Result};

/// The method `elements` multiplies out the product set if that takes no longer than this.
const MULTIPLYING_SECONDS: f64 = 1.0;

/// A walk whose visits are reported apart from those of the maps.
struct ForProductSet<W>(W);

fn for_product_set(tally: Tally) -> Tally {
    Tally {
        visited: tally
            .visited
            .into_iter()
            .map(|((noun, _), amount)| ((noun, Purpose::ProductSet), amount))
            .collect(),
        ..tally
    }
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

    fn answer(self, by_factor_count: BTreeMap<u64, TypeCounts>) -> Answer {
        match self.l {
            Some(_) => Answer::ByType(by_factor_count.into_values().next().unwrap_or_default()),
            None => Answer::ByFactorCount(by_factor_count),
        }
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
        job: &JobSpec,
        control: Control<'_>,
    ) -> Result<(ProductSearch, Stage)> {
        let prepared = match (prepared, self.product_method(job.method)) {
            (PreparedGroup::Elements(lattice), Method::Matrices) => PreparedGroup::Matrices(lattice.clone()),
            _ => prepared.clone(),
        };
        let search = ProductSearch { prepared, factors: Factors::Complete, l };
        let stage = search.stage(job.seed, control)?;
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

    fn by_theory(self, control: Control<'_>) -> Result<(Answer, Audit)> {
        let of_factor_count = |l: u64| Ok((l, gamma_with(self.d, self.q, l, control)?));
        let sets = self.factor_counts().into_iter().map(of_factor_count).collect::<Result<_>>()?;
        let mut audit = Audit::new(Basis::THEORY_ALONE);
        if self.l.is_none() {
            audit.notices.push("by Proposition 3.1, Γ stays the same from l = 2 on".to_owned());
        }
        Ok((self.answer(sets), audit))
    }

    /// Sets the walk for each ℓ, whose `tallies` come first, against the theory.
    fn compare(
        self,
        field: &Field,
        method: Method,
        tallies: &[Tally],
        audit: &mut Audit,
        control: Control<'_>,
    ) -> Result<Answer> {
        let Self { d, q, .. } = self;
        let mut sets = BTreeMap::<u64, TypeCounts>::new();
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
        Ok(self.answer(sets))
    }
}

impl TableKind for Gamma {
    fn validate(&self) -> Result<()> {
        check_dimension(self.d).and(self.l.map_or(Ok(()), check_factor_count))
    }

    fn size(&self) -> String {
        CycleIndex { group: AffineSet::Agl, d: self.d, q: self.q, by: CountedBy::Type }.size()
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

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let parameters = *self;
        let method = job.method;
        let Self { d, q, .. } = parameters;
        if method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_, control| parameters.by_theory(control)));
        }
        let control = settings.control();
        let prepared = PreparedGroup::new(d, q, job, control)?;
        let mut audit = Audit::new(Basis::AGAINST_THEORY);
        let mut stages = Vec::new();
        let mut alongside = None;
        for l in parameters.factor_counts() {
            let matrices =
                match (l > 1).then(|| parameters.product_search(&prepared, l, job, control)).transpose()? {
                    None => Matrices::Complete,
                    Some((search, stage)) if ListedGroup::fits(d, q) => {
                        let tally = stage.run(settings)?;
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
            stages.push(prepared.type_stage(matrices, true, settings.kernel)?);
        }
        let (search, last_stage): (Option<_>, Option<_>) = alongside.unzip();
        stages.extend(last_stage);
        Ok(Plan::new(stages, move |tallies, control| {
            if let Some((search, tally)) = search.zip(tallies.last()) {
                match parameters.products(&search, tally, &mut audit, control) {
                    Ok(Matrices::All) => {}
                    Err(Error::Interrupted) => return Err(Error::Interrupted),
                    _ => audit.differences.push(format!(
                        "d={d} q={q}: not every matrix was found to be a product, against Proposition 3.1"
                    )),
                }
            }
            let answer =
                parameters.compare(prepared.space().field(), method, tallies, &mut audit, control)?;
            Ok((answer, audit))
        }))
    }
}
