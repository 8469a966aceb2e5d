//! Every subspace of a small F_q^d, numbered, so that spans, ranks and cosets are table look-ups.
//!
//! The table has an entry for each subspace and point: 0.4 MB for F_2^6, 7.5 MB for F_2^7.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Control;
use crate::algebra::{Field, PrimePower, Space};
use crate::error::{Result, fail};
use crate::kernel::MOST_POINTS;

/// The number of a subspace. Numbers ascend with the dimension.
pub(crate) type Span = u16;

pub(crate) const ZERO: Span = 0;
/// Walks over all matrices stop at this many entries in the table, and at the kernels' limit on points.
const MOST_ENTRIES: f64 = (1u64 << 26) as f64;

/// The lattice of subspaces of one space.
pub(crate) struct Subspaces {
    space: Space,
    /// `joins[span · points + vector]`.
    joins: Vec<Span>,
    dimensions: Vec<u8>,
    /// The least point of each coset, ascending.
    cosets: Vec<Vec<u32>>,
}

impl Subspaces {
    /// Whether F_q^d is within the limits.
    pub(crate) fn fit(d: usize, q: PrimePower) -> bool {
        let Some(points) = q.pow_within(d, MOST_POINTS) else { return false };
        let power = |n: usize| f64::from(q.get()).powi(n as i32);
        let of_dimension =
            |k: usize| (0..k).map(|i| (power(d - i) - 1.0) / (power(i + 1) - 1.0)).product::<f64>();
        let subspaces: f64 = (0..=d).map(of_dimension).sum();
        subspaces < f64::from(Span::MAX) && subspaces * points as f64 <= MOST_ENTRIES
    }

    pub(crate) fn new(field: &Field, d: usize, control: Control<'_>) -> Result<Self> {
        if !Self::fit(d, field.order()) {
            fail!(Limit, "F_{}^{d} has too many subspaces for a walk over all its matrices", field.size());
        }
        let space = Space::new(field, d)?;
        let points = space.points() as usize;
        let mut lattice = Self { space, joins: Vec::new(), dimensions: vec![0], cosets: Vec::new() };
        let mut bases: Vec<Vec<u32>> = vec![Vec::new()];
        let mut numbers = FxHashMap::<Vec<u64>, Span>::default();
        while let Some(basis) = bases.get(lattice.cosets.len()).cloned() {
            control.check()?;
            let mut members = lattice.space.affine_table(&basis, 0);
            let size = members.len();
            let mut joins = vec![Span::MAX; points];
            members.iter().for_each(|&x| joins[x as usize] = lattice.cosets.len() as Span);
            lattice.cosets.push(least_of_cosets(&lattice.space, &members));
            for vector in 0..points {
                if joins[vector] != Span::MAX {
                    continue;
                }
                members.resize(size * field.size() as usize, 0);
                lattice.space.extend(&mut members, basis.len(), vector as u32);
                let mut set = vec![0u64; points.div_ceil(64)];
                members.iter().for_each(|&x| set[x as usize / 64] |= 1 << (x % 64));
                let larger = *numbers.entry(set).or_insert_with(|| {
                    bases.push([&basis[..], &[vector as u32]].concat());
                    lattice.dimensions.push(basis.len() as u8 + 1);
                    (bases.len() - 1) as Span
                });
                members[size..].iter().for_each(|&x| joins[x as usize] = larger);
            }
            lattice.joins.extend(joins);
        }
        Ok(lattice)
    }

    pub(crate) fn space(&self) -> &Space {
        &self.space
    }

    pub(super) fn count(&self) -> usize {
        self.dimensions.len()
    }

    pub(super) fn whole(&self) -> Span {
        (self.count() - 1) as Span
    }

    #[inline]
    pub(super) fn dimension(&self, span: Span) -> usize {
        self.dimensions[span as usize].into()
    }

    /// The numbers of the subspaces of one dimension.
    pub(super) fn of_dimension(&self, dimension: usize) -> Range<usize> {
        let below = |bound: usize| self.dimensions.partition_point(|&k| usize::from(k) < bound);
        below(dimension)..below(dimension + 1)
    }

    /// The span of `span` and each point in turn.
    #[inline]
    pub(super) fn joins(&self, span: Span) -> &[Span] {
        let points = self.space.points() as usize;
        &self.joins[span as usize * points..][..points]
    }

    #[inline]
    pub(super) fn join(&self, span: Span, vector: u32) -> Span {
        self.joins[span as usize * self.space.points() as usize + vector as usize]
    }

    /// The span of `span` and the sums `left[i] + right[i]`.
    #[inline]
    pub(super) fn join_sums(&self, mut span: Span, left: &[u32], right: &[u32]) -> Span {
        for (&a, &b) in left.iter().zip(right) {
            span = self.join(span, self.space.add(a, b));
        }
        span
    }

    /// One point of each coset of `span`.
    pub(super) fn cosets(&self, span: Span) -> &[u32] {
        &self.cosets[span as usize]
    }

    /// The rows of cI.
    pub(super) fn scalar_rows(&self, c: u32) -> Vec<u32> {
        (0..self.space.dimension()).map(|i| c * self.space.unit(i)).collect()
    }
}

fn least_of_cosets(space: &Space, members: &[u32]) -> Vec<u32> {
    let mut met = vec![false; space.points() as usize];
    let mut coset = members.to_vec();
    let mut least = Vec::new();
    for x in 0..space.points() {
        if !met[x as usize] {
            least.push(x);
            space.translate(members, x, &mut coset);
            coset.iter().for_each(|&y| met[y as usize] = true);
        }
    }
    least
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The Galois numbers: OEIS A006116, A006117 and A006118.
    #[test]
    fn every_subspace_is_found_once() {
        for (q, d, count) in [(2, 1, 2), (2, 6, 2825), (3, 4, 212), (4, 3, 44)] {
            assert_eq!(
                Subspaces::new(&Field::new(q).unwrap(), d, Control::default()).unwrap().count(),
                count
            );
        }
    }
}
