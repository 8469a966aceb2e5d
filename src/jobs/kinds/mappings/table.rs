//! The mappings as a kind of table: its jobs, its files and its plan.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::conclusion::Counts;
use super::parameters::Mappings;
use crate::algebra::{FiniteGroup, GroupKind, MappingKind, PrimePower};
use crate::error::{Mention, Result, counted, rounded};
use crate::jobs::context::Context;
use crate::jobs::domain::{Domain, GroupId};
use crate::jobs::estimate::Estimate;
use crate::jobs::kinds::traces::{least_residues, trace_stage};
use crate::jobs::laws::Laws;
use crate::jobs::plan::{Plan, Stage};
use crate::jobs::results::audit::Audit;
use crate::jobs::table_kind::{Stored, TableKind, flag, parameters_of};
use crate::jobs::{Job, Method};
use crate::run::Walk;
use crate::sums::traces::{Traces, modulus, rough_terms};
use crate::theory::TypeCounts;
use crate::walk::mappings::cycles::{self, CycleWalk};
use crate::walk::mappings::groups::GroupWalk;
use crate::walk::mappings::transversals::{self, TransversalWalk};

impl Job {
    /// The number of all mappings of that `kind` with each cycle type, for q ≤ 32.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `q,cycle_type,count,kind`.
    pub fn mappings(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Mappings::of_field(q, kind, false))
    }

    /// The same by the types of both f and f + id, or f − id for orthomorphisms.
    ///
    /// Answer: [`PairCounts`](crate::tables::PairCounts).
    /// Columns: `q,cycle_type,sum_cycle_type,count,kind`.
    pub fn mapping_pairs(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Mappings::of_field(q, kind, true))
    }

    /// The number of all strong complete mappings of F_q with each cycle type, for q ≤ 27. Nothing else derives it.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `q,cycle_type,count,kind`.
    pub fn strong_mappings(q: PrimePower) -> Result<Self> {
        Mappings::new(Domain::Field(q), GroupKind::Strong, false).map(Self::new)
    }

    /// The number of all mappings of that `kind` with each cycle type, for a `group` of order up to 27, or for Z_p^k
    /// as far as for the field. The column `group` has the name by which it was read, or else its `SmallGroup`.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `group,order,cycle_type,count,kind`.
    ///
    /// ```
    /// use affine_census::algebra::{FiniteGroup, GroupKind};
    /// use affine_census::tables::{Job, Settings};
    /// use affine_census::theory::TypeCounts;
    /// let job = Job::group_mappings(&FiniteGroup::small(8, 2)?, GroupKind::Complete)?;
    /// let counts: TypeCounts = job.answer(&Settings::default())?;
    /// assert_eq!(counts[&"x8".parse()?], 128u32.into());
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn group_mappings(group: &FiniteGroup, kind: GroupKind) -> Result<Self> {
        Mappings::new(Domain::of_group(group)?, kind, false).map(Self::new)
    }
}

/// How a file has the complete mappings or the orthomorphisms of a field.
#[derive(Serialize, Deserialize)]
struct OfField {
    q: PrimePower,
    kind: MappingKind,
    pairs: bool,
}

/// How it has all others.
#[derive(Serialize, Deserialize)]
struct OfGroup {
    group: GroupId,
    kind: GroupKind,
    is_field: bool,
}

pub(in crate::jobs) fn read_of_field(parameters: &Value, method: Method) -> Result<Job> {
    let OfField { q, kind, pairs } = parameters_of(parameters)?;
    // Version 1 has one method, and does not name it.
    let method = if method == Method::Auto { Method::Cycles } else { method };
    Ok(Job::new(Mappings::of_field(q, kind, pairs)).method(method))
}

pub(in crate::jobs) fn read_of_group(parameters: &Value, method: Method) -> Result<Job> {
    let OfGroup { group, kind, is_field } = parameters_of(parameters)?;
    let domain =
        if is_field { Domain::Field(PrimePower::new(group.order.into())?) } else { Domain::Group(group) };
    let mappings = Mappings::new(domain, kind, false)?;
    let method = if method == Method::Auto { mappings.unnamed_method() } else { method };
    Ok(Job::new(mappings).method(method))
}

impl Mappings {
    /// The method of a group in format version 3, which does not name it.
    fn unnamed_method(&self) -> Method {
        let is_walked_as_field =
            [17, 19, 23].contains(&self.domain.order()) && self.kind != GroupKind::Strong;
        if is_walked_as_field { Method::Transversals } else { Method::Search }
    }

    fn plan_of_traces(self, Laws { q, kind }: Laws, name: String) -> Plan {
        let set_up = move |context: Context<'_>| {
            let traces = Traces::new(q, kind, context.kernel, context.control)?;
            Ok(trace_stage(traces, name.clone(), rough_terms(q, kind)))
        };
        Plan::deferred(set_up, move |tallies, context| {
            let by_type = least_residues(&tallies[0], modulus(q, kind))?;
            self.conclude(Counts { by_type, ..Counts::default() }, context)
        })
    }

    /// For a `stage` that counts in units of 1/`denominator`.
    fn plan_of_walk(self, stage: Stage, denominator: u64) -> Plan {
        Plan::new(vec![stage], move |tallies, context| {
            let counts = self.whole_counts(&tallies[0], denominator)?;
            self.conclude(counts, context)
        })
    }

    fn plan_of_search(self, name: String, context: Context<'_>) -> Result<Plan> {
        if !self.domain.has_complete_mapping() {
            return Ok(Plan::new(Vec::new(), |_, _| {
                Ok(self.computed(TypeCounts::new(), Audit::by_hall_and_paige()))
            }));
        }
        let walk = GroupWalk::new(&self.domain.small_group()?, self.kind, context.kernel, context.control)?;
        let denominator = walk.denominator();
        let stage = Stage { name, size: walk.units() as f64, noun: "starts", walk: Arc::new(walk) };
        Ok(self.plan_of_walk(stage, denominator))
    }

    /// The command without `--pairs`.
    pub(crate) fn plain_command(&self) -> String {
        let orthomorphisms = flag(self.kind == GroupKind::Orthomorphism, "orthomorphisms");
        format!(
            "mappings {}{orthomorphisms}{}",
            self.domain.option(),
            flag(self.kind == GroupKind::Strong, "strong")
        )
    }
}

