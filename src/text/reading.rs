//! The options of the reader, and what it gives back.

/// The ways to write down a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapLayout {
    /// The images of the points in turn.
    Images,
    /// Cycles. Points that are left out are fixed.
    Cycles,
    /// Each point with its image.
    Pairs,
    /// Several maps, one to a row, each perhaps with a name. Only [`Reading::maps`] reads those.
    Maps,
}

/// The number that the first point has in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// The points are 0 … q − 1.
    FromZero,
    /// The points are 1 … q, as in GAP: each is one more than its element.
    FromOne,
}

/// How to read a text where it could mean two things. By default the text decides.
///
/// ```
/// use affine_census::{algebra::Field, text::Reading};
/// let (field, mut reading) = (Field::new(256)?, Reading::default());
/// assert!(reading.vector(&field, "01 10")?.warnings[0].contains("--hex"));
/// reading.hex = true;
/// assert_eq!(reading.vector(&field, "01 10")?.value, [1, 16]);
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// Bare numbers are hexadecimal, except in exponents and in the order of a field.
    pub hex: bool,
    /// Whole numbers are multiples of 1, and not the numbers of elements.
    pub integers_mod_p: bool,
    /// The layout of a map.
    pub layout: Option<MapLayout>,
    /// The number of the first point of a map.
    pub numbering: Option<Numbering>,
    /// No product of points will be taken. A map that is given by numbers then has the same cycles and sums under
    /// every modulus, so none that the text names draws a warning.
    pub is_additive: bool,
    /// Warnings and notices keep the marks on the options that they name, for a front end to spell.
    pub(crate) keeps_marks: bool,
}

/// What a text was read as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<T> {
    /// The object.
    pub value: T,
    /// Where another reading gives another object. Each names the option of `census` that settles it.
    pub warnings: Vec<String>,
    /// What was inferred where only one reading makes sense.
    pub notices: Vec<String>,
}

impl<T> Parsed<T> {
    pub(crate) fn then<U>(self, make: impl FnOnce(T) -> crate::Result<U>) -> crate::Result<Parsed<U>> {
        Ok(Parsed { value: make(self.value)?, warnings: self.warnings, notices: self.notices })
    }
}
