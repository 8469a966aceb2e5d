//! Checks that an affine map belongs to its row, for the tables that print one and for `verify`.

use crate::Control;
use crate::algebra::{AffineSet, CycleType, Factors, Field, Matrix, Permutation, Space};
use crate::construct::factor_with;
use crate::error::{Error, Result, fail, quoted};
use crate::theory::affine_cycle_type_with;

/// A witness is also traced on up to this many points.
const MOST_TRACED: u64 = 1 << 16;

/// The maps that a row counts.
#[derive(Clone, Copy)]
pub(crate) enum Among {
    Set(AffineSet),
    /// Those whose matrix is a product of so many complete ones.
    Products(u64),
}

/// For maps of `field`^`d`.
pub(crate) struct WitnessCheck {
    pub(crate) field: Field,
    pub(crate) d: usize,
    traced: Option<Space>,
}

impl WitnessCheck {
    pub(crate) fn new(field: &Field, d: usize) -> Result<Self> {
        let traced = field.order().pow_within(d, MOST_TRACED).map(|_| Space::new(field, d)).transpose()?;
        Ok(Self { field: field.clone(), d, traced })
    }

    pub(super) fn in_words(&self) -> &'static str {
        match self.traced {
            Some(_) => "each witness was checked by Proposition 2.1, and traced point by point",
            None => "each witness was checked by Proposition 2.1; past 2^16 points, none is traced",
        }
    }

    /// Gives an [`Error::Input`] unless the map is `among` those of its row and has the type `claimed`. The `matrix`
    /// must have d rows.
    pub(crate) fn apply(
        &self,
        among: Among,
        claimed: &CycleType,
        matrix: &Matrix,
        vector: &[u32],
        control: Control<'_>,
    ) -> Result<()> {
        let derived = affine_cycle_type_with(matrix, vector, control)?;
        self.check_member(among, matrix, vector, control)?;
        if derived != *claimed {
            fail!(Input, "the map has the type {}", quoted(&derived.to_string()));
        }
        let Some(space) = &self.traced else { return Ok(()) };
        let images = space.affine_table(&space.row_numbers(matrix), space.number(vector));
        let traced = Permutation::new(images)?.cycle_type_with(control)?;
        if traced != *claimed {
            fail!(Input, "traced point by point, the map has the type {}", quoted(&traced.to_string()));
        }
        Ok(())
    }

    fn check_member(
        &self,
        among: Among,
        matrix: &Matrix,
        vector: &[u32],
        control: Control<'_>,
    ) -> Result<()> {
        let name = |set: AffineSet| set.name(self.d, self.field.order());
        match among {
            Among::Set(set) if !set.has_translations() && vector.iter().any(|&entry| entry != 0) => {
                fail!(Input, "the vector is not zero, so the map is not in {}", name(set))
            }
            Among::Set(set) if set.is_complete() && !matrix.is_complete() => {
                fail!(Input, "the matrix is not complete, so the map is not in {}", name(set))
            }
            Among::Set(_) => Ok(()),
            Among::Products(l) => {
                // A longer product is filled up with pairs C, C⁻¹.
                let essential = l.min(2 + l % 2);
                match factor_with(matrix, essential, Factors::Complete, 0, control) {
                    Err(Error::Impossible(_)) if l == 1 => fail!(Input, "the matrix is not complete"),
                    Err(Error::Impossible(_)) => {
                        fail!(Input, "the matrix is no product of {l} complete matrices")
                    }
                    outcome => outcome.map(drop),
                }
            }
        }
    }
}
