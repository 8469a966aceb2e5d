//! The atlas of a field.

use super::domain::Domain;
use super::survey::Survey;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind};
use crate::construct::search::Watch;
use crate::construct::{Constructor, Outcome, Proof, Route};
use crate::error::rounded;
use crate::jobs::estimate::Estimate;
use crate::jobs::job_spec::{Atlas, JobSpec};
use crate::jobs::plan::Plan;
use crate::jobs::results::answer::Answer;
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::{Control, Result};

pub(crate) const MOST_POINTS: u32 = 64;

#[derive(Clone)]
pub(crate) struct FieldDomain {
    pub(crate) field: Field,
    kind: MappingKind,
    constructor: Constructor,
}

impl FieldDomain {
    pub(crate) fn new(field: Field, kind: MappingKind, control: Control<'_>) -> Result<Self> {
        Ok(Self { constructor: Constructor::new(&field, kind).prepared(control)?, field, kind })
    }
}

impl Domain for FieldDomain {
    type Map = FieldMap;
    /// All turns together take about two seconds.
    const MOST_STEPS: u64 = 1 << 27;

    fn name(&self) -> String {
        format!("F_{}", self.field.order())
    }

    fn kind(&self) -> MappingKind {
        self.kind
    }

    fn points(&self) -> u32 {
        self.field.size()
    }

    fn admits(&self, fixed_points: u64, two_cycles: u64) -> bool {
        self.kind.obstacle(self.field.order(), fixed_points, two_cycles).is_none()
    }

    fn routes(&self) -> &'static [Route] {
        &Route::ALL
    }

    fn settle(
        &mut self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        control: Control<'_>,
    ) -> Result<Outcome> {
        Outcome::of_construction(self.constructor.construct(
            cycle_type,
            seed,
            most_steps,
            &Watch::untimed(control),
        ))
    }

    fn witness(&self, images: Vec<u32>, cycle_type: &CycleType) -> Result<FieldMap> {
        FieldMap::new(&self.field, images)?.verified(Some(self.kind), cycle_type)
    }

    fn reason(&self, _: Proof, cycle_type: &CycleType) -> String {
        let moved = cycle_type.points() - cycle_type.cycles_of_length(1);
        format!("exhaustive search over the {moved} moved points up to affine maps")
    }
}

impl Atlas {
    /// log₁₀ of the number of admissible types, after Hardy and Ramanujan.
    fn log_types(self) -> f64 {
        let q = f64::from(self.q.get());
        let root = std::f64::consts::PI * (2.0 * q / 3.0).sqrt();
        let without = if self.q.prime() == 2 { root * root / (2.0 * q * q) } else { root / q };
        root / std::f64::consts::LN_10 + (0.7 * without / (4.0 * q * 3f64.sqrt())).log10()
    }
}

impl TableKind for Atlas {
    fn validate(&self) -> Result<()> {
        Ok(())
    }

    fn size(&self) -> String {
        format!("F_{} has roughly {} admissible types", self.q, rounded(self.log_types()))
    }

    fn instead(&self) -> Option<&'static str> {
        Some("`construct` settles one type")
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    fn estimate(&self, _: Method) -> Estimate {
        if self.q.get() > MOST_POINTS {
            return Estimate::past("the atlas is made only for q ≤ 64");
        }
        Estimate::of_core_nanoseconds(10f64.powf(self.log_types()) * 1e7)
    }

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let domain = FieldDomain::new(job.field(self.q)?, self.kind(), settings.control())?;
        Ok(Survey::new(domain, job.seed, self.summary, settings.control())?.plan(Answer::Atlas))
    }
}
