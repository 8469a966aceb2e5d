//! Section 5: a permutation of F_q that is one cycle, and complete for odd q.

use crate::Control;
use crate::algebra::linear::space::check_listable;
use crate::algebra::polynomials::interpolation::check_dense;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind, Matrix, Polynomial};
use crate::error::{Result, fail};

/// The q-cycle h_k on the basis 1, w, …, w^(k−1), verified point by point. It is a complete mapping
/// exactly when q is odd.
///
/// ```
/// use affine_census::{algebra::Field, construct::one_cycle};
/// assert_eq!(one_cycle(&Field::new(9)?)?.images(), [4, 5, 3, 6, 7, 8, 0, 1, 2]);
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn one_cycle(field: &Field) -> Result<FieldMap> {
    one_cycle_with(field, Control::default())
}

/// [`one_cycle`], which `control` can stop.
pub fn one_cycle_with(field: &Field, control: Control<'_>) -> Result<FieldMap> {
    check_listable(field.order())?;
    let p = field.characteristic();
    // h_k(w + u) is w + h_(k−1)(u), with 1 added to w when u = 0; h_0 is the map of one point.
    let lifted = |smaller: Vec<u32>| {
        let above = |(u, image): (u32, u32)| (0..p).map(move |w| (w + u32::from(u == 0)) % p + p * image);
        control.collect((0..).zip(smaller).flat_map(above))
    };
    let images = (0..field.order().exponent()).try_fold(vec![0], |smaller, _| lifted(smaller))?;
    let kind = (p > 2).then_some(MappingKind::Complete);
    FieldMap::new(field, images)?.verified_with(
        kind,
        &CycleType::from_lengths([field.size().into()]),
        control,
    )
}

/// The reduced polynomial of [`one_cycle`], by the paper's recursion, for q ≤ 65,536. It is evaluated
/// at every point before it is returned.
pub fn one_cycle_polynomial(field: &Field) -> Result<Polynomial> {
    check_dense(field.order())?;
    let k = field.order().exponent() as usize;
    let q = field.size() as usize;
    let coordinates = coordinate_functions(field);
    let add_basis_element =
        |g: &mut [u32], j: usize| g[0] = field.add(g[0], field.pow(field.root(), j as u64));
    // g_j = (1 − π_j^(p−1)) · (w^(j−1) + g_(j−1)), from g_0 = 0.
    let mut g = vec![0; q];
    for (j, coordinate) in coordinates.iter().enumerate().skip(1) {
        add_basis_element(&mut g, j - 1);
        let multiple = (1..field.characteristic())
            .fold(g.clone(), |product, _| times_linearised(field, &product, coordinate));
        field.add_scaled(&mut g, field.neg(1), &multiple);
    }
    add_basis_element(&mut g, k - 1);
    let polynomial = &Polynomial::from_reduced(field, g) + &Polynomial::x(field);
    if FieldMap::of_polynomial(&polynomial)? != one_cycle(field)? {
        fail!(Check, "the polynomial of Section 5 does not take the values of the cycle");
    }
    Ok(polynomial)
}

/// Lemma 5.1: for each coordinate π_j, the coefficients of x, x^p, x^(p²), ….
fn coordinate_functions(field: &Field) -> Vec<Vec<u32>> {
    let k = field.order().exponent() as usize;
    let p = u64::from(field.characteristic());
    // The transpose of the lemma's matrix, so that the functions are the rows of the inverse.
    let conjugates = Matrix::from_fn(field, k, |i, j| field.pow(field.root(), j as u64 * p.pow(i as u32)));
    conjugates.inverse().expect("the conjugates of w are distinct").rows().map(<[u32]>::to_vec).collect()
}

/// `reduced` · Σ `linearised[i]`·x^(p^i), modulo x^q − x.
fn times_linearised(field: &Field, reduced: &[u32], linearised: &[u32]) -> Vec<u32> {
    let mut product = vec![0; reduced.len()];
    for (i, &coefficient) in (0..).zip(linearised) {
        let shift = field.characteristic().pow(i) as usize;
        let (staying, wrapping) = reduced.split_at(reduced.len() - shift);
        field.add_scaled(&mut product[shift..], coefficient, staying);
        field.add_scaled(&mut product[1..], coefficient, wrapping);
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_recursion_equals_interpolation() {
        for q in [2, 3, 4, 7, 8, 9, 25, 64, 81, 125, 343, 729, 1024] {
            let field = Field::new(q).unwrap();
            let cycle = one_cycle(&field).unwrap();
            assert_eq!(one_cycle_polynomial(&field).unwrap(), cycle.polynomial().unwrap());
            assert_eq!(cycle.is(MappingKind::Complete), q % 2 == 1);
        }
    }

    #[test]
    fn the_coordinate_functions_are_those_of_example_5_2() {
        let field = Field::new(27).unwrap();
        let expected = [[25, 23, 17], [14, 16, 22], [13, 13, 13]]
            .map(|row| row.map(|i| field.pow(field.root(), i)).to_vec());
        assert_eq!(coordinate_functions(&field), expected);
    }
}
