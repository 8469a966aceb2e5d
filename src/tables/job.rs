//! A question for the census, with the method that is to answer it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::atlas::Atlas;
use super::cgl::{Cgl, Rows};
use super::checkpoint::complete;
use super::cycle_index::CycleIndex;
use super::estimate::choose;
use super::gamma::Gamma;
use super::mappings::Mappings;
use super::plan::Plan;
use super::question::{Context, Question};
use super::record::{Part, Record};
use super::{Method, Report, Settings, Shard};
use crate::algebra::{Factors, Field, Group, MappingKind, PrimePower};
use crate::error::{Result, fail};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "kebab-case")]
enum Kind {
    CycleIndex(CycleIndex),
    Gamma(Gamma),
    Cgl(Cgl),
    Mappings(Mappings),
    Atlas(Atlas),
}

/// Everything that determines a table, as shards and checkpoints record it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Description {
    #[serde(flatten)]
    kind: Kind,
    method: Method,
    seed: u64,
    /// The coefficients, unless it is the Conway polynomial.
    modulus: Option<Vec<u32>>,
}

/// The command that asks for the table.
impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flag = |is_set: bool, flag: &'static str| if is_set { flag } else { "" };
        match self.kind {
            Kind::CycleIndex(CycleIndex { group, d, q }) => {
                write!(f, "cycle-index --d {d} --q {q} --group {group}")
            }
            Kind::Gamma(Gamma { d, q, l }) => {
                write!(f, "gamma --d {d} --q {q}{}", l.map_or_else(String::new, |l| format!(" --l {l}")))
            }
            Kind::Cgl(Cgl { d, q, l, factors, rows }) => {
                let flags = [
                    (factors == Factors::Derangements, " --derangements"),
                    (rows == Rows::Members, " --list"),
                    (rows == Rows::Witnesses, " --witnesses"),
                ];
                write!(
                    f,
                    "cgl --d {d} --q {q} --l {l}{}",
                    flags.map(|(is_set, name)| flag(is_set, name)).concat()
                )
            }
            Kind::Mappings(Mappings { q, kind, pairs }) => {
                write!(
                    f,
                    "mappings --q {q}{}{}",
                    flag(kind == MappingKind::Orthomorphism, " --orthomorphisms"),
                    flag(pairs, " --pairs")
                )
            }
            Kind::Atlas(Atlas { q, summary }) => write!(f, "atlas --q {q}{}", flag(summary, " --summary")),
        }?;
        if self.method != Method::Auto {
            write!(f, " --method {}", self.method)?;
        }
        if self.seed != 0 {
            write!(f, " --seed {}", self.seed)?;
        }
        let terms = self
            .modulus
            .iter()
            .flatten()
            .enumerate()
            .filter(|&(_, &c)| c != 0)
            .map(|(i, c)| format!("{c}*x^{i}"));
        terms
            .reduce(|sum, term| format!("{term}+{sum}"))
            .map_or(Ok(()), |modulus| write!(f, " --modulus {modulus}"))
    }
}

/// One table of the census. Equal jobs give equal tables, whatever their [`Settings`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job(pub(super) Description);

impl Job {
    fn new(kind: Kind) -> Self {
        Self(Description { kind, method: Method::Auto, seed: 0, modulus: None })
    }

    /// The number of elements of `group` with each cycle type on F_q^d.
    ///
    /// Columns: `group,d,q,cycle_type,count,method,check`.
    pub fn cycle_index(group: Group, d: usize, q: PrimePower) -> Self {
        Self::new(Kind::CycleIndex(CycleIndex { group, d, q }))
    }

    /// Γ(d,q,ℓ) with the number of affine maps of each type; for ℓ = 1 and 2 if `l` is `None`.
    ///
    /// Columns: `d,q,l,cycle_type,count,method,check`.
    pub fn gamma(d: usize, q: PrimePower, l: Option<u64>) -> Self {
        Self::new(Kind::Gamma(Gamma { d, q, l }))
    }

    /// The size of the set of products of `l` factors in GL_d(q).
    ///
    /// Columns: `d,q,l,group_order,generators,size,predicted,method,check,factors`.
    pub fn cgl(d: usize, q: PrimePower, l: u64, factors: Factors) -> Self {
        Self::new(Kind::Cgl(Cgl { d, q, l, factors, rows: Rows::Size }))
    }

    /// The members of that set. Columns: `d,q,l,matrix`.
    pub fn cgl_members(d: usize, q: PrimePower, l: u64, factors: Factors) -> Self {
        Self::new(Kind::Cgl(Cgl { d, q, l, factors, rows: Rows::Members }))
    }

