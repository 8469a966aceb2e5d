//! The table of all complete mappings, or orthomorphisms, of a field by cycle type.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::traces::{Summation, least_residues};
use crate::Control;
use crate::algebra::MappingKind;
use crate::error::{Result, counted, fail, rounded};
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{JobSpec, Mappings, Total};
use crate::jobs::laws::{Laws, broken_by_fixed_points, margins};
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::answer::{Answer, PairCounts};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::kernel::Kernel;
use crate::run::{Counted, Tally, Walk};
use crate::sums::traces::{Traces, modulus, rough_terms};
use crate::theory::TypeCounts;
use crate::walk::mappings::cycles::{self, CycleWalk, MOST_POINTS};
use crate::walk::mappings::transversals::{self, LARGEST_PRIME, TransversalWalk};

const MOST_SECONDS_FOR_TOTAL: f64 = 60.0;
/// Below this, either method takes a hundredth of a second.
const LEAST_PRIME_FOR_TRANSVERSALS: u32 = 17;
/// Below this, the walk by cycles does.
const LEAST_FOR_TRACES: u32 = 16;

impl Mappings {
    pub(crate) fn laws(self) -> Laws {
        Laws { q: self.q, kind: self.kind }
    }

    /// The total by the formula, unless that alone takes hours.
    pub(crate) fn quick_total(self) -> Option<Total> {
        Some(Total { q: self.q, kind: self.kind })
            .filter(|total| total.estimate(Method::Auto).is_within(MOST_SECONDS_FOR_TOTAL))
    }

    /// The total that the counts of a `method` are held against. Without it, the residues of the traces prove nothing.
    fn total_for(self, method: Method) -> Option<Total> {
        if method == Method::Traces { Some(Total { q: self.q, kind: self.kind }) } else { self.quick_total() }
    }

    /// A method that shares no mathematics with the usual one.
    pub(crate) fn other_method(self) -> Method {
        if self.usual_method() == Some(Method::Traces) { Method::Cycles } else { Method::Traces }
    }

    /// Where the counts of all maps by type depart from the `formula` for their total, or without one from the laws of
    /// totals; or from the law of fixed points.
    pub(crate) fn broken_by_sums(
        self,
        counts: &TypeCounts,
        formula: Option<Total>,
        kernel: Kernel,
        control: Control<'_>,
    ) -> Result<Vec<String>> {
        let sum: BigUint = counts.values().sum();
        let about_total = match formula {
            Some(formula) => {
                let total = formula.compute(kernel, control)?;
                (total != sum).then(|| format!("the counts sum to {sum}, but the formula gives {total}"))
            }
            None => self.laws().broken_by_total(&sum),
        };
        Ok(about_total.into_iter().chain(broken_by_fixed_points(counts)).collect())
    }

