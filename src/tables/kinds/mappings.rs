//! The table of all complete mappings, or orthomorphisms, of a field by cycle type.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::table_kind::TableKind;
use crate::algebra::{CycleType, MappingKind};
use crate::error::{Result, fail};
use crate::run::{Counted, Tally, Walk};
use crate::tables::run::estimate::{Estimate, rounded};
use crate::tables::run::job_spec::{JobSpec, Mappings, Total};
use crate::tables::run::plan::{Plan, Stage};
use crate::tables::{Cell, Kernel, Method, Report, Settings, Table};
use crate::walk::mappings::cycles::{self, CycleWalk, MOST_POINTS};
use crate::walk::mappings::transversals::{self, LARGEST_PRIME, TransversalWalk};

pub(in crate::tables) const COLUMNS: [&str; 4] = ["q", "cycle_type", "count", "kind"];
pub(in crate::tables) const PAIR_COLUMNS: [&str; 5] = ["q", "cycle_type", "sum_cycle_type", "count", "kind"];

const MOST_SECONDS_FOR_TOTAL: f64 = 60.0;
/// Below this, either method takes a hundredth of a second.
const LEAST_PRIME_FOR_ORBITS: u32 = 17;

/// The type of f, with that of f ± id for a pair, and the number of such maps.
pub(in crate::tables) type CountedTypes = (Vec<CycleType>, BigUint);

impl Mappings {
    /// log₁₀ of q!²/q^(q−1), which is the number of mappings within a small factor.
    fn log_count(self) -> f64 {
        let q = f64::from(self.q.get());
        let log_factorial =
            (q * (q.ln() - 1.0) + (std::f64::consts::TAU * q).ln() / 2.0) / std::f64::consts::LN_10;
        2.0 * log_factorial - (q - 1.0) * q.log10() - 0.2
    }

    /// The total by the formula, unless that alone takes hours.
    fn total(self) -> Option<Total> {
        Some(Total { q: self.q, kind: self.kind })
            .filter(|total| total.estimate(Method::Auto).is_within(MOST_SECONDS_FOR_TOTAL))
    }

    /// The checks that a wrong count could fail, in words. Orthomorphisms all have one fixed point, so
    /// the law of fixed points says nothing of their numbers.
    pub(in crate::tables) fn laws(self) -> &'static str {
        match (self.total(), self.kind.is_orthomorphism(self.q)) {
            (Some(_), false) => "the total by the formula and the law of fixed points",
            (Some(_), true) => "the total by the formula",
            (None, false) => "the law of fixed points",
            (None, true) => "whole numbers of orbits",
        }
    }

    /// Where a whole table departs from its total by the formula, or from the law of fixed points.
    pub(in crate::tables) fn broken_laws(self, rows: &[CountedTypes], kernel: Kernel) -> Result<Vec<String>> {
        let (q, total) = (self.q.get(), rows.iter().map(|row| &row.1).sum::<BigUint>());
        let other =
            self.total().map(|total| total.compute(kernel)).transpose()?.filter(|other| *other != total);
        let mut broken = Vec::from_iter(
            other.map(|other| format!("q={q}: the counts sum to {total}, but the formula gives {other}")),
        );
        // Each point is fixed by exactly one of the q maps f + c, which are all of the same kind.
        for column in 0..=usize::from(self.pairs) {
            let fixed: BigUint =
                rows.iter().map(|(types, count)| types[column].cycles_of_length(1) * count).sum();
            broken.extend((fixed != total).then(|| {
                format!("q={q}: {total} maps must have {total} fixed points in all, but have {fixed}")
            }));
        }
        Ok(broken)
    }

    /// The counts of `tally` are in units of 1/`denominator`.
    fn report(self, tally: &Tally, denominator: u64, kernel: Kernel) -> Result<Report> {
        let mut report = Report::new(Table::new(if self.pairs { &PAIR_COLUMNS } else { &COLUMNS }));
        let mut rows: Vec<CountedTypes> = Vec::new();
        for (key, scaled) in &tally.counts {
            let (count, remainder) = scaled.div_rem(&denominator.into());
            let types = match (key, self.pairs) {
                (Counted::Type(own), false) => vec![own.clone()],
                (Counted::Pair(both), true) => both.to_vec(),
                _ => fail!(Check, "the tally counts something other than the types of mappings"),
            };
            if remainder != BigUint::ZERO {
                let names: Vec<String> = types.iter().map(CycleType::to_string).collect();
                let (q, names) = (self.q, names.join(","));
                report.differences.push(format!("q={q} {names}: the orbits add up to no whole number"));
            }
            rows.push((types, count));
        }
        rows.sort();
        report.differences.extend(self.broken_laws(&rows, kernel)?);
        report.checked_against = Some(self.laws());
        report.notices.push(format!(
            "F_{} has {} {}s",
            self.q,
            rows.iter().map(|row| &row.1).sum::<BigUint>(),
            self.kind
        ));
        if self.pairs && self.kind == MappingKind::Orthomorphism {
            report.notices.push("for an orthomorphism, sum_cycle_type is the type of f − id".to_owned());
        }
        for (types, count) in rows {
            let row = [Cell::from(self.q.get())].into_iter().chain(types.into_iter().map(Cell::from));
            report.table.push(row.chain([count.into(), self.kind.word().into()]));
        }
        Ok(report)
    }
}

