//! The table of all complete mappings, or orthomorphisms, of a field by cycle type.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::table_kind::TableKind;
use crate::algebra::{CycleType, MappingKind};
use crate::error::{Result, fail};
use crate::tables::run::estimate::{Estimate, rounded};
use crate::tables::run::job_spec::{JobSpec, Mappings};
use crate::tables::run::plan::{Plan, Stage};
use crate::tables::{Cell, Method, Report, Settings, Table};
use crate::walk::mappings::{MOST_POINTS, MappingWalk, denominator};
use crate::walk::{Counted, Tally};

pub(in crate::tables) const COLUMNS: [&str; 4] = ["q", "cycle_type", "count", "kind"];
pub(in crate::tables) const PAIR_COLUMNS: [&str; 5] = ["q", "cycle_type", "sum_cycle_type", "count", "kind"];

/// Published numbers of complete mappings, which are also those of orthomorphisms: OEIS A006717 for
/// prime q, and the numbers of transversals of the addition table otherwise. They only check a count.
const PUBLISHED_TOTALS: [(u32, u64); 13] = [
    (2, 0),
    (3, 3),
    (4, 8),
    (5, 15),
    (7, 133),
    (8, 384),
    (9, 2241),
    (11, 37_851),
    (13, 1_030_367),
    (16, 244_744_192),
    (17, 1_606_008_513),
    (19, 87_656_896_891),
    (23, 452_794_797_220_965),
];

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

    /// The checks that a wrong count could fail, in words. Orthomorphisms all have one fixed point, so
    /// the law of fixed points says nothing of their numbers.
    pub(in crate::tables) fn laws(self) -> &'static str {
        match (
            PUBLISHED_TOTALS.iter().any(|known| known.0 == self.q.get()),
            self.kind.is_orthomorphism(self.q),
        ) {
            (true, false) => "the published total and the law of fixed points",
            (true, true) => "the published total",
            (false, false) => "the law of fixed points",
            (false, true) => "whole numbers of orbits",
        }
    }

    /// Where a whole table departs from its published total, or from the law of fixed points.
    pub(in crate::tables) fn broken_laws(self, rows: &[CountedTypes]) -> Vec<String> {
        let (q, total) = (self.q.get(), rows.iter().map(|row| &row.1).sum::<BigUint>());
        let published = PUBLISHED_TOTALS.iter().find(|known| known.0 == q && total != known.1.into());
        let mut broken = Vec::from_iter(published.map(|(_, known)| {
            format!("q={q}: the counts sum to {total}, but the published total is {known}")
        }));
        // Each point is fixed by exactly one of the q maps f + c, which are all of the same kind.
        for column in 0..=usize::from(self.pairs) {
            let fixed: BigUint =
                rows.iter().map(|(types, count)| types[column].cycles_of_length(1) * count).sum();
            broken.extend((fixed != total).then(|| {
                format!("q={q}: {total} maps must have {total} fixed points in all, but have {fixed}")
            }));
        }
        broken
    }

    fn report(self, tally: &Tally) -> Result<Report> {
        let mut report = Report::new(Table::new(if self.pairs { &PAIR_COLUMNS } else { &COLUMNS }));
        let mut rows: Vec<CountedTypes> = Vec::new();
        for (key, scaled) in &tally.counts {
            let (count, remainder) = scaled.div_rem(&denominator(self.q.get()).into());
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
        report.differences.extend(self.broken_laws(&rows));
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
        format!("F_{} has roughly {} {}s", self.q, rounded(self.log_count()), self.kind)
    }

    fn instead(&self) -> Option<&'static str> {
        Some("`atlas` tells which types occur, and `construct` builds a map of one")
    }

    fn estimate(&self, _: Method) -> Estimate {
        if self.q.get() as usize > MOST_POINTS {
            return Estimate::past("they are counted only for q ≤ 32");
        }
        let orbits = 10f64.powf(self.log_count()) / f64::from(self.q.get()).powi(2);
        Estimate::of_core_nanoseconds(orbits * if self.pairs { 5000.0 } else { 800.0 })
    }

    fn plan(&self, job: &JobSpec, _: &Settings<'_>) -> Result<Plan> {
        let parameters = *self;
        let walk = Arc::new(MappingWalk::new(&job.field(self.q)?, self.kind, self.pairs));
        let stage = Stage {
            name: format!("{}s of F_{}", self.kind, self.q),
            size: 10f64.powf(self.log_count()),
            noun: "mappings",
            walk,
        };
        Ok(Plan::new(vec![stage], move |tallies| parameters.report(&tallies[0])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::testing::of_type;
    use crate::walk::schedule::run_whole;

    #[test]
    fn each_law_can_fail() {
        let (field, kind) = (Field::new(7).unwrap(), MappingKind::Complete);
        let differences = |tamper: &dyn Fn(&mut Tally)| {
            let mut tally = run_whole(&MappingWalk::new(&field, kind, false)).unwrap();
            tamper(&mut tally);
            Mappings { q: field.order(), kind, pairs: false }.report(&tally).unwrap().differences.join("; ")
        };
        assert_eq!(differences(&|_| {}), "");
        assert!(differences(&|tally| tally.add(of_type("x7"), 1u32)).contains("no whole number"));
        assert!(
            differences(&|tally| tally.add(of_type("x1 x6"), denominator(7)))
                .contains("published total is 133")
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
            let counted = run_whole(&MappingWalk::new(&field, kind, false)).unwrap().counts;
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
