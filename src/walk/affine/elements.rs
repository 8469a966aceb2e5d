//! The walk over all of GL, CGL, AGL or ACGL, finding the cycle type of each element.
//!
//! All rows but the last form a prefix, completed in any one way to a *base* matrix B. The matrices
//! with that prefix are then T_r · B, where T_r is the identity with last row r, and r runs over
//! the points whose last coordinate is not zero. So a kernel needs one point table per prefix.

use std::ops::Range;
use std::sync::Arc;

use super::prefixes::{Prefix, for_each_run};
use super::products::MatrixSet;
use super::subspaces::{Span, Subspaces, ZERO};
use crate::kernel::{BundleTracer, Bundling, Element, Engine, Kernel, Tracer, Tracing};
use crate::run::{Noun, Tally, Walk, Worker};
use crate::{Control, Result};

/// About how many points are traced in one unit.
const POINTS_PER_UNIT: u64 = 1 << 20;
/// This many translations are written for a matrix whether it needs them or not, since a loop of
/// unpredictable length would cost more than tracing them.
const BURST: usize = 4;

/// Which translations v go with each matrix M.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Translations {
    /// v = 0 alone.
    Zero,
    /// Every v.
    All,
    /// One v in each coset of im(M − I), weighted by the size of the coset.
    OnePerCoset,
}

/// Which invertible matrices are walked.
#[derive(Clone)]
pub(crate) enum Matrices {
    All,
    Complete,
    Among(MatrixSet),
}

/// A walk over affine maps. Its tally counts them by cycle type.
pub(crate) struct AffineWalk {
    lattice: Arc<Subspaces>,
    matrices: Matrices,
    translations: Translations,
    engine: Engine,
    /// Lists of translations, as elements that lack their last row, and then `BURST` spare entries.
    shifts: Vec<Element>,
    /// For each subspace, the start and length of the list to use when it is im(M − I).
    lists: Vec<(u32, u32)>,
    /// For bundles, those lists in short. Over F_2 a list is all points that lack certain bits: these are
    /// the bits, and the weight.
    summaries: Vec<(u8, u8)>,
    identity: Vec<u32>,
    minus_identity: Vec<u32>,
    group_order: u64,
    matrices_per_unit: u64,
}

impl AffineWalk {
    pub(crate) fn new(
        lattice: Arc<Subspaces>,
        matrices: Matrices,
        translations: Translations,
        kernel: Kernel,
    ) -> Result<Self> {
        let space = lattice.space();
        let points = space.points();
        let d = space.dimension();
        let (mut shifts, lists) = list_translations(&lattice, translations);
        shifts.extend([Element::default(); BURST]);
        let summary = |&(start, length): &(u32, u32)| {
            let greatest = shifts[(start + length - 1) as usize];
            (!greatest.shift() as u8, greatest.weight() as u8)
        };
        let summaries = lists.iter().map(summary).collect();
        let last_rows = u64::from(points - space.unit(d - 1));
        let per_matrix = if translations == Translations::All { points.into() } else { 2 };
        let wanted = (POINTS_PER_UNIT / (per_matrix * u64::from(points))).max(1);
        Ok(Self {
            engine: Engine::new(kernel, space)?,
            identity: lattice.scalar_rows(1),
            minus_identity: lattice.scalar_rows(space.field().neg(1)),
            group_order: Prefix::count(&lattice, d),
            matrices_per_unit: if wanted < last_rows { wanted } else { wanted - wanted % last_rows },
            lattice,
            matrices,
            translations,
            shifts,
            lists,
            summaries,
        })
    }
}

fn list_translations(lattice: &Subspaces, translations: Translations) -> (Vec<Element>, Vec<(u32, u32)>) {
    let points = lattice.space().points();
    let mut shifts = Vec::new();
    let mut append = |vectors: &[u32], weight: u32| {
        shifts.extend(vectors.iter().map(|&shift| Element::new(shift, weight)));
        ((shifts.len() - vectors.len()) as u32, vectors.len() as u32)
    };
    let lists = match translations {
        Translations::Zero => vec![append(&[0], 1); lattice.count()],
        Translations::All => vec![append(lattice.cosets(ZERO), 1); lattice.count()],
        Translations::OnePerCoset => (0..=lattice.whole())
            .map(|image| lattice.cosets(image))
            .map(|cosets| append(cosets, points / cosets.len() as u32))
            .collect(),
    };
    (shifts, lists)
}

impl Walk for AffineWalk {
    fn units(&self) -> u64 {
        self.group_order.div_ceil(self.matrices_per_unit)
    }

    fn worker(&self, _: Control<'_>) -> Box<dyn Worker + '_> {
        let space = self.lattice.space();
        let lister = ElementLister {
            walk: self,
            base: vec![0; space.points() as usize],
            diagonal_shifted: vec![0; space.points() as usize],
            batch: Vec::new(),
            matrices: 0,
            elements: 0,
        };
        Box::new(AffineWorker { lister, tracer: self.engine.tracer(space) })
    }
}

struct AffineWorker<'a> {
    lister: ElementLister<'a>,
    tracer: Tracing<'a>,
}

/// Hands the elements of one prefix after another to a kernel, and counts them.
struct ElementLister<'a> {
    walk: &'a AffineWalk,
    /// The point table of B, whose entry r is the last row of T_r · B.
    base: Vec<u32>,
    /// The last rows of M − I.
    diagonal_shifted: Vec<u32>,
    batch: Vec<Element>,
    matrices: u64,
    elements: u64,
}

