//! Tables about one matrix.

use super::table::Table;
use crate::algebra::{Factors, Matrix, join_blocks};
use crate::theory::TypeCounts;
use crate::theory::affine_types::Decomposed;
use crate::{Control, Result};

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
    let decomposed = Decomposed::new(matrix, control)?;
    let types = match vector {
        Some(vector) => TypeCounts::from([(decomposed.cycle_type(vector, control)?, 1u32.into())]),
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
