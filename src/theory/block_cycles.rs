//! Proposition 2.1: the cycles of R ↦ RX + U on F_q\[X\]/(Q^e).

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::fields::integers::ceil_log;
use crate::algebra::{Block, CycleType};

/// A formula for the type of one block, given ord(Q) and whether U is a unit. The cross-check takes
/// it as a parameter, so that tests can show a wrong formula being caught.
pub(crate) type BlockRule = fn(&Block, &BigUint, bool) -> CycleType;

/// The cycle type of λ(X,U) on `block`, where `order` is ord(Q) and `unit` tells whether Q ∤ U.
///
/// In the last item of case 1 the paper prints the leading factor with the exponent p^⌈log_p e⌉ for
/// p^(⌈log_p e⌉−1), and in cases 1 and 2 it omits that the item needs e > 1.
pub(crate) fn block_cycle_type(block: &Block, order: &BigUint, unit: bool) -> CycleType {
    let q = block.irreducible().field().order();
    let e = block.exponent();
    let p = q.prime() as usize;
    if block.is_unipotent() && unit {
        // Cases 3 and 4 in one: the least power of p above e.
        let length = p.pow(ceil_log(q.prime(), e + 1) as u32);
        return CycleType::from_counts([(length.into(), q.pow(e) / length)]);
    }
    // Cases 1 and 2 in one: this many points lie on cycles whose length divides ord(Q)·p^a.
    let points_up_to = |a: u32| q.pow(block.irreducible().degree() * e.min(p.pow(a)));
    let cycles = (0..=ceil_log(q.prime(), e) as u32).map(|a| {
        let shorter = if a == 0 { BigUint::one() } else { points_up_to(a - 1) };
        let length = order * p.pow(a);
        let count = (points_up_to(a) - shorter) / &length;
        (length, count)
    });
    CycleType::from_counts(cycles.chain([(BigUint::one(), BigUint::one())]))
}

/// Proposition 2.1 with the misprints of its last items; `only_above_one` mends the second of them.
#[cfg(test)]
pub(crate) fn as_printed(block: &Block, order: &BigUint, unit: bool, only_above_one: bool) -> CycleType {
    let q = block.irreducible().field().order();
    let e = block.exponent();
    let degree = block.irreducible().degree();
    let p = q.prime() as usize;
    let top = ceil_log(q.prime(), e) as u32;
    let correct = block_cycle_type(block, order, unit);
    if block.is_unipotent() || (e == 1 && only_above_one) {
        return correct;
    }
    let longest = order * p.pow(top);
    let below = p.pow(top) / p;
    let printed = q.pow(p.pow(top) * degree) * (q.pow(degree * (e - below)) - 1u32) / &longest;
    let earlier_items = correct.counts().filter(|(length, _)| e == 1 || *length != longest);
    CycleType::from_counts(earlier_items.chain([(longest.clone(), printed)]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::algebra::polynomials::irreducibles::irreducibles;
    use crate::algebra::polynomials::orders::Orders;
    use crate::algebra::{Field, Permutation, Polynomial, Space};

    fn traced(block: &Block, shift: u32) -> CycleType {
        let space = Space::new(block.irreducible().field(), block.dimension()).unwrap();
        Permutation::new(space.affine_table(&space.row_numbers(&block.matrix()), shift)).unwrap().cycle_type()
    }

    #[test]
    fn the_formula_equals_tracing_on_every_small_block() {
        for (q, most) in [(2, 10), (3, 6), (4, 5), (5, 5), (9, 3)] {
            let field = Field::new(q).unwrap();
            let mut orders = Orders::default();
            for irreducible in irreducibles(&field, most.min(4), Control::default()).unwrap() {
                let order = orders.of(&irreducible, Control::default()).unwrap();
                for exponent in 1..=most / irreducible.degree() {
                    let block = Block { irreducible: irreducible.clone(), exponent };
                    assert_eq!(
                        block_cycle_type(&block, &order, false),
                        traced(&block, 0),
                        "{block} over F_{q}"
                    );
                    assert_eq!(
                        block_cycle_type(&block, &order, true),
                        traced(&block, 1),
                        "{block} over F_{q}"
                    );
                }
            }
        }
    }

    fn block_over_f2(exponent: usize) -> Block {
        Block { irreducible: Polynomial::new(&Field::new(2).unwrap(), vec![1, 1, 1]).unwrap(), exponent }
    }

    #[test]
    fn misprint_the_leading_factor_gives_eight_six_cycles_for_two() {
        assert_eq!(as_printed(&block_over_f2(2), &3u32.into(), false, true).to_string(), "x1 x3 x6^8");
        assert_eq!(traced(&block_over_f2(2), 0).to_string(), "x1 x3 x6^2");
    }

    #[test]
    fn misprint_the_congruence_of_the_proof_ends_in_r_and_not_in_x() {
        let block = block_over_f2(2);
        let space = Space::new(block.irreducible().field(), 4).unwrap();
        let once = space.affine_table(&space.row_numbers(&block.matrix()), 0);
        let thrice = |r: u32| (0..3).fold(r, |r, _| once[r as usize]);
        // The type is x1 x3 x6², so four points have a period that divides 3. X is the point 2.
        assert_eq!((0..16).filter(|&r| thrice(r) == r).count(), 4);
        assert_eq!((0..16).filter(|&r| thrice(r) == 2).count(), 1);
    }

    #[test]
    fn misprint_the_last_item_needs_an_exponent_above_one() {
        let block = block_over_f2(1);
        assert_eq!(traced(&block, 0).to_string(), "x1 x3");
        assert_eq!(as_printed(&block, &3u32.into(), false, true), traced(&block, 0));
        assert!(as_printed(&block, &3u32.into(), false, false).points() > 4u32.into());
    }
}
