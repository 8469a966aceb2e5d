//! The table of Γ(d,q,ℓ): the types of λ(M,w), for M in the product set that was really found.

use serde::{Deserialize, Serialize};

use super::comparison::{expected_of_group, push_compared, push_unchecked, walked_types};
use super::cycle_index::CycleIndex;
use super::estimate::Estimate;
use super::ground::{Ground, type_estimate};
use super::plan::Plan;
use super::product_set::{ProductSearch, product_estimate};
use super::question::{Context, Question};
use super::{Cell, Method, Report, Table};
use crate::Result;
use crate::algebra::{Factors, Group, PrimePower};
use crate::theory::block_cycles::block_cycle_type;
use crate::theory::gamma::{check_factor_count, gamma_group};
use crate::theory::{check_dimension, gamma};
use crate::walk::affine::Matrices;

pub(super) const COLUMNS: [&str; 7] = ["d", "q", "l", "cycle_type", "count", "method", "check"];

/// The method `elements` multiplies out the product set if that takes no longer than this.
const MULTIPLYING_SECONDS: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Gamma {
    pub(super) d: usize,
    pub(super) q: PrimePower,
    pub(super) l: Option<u64>,
}

impl Gamma {
    fn factor_counts(self) -> Vec<u64> {
        self.l.map_or(vec![1, 2], |l| vec![l])
    }

    fn key(self, l: u64) -> [Cell; 3] {
        [self.d.into(), self.q.get().into(), l.into()]
    }

    /// The method that finds the product set. A witness for every matrix trusts no more than
    /// multiplying out does, so it stands in wherever that would be slow.
    fn product_method(self, method: Method) -> Method {
        let is_quick = product_estimate(self.d, self.q, 2, method).is_within(MULTIPLYING_SECONDS);
        if method == Method::Elements && !is_quick { Method::Matrices } else { method }
    }

    /// Finds the products of `l` complete matrices, noting in `report` how that went.
    fn products(
        self,
        ground: &Ground,
        l: u64,
        context: &Context<'_>,
        report: &mut Report,
    ) -> Result<Matrices> {
        if l == 1 {
            return Ok(Matrices::Complete);
        }
        let ground = match (ground, self.product_method(context.method)) {
            (Ground::Elements(lattice), Method::Matrices) => Ground::Matrices(lattice.clone()),
            _ => ground.clone(),
        };
        let search = ProductSearch { ground, factors: Factors::Complete, l };
        let tally = search.stage(context.seed)?.run(context.settings)?;
        let found = search.finish(&tally)?;
        for (noun, amount) in tally.visited.iter().chain(&found.spent.visited) {
            *report.visited.entry(format!("{noun} for the product set")).or_default() += amount;
        }
        report.differences.extend(search.differences(&found));
        if self.l.is_none() && found.is_stable {
            report
                .notices
                .push("the product set was found to stay the same from l = 2 on, and so does Γ".to_owned());
        }
        Ok(found.members.into_walked())
    }

    fn by_theory(self) -> Result<Report> {
        let mut report = Report::new(Table::new(&COLUMNS));
        for l in self.factor_counts() {
            push_unchecked(&mut report, &self.key(l), gamma(self.d, self.q, l)?);
        }
        report.notices.extend(
            self.l.is_none().then(|| "by Proposition 3.1, Γ stays the same from l = 2 on".to_owned()),
        );
        Ok(report)
    }
}

impl Question for Gamma {
    fn validate(&self) -> Result<()> {
        check_dimension(self.d).and(self.l.map_or(Ok(()), check_factor_count))
    }

    fn size(&self) -> String {
        CycleIndex { group: Group::Agl, d: self.d, q: self.q }.size()
    }

    fn estimate(&self, method: Method) -> Estimate {
        let Self { d, q, .. } = *self;
        let of_factor_count = |l: u64| match l {
            1 => type_estimate(Group::Acgl, d, q, method),
            _ => type_estimate(Group::Agl, d, q, method).plus(product_estimate(
                d,
                q,
                l,
                self.product_method(method),
            )),
        };
        self.factor_counts().into_iter().map(of_factor_count).fold(Estimate::Seconds(0.0), Estimate::plus)
    }

    fn plan(&self, context: &Context<'_>) -> Result<Plan> {
        let (question, method) = (*self, context.method);
        let Self { d, q, .. } = question;
        if method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_| question.by_theory()));
        }
        let (ground, mut report) = (Ground::new(d, q, context)?, Report::new(Table::new(&COLUMNS)));
        let mut stages = Vec::new();
        for l in question.factor_counts() {
            let matrices = question.products(&ground, l, context, &mut report)?;
            stages.push(ground.type_stage(matrices, true, context.settings.kernel)?);
        }
        Ok(Plan::new(stages, move |tallies| {
            for (l, tally) in question.factor_counts().into_iter().zip(tallies) {
                let expected = match gamma_group(d, q, l) {
                    Some(group) => expected_of_group(group, ground.space().field(), d, block_cycle_type)?,
                    None => vec![("Notation 1.2", gamma(d, q, l)?)],
                };
                push_compared(&mut report, &question.key(l), method, &walked_types(tally)?, &expected);
            }
            Ok(report)
        }))
    }
}
