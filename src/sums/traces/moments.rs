//! For each cycle type, the sum over many terms of the weight times the product of traces.

use super::monomials::{Schedule, VARIABLES};
use super::residues::{DOTS_BETWEEN_FOLDS, Modulus, sum_of_wide};
use super::series::{Pair, WIDTH};
use crate::kernel::words::Words;

/// The registers of terms that are multiplied out together. More would not leave the stock in the first cache.
const BATCH: usize = 8;
/// The registers that the terms of all lanes fill, at a word each.
const STEP: usize = WIDTH / 2;

pub(super) struct Moments<'a, W> {
    schedule: &'a Schedule,
    modulus: Modulus<W>,
    /// Each monomial of the stock, for the terms that are held.
    stock: Vec<[W; BATCH]>,
    held: usize,
    /// In the order of the schedule's products.
    sums: Vec<W>,
    dots_since_fold: usize,
}

impl<'a, W: Words> Moments<'a, W> {
    #[inline(always)]
    pub(super) fn new(schedule: &'a Schedule, modulus: Modulus<W>) -> Self {
        let stock = vec![[modulus.zero; BATCH]; schedule.places];
        let sums = vec![modulus.zero; schedule.types.len()];
        Self { schedule, modulus, stock, held: 0, sums, dots_since_fold: 0 }
    }

    /// Takes a term in each lane. The weight is in the low words, and the series of `traces` begins with the first.
    #[inline(always)]
    pub(super) fn add(&mut self, weight: &Pair<W>, traces: &[Pair<W>]) {
        let held = self.held;
        for i in 0..STEP {
            [self.stock[0][held + i], _] = weight[2 * i].transposed(weight[2 * i + 1]);
        }
        for (pair, variables) in traces.iter().zip(self.stock[1..].chunks_exact_mut(2)) {
            for i in 0..STEP {
                [variables[0][held + i], variables[1][held + i]] = pair[2 * i].transposed(pair[2 * i + 1]);
            }
        }
        self.held += STEP;
        if self.held == BATCH {
            self.multiply_out();
        }
    }

    #[inline(always)]
    fn multiply_out(&mut self) {
        let modulus = self.modulus;
        let stock = &mut self.stock[..];
        let mut place = VARIABLES;
        for products in &self.schedule.stock {
            let mut left = [modulus.shared(modulus.zero); BATCH];
            for (shared, &factor) in left.iter_mut().zip(&stock[products.left]) {
                *shared = modulus.shared(factor);
            }
            for &right in &products.rights {
                let mut product = stock[usize::from(right)];
                for (word, left) in product.iter_mut().zip(&left) {
                    *word = modulus.times(*word, left);
                }
                stock[place] = product;
                place += 1;
            }
        }
        let mut sums = &mut self.sums[..];
        for products in &self.schedule.wanted {
            let left = stock[products.left];
            let (own, rest) = sums.split_at_mut(products.rights.len());
            for (sum, &right) in own.iter_mut().zip(&products.rights) {
                let mut total = *sum;
                for (left, &right) in left.iter().zip(&stock[usize::from(right)]) {
                    total = total.add_wide(left.dot(right));
                }
                *sum = total;
            }
            sums = rest;
        }
        self.held = 0;
        self.dots_since_fold += BATCH;
        if self.dots_since_fold + BATCH > DOTS_BETWEEN_FOLDS {
            for sum in &mut self.sums {
                *sum = modulus.folded(*sum);
            }
            self.dots_since_fold = 0;
        }
    }

    /// For each type, a number that is congruent to 2^32 times its sum.
    #[inline(always)]
    pub(super) fn finish(mut self) -> Vec<i64> {
        self.stock[0][self.held..].fill(self.modulus.zero);
        self.multiply_out();
        let mut by_type = vec![0; self.sums.len()];
        for (&sum, &number) in self.sums.iter().zip(&self.schedule.types) {
            by_type[number] = sum_of_wide(sum);
        }
        by_type
    }
}
