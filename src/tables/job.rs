//! A question for the census, with the method that is to answer it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::atlas::Atlas;
use super::cgl::{Cgl, Rows};
use super::cycle_index::CycleIndex;
use super::estimate::{Estimate, choose};
use super::gamma::Gamma;
use super::mappings::Mappings;
use super::plan::Plan;
use super::{Report, Settings};
use crate::algebra::{Factors, Field, Group, MappingKind, Polynomial, PrimePower};
use crate::error::{Result, fail};

/// How directly a table is computed. Each level trusts more than the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The most direct level that a fixed estimate puts at half a minute or less on two cores.
    #[default]
    Auto,
    /// Every (M,v), or every product. Trusts nothing.
    Elements,
    /// Every M, with one v per coset of im(M − I), or with a witness.
    Matrices,
    /// One permutation or witness per conjugacy class. Trusts the canonical form and class sizes.
    Classes,
    /// No permutation at all. Trusts the paper.
    Theory,
}

impl Method {
    pub(super) const LEVELS: [Method; 4] =
        [Method::Elements, Method::Matrices, Method::Classes, Method::Theory];

    pub(super) fn word(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Elements => "elements",
            Method::Matrices => "matrices",
            Method::Classes => "classes",
            Method::Theory => "theory",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

/// What every kind of table can do.
pub(super) trait Question {
    /// Refuses parameters that mean nothing.
    fn validate(&self) -> Result<()>;

    /// The size of the job in words, such as `AGL_6(2) has 1.3e12 elements`.
    fn size(&self) -> String;

    /// What to try when the job is too large, if that is not another method.
    fn instead(&self) -> Option<&'static str> {
        None
    }

    /// What one of [`Method::LEVELS`] would cost.
    fn estimate(&self, method: Method) -> Estimate;

    /// The work for a method that [`Question::estimate`] allows.
    fn plan(&self, context: &Context<'_>) -> Result<Plan>;
}

/// What a plan is made with.
pub(super) struct Context<'a> {
    pub(super) method: Method,
    pub(super) seed: u64,
    pub(super) modulus: Option<&'a [u32]>,
    pub(super) settings: &'a Settings<'a>,
}

impl Context<'_> {
    pub(super) fn field(&self, q: PrimePower) -> Result<Field> {
        let Some(modulus) = self.modulus else { return Ok(Field::of_order(q)) };
        let field = Field::with_modulus(&Polynomial::new(&Field::of_order(q.base()), modulus.to_vec())?)?;
        if field.order() != q {
            fail!(Input, "the job is over F_{q}, but was given {field:?}");
        }
        Ok(field)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "kebab-case")]
enum Kind {
    CycleIndex(CycleIndex),
    Gamma(Gamma),
    Cgl(Cgl),
    Mappings(Mappings),
    Atlas(Atlas),
}

/// One table of the census. Equal jobs give equal tables, whatever their [`Settings`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    kind: Kind,
    method: Method,
    seed: u64,
    /// The coefficients, unless it is the Conway polynomial.
    modulus: Option<Vec<u32>>,
}

impl Job {
    fn new(kind: Kind) -> Self {
        Self { kind, method: Method::Auto, seed: 0, modulus: None }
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
        Self { method, ..self }
    }

    /// Sets the seed of random searches, 0 by default. It can change a witness, but never a count.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Computes in `field`, of the job's order, instead of the field of the Conway polynomial. That
    /// renumbers the entries of printed matrices, and changes no count.
    #[must_use]
    pub fn field(self, field: &Field) -> Self {
        Self { modulus: (!field.is_conway()).then(|| field.modulus().coefficients().to_vec()), ..self }
    }

    /// Computes the table. A disagreement with the theory is no error, but part of the report.
    pub fn run(&self, settings: &Settings<'_>) -> Result<Report> {
        let plan = self.plan(settings)?;
        let tallies = plan.stages.iter().map(|stage| stage.run(settings)).collect::<Result<Vec<_>>>()?;
        plan.finish(&tallies)
    }

    fn question(&self) -> &dyn Question {
        match &self.kind {
            Kind::CycleIndex(question) => question,
            Kind::Gamma(question) => question,
            Kind::Cgl(question) => question,
            Kind::Mappings(question) => question,
            Kind::Atlas(question) => question,
        }
    }

    fn plan(&self, settings: &Settings<'_>) -> Result<Plan> {
        let question = self.question();
        question.validate()?;
        settings.kernel.require()?;
        let method = choose(question, self.method, settings.force)?;
        question.plan(&Context { method, seed: self.seed, modulus: self.modulus.as_deref(), settings })
    }
}
