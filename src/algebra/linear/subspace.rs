//! A subspace W of a vector space V, with a fixed complement U.

use std::sync::Arc;

use super::echelon::Echelon;
use crate::algebra::{Field, Space};
use crate::error::{Result, fail};

/// A subspace W of V = K^n, for |V| ≤ 2^24. Vectors are given by their numbers.
///
/// W has its reduced echelon basis, and the unit vectors at the other positions span the complement
/// U. So every point is w + u, and both parts have numbers: those of their coordinate vectors.
///
/// ```
/// use affine_census::algebra::{Field, Subspace};
/// let line = Subspace::spanned_by(&Field::new(3)?, 2, &[8])?;
/// assert_eq!(line.basis(), [4]);
/// assert_eq!(line.split(7), (1, 1)); // (1,2) = (1,1) + (0,1)
/// assert_eq!(line.join(1, 1), 7);
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone)]
pub struct Subspace(Arc<Splitting>);

struct Splitting {
    space: Space,
    basis: Vec<u32>,
    /// The point w + u at w + |W|·u, and the inverse of that table.
    points: Vec<u32>,
    places: Vec<u32>,
}

impl Subspace {
    /// The span in `field`^`n` of the vectors with these numbers.
    pub fn spanned_by(field: &Field, n: usize, generators: &[u32]) -> Result<Self> {
        let space = Space::new(field, n)?;
        let mut echelon = Echelon::new(field, n);
        for &generator in generators {
            if generator >= space.points() {
                fail!(
                    Input,
                    "{generator} is no vector of {field:?}^{n}, whose numbers end at {}",
                    space.points() - 1
                );
            }
            echelon.insert(space.vector(generator)).ok();
        }
        let (pivots, basis): (Vec<usize>, Vec<u32>) =
            echelon.reduced().into_iter().map(|(pivot, row)| (pivot, space.number(&row))).unzip();
        let complement = (0..n).filter(|i| !pivots.contains(i)).map(|i| space.unit(i));
        let points = space.affine_table(&basis.iter().copied().chain(complement).collect::<Vec<_>>(), 0);
        let mut places = vec![0; points.len()];
        (0..).zip(&points).for_each(|(place, &point)| places[point as usize] = place);
        Ok(Self(Arc::new(Splitting { space, basis, points, places })))
    }

    /// The span of the first `d` unit vectors of `field`^`n`.
    pub fn first_coordinates(field: &Field, n: usize, d: usize) -> Result<Self> {
        let space = Space::new(field, n)?;
        if d > n {
            fail!(Input, "a space of dimension {n} has no subspace of dimension {d}");
        }
        Self::spanned_by(field, n, &(0..d).map(|i| space.unit(i)).collect::<Vec<_>>())
    }

    /// The field K of scalars.
    pub fn field(&self) -> &Field {
        self.0.space.field()
    }

    /// The dimension of W.
    pub fn dimension(&self) -> usize {
        self.0.basis.len()
    }

    /// The dimension of U.
    pub fn codimension(&self) -> usize {
        self.0.space.dimension() - self.dimension()
    }

    /// The reduced echelon basis of W.
    pub fn basis(&self) -> &[u32] {
        &self.0.basis
    }

    /// The points of W.
    pub fn members(&self) -> &[u32] {
        &self.0.points[..self.size() as usize]
    }

    /// The number of cosets, |U|.
    pub fn cosets(&self) -> u32 {
        self.0.space.points() / self.size()
    }

    /// The numbers of w and u, where `point` = w + u. Panics if `point` is outside V.
    pub fn split(&self, point: u32) -> (u32, u32) {
        let place = self.0.places[point as usize];
        (place % self.size(), place / self.size())
    }

    /// The point w + u, from the numbers of w and u. Panics if one is out of range.
    pub fn join(&self, w: u32, u: u32) -> u32 {
        self.coset(u)[w as usize]
    }

    /// The points w + u for one u, in the order of w.
    pub(crate) fn coset(&self, u: u32) -> &[u32] {
        &self.0.points[(u * self.size()) as usize..][..self.size() as usize]
    }

    fn size(&self) -> u32 {
        self.0.space.unit(self.dimension())
    }
}

impl PartialEq for Subspace {
    fn eq(&self, other: &Self) -> bool {
        (self.field(), self.basis(), self.codimension())
            == (other.field(), other.basis(), other.codimension())
    }
}

impl Eq for Subspace {}

impl std::fmt::Debug for Subspace {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "the span of {:?} in {:?}^{}", self.basis(), self.field(), self.0.space.dimension())
    }
}