    /// The checks that a fault of this method could fail, in words.
    ///
    /// The law of fixed points holds for any list of orthomorphisms, which have one each. It also holds for the
    /// translates g + c of any permutation g, and those are what the walk by transversals counts.
    fn telling_checks(self, method: Method) -> &'static str {
        let counts_fixed_points = method != Method::Transversals && !self.kind.is_orthomorphism(self.q);
        match (self.total_for(method).is_some(), counts_fixed_points) {
            (true, true) => "the total by the formula and the law of fixed points",
            (true, false) => "the total by the formula",
            (false, true) => "the congruences and the law of fixed points",
            (false, false) => "the congruences",
        }
    }

    /// The counts of `tally`, which are in units of 1/`denominator`.
    fn whole_counts(
        self,
        tally: &Tally,
        denominator: u64,
        faults: &mut Vec<String>,
    ) -> Result<(TypeCounts, PairCounts)> {
        let mut by_type = TypeCounts::new();
        let mut by_pair = PairCounts::new();
        for (key, scaled) in &tally.counts {
            let (count, remainder) = scaled.div_rem(&denominator.into());
            let name = match (key, self.pairs) {
                (Counted::Type(own), false) => {
                    by_type.insert(own.clone(), count);
                    own.to_string()
                }
                (Counted::Pair([own, partner]), true) => {
                    by_pair.insert((own.clone(), partner.clone()), count);
                    format!("{own},{partner}")
                }
                _ => fail!(Check, "the tally counts something other than the types of mappings"),
            };
            if remainder != BigUint::ZERO {
                faults.push(format!("{name}: the weights add up to no whole number"));
            }
        }
        if self.pairs {
            [by_type, _] = margins(&by_pair);
        }
        Ok((by_type, by_pair))
    }

    fn plan_of(self, stages: Vec<Stage>, method: Method, kernel: Kernel) -> Plan {
        Plan::new(stages, move |tallies, control| self.conclude(&tallies[0], method, kernel, control))
    }

    fn conclude(
        self,
        tally: &Tally,
        method: Method,
        kernel: Kernel,
        control: Control<'_>,
    ) -> Result<(Answer, Audit)> {
        let q = self.q.get();
        let mut faults = Vec::new();
        let (by_type, by_pair) = match method {
            Method::Traces => (least_residues(tally, modulus(self.q, self.kind))?, PairCounts::new()),
            Method::Transversals => self.whole_counts(tally, transversals::denominator(q), &mut faults)?,
            _ => self.whole_counts(tally, cycles::denominator(q), &mut faults)?,
        };
        faults.extend(self.laws().broken_by_counts(&by_type));
        if self.pairs {
            let [_, by_partner] = margins(&by_pair);
            faults.extend(self.laws().of_partners().broken_by_counts(&by_partner));
        }
        faults.extend(self.broken_by_sums(&by_type, self.total_for(method), kernel, control)?);

        let mut audit = Audit::new(Basis::CheckedAgainst(self.telling_checks(method)));
        audit.differences = faults.into_iter().map(|fault| format!("q={q}: {fault}")).collect();
        let total: BigUint = by_type.values().sum();
        audit.notices.push(format!("F_{q} has {}", counted(total, &self.kind.to_string())));
        if self.pairs && self.kind == MappingKind::Orthomorphism {
            audit.notices.push("for an orthomorphism, sum_cycle_type is the type of f − id".to_owned());
        }
        Ok((if self.pairs { Answer::ByPair(by_pair) } else { Answer::ByType(by_type) }, audit))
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
            format!("roughly {}", rounded(self.laws().log_total()))
        };
        format!("F_{} has {count} {}s", self.q, self.kind)
    }

    fn instead(&self) -> Option<&'static str> {
        Some(
            "`atlas` tells which types occur, `construct` builds a map of one, and --total counts them all for q ≤ 32",
        )
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Cycles, Method::Transversals, Method::Traces]
    }

    fn usual_method(&self) -> Option<Method> {
        let has_transversals =
            self.q.exponent() == 1 && (LEAST_PRIME_FOR_TRANSVERSALS..=LARGEST_PRIME).contains(&self.q.get());
        Some(match has_transversals {
            true => Method::Transversals,
            false if self.q.get() >= LEAST_FOR_TRACES && !self.pairs => Method::Traces,
            false => Method::Cycles,
        })
    }

    fn estimate(&self, method: Method) -> Estimate {
        let q = f64::from(self.q.get());
        // The order of the group that is used, and the nanoseconds for one visit without pairs and with them.
        let (symmetries, costs) = match method {
            _ if self.q.get() as usize > MOST_POINTS => {
                return Estimate::past("they are counted only for q ≤ 32");
            }
            Method::Traces if self.pairs => return Estimate::past("it does not count pairs of types"),
            Method::Traces => return Estimate::of_core_nanoseconds(rough_terms(self.q, self.kind) * 9.0 * q),
            Method::Transversals if self.q.exponent() > 1 || self.q.get() > LARGEST_PRIME => {
                return Estimate::past("it needs a prime q up to 23");
            }
            Method::Transversals => (6.0 * q * q * (q - 1.0), [1500.0, 5000.0]),
            _ => (q * q, [800.0, 5000.0]),
        };
        Estimate::of_core_nanoseconds(
            10f64.powf(self.laws().log_total()) / symmetries * costs[usize::from(self.pairs)],
        )
    }

    fn conclusion(&self, method: Method, kernel: Kernel) -> Option<Plan> {
        (method == Method::Traces).then(|| self.plan_of(Vec::new(), method, kernel))
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let field = job.field(self.q)?;
        let q = self.q.get();
        let kernel = settings.kernel;
        let walk: Arc<dyn Walk + Send> = match job.method {
            Method::Traces => {
                Arc::new(Summation::new(Traces::new(self.q, self.kind, kernel, settings.control())?))
            }
            Method::Transversals => Arc::new(TransversalWalk::new(q, self.kind, self.pairs, kernel)?),
            _ => Arc::new(CycleWalk::new(&field, self.kind, self.pairs)),
        };
        let (size, noun) = match job.method {
            Method::Traces => (rough_terms(self.q, self.kind), "terms"),
            _ => (10f64.powf(self.laws().log_total()), "mappings"),
        };
        let stage = Stage { name: format!("{}s of F_{q}", self.kind), size, noun, walk };
        Ok(self.plan_of(vec![stage], job.method, kernel))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{CycleType, Field};
    use crate::run::schedule::run_whole;
    use crate::testing::of_type;

    #[test]
    fn each_law_can_fail() {
        let field = Field::new(7).unwrap();
        let kind = MappingKind::Complete;
        let denominator = cycles::denominator;
        let differences = |tamper: &dyn Fn(&mut Tally)| {
            let mut tally = run_whole(&CycleWalk::new(&field, kind, false)).unwrap();
            tamper(&mut tally);
            Mappings { q: field.order(), kind, pairs: false }
                .conclude(&tally, Method::Cycles, Kernel::Auto, Control::default())
                .unwrap()
                .1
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
        assert!(differences(&moved).contains("q=7: the counts give 119 fixed points in all, but 133 maps"));
        assert!(differences(&moved).contains("`x7`: count is 62, but must be a multiple of 6"));
    }

    /// A count that the modulus is too small for looks like this, and so does a missing unit.
    #[test]
    fn residues_that_miss_the_total_are_no_counts() {
        let mappings =
            Mappings { q: Field::new(7).unwrap().order(), kind: MappingKind::Complete, pairs: false };
        let traces = Traces::new(mappings.q, mappings.kind, Kernel::Auto, Control::default()).unwrap();
        let mut tally = run_whole(&Summation::new(traces)).unwrap();
        let differences = |tally: &Tally| {
            let (_, audit) =
                mappings.conclude(tally, Method::Traces, Kernel::Auto, Control::default()).unwrap();
            audit.differences.join("; ")
        };
        assert_eq!(differences(&tally), "");
        tally.counts.remove(&of_type("x1 x6"));
        assert!(differences(&tally).contains("the counts sum to 119, but the formula gives 133"));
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
                    && match search_exactly(&problem, u64::MAX, Control::default()).unwrap() {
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
