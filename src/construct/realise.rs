//! Finds an affine map of a given cycle type, by reading its blocks off the type. No group is walked.
//!
//! With p ∤ m, the power g^(m·p^a) fixes q^s points or none, and s sums deg Q · min(e, p^a) over the
//! blocks Q^e with ord Q | m. The type gives each s, and subtracting along the divisors of m gives
//! the sum for the blocks of each order.

use rand::Rng;

use crate::algebra::cold_sort::sorted_distinct;
use crate::algebra::linear::partitions::for_each_partition;
use crate::algebra::polynomials::orders::Orders;
use crate::algebra::{Block, CycleType, Field, Matrix, Polynomial, matrix_of_blocks, seeded_rng};
use crate::theory::affine_cycle_type;
use crate::{Control, Result};

/// (M, v) with CT(λ(M,v)) = `cycle_type` on `field`^`d`, or `None` if no affine map has that type.
/// Needs q^d ≤ 2^24.
pub(super) fn realise(field: &Field, d: usize, cycle_type: &CycleType) -> Result<Option<(Matrix, Vec<u32>)>> {
    let Some((matrix, vector)) = candidate_of_type(field, d, cycle_type)? else { return Ok(None) };
    Ok((affine_cycle_type(&matrix, &vector)? == *cycle_type).then_some((matrix, vector)))
}

/// The same, left for the caller to check: only some powers are looked at, so a type of no affine map may get one too.
pub(crate) fn candidate_of_type(
    field: &Field,
    d: usize,
    cycle_type: &CycleType,
) -> Result<Option<(Matrix, Vec<u32>)>> {
    let Some((shapes, level)) = read_shapes(field, d, cycle_type) else { return Ok(None) };
    let mut blocks = Vec::new();
    let mut vector = vec![0; d];
    for Shape { order, degree, exponents } in shapes {
        let irreducible = irreducible_of_order(field, degree, order)?;
        blocks.extend(
            exponents.into_iter().map(|exponent| Block { irreducible: irreducible.clone(), exponent }),
        );
    }
    if level > 0 {
        // The blocks of X − 1 come first, largest first, and one of them has a size that sets the level.
        let too_large = blocks
            .iter()
            .map(Block::exponent)
            .take_while(|&e| e as u64 >= u64::from(field.characteristic()).pow(level));
        vector[too_large.sum::<usize>()] = 1;
    }
    Ok(Some((matrix_of_blocks(field, &blocks), vector)))
}

/// The blocks of one order.
struct Shape {
    order: u64,
    degree: usize,
    exponents: Vec<usize>,
}

