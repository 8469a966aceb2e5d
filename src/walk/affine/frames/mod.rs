//! The walk by frames, which follows one matrix for many that differ by a change of frame.
//!
//! A matrix is chosen by the images of the frame vectors e_0, e_1, … in turn, and conjugate choices are followed once.
//!
//! 1. All images outside the span of the frame so far are alike. So the next frame vector stands for them, which
//!    makes a *chain* e_s ↦ e_(s+1) ↦ ….
//! 2. An image inside that span *closes* the chain, and the span becomes invariant. Another start of the chain gives
//!    another closing, so one is followed for each set of those ([`cosets`]).
//! 3. The map on an invariant span is written in another frame ([`reframing`]). Choices that then have the same matrix
//!    are followed as one, with the sum of their weights.
//!
//! Each weight counts choices. Nothing here knows when two matrices are conjugate, or how many are conjugate to one: a
//! pair that the third step fails to join is just followed twice. About q^d matrices are left in the end.

mod cosets;
mod maps;
mod reframing;
mod vectors;

use std::ops::Range;
use std::sync::Mutex;

use num_bigint::BigUint;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::cosets::Cosets;
use self::reframing::reframed;
use self::vectors::{Bits, Digits, Vectors};
use super::witnesses::Representatives;
use crate::algebra::{AffineSet, Field, Matrix, Space};
use crate::control::{Meter, parallel};
use crate::run::{Noun, Tally};
use crate::{Control, Result};

pub(crate) use self::maps::FrameWalk;

/// The walk keeps about as many matrices as the space has points.
pub(crate) const MOST_POINTS: u64 = 1 << 17;
const TAILS_PER_TASK: usize = 64;

/// A matrix on the span of the first frame vectors, by the numbers of its rows.
type Rows = Box<[u32]>;
/// Matrices on one invariant span, each with the number of choices that it stands for.
type Level = Vec<(Rows, BigUint)>;
/// Gives a conjugate of a matrix.
type Reframe<V> = fn(&V, &[<V as Vectors>::Vector]) -> Result<Rows>;

/// One matrix for many.
struct Followed {
    rows: Rows,
    weight: BigUint,
    is_complete: bool,
    /// The translations, up to a change of origin and of scale.
    shifts: Cosets,
}

/// The matrices that stand for all of GL_d(q). Their order is part of the format of shards.
pub(crate) struct Frames {
    space: Space,
    matrices: Vec<Followed>,
}

impl Frames {
    pub(crate) fn new(field: &Field, d: usize, control: Control<'_>) -> Result<Self> {
        let space = Space::new(field, d)?;
        match field.size() {
            2 => Self::grown(space, &Bits(field), reframed, control),
            _ => Self::grown(space, &Digits::new(field, d), reframed, control),
        }
    }

    fn grown<V: Vectors>(
        space: Space,
        vectors: &V,
        reframe: Reframe<V>,
        control: Control<'_>,
    ) -> Result<Self> {
        let growth = Growth { space: &space, vectors, reframe };
        let mut levels: Vec<Level> = vec![vec![(Rows::default(), 1u32.into())]];
        while levels.len() <= space.dimension() {
            levels.push(growth.next_level(&levels, control)?);
        }
        let followed = |(rows, weight): (Rows, BigUint)| {
            control.check()?;
            let matrix = vectors.matrix(&rows);
            let cosets_of_shifted = |scalar: u32| Cosets::of(vectors, &matrix, &[scalar, 1]);
            let is_complete = cosets_of_shifted(1).count() == 1;
            Ok(Followed { rows, weight, is_complete, shifts: cosets_of_shifted(space.field().neg(1)) })
        };
        let whole = levels.swap_remove(space.dimension());
        drop(levels);
        let matrices = whole.into_par_iter().map(followed).collect::<Result<_>>()?;
        Ok(Self { space, matrices })
    }

    pub(crate) fn space(&self) -> &Space {
        &self.space
    }
}

#[cfg(test)]
impl Frames {
    /// Moves one choice from one matrix to another, so that the weights still have the right sum.
    pub(crate) fn misweigh(&mut self, from: usize, to: usize) {
        self.matrices[from].weight -= 1u32;
        self.matrices[to].weight += 1u32;
    }
}

impl Representatives for Frames {
    fn count(&self) -> usize {
        self.matrices.len()
    }

    fn matrix_and_weight(&self, number: usize) -> (Matrix, BigUint) {
        let Followed { rows, weight, .. } = &self.matrices[number];
        (self.space.matrix(rows), weight.clone())
    }

    fn note_visit(&self, weight: &BigUint, tally: &mut Tally) {
        tally.note_visited(Noun::LinearMaps, 1u32);
        tally.note_visited(Noun::RepresentedMatrices, weight.clone());
    }
}

struct Growth<'a, V: Vectors> {
    space: &'a Space,
    vectors: &'a V,
    reframe: Reframe<V>,
}

