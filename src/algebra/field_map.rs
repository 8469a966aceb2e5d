//! Maps from a finite field to itself, as tables of values.

use super::linear::space::{MOST_POINTS, check_listable};
use super::polynomials::interpolation::{interpolate, values_of_terms};
use super::polynomials::polynomial::MOST_DENSE;
use super::{CycleType, Field, MappingKind, Permutation, Polynomial};
use crate::error::{Result, fail};

/// Any map F_q → F_q, for q ≤ 2^24. Its properties are found point by point, from the definitions.
///
/// ```
/// use affine_census::algebra::{Field, FieldMap, MappingKind};
/// let doubling = FieldMap::new(&Field::new(5)?, vec![0, 2, 4, 1, 3])?;
/// assert!(doubling.is(MappingKind::Complete));
/// assert_eq!(doubling.cycle_type(), Some("x1 x4".parse()?));
/// assert_eq!(doubling.polynomial()?.to_string(), "2*x");
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldMap {
    field: Field,
    images: Vec<u32>,
}

/// Refuses a field whose maps are too large to list.
impl FieldMap {
    /// The largest q for which a map is listed.
    pub const MOST_POINTS: u32 = MOST_POINTS as u32;
    /// The largest q for which a map is written as a polynomial.
    pub const MOST_INTERPOLATED: u32 = MOST_DENSE;

    /// The map with these images of 0 … q − 1.
    pub fn new(field: &Field, images: Vec<u32>) -> Result<Self> {
        check_listable(field.order())?;
        if images.len() != field.size() as usize {
            fail!(Input, "the map has {} values, but {field:?} has {} elements", images.len(), field.size());
        }
        field.check_elements(&images, "the map")?;
        Ok(Self { field: field.clone(), images })
    }

    /// The function that a polynomial defines.
    pub fn of_polynomial(polynomial: &Polynomial) -> Result<Self> {
        let terms: Vec<(u64, u32)> =
            (0..).zip(polynomial.coefficients().iter().copied()).filter(|term| term.1 != 0).collect();
        Self::new(polynomial.field(), values_of_terms(polynomial.field(), &terms)?)
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The images of 0 … q − 1.
    pub fn images(&self) -> &[u32] {
        &self.images
    }

    /// The map as a permutation, if it is one.
    pub fn permutation(&self) -> Option<Permutation> {
        Permutation::new(self.images.clone()).ok()
    }

    /// The cycle type, if the map is a permutation.
    pub fn cycle_type(&self) -> Option<CycleType> {
        Some(self.permutation()?.cycle_type())
    }

    /// f + id.
    pub fn plus_identity(&self) -> Self {
        self.with_identity(Field::add)
    }

    /// Whether the map is a complete mapping, or an orthomorphism.
    pub fn is(&self, kind: MappingKind) -> bool {
        let partner = self.with_identity(if kind == MappingKind::Complete { Field::add } else { Field::sub });
        self.permutation().is_some() && Permutation::new(partner.images).is_ok()
    }

    /// The polynomial of degree below q with these values, for q ≤ 65,536. It is evaluated again
    /// before it is returned.
    pub fn polynomial(&self) -> Result<Polynomial> {
        let polynomial = interpolate(&self.field, &self.images)?;
        if Self::of_polynomial(&polynomial)? != *self {
            fail!(Check, "the interpolated polynomial does not take the values of the map");
        }
        Ok(polynomial)
    }

    /// Passes the map only if it is a permutation of the `expected` type and, if given, of that `kind`.
    pub(crate) fn verified(self, kind: Option<MappingKind>, expected: &CycleType) -> Result<Self> {
        if self.cycle_type().as_ref() != Some(expected) {
            fail!(Check, "the map that was built is no permutation of the type {expected}");
        }
        match kind {
            Some(kind) if !self.is(kind) => fail!(Check, "the map that was built is no {kind}"),
            _ => Ok(self),
        }
    }

    fn with_identity(&self, combine: fn(&Field, u32, u32) -> u32) -> Self {
        let images = (0..).zip(&self.images).map(|(x, &y)| combine(&self.field, y, x)).collect();
        Self { field: self.field.clone(), images }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn verification_catches_each_kind_of_fault() {
        let passes = |images: &[u32], kind, cycle_type: &str| {
            FieldMap::new(&Field::new(5).unwrap(), images.to_vec())
                .unwrap()
                .verified(kind, &cycle_type.parse().unwrap())
                .is_ok()
        };
        assert!(passes(&[1, 2, 3, 4, 0], Some(MappingKind::Complete), "x5"));
        assert!(!passes(&[1, 2, 3, 4, 0], Some(MappingKind::Orthomorphism), "x5"));
        assert!(!passes(&[1, 2, 3, 4, 0], Some(MappingKind::Complete), "x1 x4"));
        assert!(!passes(&[0, 4, 3, 2, 1], Some(MappingKind::Complete), "x1 x2^2"));
        assert!(!passes(&[1, 2, 3, 4, 4], None, "x5"));
    }
}