impl ElementLister<'_> {
    /// Traces the elements of T_r · B for r in `lasts`, where B is in `self.base`.
    fn visit_prefix(&mut self, tracer: &mut Tracing<'_>, rows: &[u32], lasts: Range<u32>) {
        let walk = self.walk;
        let lattice = &*self.walk.lattice;
        let image = lattice.join_sums(ZERO, rows, &walk.minus_identity);
        match &walk.matrices {
            Matrices::All => self.trace(tracer, image, lasts, |_| true),
            Matrices::Complete => {
                let span = lattice.join_sums(ZERO, rows, &walk.identity);
                let corner = walk.identity[rows.len()];
                let whole = lattice.whole();
                if lattice.dimension(span) == rows.len() {
                    self.trace(tracer, image, lasts, |row| {
                        lattice.join(span, lattice.space().add(row, corner)) == whole
                    });
                }
            }
            Matrices::Among(set) => {
                self.trace(tracer, image, lasts, |row| set.contains(&[rows, &[row]].concat()))
            }
        }
    }

    /// `image` is the span of all rows of M − I but the last; `keeps` is asked about each last row of M.
    #[inline]
    fn trace(
        &mut self,
        tracer: &mut Tracing<'_>,
        image: Span,
        lasts: Range<u32>,
        keeps: impl Fn(u32) -> bool,
    ) {
        match tracer {
            Tracing::Elements(tracer) => self.trace_elements(&mut **tracer, image, lasts, keeps),
            Tracing::Bundles(tracer) => self.trace_bundles(&mut **tracer, image, lasts, keeps),
        }
    }

    /// Over F_2. A translation that any last row needs is one that `image` needs, so each of those makes
    /// a bundle, in which the other last rows get the weight 0.
    #[inline]
    fn trace_bundles(
        &mut self,
        tracer: &mut dyn BundleTracer,
        image: Span,
        lasts: Range<u32>,
        keeps: impl Fn(u32) -> bool,
    ) {
        let walk = self.walk;
        let half = self.base.len() / 2;
        let images = walk.lattice.joins(image);
        let mut bundling = Bundling { weights: [0; _], barred: [0; _] };
        let lasts = lasts.start as usize - half..lasts.end as usize - half;
        let summaries = bundling.barred[lasts.clone()].iter_mut().zip(&mut bundling.weights[lasts.clone()]);
        for ((barred, weight), &row) in summaries.zip(&self.base[half..][lasts]) {
            let kept = keeps(row);
            let summary = walk.summaries[images[row as usize ^ half] as usize];
            (*barred, *weight) = (summary.0, summary.1 * u8::from(kept));
            self.matrices += u64::from(kept);
        }
        let (start, length) = walk.lists[image as usize];
        self.elements +=
            tracer.count(&self.base, &walk.shifts[start as usize..][..length as usize], &bundling);
    }

    #[inline]
    fn trace_elements(
        &mut self,
        tracer: &mut dyn Tracer,
        image: Span,
        lasts: Range<u32>,
        keeps: impl Fn(u32) -> bool,
    ) {
        let walk = self.walk;
        let space = self.walk.lattice.space();
        let rows = &self.base[lasts.start as usize..lasts.end as usize];
        space.translate(rows, walk.minus_identity[space.dimension() - 1], &mut self.diagonal_shifted);
        let room = rows.len() * walk.lists[image as usize].1 as usize + BURST;
        if self.batch.len() < room {
            self.batch.resize(room, Element::default());
        }
        let images = walk.lattice.joins(image);
        let batch = &mut self.batch[..];
        let mut filled = 0;
        let mut matrices = 0;
        for ((last, &row), &shifted) in lasts.zip(rows).zip(&self.diagonal_shifted) {
            let (start, length) = walk.lists[images[shifted as usize] as usize];
            let mut write = |count: usize| {
                let shifts = &walk.shifts[start as usize..][..count];
                batch[filled..][..count]
                    .iter_mut()
                    .zip(shifts)
                    .for_each(|(slot, shift)| *slot = shift.with_last(last));
            };
            if length as usize <= BURST {
                write(BURST)
            } else {
                write(length as usize)
            }
            let kept = usize::from(keeps(row));
            filled += kept * length as usize;
            matrices += kept;
        }
        tracer.count(&self.base, &batch[..filled]);
        self.matrices += matrices as u64;
        self.elements += filled as u64;
    }
}

impl Worker for AffineWorker<'_> {
    fn visit(&mut self, unit: u64) -> Result<()> {
        let walk = self.lister.walk;
        let space = self.lister.walk.lattice.space();
        let depth = space.dimension() - 1;
        let start = unit * walk.matrices_per_unit;
        let matrices = start..walk.group_order.min(start + walk.matrices_per_unit);
        for_each_run(&walk.lattice, depth + 1, matrices, |prefix, changed, run| {
            let rows = prefix.rows()[changed..].iter().copied().chain(prefix.next_rows().next());
            for (level, row) in (changed..).zip(rows) {
                space.extend(&mut self.lister.base, level, row);
            }
            self.lister.visit_prefix(
                &mut self.tracer,
                prefix.rows(),
                space.unit(depth) + run.start as u32..space.unit(depth) + run.end as u32,
            );
        });
        Ok(())
    }

    fn drain(&mut self) -> Tally {
        let mut tally = self.tracer.drain();
        let matrices = std::mem::take(&mut self.lister.matrices);
        if self.lister.walk.translations == Translations::OnePerCoset {
            tally.note_visited(Noun::Matrices, matrices);
        }
        tally.note_visited(Noun::Elements, std::mem::take(&mut self.lister.elements));
        tally
    }
}
