//! Reads a map of a field: a list of images, a table of pairs, cycles, or anything that census prints.

use super::function::{is_polynomial, parse_polynomial_map};
use super::layout::Layout;
use super::lists::{tidy, without_assignment};
use super::numbering::Numbering;
use super::sheet::Sheet;
use super::subspace::{from_cosets, is_coset_table, points_of_cosets};
use crate::algebra::linear::space::check_listable;
use crate::algebra::{Field, FieldMap};
use crate::error::{Result, fail};

/// The field of a map that is to be read.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Domain<'a> {
    /// This field.
    Field(&'a Field),
    /// The smallest field whose order is a power of this one's, and that has room for the map.
    ExtensionOf(&'a Field),
}

/// A map, and the guesses that reading it took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParsedMap {
    /// The map.
    pub map: FieldMap,
    /// The numbering taken, where it was guessed: 1-based from the values, or 0-based for lack of a sign.
    pub guessed_numbering: Option<Numbering>,
    /// Other guesses, in words.
    pub notices: Vec<String>,
}

/// Reads a map. With `numbering` `None`, the text decides where it can.
///
/// ```
/// use affine_census::algebra::Field;
/// use affine_census::text::{Domain, parse_map};
/// let f5 = Field::new(5)?;
/// for text in ["0 2 4 1 3", "[1,3,5,2,4]", "(0)(1 2 4 3)", "x,y\n0,0\n1,2\n2,4\n3,1\n4,3", "2x"] {
///     assert_eq!(parse_map(Domain::Field(&f5), text, None)?.map.images(), [0, 2, 4, 1, 3]);
/// }
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn parse_map(domain: Domain<'_>, text: &str, numbering: Option<Numbering>) -> Result<ParsedMap> {
    let (Domain::Field(given) | Domain::ExtensionOf(given)) = domain;
    check_listable(given.order())?;
    let unguessed = |map: FieldMap| ParsedMap { map, guessed_numbering: None, notices: Vec::new() };
    let known_field = || match domain {
        Domain::Field(field) => Ok(field),
        Domain::ExtensionOf(_) => {
            fail!(
                Input,
                "a polynomial does not tell the size of its field, so the dimension t must be given (`--t` for `lift`)"
            )
        }
    };
    let is_map = |sheet: &Sheet| Layout::fits(sheet) || is_polynomial(sheet) || is_coset_table(sheet);
    let mut notices = Vec::new();
    let layout = match Sheet::find(text, is_map)? {
        Some(sheet) if is_polynomial(&sheet) => {
            return parse_polynomial_map(known_field()?, text).map(unguessed);
        }
        Some(sheet) if is_coset_table(&sheet) => {
            return from_cosets(
                &domain.with_room_for(points_of_cosets(given.characteristic(), &sheet))?,
                &sheet,
            )
            .map(unguessed);
        }
        Some(sheet) => Layout::of_sheet(&sheet),
        None if is_expression(text) => return parse_polynomial_map(known_field()?, text).map(unguessed),
        None => Layout::read(
            given,
            matches!(domain, Domain::Field(_)).then(|| given.size() as usize),
            text,
            &mut notices,
        )?,
    };
    let field = domain.with_room_for(layout.points())?;
    let taken = numbering.map_or_else(|| layout.numbering(field.size()), Some);
    let guessed_numbering = match (numbering, taken) {
        (None, None) => Some(Numbering::FromZero),
        (None, Some(Numbering::FromOne)) => taken,
        _ => None,
    };
    let images = layout.images(&field, taken.unwrap_or(Numbering::FromZero))?;
    Ok(ParsedMap { map: FieldMap::new(&field, images)?, guessed_numbering, notices })
}

impl Domain<'_> {
    fn with_room_for(self, points: usize) -> Result<Field> {
        match self {
            Domain::Field(field) => Ok(field.clone()),
            Domain::ExtensionOf(field) => {
                let mut sizes = std::iter::successors(Some(u64::from(field.size())), |size| {
                    size.checked_mul(field.size().into())
                });
                let field = Field::new(sizes.find(|&size| size >= points as u64).unwrap_or(u64::MAX))?;
                check_listable(field.order()).map(|()| field)
            }
        }
    }
}

/// Whether the text is one line in which x stands as a variable.
fn is_expression(text: &str) -> bool {
    let text = tidy(text);
    let line = without_assignment(&text).trim().to_lowercase().replace("0x", "");
    line.contains('x') && !line.contains([',', '\n', '[']) && !line.contains("box")
}
