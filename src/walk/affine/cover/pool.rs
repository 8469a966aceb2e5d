//! The pool of witnesses: families of factors that share all rows but their tails.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use rand::Rng;

use crate::algebra::seeded_rng;
use crate::walk::affine::subspaces::{Span, Subspaces, ZERO};

/// Over F_2 a family fails about one head in four, so few heads get past this many.
const FAMILIES: usize = 16;
/// Random heads tried in all. The number is bounded because GL_1(2) has no factor.
const HEAD_TRIES: usize = 8 * FAMILIES;
/// Random tails tried for each family; over F_2 one in seven makes a factor.
const TAIL_TRIES: usize = 512;

const UNKNOWN: u8 = 0;
const FAILS: u8 = 1;
const SERVES: u8 = 2;

/// Factors C with one head. Rows are stored as those of εC.
pub(super) struct Family {
    head: Vec<u32>,
    tails: Vec<Vec<u32>>,
    /// What is known of each subspace, as the span of the summed heads.
    verdicts: Vec<AtomicU8>,
}

#[derive(Default)]
pub(super) struct Pool(Vec<Family>);

impl Pool {
    /// Draws the families. The draw affects only the speed of the walk, so its seed is fixed.
    pub(super) fn new(lattice: &Subspaces, head_rows: usize, sign: u32) -> Self {
        let (space, mut rng) = (lattice.space(), seeded_rng(0));
        let mut random_rows =
            |count: usize| -> Vec<u32> { (0..count).map(|_| rng.gen_range(0..space.points())).collect() };
        let (zero, signed_identity) = (lattice.scalar_rows(0), lattice.scalar_rows(sign));
        let can_be_factor = |rows: &[u32]| {
            [&zero, &signed_identity]
                .iter()
                .all(|shift| lattice.dimension(lattice.join_sums(ZERO, rows, shift)) == rows.len())
        };
        let signed = |rows: &[u32]| -> Vec<u32> { rows.iter().map(|&row| space.scale(sign, row)).collect() };
        let mut families = Vec::new();
        for _ in 0..HEAD_TRIES {
            let head = random_rows(head_rows);
            if families.len() < FAMILIES && can_be_factor(&head) {
                let tails = (0..TAIL_TRIES)
                    .map(|_| random_rows(space.dimension() - head_rows))
                    .filter(|tail| can_be_factor(&[&head[..], tail].concat()))
                    .map(|tail| signed(&tail))
                    .collect();
                let verdict = |span| if lattice.dimension(span) == head_rows { UNKNOWN } else { FAILS };
                let verdicts = (0..=lattice.whole()).map(verdict).map(AtomicU8::new).collect();
                families.push(Family { head: signed(&head), tails, verdicts });
            }
        }
        Self(families)
    }

    pub(super) fn families(&self) -> &[Family] {
        &self.0
    }

    /// The rows of εC for every C in the pool.
    pub(super) fn members(&self) -> impl Iterator<Item = Vec<u32>> {
        self.0.iter().flat_map(|family| family.tails.iter().map(|tail| [&family.head[..], tail].concat()))
    }
}

impl Family {
    pub(super) fn head(&self) -> &[u32] {
        &self.head
    }

    /// Whether, when the summed heads span `span`, every tail of A has a witness in this family.
    #[inline]
    pub(super) fn serves_every_tail(&self, lattice: &Subspaces, span: Span) -> bool {
        match self.verdicts[span as usize].load(Relaxed) {
            UNKNOWN => self.judge(lattice, span),
            verdict => verdict == SERVES,
        }
    }

    /// The tail of a member for which A + εC is invertible, where A ends in `tail`.
    pub(super) fn tail_for(&self, lattice: &Subspaces, span: Span, tail: &[u32]) -> Option<&Vec<u32>> {
        self.tails.iter().find(|own| lattice.join_sums(span, tail, own) == lattice.whole())
    }

    #[cold]
    fn judge(&self, lattice: &Subspaces, span: Span) -> bool {
        let cosets = lattice.cosets(span);
        let mut tail = vec![0; lattice.space().dimension() - self.head.len()];
        let serves = (0..cosets.len().pow(tail.len() as u32)).all(|mut number| {
            for row in &mut tail {
                (*row, number) = (cosets[number % cosets.len()], number / cosets.len());
            }
            self.tail_for(lattice, span, &tail).is_some()
        });
        self.verdicts[span as usize].store(if serves { SERVES } else { FAILS }, Relaxed);
        serves
    }
}
