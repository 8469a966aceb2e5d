//! Lists the halves of one unit.
//!
//! A half gives its rows the columns chosen for it, in an order such that the z of its cells differ from each
//! other and from those of the progression. The negative of a second half lies in the rows 2, 3, …, like a
//! first half, so one backtracking search lists both. Second halves stay negated until they are unpacked.
//!
//! Two halves make a transversal exactly when the first has the z that the second and the progression leave.
//! So each half gets a *key*, which is a set of z, and two fit together exactly when their keys are equal:
//!
//! - the key of a first half is the z of that half and of the progression;
//! - the key of a second half is all z but its own.
//!
//! A set of elements of F_p is a `u32` with a bit for each.

use crate::walk::mappings::transversals::transversal::{PrimeField, Transversal};

/// The rows 0 and ±1 belong to the progression.
const FIRST_ROW: u8 = 2;
/// A *choice* is the position of a column in the list of those of its half.
const CHOICE_BITS: u32 = 4;
const CHOICES: usize = 1 << CHOICE_BITS;
/// Room for the ten rows of a half in F_23. The 24 bits above hold the key.
const KEY_SHIFT: u32 = 10 * CHOICE_BITS;

/// A key, above a choice for each row, with the last row lowest. It is one word so that it sorts quickly.
#[derive(Clone, Copy)]
pub(super) struct Half(u64);

fn key_of(half: &Half) -> u64 {
    half.0
}

impl Half {
    #[inline(always)]
    fn new(key: u32, choices: u64) -> Self {
        Self(u64::from(key) << KEY_SHIFT | choices)
    }

    #[inline(always)]
    pub(super) fn key(self) -> u32 {
        (self.0 >> KEY_SHIFT) as u32
    }

    #[inline(always)]
    fn choices(self) -> u64 {
        self.0 % (1 << KEY_SHIFT)
    }

    /// Sets its cells in `target`, multiplied by `sign`.
    #[inline(always)]
    fn unpack(self, field: &PrimeField, columns: &[u8], sign: u8, target: &mut Transversal) {
        let mut choices = self.choices();
        for x in (FIRST_ROW..FIRST_ROW + columns.len() as u8).rev() {
            let y = columns[choices as usize % CHOICES];
            target.set(field, field.mul(sign, x), field.mul(sign, y));
            choices >>= CHOICE_BITS;
        }
    }
}

/// How a unit shares the free columns between the halves. Both lists descend.
pub(super) struct Split {
    pub(super) first: Vec<u8>,
    pub(super) negated_second: Vec<u8>,
}

impl Split {
    /// Makes `halves` the list of first halves, sorted by key.
    pub(super) fn list_firsts(&self, field: &PrimeField, progression_zs: u32, halves: &mut Vec<Half>) {
        list(field, &self.first, progression_zs, halves);
        halves.sort_unstable_by_key(key_of);
    }

    /// Makes `halves` the list of second halves, sorted by key.
    pub(super) fn list_seconds(&self, field: &PrimeField, progression_zs: u32, halves: &mut Vec<Half>) {
        // The z of the progression are their own negatives, as a set.
        list(field, &self.negated_second, progression_zs, halves);
        let all_zs = (1 << field.p) - 1;
        for half in halves.iter_mut() {
            let own_zs = negatives(field, half.key() & !progression_zs);
            *half = Half::new(all_zs & !own_zs, half.choices());
        }
        halves.sort_unstable_by_key(key_of);
    }

    #[inline(always)]
    pub(super) fn unpack_first(&self, field: &PrimeField, half: Half, target: &mut Transversal) {
        half.unpack(field, &self.first, 1, target);
    }

    #[inline(always)]
    pub(super) fn unpack_second(&self, field: &PrimeField, half: Half, target: &mut Transversal) {
        half.unpack(field, &self.negated_second, field.p - 1, target);
    }
}

/// The negatives of a `set` without zero. Reversal takes the bit z to 31 − z, and the shift on to p − z.
fn negatives(field: &PrimeField, set: u32) -> u32 {
    set.reverse_bits() >> (31 - field.p)
}

/// For each choice in one row, the z of that cell, as a set of one element.
type RowZs = [u32; CHOICES];

/// Makes `halves` the list of ways to give `columns` to the rows 2, 3, …, each with the key of a first half.
fn list(field: &PrimeField, columns: &[u8], progression_zs: u32, halves: &mut Vec<Half>) {
    let zs_in_row = |x: u8| {
        let mut zs = [0; CHOICES];
        for (choice, &y) in columns.iter().enumerate() {
            let [_, _, z] = field.cell(x, y);
            zs[choice] = 1 << z;
        }
        zs
    };
    let rows: Vec<RowZs> = (FIRST_ROW..).take(columns.len()).map(zs_in_row).collect();
    let all_choices = (1 << columns.len()) - 1;
    halves.clear();
    extend(&rows, all_choices, progression_zs, 0, halves);
}

/// Adds each half that goes on from the choices `made`, by giving `rows` the set of choices still `open`.
fn extend(rows: &[RowZs], open: u32, taken_zs: u32, made: u64, halves: &mut Vec<Half>) {
    let (row, later_rows) = match rows {
        [] => return halves.push(Half::new(taken_zs, made)),
        [first, second, third] => return finish([first, second, third], open, taken_zs, made, halves),
        [row, later_rows @ ..] => (row, later_rows),
    };
    // Whether a z is taken is hard to predict, so the choices that fit are collected without a branch.
    let mut fitting = 0u32;
    let mut untried = open;
    while untried != 0 {
        let choice = untried.trailing_zeros();
        let fits = taken_zs & row[choice as usize % CHOICES] == 0;
        fitting |= u32::from(fits) << choice;
        untried &= untried - 1;
    }
    while fitting != 0 {
        let choice = fitting.trailing_zeros();
        let now_open = open ^ 1 << choice;
        let now_taken = taken_zs | row[choice as usize % CHOICES];
        let now_made = made << CHOICE_BITS | u64::from(choice);
        extend(later_rows, now_open, now_taken, now_made, halves);
        fitting &= fitting - 1;
    }
}

/// [`extend`] for the last three rows. Most steps are here, so all six orders are tried without a branch.
#[inline(always)]
fn finish(rows: [&RowZs; 3], open: u32, taken_zs: u32, made: u64, halves: &mut Vec<Half>) {
    let lowest = open.trailing_zeros();
    let middle = (open & (open - 1)).trailing_zeros();
    let highest = open.ilog2();
    let [a, b, c] = [lowest, middle, highest].map(|choice| choice as usize % CHOICES);

    // Each order is written down, and is overwritten by the next unless it fits.
    let mut found = [Half(0); 8];
    let mut count = 0;
    for [first, second, third] in [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]] {
        let union = taken_zs | rows[0][first] | rows[1][second] | rows[2][third];
        let sum = taken_zs + rows[0][first] + rows[1][second] + rows[2][third];
        let last_choices = (first << CHOICE_BITS | second) << CHOICE_BITS | third;
        found[count % found.len()] = Half::new(union, made << (3 * CHOICE_BITS) | last_choices as u64);
        // Sets are disjoint exactly when their sum is their union.
        count += usize::from(sum == union);
    }
    // A copy of fixed length is quicker than one of `count` halves.
    let length = halves.len() + count;
    halves.extend(found);
    halves.truncate(length);
}