impl TableKind for Mappings {
    fn validate(&self) -> Result<()> {
        Ok(())
    }

    fn size(&self) -> String {
        // For the smallest fields the estimate is too rough to print.
        let count = if self.q.get() < 11 {
            "few".to_owned()
        } else {
            format!("roughly {}", rounded(self.log_count()))
        };
        format!("F_{} has {count} {}s", self.q, self.kind)
    }

    fn instead(&self) -> Option<&'static str> {
        Some(
            "`atlas` tells which types occur, `construct` builds a map of one, and --total counts them all for q ≤ 32",
        )
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Cycles, Method::Orbits]
    }

    fn usual_method(&self) -> Option<Method> {
        let has_orbits =
            self.q.exponent() == 1 && (LEAST_PRIME_FOR_ORBITS..=LARGEST_PRIME).contains(&self.q.get());
        Some(if has_orbits { Method::Orbits } else { Method::Cycles })
    }

    fn estimate(&self, method: Method) -> Estimate {
        let q = f64::from(self.q.get());
        // The order of the group that is used, and the nanoseconds for an orbit without pairs and with them.
        let (symmetries, costs) = match method {
            _ if self.q.get() as usize > MOST_POINTS => {
                return Estimate::past("they are counted only for q ≤ 32");
            }
            Method::Orbits if self.q.exponent() > 1 || self.q.get() > LARGEST_PRIME => {
                return Estimate::past("it needs a prime q up to 23");
            }
            Method::Orbits => (6.0 * q * q * (q - 1.0), [1500.0, 5000.0]),
            _ => (q * q, [800.0, 5000.0]),
        };
        Estimate::of_core_nanoseconds(
            10f64.powf(self.log_count()) / symmetries * costs[usize::from(self.pairs)],
        )
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let (parameters, field, q, kernel) = (*self, job.field(self.q)?, self.q.get(), settings.kernel);
        let (walk, denominator): (Arc<dyn Walk + Send>, _) = match job.method {
            Method::Orbits => (
                Arc::new(TransversalWalk::new(q, self.kind, self.pairs, kernel)?),
                transversals::denominator(q),
            ),
            _ => (Arc::new(CycleWalk::new(&field, self.kind, self.pairs)), cycles::denominator(q)),
        };
        let stage = Stage {
            name: format!("{}s of F_{q}", self.kind),
            size: 10f64.powf(self.log_count()),
            noun: "mappings",
            walk,
        };
        Ok(Plan::new(vec![stage], move |tallies| parameters.report(&tallies[0], denominator, kernel)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::run::schedule::run_whole;
    use crate::testing::of_type;

    #[test]
    fn each_law_can_fail() {
        let (field, kind) = (Field::new(7).unwrap(), MappingKind::Complete);
        let denominator = cycles::denominator;
        let differences = |tamper: &dyn Fn(&mut Tally)| {
            let mut tally = run_whole(&CycleWalk::new(&field, kind, false)).unwrap();
            tamper(&mut tally);
            Mappings { q: field.order(), kind, pairs: false }
                .report(&tally, denominator(7), Kernel::Auto)
                .unwrap()
                .differences
                .join("; ")
        };
        assert_eq!(differences(&|_| {}), "");
        assert!(differences(&|tally| tally.add(of_type("x7"), 1u32)).contains("no whole number"));
        assert!(
            differences(&|tally| tally.add(of_type("x1 x6"), denominator(7)))
                .contains("the formula gives 133")
        );
        let moved = |tally: &mut Tally| {
            let count = tally.counts.remove(&of_type("x1 x6")).unwrap();
            tally.add(of_type("x7"), count);
        };
        assert_eq!(differences(&moved), "q=7: 133 maps must have 133 fixed points in all, but have 119");
    }

    /// The exhaustive search alone, without the annealing that usually answers first.
    #[test]
    fn the_exact_search_finds_precisely_the_types_that_are_counted() {
        use crate::algebra::{FieldMap, linear::partitions::for_each_partition};
        use crate::construct::search::{Ending, Problem, search_exactly};

        let kinds = [MappingKind::Complete, MappingKind::Orthomorphism];
        let cases = [2, 3, 4, 5, 7, 8, 9, 11, 13].into_iter().flat_map(|q| kinds.map(|kind| (q, kind)));
        for (q, kind) in cases.chain([(16, MappingKind::Complete), (17, MappingKind::Complete)]) {
            let field = Field::new(q).unwrap();
            let counted = run_whole(&CycleWalk::new(&field, kind, false)).unwrap().counts;
            for_each_partition(q as usize, &mut |parts| {
                let cycle_type = CycleType::from_lengths(parts.iter().map(|&part| part as u64));
                let cycles = |length: usize| parts.iter().filter(|&&part| part == length).count() as u64;
                let problem = Problem::new(&field, kind, &cycle_type.small_counts().unwrap()).unwrap();
                let found = kind.obstacle(field.order(), cycles(1), cycles(2)).is_none()
                    && match search_exactly(&problem, u64::MAX) {
                        Ending::Found(images) => FieldMap::new(&field, images)
                            .unwrap()
                            .verified(Some(kind), &cycle_type)
                            .map(|_| true)
                            .unwrap(),
                        _ => false,
                    };
                assert_eq!(found, counted.contains_key(&cycle_type.clone().into()), "{kind} {cycle_type}");
            });
        }
    }
}
