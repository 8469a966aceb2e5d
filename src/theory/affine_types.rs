//! Section 2: the cycle types of λ(M,v), from the blocks of M and without listing a point.

use num_bigint::BigUint;

use super::TypeCounts;
use super::block_cycles::{BlockRule, block_cycle_type};
use super::wei_xu::wei_xu_product_with;
use crate::Control;
use crate::algebra::cold_sort::inserted;
use crate::algebra::factoring::Factoriser;
use crate::algebra::polynomials::orders::Orders;
use crate::algebra::{Block, CanonicalForm, CycleType, Matrix, has_eigenvalue, join_blocks};
use crate::error::{Error, Result, counted, fail};

/// A cycle type is given up once it has more distinct lengths than this.
const MOST_LENGTHS: usize = 1 << 18;

/// CT(λ(M,v)), for an invertible `matrix` of up to 256 rows.
///
/// ```
/// use affine_census::algebra::{Field, Matrix};
/// let m = Matrix::new(&Field::new(3)?, &[vec![1, 1], vec![0, 1]])?;
/// assert_eq!(affine_census::theory::affine_cycle_type(&m, &[1, 0])?.to_string(), "x3^3");
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn affine_cycle_type(matrix: &Matrix, vector: &[u32]) -> Result<CycleType> {
    affine_cycle_type_with(matrix, vector, Control::default())
}

/// [`affine_cycle_type`], which `control` can stop.
pub fn affine_cycle_type_with(matrix: &Matrix, vector: &[u32], control: Control<'_>) -> Result<CycleType> {
    Decomposed::new(matrix, control)?.cycle_type(vector, control)
}

/// Γ(M) of Notation 2.2, with the number of vectors v that give each type.
pub fn affine_cycle_types(matrix: &Matrix) -> Result<TypeCounts> {
    affine_cycle_types_with(matrix, Control::default())
}

/// [`affine_cycle_types`], which `control` can stop.
pub fn affine_cycle_types_with(matrix: &Matrix, control: Control<'_>) -> Result<TypeCounts> {
    Decomposed::new(matrix, control)?.cycle_types(control)
}

/// An invertible matrix, with its blocks and their orders.
pub(crate) struct Decomposed {
    pub(crate) form: CanonicalForm,
    orders: Vec<BigUint>,
}

impl Decomposed {
    pub(crate) fn new(matrix: &Matrix, control: Control<'_>) -> Result<Self> {
        Self::using(Factoriser::default(), matrix, control)
    }

    pub(crate) fn using(factoriser: Factoriser, matrix: &Matrix, control: Control<'_>) -> Result<Self> {
        let form = CanonicalForm::of_with(matrix, control)?;
        if has_eigenvalue(form.blocks(), 0) {
            return Err(matrix.singular(control));
        }
        let mut finder = Orders::using(factoriser);
        let orders = form
            .blocks()
            .iter()
            .map(|block| finder.of(block.irreducible(), control))
            .collect::<Result<_>>()
            .map_err(with_blocks(&form))?;
        Ok(Self { form, orders })
    }

    pub(crate) fn cycle_type(&self, vector: &[u32], control: Control<'_>) -> Result<CycleType> {
        let field = self.form.basis().field();
        let d = self.form.basis().dimension();
        if vector.len() != d {
            fail!(
                Input,
                "the vector has {}, but the matrix has {}",
                counted(vector.len(), "entry"),
                counted(d, "row")
            );
        }
        field.check_elements(vector, "the vector")?;
        let mut coordinates = self.form.inverse_basis().apply(vector).into_iter();
        // A block's coordinates are the coefficients of U, and X − 1 divides U when they sum to zero.
        let units = self.form.blocks().iter().map(|block| {
            coordinates.by_ref().take(block.dimension()).fold(0, |sum, c| field.add(sum, c)) != 0
        });
        type_of_blocks(self.form.blocks(), &self.orders, units, block_cycle_type, control)
            .map_err(with_blocks(&self.form))
    }

    pub(crate) fn cycle_types(&self, control: Control<'_>) -> Result<TypeCounts> {
        types_of_blocks(self.form.blocks(), &self.orders, block_cycle_type, control)
            .map_err(with_blocks(&self.form))
    }
}

/// A `map_err` adapter that adds to an [`Error::Limit`] what is known of the matrix without its cycles.
fn with_blocks(form: &CanonicalForm) -> impl FnOnce(Error) -> Error {
    move |error| {
        let Error::Limit(cause) = error else { return error };
        let field = form.basis().field();
        let complete = !has_eigenvalue(form.blocks(), field.neg(1));
        let mut message = format!("{cause}\ncomplete: {complete}\nblocks: {}", join_blocks(form.blocks()));
        if field.order().exponent() > 1 {
            message += &format!("\nmodulus: {}", field.modulus());
        }
        Error::Limit(message)
    }
}