impl<V: Vectors> Growth<'_, V> {
    /// The matrices on the next span: each of an earlier level, and one more chain.
    fn next_level(&self, levels: &[Level], control: Control<'_>) -> Result<Level> {
        let space = self.space;
        let end = levels.len();
        let mut tasks = Vec::new();
        for (start, level) in levels.iter().enumerate() {
            let tails = space.unit(end - start);
            let stretches = (0..tails)
                .step_by(TAILS_PER_TASK)
                .map(|first| first..tails.min(first + TAILS_PER_TASK as u32));
            tasks.extend(level.iter().flat_map(|parent| stretches.clone().map(move |tails| (parent, tails))));
        }
        let stage =
            format!("frames of {}, span {end}", AffineSet::Gl.name(space.dimension(), space.field().order()));
        let meter = Meter::new(control, stage, tasks.len() as u64, "chains");
        let weights: Mutex<FxHashMap<Rows, BigUint>> = Mutex::default();
        parallel::for_each(tasks.len(), &|task| {
            let ((rows, weight), tails) = tasks[task].clone();
            // An image outside a span of j dimensions is any of q^d − q^j vectors.
            let outside = (rows.len() + 1..end).map(|j| space.points() - space.unit(j));
            let weight = outside.fold(weight.clone(), |weight, choices| weight * choices);
            let closed = self.closed_chains(rows, end, tails, control)?;
            let mut weights = weights.lock().expect("no thread panics");
            for (rows, choices) in closed {
                *weights.entry(rows).or_default() += &weight * choices;
            }
            meter.advance(1)
        })?;
        let mut level = Vec::from_iter(weights.into_inner().expect("no thread panics"));
        level.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        Ok(level)
    }

    /// The ways to close a chain that runs from the span of the `parent` to the dimension `end`, with their numbers. The
    /// closing image has one of the `tails` as its coordinates on the chain, and any coordinates on that span.
    fn closed_chains(
        &self,
        parent: &[u32],
        end: usize,
        tails: Range<u32>,
        control: Control<'_>,
    ) -> Result<FxHashMap<Rows, u64>> {
        let Self { space, vectors, reframe } = *self;
        let field = space.field();
        let start = parent.len();
        let mut matrix = vectors.matrix(parent);
        matrix.extend((start + 1..end).map(|next| vectors.vector(space.unit(next))));
        matrix.push(V::Vector::default());
        let mut closed = FxHashMap::default();
        // Without the start of the chain in its closing image, the matrix would be singular.
        for tail in tails.filter(|tail| tail % field.size() != 0) {
            let coordinates = vectors.vector(tail);
            let relation =
                Vec::from_iter((0..end - start).map(|j| field.neg(V::entry(&coordinates, j))).chain([1]));
            let cosets = Cosets::of(vectors, &matrix[..start], &relation);
            for (head, choices) in (0..cosets.count()).map(|number| cosets.get(number)) {
                control.check()?;
                matrix[end - 1] = vectors.vector(head + tail * space.unit(start));
                *closed.entry(reframe(vectors, &matrix)?).or_default() += u64::from(choices);
            }
        }
        Ok(closed)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::algebra::{CycleType, PrimePower};
    use crate::run::schedule::run_whole;
    use crate::walk::affine::elements::Matrices;

    fn counts(frames: Frames) -> std::collections::BTreeMap<CycleType, BigUint> {
        run_whole(&FrameWalk::new(Arc::new(frames), &Matrices::All, true)).unwrap().by_type().unwrap()
    }

    /// The reference twin keeps every matrix in its own frame, so that no two choices are joined.
    #[test]
    fn joining_choices_changes_no_count() {
        for (d, q) in [(6, 2), (4, 3), (3, 4), (3, 5), (2, 9)] {
            let field = Field::of_order(PrimePower::new(q).unwrap());
            let as_it_is: Reframe<Digits<'_>> =
                |vectors, matrix| Ok(matrix.iter().map(|row| vectors.number(row)).collect());
            let space = Space::new(&field, d).unwrap();
            let plain = Frames::grown(space, &Digits::new(&field, d), as_it_is, Control::default()).unwrap();
            let joined = Frames::new(&field, d, Control::default()).unwrap();
            assert!(joined.count() < plain.count());
            assert_eq!(counts(joined), counts(plain), "d = {d}, q = {q}");
        }
    }

    #[test]
    fn the_manual_has_the_weights_of_two_dimensions_over_f2() {
        let frames = Frames::new(&Field::new(2).unwrap(), 2, Control::default()).unwrap();
        let found = frames.matrices.iter().map(|it| (it.rows.to_vec(), it.weight.clone(), it.shifts.count()));
        let expected =
            [(vec![1, 2], 1u32.into(), 4), (vec![2, 1], 3u32.into(), 2), (vec![2, 3], 2u32.into(), 1)];
        assert_eq!(Vec::from_iter(found), expected);
    }
}
