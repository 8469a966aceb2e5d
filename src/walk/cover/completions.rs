//! Counts the tails that complete a head, row by row and with no formula.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::walk::subspaces::{Span, Subspaces};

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
    /// One for each row of the tail.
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
        let levels = (head_rows..lattice.space().dimension())
            .map(|dimension| lattice.of_dimension(dimension))
            .map(|spans| Level {
                first: spans.start,
                width: spans.len(),
                counts: (0..spans.len().pow(2)).map(|_| AtomicU32::new(0)).collect(),
            })
            .collect();
        Self { signed_identity: lattice.scalar_rows(sign), lattice, head_rows, invertible, levels }
    }

    /// How many tails make an invertible matrix of a head that spans `span`.
    #[inline]
    pub(super) fn invertible(&self, span: Span) -> u64 {
        self.invertible[span as usize]
    }

    /// How many ways there are to finish a factor A whose rows so far are independent and span `span`,
    /// while those of A + εI span `shifted`.
    #[inline]
    pub(super) fn factors(&self, span: Span, shifted: Span) -> u64 {
        let rows = self.lattice.dimension(span);
        if self.lattice.dimension(shifted) != rows {
            return 0;
        }
        let Some(level) = self.levels.get(rows - self.head_rows) else { return 1 };
        let known =
            &level.counts[(span as usize - level.first) * level.width + shifted as usize - level.first];
        if known.load(Relaxed) == 0 {
            known.store(self.count_factors(span, shifted, rows) as u32 + 1, Relaxed);
        }
        u64::from(known.load(Relaxed)) - 1
    }

    #[inline(never)]
    fn count_factors(&self, span: Span, shifted: Span, rows: usize) -> u64 {
        let (lattice, corner) = (&*self.lattice, self.signed_identity[rows]);
        let next_rows = lattice.joins(span).iter().enumerate().filter(|&(_, &larger)| larger != span);
        next_rows
            .map(|(row, &larger)| {
                self.factors(larger, lattice.join(shifted, lattice.space().add(row as u32, corner)))
            })
            .sum()
    }
}