/// The type of the map whose translation is a unit on the blocks that `units` says.
pub(super) fn type_of_blocks(
    blocks: &[Block],
    orders: &[BigUint],
    units: impl Iterator<Item = bool>,
    rule: BlockRule,
    control: Control<'_>,
) -> Result<CycleType> {
    (blocks.iter().zip(orders).zip(units))
        .try_fold(CycleType::from_lengths([1]), |so_far, ((block, order), unit)| {
            times(&so_far, &rule(block, order, unit), control)
        })
}

/// The types of all maps whose matrix has these blocks, with the number of translations for each.
pub(super) fn types_of_blocks(
    blocks: &[Block],
    orders: &[BigUint],
    rule: BlockRule,
    control: Control<'_>,
) -> Result<TypeCounts> {
    let mut types: TypeCounts = inserted([(CycleType::from_lengths([1]), 1u32.into())]);
    for (block, order) in blocks.iter().zip(orders) {
        let q = block.irreducible().field().order();
        let vectors = q.pow(block.dimension());
        let non_units = if block.is_unipotent() { &vectors / q.get() } else { vectors.clone() };
        let mut larger = TypeCounts::new();
        for (unit, ways) in [(true, vectors - &non_units), (false, non_units)] {
            if ways != BigUint::ZERO {
                let factor = rule(block, order, unit);
                for (so_far, count) in &types {
                    *larger.entry(times(so_far, &factor, control)?).or_default() += count * &ways;
                }
            }
        }
        types = larger;
    }
    Ok(types)
}

fn times(so_far: &CycleType, factor: &CycleType, control: Control<'_>) -> Result<CycleType> {
    if so_far.distinct_lengths() > MOST_LENGTHS {
        fail!(
            Limit,
            "the cycle type has more than {MOST_LENGTHS} different lengths, which is past the limit"
        );
    }
    wei_xu_product_with(so_far, factor, control)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::linear::classes::Classes;
    use crate::algebra::{Field, Permutation, Polynomial, Space, matrix_of_blocks, seeded_rng};
    use crate::testing::random_invertible;

    #[test]
    fn the_formula_equals_tracing_for_every_class_and_vector_in_a_random_basis() {
        let mut rng = seeded_rng(7);
        for (q, d) in [(2, 1), (2, 6), (3, 4), (4, 3), (5, 2), (9, 2)] {
            let field = Field::new(q).unwrap();
            let space = Space::new(&field, d).unwrap();
            let classes = Classes::new(&field, d, Control::default()).unwrap();
            for number in 0..classes.count() {
                let p = random_invertible(&field, d, &mut rng);
                let m =
                    &(&p * &matrix_of_blocks(&field, &classes.get(number).blocks)) * &p.inverse().unwrap();
                let decomposed = Decomposed::new(&m, Control::default()).unwrap();
                let mut traced = TypeCounts::new();
                for v in 0..space.points() {
                    let map = Permutation::new(space.affine_table(&space.row_numbers(&m), v)).unwrap();
                    assert_eq!(
                        decomposed.cycle_type(&space.vector(v), Control::default()).unwrap(),
                        map.cycle_type(),
                        "{m:?} + {v}"
                    );
                    *traced.entry(map.cycle_type()).or_default() += 1u32;
                }
                assert_eq!(decomposed.cycle_types(Control::default()).unwrap(), traced, "{m:?}");
            }
        }
    }

    #[test]
    fn a_composite_that_resists_is_named_with_the_blocks() {
        let field = Field::new(2).unwrap();
        let trinomial = (0..=137).map(|i| [0, 21, 137].contains(&i).into()).collect();
        let blocks =
            [vec![1, 0, 1], trinomial].map(|c| Matrix::companion(&Polynomial::new(&field, c).unwrap()));
        let matrix = Matrix::block_diagonal(&field, &blocks);
        let Err(error @ Error::Limit(_)) =
            Decomposed::using(Factoriser::allowing(0), &matrix, Control::default())
        else {
            panic!("2^137 − 1 was factored with no work")
        };
        let message = error.to_string();
        let composite = field.order().pow(137) - 1u32;
        let end = format!("--primes\ncomposite: {composite}\ncomplete: false\nblocks: (x+1)^2;x^137+x^21+1");
        assert!(message.ends_with(&end), "{message}");
    }

    #[test]
    fn conjugation_keeps_the_type_in_high_dimension() {
        let mut rng = seeded_rng(8);
        for (q, d) in [(2, 60), (3, 25), (16, 12), (65537, 4)] {
            let field = Field::new(q).unwrap();
            let [m, p] = [(); 2].map(|()| random_invertible(&field, d, &mut rng));
            let v = p.rows().next().unwrap();
            let conjugate = &(&p.inverse().unwrap() * &m) * &p;
            let found = affine_cycle_type(&m, v).unwrap();
            assert_eq!(found, affine_cycle_type(&conjugate, &p.apply(v)).unwrap());
            assert_eq!(found.points(), field.order().pow(d));
        }
    }
}