    /// A product of two factors for each conjugacy class that has one.
    ///
    /// Columns: `d,q,blocks,class_size,matrix,left,right`.
    pub fn cgl_witnesses(d: usize, q: PrimePower, factors: Factors) -> Self {
        Self::new(Kind::Cgl(Cgl { d, q, l: 2, factors, rows: Rows::Witnesses }))
    }

    /// The number of all mappings of that `kind` with each cycle type, for q ≤ 32.
    ///
    /// Columns: `q,cycle_type,count,kind`.
    pub fn mappings(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Kind::Mappings(Mappings { q, kind, pairs: false }))
    }

    /// The same by the types of both f and f + id, or f − id for orthomorphisms.
    ///
    /// Columns: `q,cycle_type,sum_cycle_type,count,kind`.
    pub fn mapping_pairs(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Kind::Mappings(Mappings { q, kind, pairs: true }))
    }

    /// For each admissible type, whether a complete mapping of F_q has it, for q ≤ 64.
    ///
    /// Columns: `q,cycle_type,status,reason,witness`.
    pub fn atlas(q: PrimePower) -> Self {
        Self::new(Kind::Atlas(Atlas { q, summary: false }))
    }

    /// The atlas with the types that occur only counted, by route.
    ///
    /// Columns: `q,status,reason,count,cycle_type`.
    pub fn atlas_summary(q: PrimePower) -> Self {
        Self::new(Kind::Atlas(Atlas { q, summary: true }))
    }

    /// Asks for one method instead of [`Method::Auto`]. Mappings and the atlas have only one, and ignore it.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self(Description { method, ..self.0 })
    }

    /// Sets the seed of random searches, 0 by default. It can change a witness, but never a count.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self(Description { seed, ..self.0 })
    }

    /// Computes in `field`, of the job's order, instead of the field of the Conway polynomial. That
    /// renumbers the entries of printed matrices, and changes no count.
    #[must_use]
    pub fn field(self, field: &Field) -> Self {
        Self(Description {
            modulus: (!field.is_conway()).then(|| field.modulus().coefficients().to_vec()),
            ..self.0
        })
    }

    /// Computes the table. A disagreement with the theory is no error, but part of the report.
    pub fn run(&self, settings: &Settings<'_>) -> Result<Report> {
        let (plan, record) = self.run_part(Part::WHOLE, settings)?;
        plan.finish(&record.stages.into_iter().map(|mut stage| stage.take_tally()).collect::<Vec<_>>())
    }

    /// Does part `index` of `count`, counted from 0, however long the whole job is. The parts are of
    /// about equal cost, and a [`Merger`](super::Merger) joins them.
    pub fn run_shard(&self, index: u64, count: u64, settings: &Settings<'_>) -> Result<Shard> {
        if index >= count {
            fail!(Input, "there is no shard {index} of {count}: they are counted from 0");
        }
        Ok(Shard(self.run_part(Part { index, count }, &Settings { force: true, ..*settings })?.1))
    }

    fn run_part(&self, shard: Part, settings: &Settings<'_>) -> Result<(Plan, Record)> {
        let job = self.resolved(settings)?;
        let fresh = Record { job: job.0.clone(), shard, stages: Vec::new() };
        settings.resume.map_or(Ok(()), |saved| saved.check_belongs_to(&fresh))?;
        let plan = job.plan(settings)?;
        let record = complete(&plan, fresh, settings)?;
        Ok((plan, record))
    }

    fn question(&self) -> &dyn Question {
        match &self.0.kind {
            Kind::CycleIndex(question) => question,
            Kind::Gamma(question) => question,
            Kind::Cgl(question) => question,
            Kind::Mappings(question) => question,
            Kind::Atlas(question) => question,
        }
    }

    /// The same job with its method chosen, or the reason why it cannot run.
    pub(super) fn resolved(&self, settings: &Settings<'_>) -> Result<Self> {
        self.question().validate()?;
        settings.kernel.require()?;
        let method = choose(self.question(), self.0.method, settings.force)?;
        let has_one_method = matches!(self.0.kind, Kind::Mappings(_) | Kind::Atlas(_));
        Ok(self.clone().method(if has_one_method { Method::Auto } else { method }))
    }

    /// The plan of a job that is [`resolved`](Self::resolved).
    pub(super) fn plan(&self, settings: &Settings<'_>) -> Result<Plan> {
        let Description { method, seed, ref modulus, .. } = self.0;
        self.question().plan(&Context { method, seed, modulus: modulus.as_deref(), settings })
    }
}
