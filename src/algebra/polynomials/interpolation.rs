//! Between a polynomial and its values on all of F_q, by the Fourier transform over F_q^×.
//!
//! The transform splits q − 1 into primes, and costs about q times their sum.

use rayon::prelude::*;

use super::polynomial::MOST_DENSE;
use crate::Control;
use crate::algebra::fields::integers::prime_divisors;
use crate::algebra::linear::space::check_listable;
use crate::algebra::{Field, Polynomial, PrimePower};
use crate::error::{Result, fail};

/// Up to this many terms are evaluated one by one.
pub(in crate::algebra) const FEW_TERMS: usize = 64;
/// The most terms times points in a larger field.
const MOST_SPARSE_WORK: u64 = 1 << 27;
/// Outputs of a transform of prime length that one task computes.
const OUTPUTS_PER_TASK: usize = 2048;
/// Values of one term that are added between two checks of the control.
const VALUES_AT_ONCE: usize = 1 << 14;

pub(crate) fn check_dense(q: PrimePower) -> Result<()> {
    if q.get() > MOST_DENSE {
        fail!(Limit, "q = {q} is past the limit of 65,536 for writing a map as a polynomial");
    }
    Ok(())
}

/// 1, x, x², … (`count` of them).
fn powers(field: &Field, x: u32, count: usize, control: Control<'_>) -> Result<Vec<u32>> {
    control.collect(std::iter::successors(Some(1), |&power| Some(field.mul(x, power))).take(count))
}

/// The polynomial of degree below q with these `values` at 0 … q − 1.
pub(in crate::algebra) fn interpolate(
    field: &Field,
    values: &[u32],
    control: Control<'_>,
) -> Result<Polynomial> {
    check_dense(field.order())?;
    let generator = field.least_generator();
    let units = values.len() - 1;
    let on_units: Vec<u32> =
        powers(field, generator, units, control)?.into_iter().map(|x| values[x as usize]).collect();
    let sums = transform(field, &on_units, generator, control)?;
    // The coefficient of x^k is −Σ f(x)·x^(q−1−k), where only k = q − 1 sees x = 0.
    let higher = (1..=units)
        .map(|k| field.neg(if k == units { field.add(sums[0], values[0]) } else { sums[units - k] }));
    Ok(Polynomial::from_reduced(field, [values[0]].into_iter().chain(higher).collect()))
}

/// The values at 0 … q − 1 of the sum of `terms`, given as (exponent, coefficient).
pub(crate) fn values_of_terms(field: &Field, terms: &[(u64, u32)], control: Control<'_>) -> Result<Vec<u32>> {
    check_listable(field.order())?;
    let q = field.size();
    let generator = field.least_generator();
    if q > MOST_DENSE && terms.len() as u64 * u64::from(q) > MOST_SPARSE_WORK {
        fail!(
            Limit,
            "{} terms over {field:?} are past the limit: above q = 65,536, terms times q must be at most 2^27",
            terms.len()
        );
    }
    let units = q as usize - 1;
    let mut on_units = vec![0; units];
    if terms.len() <= FEW_TERMS || q > MOST_DENSE {
        for &(exponent, coefficient) in terms {
            let monomial = powers(field, field.pow(generator, exponent), units, control)?;
            for (sums, values) in on_units.chunks_mut(VALUES_AT_ONCE).zip(monomial.chunks(VALUES_AT_ONCE)) {
                control.check()?;
                field.add_scaled(sums, coefficient, values);
            }
        }
    } else {
        for &(exponent, coefficient) in terms {
            let folded = &mut on_units[(exponent % units as u64) as usize];
            *folded = field.add(*folded, coefficient);
        }
        on_units = transform(field, &on_units, generator, control)?;
    }
    let at_zero = terms.iter().filter(|term| term.0 == 0).fold(0, |sum, term| field.add(sum, term.1));
    let mut values = vec![at_zero; q as usize];
    powers(field, generator, units, control)?
        .into_iter()
        .zip(on_units)
        .for_each(|(x, value)| values[x as usize] = value);
    Ok(values)
}

/// Σ_i `input[i]` · root^(ij) for each j, where `root` has the order `input.len()`.
fn transform(field: &Field, input: &[u32], root: u32, control: Control<'_>) -> Result<Vec<u32>> {
    let n = input.len();
    let Some(radix) =
        prime_divisors(n as u64).first().map(|&prime| prime as usize).filter(|&prime| prime < n)
    else {
        return transform_directly(field, input, root, control);
    };
    let part = |offset: usize| {
        let samples: Vec<u32> = input[offset..].iter().step_by(radix).copied().collect();
        transform(field, &samples, field.pow(root, radix as u64), control)
    };
    let parts: Vec<Vec<u32>> = (0..radix).map(part).collect::<Result<_>>()?;
    let outputs = powers(field, root, n, control)?.into_iter().zip((0..n / radix).cycle());
    let horner = |(x, j): (u32, usize)| {
        parts.iter().rev().fold(0, |value, part| field.add(field.mul(value, x), part[j]))
    };
    control.collect(outputs.map(horner))
}

/// Since ij = C(i+j,2) − C(i,2) − C(j,2), the sums are sliding products with one fixed sequence, and
/// those run as vector operations.
fn transform_directly(field: &Field, input: &[u32], root: u32, control: Control<'_>) -> Result<Vec<u32>> {
    let n = input.len();
    let roots = powers(field, root, n, control)?;
    let exponent = |i: usize| (i as u64 * i.saturating_sub(1) as u64 / 2 % n as u64) as usize;
    let chirp: Vec<u32> = (0..2 * n).map(|i| roots[exponent(i)]).collect();
    let divided = |(i, &value): (usize, &u32)| field.mul(value, roots[(n - exponent(i)) % n]);
    let weights: Vec<u32> = input.iter().enumerate().map(divided).collect();
    let mut sums = vec![0; n];
    sums.par_chunks_mut(OUTPUTS_PER_TASK).enumerate().try_for_each(|(task, sums)| {
        for (i, &weight) in weights.iter().enumerate() {
            field.add_scaled(sums, weight, &chirp[i + task * OUTPUTS_PER_TASK..]);
            control.check()?;
        }
        Result::<()>::Ok(())
    })?;
    Ok(sums.iter().enumerate().map(divided).collect())
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::{FieldMap, seeded_rng};

    #[test]
    fn both_directions_agree_with_horners_rule() {
        let mut rng = seeded_rng(11);
        for q in [2, 3, 4, 5, 9, 27, 128, 167, 256, 625, 4127] {
            let field = Field::new(q).unwrap();
            let polynomial =
                Polynomial::new(&field, (0..q).map(|_| rng.gen_range(0..q as u32)).collect()).unwrap();
            let values: Vec<u32> = (0..q as u32).map(|x| polynomial.evaluate(x)).collect();
            assert_eq!(FieldMap::of_polynomial(&polynomial).unwrap().images(), values);
            assert_eq!(interpolate(&field, &values, Control::default()).unwrap(), polynomial);
        }
    }
}
