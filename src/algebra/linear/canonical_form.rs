//! The primary rational canonical form, with its change of basis.
//!
//! For each irreducible factor Q of the characteristic polynomial, let K_e be the kernel of Q(M)^e.
//! A block Q^e is spanned by v, vM, vM², … for a v in K_e that is independent of K_(e−1), of
//! K_(e+1)·Q(M), and of the blocks of that size already chosen. The cost is O(d⁴) at worst.

use super::echelon::{Echelon, unit_vector};
use crate::Control;
use crate::algebra::{Block, Matrix, Polynomial, matrix_of_blocks, seeded_rng};
use crate::error::{Result, fail};

/// The largest dimension of a matrix whose canonical form is computed.
pub(crate) const MOST_ROWS: usize = 256;

/// The primary rational canonical form of a matrix M: a basis P with P·M·P⁻¹ block diagonal.
///
/// ```
/// use affine_census::algebra::{CanonicalForm, Field, Matrix};
/// let m = Matrix::new(&Field::new(3)?, &[vec![1, 1], vec![0, 1]])?;
/// let form = CanonicalForm::of(&m)?;
/// assert_eq!(form.blocks()[0].to_string(), "(x+2)^2");
/// assert_eq!(form.basis() * &m, &form.matrix() * form.basis());
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CanonicalForm {
    blocks: Vec<Block>,
    basis: Matrix,
    inverse_basis: Matrix,
}

impl CanonicalForm {
    /// The form of any square matrix of up to 256 rows, multiplied back before it is returned.
    pub fn of(matrix: &Matrix) -> Result<Self> {
        Self::of_with(matrix, Control::default())
    }

    /// [`of`](Self::of), which `control` can stop.
    pub fn of_with(matrix: &Matrix, control: Control<'_>) -> Result<Self> {
        check_rows(matrix.dimension())?;
        let characteristic = characteristic_polynomial(matrix, control)?;
        let mut blocks = Vec::new();
        let mut rows = Vec::new();
        for (irreducible, multiplicity) in characteristic.factors_with(control)? {
            let generators = match multiplicity {
                1 => simple_generator(matrix, &characteristic.div_rem(&irreducible).0, control)?,
                _ => primary_generators(matrix, &irreducible, multiplicity, control)?,
            };
            for (exponent, generator) in generators {
                let block = Block { irreducible: irreducible.clone(), exponent };
                for row in orbit(matrix, generator).take(block.dimension()) {
                    control.check()?;
                    rows.push(row);
                }
                blocks.push(block);
            }
        }
        if let Ok(basis) = Matrix::new(matrix.field(), &rows)
            && let Some(inverse_basis) = basis.inverse_with(control)?
        {
            let form = Self { blocks, basis, inverse_basis };
            if form.basis.times(matrix, control)? == form.matrix().times(&form.basis, control)? {
                return Ok(form);
            }
        }
        fail!(Check, "the canonical form does not multiply back to the matrix")
    }

    /// The blocks: polynomials ascending, and exponents descending within one polynomial.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// P, whose rows are the new basis.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// P⁻¹, which takes a vector to its coordinates on the new basis.
    pub(crate) fn inverse_basis(&self) -> &Matrix {
        &self.inverse_basis
    }

    /// The block diagonal matrix P·M·P⁻¹.
    pub fn matrix(&self) -> Matrix {
        matrix_of_blocks(self.basis.field(), &self.blocks)
    }
}

pub(crate) fn check_rows(rows: usize) -> Result<()> {
    if rows > MOST_ROWS {
        fail!(Limit, "a matrix of {rows} rows is past the limit of {MOST_ROWS}");
    }
    Ok(())
}

/// v, vM, vM², ….
fn orbit(matrix: &Matrix, vector: Vec<u32>) -> impl Iterator<Item = Vec<u32>> {
    std::iter::successors(Some(vector), |vector| Some(matrix.apply(vector)))
}

/// The product of the relations that close the orbits of the unit vectors, each modulo those before.
fn characteristic_polynomial(matrix: &Matrix, control: Control<'_>) -> Result<Polynomial> {
    let field = matrix.field();
    let d = matrix.dimension();
    let mut spanned = Echelon::new(field, d);
    let mut product = Polynomial::constant(field, 1);
    for i in 0..d {
        if spanned.rank() == d {
            break;
        }
        for (power, vector) in orbit(matrix, unit_vector(d, i)).enumerate() {
            control.check()?;
            if let Err(relation) = spanned.insert([vector, unit_vector(d + 1, power)].concat()) {
                product = &product * &Polynomial::from_reduced(field, relation);
                break;
            }
        }
        spanned.drop_riders();
    }
    Ok(product)
}

