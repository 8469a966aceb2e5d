//! The kernels that need only a shuffle within 16 bytes, written once for AVX2, AVX-512 and NEON.

mod compose;
mod halves;
mod renumbering;
mod segments;
mod sorted_counter;
mod sorting;
mod whole;

use self::halves::HalvesTracer;
use self::whole::{MOST_POINTS, WholeTracer};
use super::simd::Simd;
use super::tracer::{Tracing, Vectorised};
use crate::algebra::Space;

struct Splicing<S>(S);

/// The kernel for `space`, unless that is too large.
pub(super) fn prepare(simd: impl Simd, space: &Space) -> Option<Box<dyn Vectorised>> {
    (space.points() <= MOST_POINTS).then(|| Box::new(Splicing(simd)) as _)
}

impl<S: Simd> Vectorised for Splicing<S> {
    fn tracer(&self, space: &Space) -> Tracing<'_> {
        match (space.field().size(), space.dimension()) {
            (2, 5) => Tracing::Bundles(Box::new(HalvesTracer::<S, 1, 1>::new(self.0))),
            (2, 6) => Tracing::Bundles(Box::new(HalvesTracer::<S, 2, 1>::new(self.0))),
            (2, 7) => Tracing::Bundles(Box::new(HalvesTracer::<S, 4, 2>::new(self.0))),
            _ => Tracing::Elements(Box::new(WholeTracer::new(self.0, space))),
        }
    }
}
