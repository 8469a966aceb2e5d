//! Tables about one matrix.

use crate::algebra::cold_sort::inserted;
use crate::algebra::factoring::Factoriser;
use crate::algebra::{Factors, Matrix, join_blocks};
use crate::formats::Table;
use crate::theory::affine_types::Decomposed;
use crate::{BigUint, Control, Result};

/// CT(λ(M,v)), or without a `vector` all of Γ(M) with the number of vectors for each type.
/// No point is listed, so the matrix may have up to 256 rows.
///
/// Columns: `cycle_type,count,complete,blocks`.
pub fn cycle_types_of_matrix(matrix: &Matrix, vector: Option<&[u32]>) -> Result<Table> {
    cycle_types_of_matrix_with(matrix, vector, Control::default())
}

/// [`cycle_types_of_matrix`], which `control` can stop.
pub fn cycle_types_of_matrix_with(
    matrix: &Matrix,
    vector: Option<&[u32]>,
    control: Control<'_>,
) -> Result<Table> {
    cycle_types_of_matrix_given(matrix, vector, &[], control)
}

/// [`cycle_types_of_matrix_with`], given `primes` to try first when factoring q^k − 1.
///
/// They can turn an [`Error::Limit`](crate::Error::Limit) into an answer, but never change an answer. A prime
/// that divides nothing is ignored, and a number that is no prime is an [`Error::Input`](crate::Error::Input).
///
/// ```
/// use affine_census::algebra::Field;
/// use affine_census::{Control, tables, text};
/// let matrix = text::parse_blocks(&Field::new(2)?, "x^137+x^21+1")?;
/// let primes = [32032215596496435569u128.into()];
/// let table = tables::cycle_types_of_matrix_given(&matrix, None, &primes, Control::default())?;
/// assert_eq!(table.rows().count(), 1);
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn cycle_types_of_matrix_given(
    matrix: &Matrix,
    vector: Option<&[u32]>,
    primes: &[BigUint],
    control: Control<'_>,
) -> Result<Table> {
    let factoriser = Factoriser::default().given(primes, control)?;
    let decomposed = Decomposed::using(factoriser, matrix, control)?;
    let types = match vector {
        Some(vector) => inserted([(decomposed.cycle_type(vector, control)?, 1u32.into())]),
        None => decomposed.cycle_types(control)?,
    };
    let complete = Factors::Complete.contains_with(matrix, control)?;
    let blocks = join_blocks(decomposed.form.blocks());
    let mut table = Table::new(&["cycle_type", "count", "complete", "blocks"]);
    for (cycle_type, count) in types {
        table.push([cycle_type.into(), count.into(), complete.into(), blocks.clone().into()]);
    }
    Ok(table)
}
