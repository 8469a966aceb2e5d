//! A table of the census, with the method that is to answer it.

use super::choice::{are_frames_quicker, choose_method};
use super::job_spec::{
    Atlas, Cgl, CountedBy, CycleIndex, FieldSweep, Gamma, GroupAtlas, GroupId, GroupMappings, GroupTotal,
    JobSpec, Mappings, Orbits, Parameters, Residues, Rows, Total,
};
use super::plan::Plan;
use super::stored::execution::complete;
use super::stored::state::{RunState, ShardNumber};
use super::table_kind::TableKind;
use super::{Checkpoint, Computed, FromAnswer, Method, Report, Settings, Shard, Sweep};
use crate::algebra::{AffineSet, Factors, Field, FiniteGroup, GroupKind, MappingKind, PrimePower};
use crate::error::{Result, fail};

/// One table of the census. Equal jobs give equal tables, whatever their [`Settings`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job(pub(crate) JobSpec);

impl Job {
    fn new(parameters: Parameters) -> Self {
        Self(JobSpec { parameters, method: Method::Auto, seed: 0, modulus: None })
    }

    /// The number of elements of `set` with each cycle type on F_q^d.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `group,d,q,cycle_type,count,method,check`.
    pub fn cycle_index(set: AffineSet, d: usize, q: PrimePower) -> Self {
        Self::new(Parameters::CycleIndex(CycleIndex { group: set, d, q, by: CountedBy::Type }))
    }

    /// The number of elements of `set` with each order. A walk is still cross-checked type by type.
    ///
    /// Answer: [`OrderCounts`](super::OrderCounts).
    /// Columns: `group,d,q,order,count,method,check`.
    pub fn element_orders(set: AffineSet, d: usize, q: PrimePower) -> Self {
        Self::new(Parameters::CycleIndex(CycleIndex { group: set, d, q, by: CountedBy::Order }))
    }

    /// The number of functions from F_q^d to a set of `colours`, up to `set`, which must be AGL or GL.
    /// It is [`orbit_count`](crate::theory::orbit_count), from a cycle index that is walked and
    /// cross-checked unless the method is [`Method::Theory`].
    ///
    /// Answer: [`BigUint`](crate::BigUint).
    /// Columns: `group,d,q,colours,orbits,method,check`.
    ///
    /// ```
    /// use affine_census::algebra::{AffineSet, PrimePower};
    /// use affine_census::tables::{Job, Settings};
    /// let job = Job::orbits(AffineSet::Agl, 4, PrimePower::new(2)?, 2);
    /// let orbits: affine_census::BigUint = job.answer(&Settings::default())?;
    /// assert_eq!(orbits, 32u32.into());
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn orbits(set: AffineSet, d: usize, q: PrimePower, colours: u64) -> Self {
        Self::new(Parameters::Orbits(Orbits { group: set, d, q, colours }))
    }

    /// Γ(d,q,ℓ) with the number of affine maps of each type; for ℓ = 1 and 2 if `l` is `None`.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts), or without `l` a `BTreeMap<u64, TypeCounts>` by ℓ.
    /// Columns: `d,q,l,cycle_type,count,method,check`.
    pub fn gamma(d: usize, q: PrimePower, l: Option<u64>) -> Self {
        Self::new(Parameters::Gamma(Gamma { d, q, l }))
    }

    /// The size of the set of products of `l` factors in GL_d(q).
    ///
    /// Answer: [`ProductSetSize`](super::ProductSetSize).
    /// Columns: `d,q,l,group_order,generators,size,predicted,method,check,factors`.
    pub fn cgl(d: usize, q: PrimePower, l: u64, factors: Factors) -> Self {
        Self::new(Parameters::Cgl(Cgl { d, q, l, factors, rows: Rows::Size }))
    }

    /// The members of that set.
    ///
    /// Answer: a `Vec` of [`Matrix`](crate::algebra::Matrix).
    /// Columns: `d,q,l,matrix`.
    pub fn cgl_members(d: usize, q: PrimePower, l: u64, factors: Factors) -> Self {
        Self::new(Parameters::Cgl(Cgl { d, q, l, factors, rows: Rows::Members }))
    }

