//! The counts of mappings by cycle type modulo one prime. That tests a table for a fraction of the cost of its traces.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::mappings::Mappings;
use super::total::Total;
use super::traces::{least_residues, trace_stage};
use crate::Result;
use crate::algebra::{MappingKind, PrimePower};
use crate::formats::{Columns, Table};
use crate::jobs::context::Context;
use crate::jobs::domain::Domain;
use crate::jobs::estimate::Estimate;
use crate::jobs::laws::fixed_points_of;
use crate::jobs::plan::Plan;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Stored, TableKind, flag};
use crate::jobs::{Computed, Job, Method};
use crate::run::Tally;
use crate::sums::traces::{FIRST_PRIME, Traces, rough_terms};
use crate::walk::mappings::cycles::MOST_POINTS;

const COLUMNS: Columns = &["q", "cycle_type", "residue", "prime", "kind"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Residues {
    q: PrimePower,
    kind: MappingKind,
}

impl Job {
    /// The counts of [`Job::mappings`] modulo the prime 8191, by traces. A type whose residue is 0 is left out.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `q,cycle_type,residue,prime,kind`.
    pub fn mapping_residues(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Residues { q, kind })
    }
}

impl Residues {
    fn mappings(self) -> Mappings {
        Mappings::of_field(self.q, self.kind, false)
    }

    fn conclude(self, tally: &Tally, context: Context<'_>) -> Result<Computed> {
        let Self { q, kind } = self;
        let residues = least_residues(tally, FIRST_PRIME.into())?;
        let total = Total { domain: Domain::Field(q), kind }.sum(context)? % FIRST_PRIME;
        let maps: BigUint = residues.values().sum();

        // An orthomorphism has one fixed point whatever is summed, so that law is no check of them.
        let mut audit = Audit::new(Basis::CheckedAgainst(match kind.is_orthomorphism(q) {
            true => "the total by the formula, modulo the prime",
            false => "the total by the formula and the law of fixed points, modulo the prime",
        }));
        // The maps have one fixed point on average, so both numbers are the total.
        for (noun, number) in [("maps", maps), ("fixed points", fixed_points_of(&residues))] {
            let found = number % FIRST_PRIME;
            audit.differences.extend((found != total).then(|| {
                format!("q={q}: modulo {FIRST_PRIME} the number of {noun} is {found}, but the formula gives {total}")
            }));
        }
        Ok(Computed::new(residues, audit, move |residues, _| {
            let rows = residues.into_iter().map(|(cycle_type, residue)| {
                [q.get().into(), cycle_type.into(), residue.into(), FIRST_PRIME.into(), kind.word().into()]
            });
            Table::of_rows(COLUMNS, rows)
        }))
    }
}

impl TableKind for Residues {
    fn command(&self) -> String {
        let orthomorphisms = flag(self.kind == MappingKind::Orthomorphism, "orthomorphisms");
        format!("mappings --q {} --residues{orthomorphisms}", self.q)
    }

    fn stored(&self, method: Method) -> Stored {
        Stored::new("residues", 6, self, method)
    }

    fn size(&self) -> String {
        self.mappings().size()
    }

    fn estimate(&self, _: Method) -> Estimate {
        if self.q.get() as usize > MOST_POINTS {
            return self.mappings().estimate(Method::Traces);
        }
        Estimate::of_core_nanoseconds(rough_terms(self.q, self.kind) * 2.5 * f64::from(self.q.get()))
    }

    fn plan(&self, _: Context<'_>) -> Result<Plan> {
        let residues = *self;
        let Self { q, kind } = residues;
        let set_up = move |context: Context<'_>| {
            let traces = Traces::modulo_first_prime(q, kind, context.kernel, context.control)?;
            Ok(trace_stage(traces, format!("{kind}s of F_{q} modulo {FIRST_PRIME}"), rough_terms(q, kind)))
        };
        Ok(Plan::deferred(set_up, move |tallies, context| residues.conclude(&tallies[0], context)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::of_type;

    #[test]
    fn each_check_can_fail() {
        let job = Job::mapping_residues(PrimePower::new(7).unwrap(), MappingKind::Complete);
        let differences = |changes: &[(&str, u32)]| {
            let computed = job.tampered(&|tally| {
                changes.iter().for_each(|&(cycle_type, more)| tally.add(of_type(cycle_type), more))
            });
            computed.unwrap().audit.differences.join("; ")
        };
        assert_eq!(differences(&[("x7", FIRST_PRIME)]), "");
        assert_eq!(
            differences(&[("x7", 1)]),
            "q=7: modulo 8191 the number of maps is 134, but the formula gives 133"
        );
        assert_eq!(
            differences(&[("x7", 1), ("x1 x6", FIRST_PRIME - 1)]),
            "q=7: modulo 8191 the number of fixed points is 132, but the formula gives 133"
        );
    }
}
