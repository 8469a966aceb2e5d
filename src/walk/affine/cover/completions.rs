//! Counts the tails that complete a head, row by row and with no formula.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::walk::affine::subspaces::{Span, Subspaces};

/// The counts for pairs of subspaces of one dimension, filled in as they are needed.
struct Level {
    first: usize,
    width: usize,
    /// One more than the count; 0 until it is known.
    counts: Vec<AtomicU32>,
}

pub(super) struct Completions {
    lattice: Arc<Subspaces>,
    head_rows: usize,
    signed_identity: Vec<u32>,
    /// By subspace, for those of a head's dimension or more.
    invertible: Vec<u64>,
    /// One for each number of tail rows already chosen.
    levels: Vec<Level>,
}

impl Completions {
    pub(super) fn new(lattice: Arc<Subspaces>, head_rows: usize, sign: u32) -> Self {
        let mut invertible = vec![0; lattice.count()];
        invertible[lattice.whole() as usize] = 1;
        for span in (lattice.of_dimension(head_rows).start..lattice.whole() as usize).rev() {
            // A row inside the span adds this span's own count, which is still 0.
            invertible[span] =
                lattice.joins(span as Span).iter().map(|&larger| invertible[larger as usize]).sum();
        }
        let levels = (head_rows..=lattice.space().dimension())
            .map(|dimension| lattice.of_dimension(dimension))
            .map(|spans| Level {
                first: spans.start,
                width: spans.len(),
                counts: (0..spans.len() * (spans.len() + 1)).map(|_| AtomicU32::new(0)).collect(),
            })
            .collect();
        Self { signed_identity: lattice.scalar_rows(sign), lattice, head_rows, invertible, levels }
    }

    /// How many tails make an invertible matrix of a head that spans `span`.
    #[inline]
    pub(super) fn invertible(&self, span: Span) -> u64 {
        self.invertible[span as usize]
    }

    /// How many ways there are to finish a factor A whose head and `depth` more rows are independent
    /// and span `span`, while those of A + εI span `shifted`.
    #[inline(always)]
    pub(super) fn factors(&self, depth: usize, span: Span, shifted: Span) -> u64 {
        let level = &self.levels[depth];
        // Subspaces of too low a dimension have lower numbers, and all land in column 0.
        let column = (shifted as usize + 1).saturating_sub(level.first);
        let known = &level.counts[(span as usize - level.first) * (level.width + 1) + column];
        match known.load(Relaxed) {
            0 => self.count_factors(depth, span, shifted, known),
            count => u64::from(count) - 1,
        }
    }

    #[cold]
    fn count_factors(&self, depth: usize, span: Span, shifted: Span, known: &AtomicU32) -> u64 {
        let (lattice, rows) = (&*self.lattice, self.head_rows + depth);
        let count = match self.signed_identity.get(rows) {
            _ if lattice.dimension(shifted) < rows => 0,
            None => 1,
            Some(&corner) => {
                let next_rows = (0..).zip(lattice.joins(span)).filter(|&(_, &larger)| larger != span);
                let finish = |(row, &larger)| {
                    self.factors(depth + 1, larger, lattice.join(shifted, lattice.space().add(row, corner)))
                };
                next_rows.map(finish).sum()
            }
        };
        known.store(count as u32 + 1, Relaxed);
        count
    }
}