    /// A product of two factors for each conjugacy class that has one.
    ///
    /// Answer: a `Vec` of [`ClassWitness`](super::ClassWitness).
    /// Columns: `d,q,blocks,class_size,matrix,left,right`.
    pub fn cgl_witnesses(d: usize, q: PrimePower, factors: Factors) -> Self {
        Self::new(Parameters::Cgl(Cgl { d, q, l: 2, factors, rows: Rows::Witnesses }))
    }

    /// The number of all mappings of that `kind` with each cycle type, for q ≤ 32.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `q,cycle_type,count,kind`.
    pub fn mappings(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Parameters::Mappings(Mappings { q, kind, pairs: false }))
    }

    /// The same by the types of both f and f + id, or f − id for orthomorphisms.
    ///
    /// Answer: [`PairCounts`](super::PairCounts).
    /// Columns: `q,cycle_type,sum_cycle_type,count,kind`.
    pub fn mapping_pairs(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Parameters::Mappings(Mappings { q, kind, pairs: true }))
    }

    /// The counts of [`Job::mappings`] modulo the prime 8191, by traces. A type whose residue is 0 is left out.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `q,cycle_type,residue,prime,kind`.
    pub fn mapping_residues(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Parameters::Residues(Residues { q, kind }))
    }

    /// The number of all mappings of that `kind`, for q ≤ 32, by a formula that needs no search. Nothing
    /// else derives it, so its verdict is [`Verdict::Unchecked`](super::Verdict::Unchecked).
    ///
    /// Answer: [`BigUint`](crate::BigUint).
    /// Columns: `q,count,kind`.
    pub fn mapping_total(q: PrimePower, kind: MappingKind) -> Self {
        Self::new(Parameters::Total(Total { q, kind }))
    }

    /// The number of all strong complete mappings of F_q with each cycle type, for q ≤ 27. Nothing else derives it.
    ///
    /// Answer: [`TypeCounts`](crate::theory::TypeCounts).
    /// Columns: `q,cycle_type,count,kind`.
    pub fn strong_mappings(q: PrimePower) -> Result<Self> {
        let group = GroupId::of(&FiniteGroup::of_field(q)?.named(format!("F_{q}")))?;
        Ok(Self::new(Parameters::GroupMappings(GroupMappings {
            group,
            kind: GroupKind::Strong,
            is_field: true,
        })))
    }

    /// The number of all mappings of that `kind` with each cycle type, for a `group` of order up to 27. The column
    /// `group` has the name by which it was read, or else its `SmallGroup`.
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
        Ok(Self::new(Parameters::GroupMappings(GroupMappings {
            group: GroupId::of(group)?,
            kind,
            is_field: false,
        })))
    }

    /// [`Job::mapping_total`] for a `group` of order up to 32.
    ///
    /// Answer: [`BigUint`](crate::BigUint).
    /// Columns: `group,order,count,kind`.
    pub fn group_total(group: &FiniteGroup, kind: MappingKind) -> Result<Self> {
        Ok(Self::new(Parameters::GroupTotal(GroupTotal { group: GroupId::of(group)?, kind })))
    }

    /// For each admissible type, whether a complete mapping of F_q has it, for q ≤ 64.
    ///
    /// Answer: a `Vec` of [`AtlasRow`](super::AtlasRow).
    /// Columns: `q,cycle_type,status,reason,witness`.
    pub fn atlas(q: PrimePower) -> Self {
        Self::new(Parameters::Atlas(Atlas { q, summary: false, orthomorphisms: false }))
    }

    /// The atlas with the types that occur only counted, by route.
    ///
    /// Answer: [`AtlasSummary`](super::AtlasSummary).
    /// Columns: `q,status,reason,count,cycle_type`.
    pub fn atlas_summary(q: PrimePower) -> Self {
        Self::new(Parameters::Atlas(Atlas { q, summary: true, orthomorphisms: false }))
    }

    /// [`Job::atlas`] for orthomorphisms. It has `kind` as a last column.
    pub fn orthomorphism_atlas(q: PrimePower) -> Self {
        Self::new(Parameters::Atlas(Atlas { q, summary: false, orthomorphisms: true }))
    }

    /// [`Job::atlas_summary`] for orthomorphisms. It has `kind` as a last column.
    pub fn orthomorphism_atlas_summary(q: PrimePower) -> Self {
        Self::new(Parameters::Atlas(Atlas { q, summary: true, orthomorphisms: true }))
    }

    /// For each admissible type, whether a mapping of that `kind` has it, for a `group` of order up to 32. The
    /// witnesses have the group's own numbers, and the column `group` has a text that is read with those numbers.
    ///
    /// Answer: a `Vec` of [`AtlasRow<Permutation>`](super::AtlasRow).
    /// Columns: `group,order,cycle_type,status,reason,witness`, and `kind` for orthomorphisms.
    ///
    /// ```
    /// use affine_census::algebra::{FiniteGroup, MappingKind, Permutation};
    /// use affine_census::tables::{AtlasRow, Job, Settings, Status};
    /// let job = Job::group_atlas(&FiniteGroup::quaternion(8)?, MappingKind::Complete)?;
    /// let rows: Vec<AtlasRow<Permutation>> = job.answer(&Settings::default())?;
    /// let one_cycle = rows.iter().find(|row| row.cycle_type.to_string() == "x8").unwrap();
    /// assert_eq!(one_cycle.status, Status::Impossible);
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn group_atlas(group: &FiniteGroup, kind: MappingKind) -> Result<Self> {
        let group = GroupId::with_numbering(group)?;
        Ok(Self::new(Parameters::GroupAtlas(GroupAtlas { group, kind, summary: false })))
    }

    /// [`Job::group_atlas`] with the types that occur only counted.
    ///
    /// Answer: [`AtlasSummary`](super::AtlasSummary).
    /// Columns: `group,order,status,reason,count,cycle_type`, and `kind` for orthomorphisms.
    pub fn group_atlas_summary(group: &FiniteGroup, kind: MappingKind) -> Result<Self> {
        Ok(Self::new(Parameters::GroupAtlas(GroupAtlas { group: GroupId::of(group)?, kind, summary: true })))
    }

    /// The members of a family that are mappings of a `field` of up to 2^24 elements, or their numbers. The error tells
    /// why the family cannot be read there.
    ///
    /// Answer: a `Vec` of [`SweptMember`](super::SweptMember), or of [`SweptCount`](super::SweptCount) if they are counted.
    /// Columns: `q`, the parameters, and `cycle_type,sum_cycle_type`; or `q`, what they are counted by, and `count`.
    pub fn sweep(field: &Field, sweep: &Sweep) -> Result<Self> {
        let parameters = FieldSweep { q: field.order(), sweep: sweep.0.clone() };
        parameters.walk(field.clone())?;
        Ok(Self::new(Parameters::Sweep(parameters)).field(field))
    }

    /// The complete mappings a·x^d of F_q with 1 < d < q − 1, counted by d and by type.
    ///
    /// Answer: a `Vec` of [`SweptCount`](super::SweptCount).
    /// Columns: `q,d,cycle_type,count`.
    pub fn monomials(q: PrimePower) -> Self {
        let sweep = Sweep::new("a*x^d").over("d in 2..q-2").over("a in F*").by("d").by("cycle_type");
        Self::new(Parameters::Sweep(FieldSweep { q, sweep: sweep.0 }))
    }

    /// Asks for one method instead of [`Method::Auto`]. Mappings ignore all but their own three, and
    /// residues, totals and the atlas ignore all.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self(JobSpec { method: method.canonical(), ..self.0 })
    }

    /// Sets the seed of random searches, 0 by default. It can change a witness, but never a count.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self(JobSpec { seed, ..self.0 })
    }

    /// Computes in `field`, of the job's order, instead of the field of the Conway polynomial. That
    /// renumbers the entries of printed matrices, and changes no count.
    #[must_use]
    pub fn field(self, field: &Field) -> Self {
        Self(JobSpec {
            modulus: (!field.is_conway()).then(|| field.modulus().coefficients().to_vec()),
            ..self.0
        })
    }

    /// Refuses a job that is meaningless, past a limit or too long, as [`Job::run`] would, but does no work.
    pub fn check(&self, settings: &Settings<'_>) -> Result<()> {
        self.resolved(settings).map(drop)
    }

    /// A method that gives the counts of all these `jobs` much sooner, if they leave the choice to [`Method::Auto`] and
    /// that is expected to take over five seconds in all.
    pub fn quicker_method<'a>(jobs: impl IntoIterator<Item = &'a Job>) -> Option<Method> {
        let mut tables = Vec::new();
        for job in jobs {
            let chosen = job.resolved(&Settings::default()).ok().filter(|_| job.0.method == Method::Auto)?;
            tables.push((job.kind(), chosen.0.method));
        }
        are_frames_quicker(&tables).then_some(Method::Frames)
    }

    /// Does the job and gives its answer, of the type that the job's constructor names. If the answer fails its
    /// cross-check, the result is [`Error::Check`](crate::Error::Check) instead.
    ///
    /// ```
    /// use affine_census::algebra::{MappingKind, PrimePower};
    /// use affine_census::tables::{Job, Settings};
    /// use affine_census::theory::TypeCounts;
    /// let job = Job::mappings(PrimePower::new(7)?, MappingKind::Complete);
    /// let counts: TypeCounts = job.answer(&Settings::default())?;
    /// assert_eq!(counts[&"x1 x6".parse()?], 14u32.into());
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn answer<T: FromAnswer>(&self, settings: &Settings<'_>) -> Result<T> {
        self.compute(settings)?.into_answer()
    }

    /// Does the job and gives its table. A failed cross-check is no error here, but part of the report.
    pub fn run(&self, settings: &Settings<'_>) -> Result<Report> {
        let computed = self.compute(settings)?;
        // Millions of rows take long to lay out, so a stop is heeded before that.
        settings.control().check()?;
        Ok(computed.into_report())
    }

    /// Does the job, and leaves open whether its answer or its table is wanted.
    pub fn compute(&self, settings: &Settings<'_>) -> Result<Computed> {
        let (plan, state) = self.run_range(ShardNumber::WHOLE, settings)?;
        let tallies: Vec<_> = state.stages.into_iter().map(|stage| stage.tally).collect();
        plan.finish(&state.job, &tallies, settings.control())
    }

    /// Does part `index` of `count`, counted from 0, however long the whole job is. The parts are of
    /// about equal cost, and a [`Merger`](super::Merger) joins them.
    pub fn run_shard(&self, index: u64, count: u64, settings: &Settings<'_>) -> Result<Shard> {
        if index >= count {
            fail!(Input, "there is no shard {index} of {count}: they are counted from 0");
        }
        Ok(Shard(self.run_range(ShardNumber { index, count }, &Settings { force: true, ..*settings })?.1))
    }

    fn run_range(&self, shard: ShardNumber, settings: &Settings<'_>) -> Result<(Plan, RunState)> {
        let job = self.resolved(settings)?;
        let fresh = RunState { job: job.0.clone(), shard, stages: Vec::new() };
        settings.resume.map_or(Ok(()), |saved| saved.check_belongs_to(&fresh))?;
        let plan = job.plan(settings)?;
        let state = complete(&plan, fresh, settings)?;
        Ok((plan, state))
    }

    pub(crate) fn kind(&self) -> &dyn TableKind {
        match &self.0.parameters {
            Parameters::CycleIndex(kind) => kind,
            Parameters::Orbits(kind) => kind,
            Parameters::Gamma(kind) => kind,
            Parameters::Cgl(kind) => kind,
            Parameters::Mappings(kind) => kind,
            Parameters::Residues(kind) => kind,
            Parameters::Total(kind) => kind,
            Parameters::Atlas(kind) => kind,
            Parameters::GroupMappings(kind) => kind,
            Parameters::GroupTotal(kind) => kind,
            Parameters::GroupAtlas(kind) => kind,
            Parameters::Sweep(kind) => kind,
        }
    }

    /// Whether one of its methods is estimated to take at most so many `seconds`.
    pub(crate) fn is_within(&self, seconds: f64) -> bool {
        self.kind().methods().iter().any(|&method| self.kind().estimate(method).is_within(seconds))
    }

    /// The same job with its method chosen, or the reason why it cannot run.
    pub(crate) fn resolved(&self, settings: &Settings<'_>) -> Result<Self> {
        self.kind().validate()?;
        settings.kernel.require()?;
        // A run of mappings goes on by the method that it began with, whichever is now the faster.
        let saved = settings.resume.map(Checkpoint::job).filter(|saved| {
            matches!(saved.parameters, Parameters::Mappings(_)) && saved.parameters == self.0.parameters
        });
        let asked = saved
            .filter(|_| !self.kind().methods().contains(&self.0.method))
            .map_or(self.0.method, |saved| saved.method);
        Ok(self.clone().method(choose_method(self.kind(), asked, settings.force)?))
    }

    /// The plan of a job that is [`resolved`](Self::resolved).
    pub(crate) fn plan(&self, settings: &Settings<'_>) -> Result<Plan> {
        self.kind().plan(&self.0, settings)
    }
}
