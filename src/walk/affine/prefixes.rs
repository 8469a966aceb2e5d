//! Numbers the ways to begin an invertible matrix: each row is chosen outside the span of those above.

use std::ops::Range;

use super::subspaces::{Span, Subspaces, ZERO};

/// A position among all lists of `depth` independent rows, in lexicographic order.
pub(super) struct Prefix<'a> {
    lattice: &'a Subspaces,
    rows: Vec<u32>,
    /// `spans[i]` is the span of the first i rows.
    spans: Vec<Span>,
}

/// How many rows lie outside the span of `level` independent ones.
fn choices(lattice: &Subspaces, level: usize) -> u64 {
    (lattice.space().points() - lattice.space().unit(level)).into()
}

impl<'a> Prefix<'a> {
    pub(super) fn count(lattice: &Subspaces, depth: usize) -> u64 {
        (0..depth).map(|level| choices(lattice, level)).product()
    }

    /// The prefix with this `number`.
    pub(super) fn at(lattice: &'a Subspaces, depth: usize, mut number: u64) -> Self {
        let mut prefix = Self { lattice, rows: vec![0; depth], spans: vec![ZERO; depth + 1] };
        let mut below = Self::count(lattice, depth);
        for level in 0..depth {
            below /= choices(lattice, level);
            let row =
                prefix.outside(level, 0).nth((number / below) as usize).expect("a number below the count");
            prefix.set(level, row);
            number %= below;
        }
        prefix
    }

    pub(super) fn rows(&self) -> &[u32] {
        &self.rows
    }

    pub(super) fn span(&self) -> Span {
        self.spans[self.rows.len()]
    }

    /// The rows that could come next, ascending.
    pub(super) fn next_rows(&self) -> impl Iterator<Item = u32> + use<'a> {
        self.outside(self.rows.len(), 0)
    }

    /// Steps to the next prefix, and returns the first level that changed; `None` after the last.
    pub(super) fn advance(&mut self) -> Option<usize> {
        let (changed, row) = (0..self.rows.len())
            .rev()
            .find_map(|level| Some((level, self.outside(level, self.rows[level] + 1).next()?)))?;
        self.set(changed, row);
        for level in changed + 1..self.rows.len() {
            self.set(level, self.outside(level, 0).next()?);
        }
        Some(changed)
    }

    fn outside(&self, level: usize, from: u32) -> impl Iterator<Item = u32> + use<'a> {
        let span = self.spans[level];
        let joins = self.lattice.joins(span);
        (from..joins.len() as u32).filter(move |&row| joins[row as usize] != span)
    }

    fn set(&mut self, level: usize, row: u32) {
        self.rows[level] = row;
        self.spans[level + 1] = self.lattice.join(self.spans[level], row);
    }
}

/// Goes through the prefixes of `depth` rows that have the given `numbers`, in runs that share all
/// rows but the last. `visit` gets those shared rows, the first of them that differs from the run
/// before, and which of the possible last rows belong to the run, counted from 0.
#[inline]
pub(super) fn for_each_run(
    lattice: &Subspaces,
    depth: usize,
    numbers: Range<u64>,
    mut visit: impl FnMut(&Prefix<'_>, usize, Range<usize>),
) {
    let width = choices(lattice, depth - 1);
    let mut shared = Prefix::at(lattice, depth - 1, numbers.start / width);
    let mut left = numbers.end - numbers.start;
    let mut skipped = numbers.start % width;
    let mut changed = Some(0);
    while let Some(level) = changed.filter(|_| left > 0) {
        let taken = left.min(width - skipped);
        visit(&shared, level, skipped as usize..(skipped + taken) as usize);
        (left, skipped, changed) = (left - taken, 0, shared.advance());
    }
}

/// The rows of every invertible matrix, in lexicographic order.
pub(super) fn invertible_matrices(lattice: &Subspaces) -> impl Iterator<Item = Vec<u32>> {
    let mut prefix = Prefix::at(lattice, lattice.space().dimension(), 0);
    std::iter::successors(Some(prefix.rows.clone()), move |_| prefix.advance().map(|_| prefix.rows.clone()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::algebra::Field;

    #[test]
    fn stepping_and_numbering_agree_with_filtering_all_matrices() {
        for (q, d) in [(2, 3), (3, 2), (4, 2), (5, 1)] {
            let lattice = Subspaces::new(&Field::new(q).unwrap(), d, Control::default()).unwrap();
            let space = lattice.space();
            let points = lattice.space().points();
            let filtered: Vec<Vec<u32>> = (0..points.pow(d as u32))
                .map(|code| (0..d as u32).rev().map(|i| code / points.pow(i) % points).collect::<Vec<_>>())
                .filter(|rows| space.matrix(rows).is_invertible())
                .collect();
            assert_eq!(invertible_matrices(&lattice).collect::<Vec<_>>(), filtered);
            assert_eq!(Prefix::count(&lattice, d), filtered.len() as u64);
            for (number, rows) in filtered.iter().enumerate() {
                assert_eq!(Prefix::at(&lattice, d, number as u64).rows(), rows);
            }
        }
    }
}
