//! The dihedral, quaternion, symmetric and alternating groups.

use super::finite_group::FiniteGroup;
use super::multiplication::{Multiplication, check_tabulated, word};
use crate::algebra::permutation::Permutation;
use crate::error::{Result, fail};

impl FiniteGroup {
    /// The dihedral group of this `order` 2n, as GAP names it. With a rotation r and a reflection s, the element
    /// r^i·s^j has the number i + n·j.
    pub fn dihedral(order: u64) -> Result<Self> {
        if order == 0 || !order.is_multiple_of(2) {
            let twice = order.saturating_mul(2);
            fail!(
                Input,
                "a dihedral group is named by its order, which is even; for a {order}-gon write D{twice}"
            );
        }
        inverting_extension(order, 0, ["r", "s"])
    }

    /// The generalised quaternion, or dicyclic, group of this `order` 4n. With a of order 2n and b² = aⁿ, the element
    /// a^i·b^j has the number i + 2n·j.
    pub fn quaternion(order: u64) -> Result<Self> {
        if order == 0 || !order.is_multiple_of(4) {
            fail!(Input, "a quaternion group is named by its order, which is a multiple of 4, as in Q8");
        }
        inverting_extension(order, order / 4, ["a", "b"])
    }

    /// All permutations of `degree` points, numbered as by [`generated_by`](Self::generated_by).
    pub fn symmetric(degree: u64) -> Result<Self> {
        generated_by_cycles(degree, 1)
    }

    /// The even permutations of `degree` points, numbered as by [`generated_by`](Self::generated_by).
    pub fn alternating(degree: u64) -> Result<Self> {
        generated_by_cycles(degree, 2)
    }
}

/// A cyclic group of half the `order`, and one more generator that inverts it and whose square is its `square`-th
/// element.
fn inverting_extension(order: u64, square: u64, [first, second]: [&str; 2]) -> Result<FiniteGroup> {
    check_tabulated(order)?;
    let half = order as u32 / 2;
    let names = (0..2 * half).map(|x| word([(first, x % half), (second, x / half)])).collect();
    let product = |x: u32, y: u32| match (x / half, y / half) {
        (0, j) => (x + y) % half + half * j,
        (_, 0) => (x - y) % half + half,
        _ => (x + half - y + square as u32) % half,
    };
    Ok(FiniteGroup::tabulated(Multiplication::new(names, product)))
}

/// The group of the cycles (i, i + 1, …, i + `reach`) on `degree` points.
fn generated_by_cycles(degree: u64, reach: u32) -> Result<FiniteGroup> {
    // From 7 points on, even the alternating group is too large.
    check_tabulated((3..=degree.min(7)).product())?;
    let degree = degree as u32;
    let cycle = |start: u32| {
        let mut images: Vec<u32> = (0..degree).collect();
        images[start as usize..=(start + reach) as usize].rotate_left(1);
        Permutation::new(images)
    };
    FiniteGroup::generated_by(&(0..degree.saturating_sub(reach)).map(cycle).collect::<Result<Vec<_>>>()?)
}
