//! GL_d(q) made ready for a direct method, and the walks that count its elements by cycle type.

use std::sync::Arc;

use crate::Result;
use crate::algebra::linear::classes::{Classes, MOST_CLASSES};
use crate::algebra::{AffineSet, PrimePower, Space};
use crate::jobs::Method;
use crate::jobs::context::Context;
use crate::jobs::estimate::{Estimate, complete_share, gl_order, points};
use crate::jobs::plan::Stage;
use crate::kernel::Kernel;
use crate::run::Walk;
use crate::theory::check_limits;
use crate::walk::affine::classes::ClassWalk;
use crate::walk::affine::elements::{AffineWalk, Matrices, Translations};
use crate::walk::affine::frames::{self, FrameWalk, Frames};
use crate::walk::affine::subspaces::Subspaces;

pub(super) const PAST_SUBSPACES: Estimate = Estimate::past(
    "a walk over all matrices reaches q = 2^20 for d = 1, and q = 401, 31, 9, 4, 3, 2 for d = 2, …, 7",
);
pub(super) const PAST_CLASSES: Estimate = Estimate::past("classes are listed for q^d ≤ 2^23");
pub(super) const PAST_FRAMES: Estimate = Estimate::past("frames are followed for q^d ≤ 2^17");

/// GL_d(q), ready for one direct method.
#[derive(Clone)]
pub(super) enum PreparedGroup {
    Elements(Arc<Subspaces>),
    Matrices(Arc<Subspaces>),
    Frames(Arc<Frames>),
    Classes(Arc<Classes>, Space),
}

impl PreparedGroup {
    pub(super) fn new(d: usize, q: PrimePower, context: Context<'_>) -> Result<Self> {
        let field = context.field(q)?;
        let control = context.control;
        Ok(match context.method {
            Method::Elements => PreparedGroup::Elements(Arc::new(Subspaces::new(&field, d, control)?)),
            Method::Frames => PreparedGroup::Frames(Arc::new(Frames::new(&field, d, control)?)),
            Method::Classes => {
                PreparedGroup::Classes(Arc::new(Classes::new(&field, d, control)?), Space::new(&field, d)?)
            }
            _ => PreparedGroup::Matrices(Arc::new(Subspaces::new(&field, d, control)?)),
        })
    }

    pub(super) fn space(&self) -> &Space {
        match self {
            PreparedGroup::Elements(lattice) | PreparedGroup::Matrices(lattice) => lattice.space(),
            PreparedGroup::Frames(frames) => frames.space(),
            PreparedGroup::Classes(_, space) => space,
        }
    }

    /// The walk over `matrices`, with all their translations or none.
    pub(super) fn type_stage(&self, matrices: Matrices, translations: bool, kernel: Kernel) -> Result<Stage> {
        let d = self.space().dimension();
        let q = self.space().field().order();
        let (group, share) = match (matches!(matrices, Matrices::Complete), translations) {
            (false, true) => (AffineSet::Agl, 1.0),
            (false, false) => (AffineSet::Gl, 1.0),
            (true, true) => (AffineSet::Acgl, complete_share(q)),
            (true, false) => (AffineSet::Cgl, complete_share(q)),
        };
        let name = group.name(d, q);
        let size = gl_order(d, q) * share;
        let (lattice, translations, size, noun) = match self {
            PreparedGroup::Frames(frames) => {
                let walk = Arc::new(FrameWalk::new(frames.clone(), &matrices, translations));
                return Ok(Stage { name, size: walk.units() as f64, noun: "maps", walk });
            }
            PreparedGroup::Classes(classes, space) => {
                let walk = Arc::new(ClassWalk {
                    classes: classes.clone(),
                    space: space.clone(),
                    matrices,
                    translations,
                });
                return Ok(Stage { name, size: classes.count() as f64, noun: "classes", walk });
            }
            PreparedGroup::Elements(lattice) | PreparedGroup::Matrices(lattice) if !translations => {
                (lattice, Translations::Zero, size, "matrices")
            }
            PreparedGroup::Elements(lattice) => (lattice, Translations::All, size * points(d, q), "elements"),
            PreparedGroup::Matrices(lattice) => (lattice, Translations::OnePerCoset, size, "matrices"),
        };
        Ok(Stage {
            name,
            size,
            noun,
            walk: Arc::new(AffineWalk::new(lattice.clone(), matrices, translations, kernel)?),
        })
    }
}

/// The core-nanoseconds that it takes to find the matrices of the walk by frames, unless that is past its limit.
pub(super) fn frames_nanoseconds(d: usize, q: PrimePower) -> Option<f64> {
    let each_row = if q.get() == 2 { 240.0 } else { 150.0 * d as f64 };
    q.pow_within(d, frames::MOST_POINTS)
        .map(|points| points as f64 * (1000.0 + (d * d * d) as f64 * each_row / f64::from(q.get())))
}

/// What it costs to count `group` by cycle type.
pub(super) fn type_estimate(group: AffineSet, d: usize, q: PrimePower, method: Method) -> Estimate {
    let points = points(d, q);
    let nanoseconds_each = match points as u64 {
        ..=32 => 9.0,
        33..=64 => 13.0,
        65..=128 => 30.0,
        129..=255 => 100.0,
        _ => 3.0 * points,
    };
    let (traced, translations) = match method {
        Method::Theory => {
            return check_limits(group, d, q)
                .map_or_else(|limit| Estimate::Past(limit.to_string().into()), |()| Estimate::Seconds(0.0));
        }
        Method::Frames => {
            let Some(finding) = frames_nanoseconds(d, q) else { return PAST_FRAMES };
            // A complete matrix over F_2 has one coset of translations, and any other about d/(q − 1) on average.
            let shifts = if group.has_translations() && !(group.is_complete() && q.get() == 2) {
                1.0 + d as f64 / f64::from(q.get() - 1)
            } else {
                1.0
            };
            let share = if group.is_complete() { complete_share(q) } else { 1.0 };
            return Estimate::of_core_nanoseconds(finding + share * shifts * points * 2.0 * points);
        }
        Method::Classes if q.pow_within(d, MOST_CLASSES).is_none() => return PAST_CLASSES,
        Method::Classes => (points * 4.0 * points, 2.0),
        _ if !Subspaces::fit(d, q) => return PAST_SUBSPACES,
        Method::Elements => (gl_order(d, q) * nanoseconds_each, points),
        // A matrix fixes two vectors on average, so im(M − I) has two cosets.
        _ => (gl_order(d, q) * nanoseconds_each, 2.0),
    };
    let share = if group.is_complete() { complete_share(q) } else { 1.0 };
    Estimate::of_core_nanoseconds(traced * share * if group.has_translations() { translations } else { 1.0 })
}