/// The only candidates for the blocks, and the least a for which g^(p^a) has a fixed point.
fn read_shapes(field: &Field, d: usize, cycle_type: &CycleType) -> Option<(Vec<Shape>, u32)> {
    let p = u64::from(field.characteristic());
    let q = u64::from(field.size());
    let cycles = cycle_type.small_counts().filter(|_| cycle_type.points() == field.order().pow(d))?;
    let valuation = |n: u64| (1..).take_while(|&a| n.is_multiple_of(p.pow(a))).count() as u32;
    let level = cycles.iter().map(|&(length, _)| valuation(length)).min()?;
    let top = (d as u64).ilog(p) + 1;
    let orders = sorted_distinct(cycles.iter().map(|&(length, _)| length / p.pow(valuation(length))));
    let fixed_dimension = |power: u64| {
        let fixed: u64 = cycles
            .iter()
            .filter(|(length, _)| power.is_multiple_of(*length))
            .map(|(length, count)| length * count)
            .sum();
        fixed.checked_ilog(q).filter(|&s| q.pow(s) == fixed).map(|s| s as usize)
    };
    let mut shapes: Vec<Shape> = Vec::new();
    let sum_at = |exponents: &[usize], a: u32| {
        exponents.iter().map(|&e| (e as u64).min(p.pow(a)) as usize).sum::<usize>()
    };
    for order in orders.into_iter().filter(|_| level <= top) {
        let own_sum = |a: u32| {
            let dividing = shapes.iter().filter(|shape| order.is_multiple_of(shape.order));
            fixed_dimension(order * p.pow(a))?
                .checked_sub(dividing.map(|shape| shape.degree * sum_at(&shape.exponents, a)).sum())
        };
        let sums: Vec<usize> = (level..=top).map(own_sum).collect::<Option<_>>()?;
        let degree = (1..=d).find(|&k| (q.pow(k as u32) - 1).is_multiple_of(order));
        let sets_level = |e: &usize| (*e as u64).ilog(p) + 1 == level;
        let dimension = *sums.last()?;
        let mut found = None;
        if dimension == 0 && (order > 1 || level == 0) {
            continue;
        }
        let degree = degree?;
        for_each_partition(dimension / degree, &mut |parts| {
            let fits = (level..).zip(&sums).all(|(a, &sum)| degree * sum_at(parts, a) == sum);
            if fits && (order > 1 || level == 0 || parts.iter().any(sets_level)) {
                found = Some(parts.to_vec());
            }
        });
        shapes.push(Shape { order, degree, exponents: found? });
    }
    let dimension: usize =
        shapes.iter().map(|shape| shape.degree * shape.exponents.iter().sum::<usize>()).sum();
    (dimension == d && (level == 0 || shapes[0].order == 1)).then_some((shapes, level))
}

/// The minimal polynomial of an element of that `order` in the extension of that `degree`.
fn irreducible_of_order(field: &Field, degree: usize, order: u64) -> Result<Polynomial> {
    let mut rng = seeded_rng(0);
    let mut orders = Orders::default();
    let cofactor = (field.order().pow(degree) - 1u32) / order;
    loop {
        // One in about degree · log log q^degree of these is primitive, and any primitive one serves.
        let modulus = Polynomial::from_reduced(
            field,
            (0..degree).map(|_| rng.gen_range(0..field.size())).chain([1]).collect(),
        );
        if modulus.coefficients()[0] == 0 || !modulus.is_irreducible() {
            continue;
        }
        let minimal = Polynomial::x(field).pow_mod(&cofactor, &modulus).minimal_polynomial(&modulus);
        if orders.of(&minimal, Control::default())? == order.into() {
            return Ok(minimal);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::AffineSet;
    use crate::theory::cycle_index;

    #[test]
    fn every_affine_type_is_realised_and_complete_where_it_can_be() {
        for (q, d) in [(2, 1), (2, 2), (2, 9), (3, 1), (3, 6), (4, 4), (5, 3), (9, 2), (101, 1)] {
            let field = Field::new(q).unwrap();
            let complete = cycle_index(AffineSet::Acgl, d, field.order()).unwrap();
            for cycle_type in cycle_index(AffineSet::Agl, d, field.order()).unwrap().keys() {
                let (matrix, _) = realise(&field, d, cycle_type)
                    .unwrap()
                    .unwrap_or_else(|| panic!("{cycle_type} over F_{q}"));
                assert_eq!(
                    matrix.is_complete(),
                    complete.contains_key(cycle_type),
                    "{cycle_type} over F_{q}"
                );
            }
        }
    }

    #[test]
    fn no_other_type_is_realised() {
        for (q, d) in [(2u64, 4), (2, 5), (3, 3), (4, 2), (5, 2), (7, 1)] {
            let field = Field::new(q).unwrap();
            let affine = cycle_index(AffineSet::Agl, d, field.order()).unwrap();
            for_each_partition(q.pow(d as u32) as usize, &mut |parts| {
                let cycle_type = CycleType::from_lengths(parts.iter().map(|&part| part as u64));
                assert_eq!(
                    realise(&field, d, &cycle_type).unwrap().is_some(),
                    affine.contains_key(&cycle_type),
                    "{cycle_type}"
                );
            });
        }
    }
}
