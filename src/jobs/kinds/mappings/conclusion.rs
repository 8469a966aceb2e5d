//! From the tally of a method to the counts of mappings, and their checks.

use num_bigint::BigUint;
use num_integer::Integer;

use super::parameters::Mappings;
use crate::algebra::GroupKind;
use crate::error::{Result, counted, fail};
use crate::jobs::conditions::Conditions;
use crate::jobs::context::Context;
use crate::jobs::kinds::total::Total;
use crate::jobs::laws::{Laws, broken_by_fixed_points, margins};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Computed, Method, PairCounts};
use crate::run::{Counted, Tally};
use crate::theory::TypeCounts;

const MOST_SECONDS_FOR_TOTAL: f64 = 60.0;

/// What a method has counted.
#[derive(Default)]
pub(super) struct Counts {
    pub(super) by_type: TypeCounts,
    pub(super) by_pair: PairCounts,
    pub(super) faults: Vec<String>,
}

impl Mappings {
    /// The total by the formula, unless that alone takes hours.
    pub(crate) fn quick_total(&self) -> Option<Total> {
        self.total().filter(|total| total.estimate(Method::Auto).is_within(MOST_SECONDS_FOR_TOTAL))
    }

    /// The total that the counts of a `method` are held against. Without it, the residues of the traces prove nothing,
    /// and a search has no other check.
    fn total_for(&self, method: Method) -> Option<Total> {
        if matches!(method, Method::Traces | Method::Search) { self.total() } else { self.quick_total() }
    }

    /// Where the counts of all maps by type depart from the `formula` for their total, or without one from the
    /// conditions on totals; or from the law of fixed points.
    pub(crate) fn broken_by_sums(
        &self,
        counts: &TypeCounts,
        formula: Option<Total>,
        context: Context<'_>,
    ) -> Result<Vec<String>> {
        let sum: BigUint = counts.values().sum();
        let about_total = match formula {
            Some(formula) => {
                let total = formula.sum(context)?;
                (total != sum).then(|| format!("the counts sum to {sum}, but the formula gives {total}"))
            }
            None => Conditions::new(&self.domain, self.kind)?.broken_by_total(&sum),
        };
        Ok(about_total.into_iter().chain(broken_by_fixed_points(counts)).collect())
    }

    /// The checks that a fault of this method could fail.
    ///
    /// The law of fixed points holds for any list of orthomorphisms, which have one each. It also holds for the
    /// translates g + c of any permutation g, and those are what the walk by transversals and the search count.
    fn basis(&self, method: Method) -> Basis {
        let counts_fixed_points = matches!(method, Method::Cycles | Method::Traces)
            && self.in_field().is_some_and(|Laws { q, kind }| !kind.is_orthomorphism(q));
        Basis::CheckedAgainst(match (self.total_for(method).is_some(), counts_fixed_points) {
            _ if self.kind == GroupKind::Strong => return Basis::Only("one search"),
            (true, true) => "the total by the formula and the law of fixed points",
            (true, false) => "the total by the formula",
            (false, true) => "the congruences and the law of fixed points",
            (false, false) => "the congruences",
        })
    }

    /// The counts of `tally`, which are in units of 1/`denominator`.
    pub(super) fn whole_counts(&self, tally: &Tally, denominator: u64) -> Result<Counts> {
        let mut counts = Counts::default();
        for (key, scaled) in &tally.counts {
            let (count, remainder) = scaled.div_rem(&denominator.into());
            let name = match (key, self.pairs) {
                (Counted::Type(own), false) => {
                    counts.by_type.insert(own.clone(), count);
                    own.to_string()
                }
                (Counted::Pair([own, partner]), true) => {
                    counts.by_pair.insert((own.clone(), partner.clone()), count);
                    format!("{own},{partner}")
                }
                _ => fail!(Check, "the tally counts something other than the types of mappings"),
            };
            if remainder != BigUint::ZERO {
                counts.faults.push(format!("{name}: the weights add up to no whole number"));
            }
        }
        if self.pairs {
            [counts.by_type, _] = margins(&counts.by_pair);
        }
        Ok(counts)
    }

    pub(super) fn conclude(self, counts: Counts, context: Context<'_>) -> Result<Computed> {
        let Counts { by_type, by_pair, mut faults } = counts;
        if let Some(laws) = self.in_field() {
            faults.extend(laws.broken_by_counts(&by_type));
            let [_, by_partner] = margins(&by_pair);
            faults.extend(laws.of_partners().broken_by_counts(&by_partner));
        }
        if self.kind != GroupKind::Strong {
            faults.extend(self.broken_by_sums(&by_type, self.total_for(context.method), context)?);
        }

        let domain = &self.domain;
        let total: BigUint = by_type.values().sum();
        let (place, there_are) = match self.is_of_field() {
            true => (format!("q={}", domain.order()), format!("{domain} has")),
            false => {
                (domain.to_string(), format!("there {}", if total == 1u32.into() { "is" } else { "are" }))
            }
        };
        let mut audit = Audit::new(self.basis(context.method));
        audit.differences = faults.into_iter().map(|fault| format!("{place}: {fault}")).collect();
        audit.notices.push(format!("{there_are} {}", counted(total, &self.kind.to_string())));
        if !self.pairs {
            return Ok(self.computed(by_type, audit));
        }
        if self.kind == GroupKind::Orthomorphism {
            audit.notices.push("for an orthomorphism, sum_cycle_type is the type of f − id".to_owned());
        }
        Ok(Computed::new(by_pair, audit, move |counts, _| self.table_by_pair(counts)))
    }

    pub(crate) fn computed(self, counts: TypeCounts, audit: Audit) -> Computed {
        Computed::new(counts, audit, move |counts, _| self.table_by_type(counts))
    }
}
