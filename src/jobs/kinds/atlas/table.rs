//! The atlas as a kind of table: its jobs, its files and its estimate.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::survey::Survey;
use super::surveyor::Surveyor;
use crate::Result;
use crate::algebra::{FiniteGroup, MappingKind, PrimePower};
use crate::error::rounded;
use crate::jobs::context::Context;
use crate::jobs::domain::{Domain, GroupId};
use crate::jobs::estimate::Estimate;
use crate::jobs::plan::Plan;
use crate::jobs::table_kind::{Stored, TableKind, flag, parameters_of};
use crate::jobs::{Job, Method};
use crate::run::Tally;

/// The largest field that has an atlas.
pub(crate) const MOST_POINTS: u32 = 64;

/// A file has the atlas of a group in this form.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Atlas {
    #[serde(flatten)]
    pub(crate) domain: Domain,
    pub(crate) kind: MappingKind,
    pub(crate) summary: bool,
}

/// It has that of a field in this one.
#[derive(Serialize, Deserialize)]
struct OfField {
    q: PrimePower,
    summary: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    orthomorphisms: bool,
}

impl Job {
    /// For each admissible type, whether a complete mapping of F_q has it, for q ≤ 64.
    ///
    /// Answer: a `Vec` of [`AtlasRow`](crate::tables::AtlasRow).
    /// Columns: `q,cycle_type,status,reason,witness`.
    pub fn atlas(q: PrimePower) -> Self {
        Self::new(Atlas { domain: Domain::Field(q), kind: MappingKind::Complete, summary: false })
    }

    /// The atlas with the types that occur only counted, by route.
    ///
    /// Answer: [`AtlasSummary`](crate::tables::AtlasSummary).
    /// Columns: `q,status,reason,count,cycle_type`.
    pub fn atlas_summary(q: PrimePower) -> Self {
        Self::new(Atlas { domain: Domain::Field(q), kind: MappingKind::Complete, summary: true })
    }

    /// [`Job::atlas`] for orthomorphisms. It has `kind` as a last column.
    pub fn orthomorphism_atlas(q: PrimePower) -> Self {
        Self::new(Atlas { domain: Domain::Field(q), kind: MappingKind::Orthomorphism, summary: false })
    }

    /// [`Job::atlas_summary`] for orthomorphisms. It has `kind` as a last column.
    pub fn orthomorphism_atlas_summary(q: PrimePower) -> Self {
        Self::new(Atlas { domain: Domain::Field(q), kind: MappingKind::Orthomorphism, summary: true })
    }

    /// For each admissible type, whether a mapping of that `kind` has it, for a `group` of order up to 32. The
    /// witnesses have the group's own numbers, and the column `group` has a text that is read with those numbers.
    ///
    /// Answer: a `Vec` of [`AtlasRow<Permutation>`](crate::tables::AtlasRow).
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
        Ok(Self::new(Atlas { domain: Domain::Group(GroupId::with_numbering(group)?), kind, summary: false }))
    }

    /// [`Job::group_atlas`] with the types that occur only counted.
    ///
    /// Answer: [`AtlasSummary`](crate::tables::AtlasSummary).
    /// Columns: `group,order,status,reason,count,cycle_type`, and `kind` for orthomorphisms.
    pub fn group_atlas_summary(group: &FiniteGroup, kind: MappingKind) -> Result<Self> {
        Ok(Self::new(Atlas { domain: Domain::of_group(group)?, kind, summary: true }))
    }
}

impl Atlas {
    pub(in crate::jobs) fn read_of_field(parameters: &Value) -> Result<Self> {
        let OfField { q, summary, orthomorphisms } = parameters_of(parameters)?;
        let kind = if orthomorphisms { MappingKind::Orthomorphism } else { MappingKind::Complete };
        Ok(Self { domain: Domain::Field(q), kind, summary })
    }
}

/// log₁₀ of the number of admissible types of a field, after Hardy and Ramanujan.
fn log_types(q: PrimePower) -> f64 {
    let n = f64::from(q.get());
    let root = std::f64::consts::PI * (2.0 * n / 3.0).sqrt();
    let without = if q.prime() == 2 { root * root / (2.0 * n * n) } else { root / n };
    root / std::f64::consts::LN_10 + (0.7 * without / (4.0 * n * 3f64.sqrt())).log10()
}

impl TableKind for Atlas {
    fn command(&self) -> String {
        let orthomorphisms = flag(self.kind == MappingKind::Orthomorphism, "orthomorphisms");
        format!("atlas {}{orthomorphisms}{}", self.domain.option(), flag(self.summary, "summary"))
    }

    fn stored(&self, method: Method) -> Stored {
        let Domain::Field(q) = self.domain else { return Stored::new("group-atlas", 4, self, method) };
        let orthomorphisms = self.kind == MappingKind::Orthomorphism;
        let version = if orthomorphisms || self.summary { 2 } else { 1 };
        Stored::new("atlas", version, OfField { q, summary: self.summary, orthomorphisms }, method)
    }

    /// In format version 1, a summary holds its witnesses.
    fn update(&self, tally: &mut Tally) {
        if self.summary {
            tally.count_witnesses();
        }
    }

    fn validate(&self) -> Result<()> {
        if let Domain::Group(id) = &self.domain { id.group_as_named().map(drop) } else { Ok(()) }
    }

    fn size(&self) -> String {
        match &self.domain {
            Domain::Field(q) => format!("F_{q} has roughly {} admissible types", rounded(log_types(*q))),
            group => format!("{group} has at most 8,349 admissible types"),
        }
    }

    fn instead(&self) -> Option<String> {
        Some("`construct` settles one type".to_owned())
    }

    fn estimate(&self, _: Method) -> Estimate {
        Estimate::of_core_nanoseconds(match &self.domain {
            Domain::Field(q) if q.get() > MOST_POINTS => {
                return Estimate::past("the atlas is made only for q ≤ 64");
            }
            Domain::Field(q) => 10f64.powf(log_types(*q)) * 1e7,
            // The time doubles with every third element, and is about ten core-seconds at the order 32.
            Domain::Group(id) => 1e10 * ((f64::from(id.order) - 32.0) / 3.0).exp2(),
        })
    }

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let surveyor = Surveyor::new(&self.domain, self.kind, context)?;
        Ok(Survey::new(surveyor, self.summary, context)?.plan())
    }
}