impl TableKind for Mappings {
    fn command(&self) -> String {
        self.plain_command() + &flag(self.pairs, "pairs")
    }

    fn stored(&self, method: Method) -> Stored {
        if let Some(Laws { q, kind }) = self.in_field().filter(|_| self.is_of_field()) {
            return Stored::new("mappings", 2, OfField { q, kind, pairs: self.pairs }, method);
        }
        let group = self.domain.group_id().expect("it was identified when the job was made");
        let parameters = OfGroup { group, kind: self.kind, is_field: self.domain.is_field() };
        let (version, method) = if method == self.unnamed_method() { (3, Method::Auto) } else { (8, method) };
        Stored::new("group-mappings", version, parameters, method)
    }

    fn validate(&self) -> Result<()> {
        self.domain.validate()
    }

    fn size(&self) -> String {
        let Self { domain, kind, .. } = self;
        let roughly = || counted(rounded(self.log_total()), &kind.to_string());
        match self.in_field() {
            // For the smallest fields the estimate is too rough to print.
            Some(_) if domain.order() < 11 => format!("{domain} has few {kind}s"),
            Some(_) => format!("{domain} has roughly {}", roughly()),
            None if *kind == GroupKind::Strong => format!("{domain} may have many {kind}s"),
            None => format!("{domain} may have roughly {}", roughly()),
        }
    }

    fn instead(&self) -> Option<String> {
        let others = "`atlas` tells which types occur, `construct` builds a map of one";
        self.total().map(|_| format!("{others}, and {} counts them all up to the order 32", Mention::Total))
    }

    fn methods(&self) -> &'static [Method] {
        self.own_methods()
    }

    fn usual_method(&self) -> Option<Method> {
        Some(self.best_method())
    }

    fn estimate(&self, method: Method) -> Estimate {
        self.cost(method)
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let mappings = self.clone();
        let name = format!("{}s of {}", self.kind, self.domain);
        let Some(laws) = self.in_field().filter(|_| context.method != Method::Search) else {
            return mappings.plan_of_search(name, context);
        };
        let Laws { q, kind } = laws;
        let field = context.field(q)?;
        let (walk, denominator): (Arc<dyn Walk + Send>, u64) = match context.method {
            Method::Traces => return Ok(mappings.plan_of_traces(laws, name)),
            Method::Transversals => {
                let walk = TransversalWalk::new(q.get(), kind, self.pairs, context.kernel)?;
                (Arc::new(walk), transversals::denominator(q.get()))
            }
            _ => (Arc::new(CycleWalk::new(&field, kind, self.pairs)), cycles::denominator(q.get())),
        };
        let stage = Stage { name, size: 10f64.powf(self.log_total()), noun: "mappings", walk };
        Ok(mappings.plan_of_walk(stage, denominator))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::algebra::{CycleType, Field};
    use crate::run::Tally;
    use crate::run::schedule::run_whole;
    use crate::testing::of_type;

    fn differences(job: &Job, tamper: &dyn Fn(&mut Tally)) -> String {
        job.tampered(tamper).unwrap().audit.differences.join("; ")
    }

    fn of_f7(method: Method) -> Job {
        Job::mappings(PrimePower::new(7).unwrap(), MappingKind::Complete).method(method)
    }

    #[test]
    fn each_law_can_fail() {
        let differences = |tamper: &dyn Fn(&mut Tally)| differences(&of_f7(Method::Cycles), tamper);
        assert_eq!(differences(&|_| {}), "");
        assert!(differences(&|tally| tally.add(of_type("x7"), 1u32)).contains("no whole number"));
        let one_more = |tally: &mut Tally| tally.add(of_type("x1 x6"), cycles::denominator(7));
        assert!(differences(&one_more).contains("the formula gives 133"));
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
        let job = of_f7(Method::Traces);
        assert_eq!(differences(&job, &|_| {}), "");
        let lacking = differences(&job, &|tally| drop(tally.counts.remove(&of_type("x1 x6"))));
        assert!(lacking.contains("the counts sum to 119, but the formula gives 133"));
    }

    #[test]
    fn each_check_of_a_search_can_fail() {
        let job = Job::group_mappings(&FiniteGroup::alternating(4).unwrap(), GroupKind::Complete).unwrap();
        assert_eq!(differences(&job, &|_| {}), "");
        assert!(differences(&job, &|tally| tally.add(of_type("x1 x11"), 1u32)).contains("no whole number"));
        let doubled = differences(&job, &|tally| tally.absorb(tally.clone()));
        assert!(doubled.contains("but the formula gives"));
    }

    #[test]
    fn the_additive_group_of_a_large_field_is_counted_as_the_field_is() {
        for q in [17, 23, 25, 27, 32].map(|q| PrimePower::new(q).unwrap()) {
            let group = Domain::of_group(&FiniteGroup::of_field(q).unwrap()).unwrap();
            let [of_field, of_group] = [Domain::Field(q), group]
                .map(|domain| Mappings::new(domain, GroupKind::Complete, false).unwrap());
            assert_eq!(of_group.best_method(), of_field.best_method());
            assert_eq!(of_group.cost(of_group.best_method()), of_field.cost(of_field.best_method()));
        }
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
