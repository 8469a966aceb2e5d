//! Maps from a finite field to itself, as tables of values.

use super::linear::space::{MOST_POINTS, check_listable};
use super::polynomials::interpolation::{interpolate, values_of_terms};
use super::polynomials::polynomial::MOST_DENSE;
use super::{CycleType, Field, MappingKind, Permutation, Polynomial};
use crate::Control;
use crate::control::unstopped;
use crate::error::{Result, counted, fail};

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

impl FieldMap {
    /// The largest q for which a map is listed.
    pub const MOST_POINTS: u32 = MOST_POINTS as u32;
    /// The largest q for which a map is written as a polynomial.
    pub const MOST_INTERPOLATED: u32 = MOST_DENSE;

    /// Refuses a field whose maps are too large to list, for a caller who has yet to compute the images.
    pub fn check_size(field: &Field) -> Result<()> {
        check_listable(field.order())
    }

    /// The map with these images of 0 … q − 1.
    pub fn new(field: &Field, images: Vec<u32>) -> Result<Self> {
        Self::check_size(field)?;
        if images.len() != field.size() as usize {
            fail!(
                Input,
                "the map has {}, but {field:?} has {} elements",
                counted(images.len(), "value"),
                field.size()
            );
        }
        field.check_elements(&images, "the map")?;
        Ok(Self { field: field.clone(), images })
    }

    /// The function that a polynomial defines.
    pub fn of_polynomial(polynomial: &Polynomial) -> Result<Self> {
        Self::of_polynomial_with(polynomial, Control::default())
    }

    /// [`of_polynomial`](Self::of_polynomial), which `control` can stop.
    pub fn of_polynomial_with(polynomial: &Polynomial, control: Control<'_>) -> Result<Self> {
        let terms: Vec<(u64, u32)> =
            (0..).zip(polynomial.coefficients().iter().copied()).filter(|term| term.1 != 0).collect();
        Self::of_terms(polynomial.field(), &terms, control)
    }

    /// The function that a sum of `terms` defines, each as (exponent, coefficient). The exponents may be far above q.
    pub fn of_terms(field: &Field, terms: &[(u64, u32)], control: Control<'_>) -> Result<Self> {
        field.check_elements(&Vec::from_iter(terms.iter().map(|term| term.1)), "the coefficients")?;
        Self::new(field, values_of_terms(field, terms, control)?)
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
        unstopped(|control| self.partner(MappingKind::Complete, control))
    }

    /// Whether the map is a complete mapping, or an orthomorphism.
    pub fn is(&self, kind: MappingKind) -> bool {
        unstopped(|control| self.is_with(kind, control))
    }

    pub(crate) fn is_with(&self, kind: MappingKind, control: Control<'_>) -> Result<bool> {
        Ok(self.permutation().is_some() && Permutation::new(self.partner(kind, control)?.images).is_ok())
    }

    /// The polynomial of degree below q with these values, for q ≤ 65,536. It is evaluated again
    /// before it is returned.
    pub fn polynomial(&self) -> Result<Polynomial> {
        self.polynomial_with(Control::default())
    }

    /// [`polynomial`](Self::polynomial), which `control` can stop.
    pub fn polynomial_with(&self, control: Control<'_>) -> Result<Polynomial> {
        let polynomial = interpolate(&self.field, &self.images, control)?;
        if Self::of_polynomial_with(&polynomial, control)? != *self {
            fail!(Check, "the interpolated polynomial does not take the values of the map");
        }
        Ok(polynomial)
    }

    /// Passes the map only if it is a permutation of the `expected` type and, if given, of that `kind`.
    pub(crate) fn verified(self, kind: Option<MappingKind>, expected: &CycleType) -> Result<Self> {
        self.verified_with(kind, expected, Control::default())
    }

    pub(crate) fn verified_with(
        self,
        kind: Option<MappingKind>,
        expected: &CycleType,
        control: Control<'_>,
    ) -> Result<Self> {
        let traced =
            self.permutation().map(|permutation| permutation.cycle_type_with(control)).transpose()?;
        if traced.as_ref() != Some(expected) {
            fail!(Check, "the map that was built is no permutation of the type {expected}");
        }
        match kind {
            Some(kind) if !self.is_with(kind, control)? => {
                fail!(Check, "the map that was built is no {kind}")
            }
            _ => Ok(self),
        }
    }

    /// f + id for a complete mapping, f − id for an orthomorphism.
    pub(crate) fn partner(&self, kind: MappingKind, control: Control<'_>) -> Result<Self> {
        let combine = if kind == MappingKind::Complete { Field::add } else { Field::sub };
        let images = control.collect((0..).zip(&self.images).map(|(x, &y)| combine(&self.field, y, x)))?;
        Ok(Self { field: self.field.clone(), images })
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