/// v · P(M), by Horner's rule.
fn apply_polynomial(
    matrix: &Matrix,
    polynomial: &Polynomial,
    vector: &[u32],
    control: Control<'_>,
) -> Result<Vec<u32>> {
    polynomial.coefficients().iter().rev().try_fold(vec![0; vector.len()], |value, &c| {
        control.check()?;
        let mut value = matrix.apply(&value);
        matrix.field().add_scaled(&mut value, c, vector);
        Ok(value)
    })
}

/// The one block of a simple factor is the image of `cofactor`(M), and any non-zero vector generates it.
fn simple_generator(
    matrix: &Matrix,
    cofactor: &Polynomial,
    control: Control<'_>,
) -> Result<Vec<(usize, Vec<u32>)>> {
    use rand::Rng;
    // Unit vectors would nearly all miss the block if M is block diagonal already.
    let size = matrix.field().size();
    let mut rng = seeded_rng(0);
    let random = || (0..matrix.dimension()).map(|_| rng.gen_range(0..size)).collect::<Vec<u32>>();
    for vector in std::iter::repeat_with(random).take(256) {
        let image = apply_polynomial(matrix, cofactor, &vector, control)?;
        if image.iter().any(|&c| c != 0) {
            return Ok(vec![(1, image)]);
        }
    }
    Ok(Vec::new())
}

/// The exponent and a generator of each block of `irreducible`, largest first.
fn primary_generators(
    matrix: &Matrix,
    irreducible: &Polynomial,
    multiplicity: usize,
    control: Control<'_>,
) -> Result<Vec<(usize, Vec<u32>)>> {
    let field = matrix.field();
    let d = matrix.dimension();
    let degree = irreducible.degree();
    let rows: Vec<Vec<u32>> = (0..d)
        .map(|i| apply_polynomial(matrix, irreducible, &unit_vector(d, i), control))
        .collect::<Result<_>>()?;
    let nilpotent = Matrix::from_rows(field, &rows);
    let mut kernels = vec![Vec::new()];
    let mut power = nilpotent.clone();
    for _ in 0..multiplicity {
        kernels.push(kernel(&power, control)?);
        if kernels[kernels.len() - 1].len() == degree * multiplicity {
            break;
        }
        power = power.times(&nilpotent, control)?;
    }
    let mut generators: Vec<(usize, Vec<u32>)> = Vec::new();
    for exponent in (1..kernels.len()).rev() {
        let blocks_this_large = (kernels[exponent].len() - kernels[exponent - 1].len()) / degree;
        if blocks_this_large == generators.len() {
            continue;
        }
        let mut spanned = Echelon::new(field, d);
        let from_above =
            kernels.get(exponent + 1).into_iter().flatten().map(|vector| nilpotent.apply(vector));
        for vector in kernels[exponent - 1].iter().cloned().chain(from_above) {
            control.check()?;
            spanned.insert(vector).ok();
        }
        'candidates: for candidate in &kernels[exponent] {
            for vector in orbit(matrix, candidate.clone()).take(degree) {
                control.check()?;
                if spanned.insert(vector).is_err() {
                    continue 'candidates;
                }
            }
            generators.push((exponent, candidate.clone()));
        }
    }
    Ok(generators)
}

/// A basis of the vectors v with vM = 0.
fn kernel(matrix: &Matrix, control: Control<'_>) -> Result<Vec<Vec<u32>>> {
    let d = matrix.dimension();
    let mut echelon = Echelon::new(matrix.field(), d);
    let mut basis = Vec::new();
    for (i, row) in matrix.rows().enumerate() {
        control.check()?;
        basis.extend(echelon.insert([row, &unit_vector(d, i)].concat()).err());
    }
    Ok(basis)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, linear::classes::Classes};
    use crate::testing::random_invertible;

    #[test]
    fn a_conjugate_of_every_class_gives_its_blocks_back() {
        let mut rng = seeded_rng(6);
        for (q, d) in [(2, 1), (2, 9), (3, 5), (4, 4), (5, 3), (9, 2)] {
            let field = Field::new(q).unwrap();
            let classes = Classes::new(&field, d, Control::default()).unwrap();
            for blocks in (0..classes.count()).map(|number| classes.get(number).blocks) {
                let p = random_invertible(&field, d, &mut rng);
                let conjugate = &(&p * &matrix_of_blocks(&field, &blocks)) * &p.inverse().unwrap();
                assert_eq!(CanonicalForm::of(&conjugate).unwrap().blocks(), blocks, "{conjugate:?}");
            }
        }
    }

    #[test]
    fn singular_matrices_have_a_form_too() {
        let field = Field::new(3).unwrap();
        let m = Matrix::new(&field, &[vec![0, 1, 0], vec![0, 0, 0], vec![0, 0, 0]]).unwrap();
        let blocks: Vec<String> =
            CanonicalForm::of(&m).unwrap().blocks().iter().map(Block::to_string).collect();
        assert_eq!(blocks, ["(x)^2", "x"]);
    }
}
