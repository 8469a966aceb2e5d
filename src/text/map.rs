//! Reads a map of a field: a list of images, a table of pairs, cycles, or anything that census prints.

use super::expression::{parse_element, parse_natural};
use super::function::{from_terms, is_polynomial, parse_polynomial_map};
use super::grid::Grid;
use super::lists::{split_entries, tidy, without_assignment};
use super::sheet::Sheet;
use super::subspace::{from_cosets, is_coset_table, points_of_cosets};
use crate::algebra::field_map::check_listable;
use crate::algebra::{Field, FieldMap};
use crate::error::{Error, Result, fail, quoted};

/// The number that the first point has in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// The points are 0 … q − 1.
    FromZero,
    /// The points are 1 … q, as in GAP: each is one more than its element.
    FromOne,
}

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

/// The layouts of a map, with the points still as text.
enum Layout {
    List(Vec<String>),
    Pairs(Vec<[String; 2]>),
    Cycles(Vec<Vec<String>>),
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
            fail!(Input, "a polynomial does not tell the size of its field, so that must be given")
        }
    };
    let is_map = |sheet: &Sheet| {
        sheet.has(&["x", "y"])
            || sheet.has(&["length", "cycle"])
            || is_polynomial(sheet)
            || is_coset_table(sheet)
    };
    let mut notices = Vec::new();
    let layout = match Sheet::find(text, is_map)? {
        Some(sheet) if is_polynomial(&sheet) => return from_terms(known_field()?, &sheet).map(unguessed),
        Some(sheet) if is_coset_table(&sheet) => {
            return from_cosets(
                &domain.with_room_for(points_of_cosets(given.characteristic(), &sheet))?,
                &sheet,
            )
            .map(unguessed);
        }
        Some(sheet) if sheet.has(&["x", "y"]) => {
            let columns = sheet.columns(["x", "y"]);
            Layout::Pairs(
                sheet.rows.iter().map(|row| columns.map(|column| row.cell(column).to_owned())).collect(),
            )
        }
        Some(sheet) => {
            let [cycle] = sheet.columns(["cycle"]);
            Layout::Cycles(
                sheet
                    .rows
                    .iter()
                    .map(|row| split_entries(row.cell(cycle).trim_matches(['(', ')', '[', ']'])))
                    .collect(),
            )
        }
        None if is_expression(text) => return parse_polynomial_map(known_field()?, text).map(unguessed),
        None => read_layout(domain, text, &mut notices)?,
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

fn read_layout(domain: Domain<'_>, text: &str, notices: &mut Vec<String>) -> Result<Layout> {
    let (Domain::Field(field) | Domain::ExtensionOf(field)) = domain;
    let size = matches!(domain, Domain::Field(_)).then(|| field.size() as usize);
    let tidied = tidy(text);
    let text = without_assignment(&tidied).trim().trim_matches('"');
    if let Some(cycles) = read_cycles(text) {
        let is_tuple = |only: &Vec<String>| {
            size.is_none_or(|size| size == only.len()) && only.len() > 1 && text.contains(',')
        };
        match &cycles[..] {
            [only]
                if is_tuple(only)
                    && only.iter().collect::<std::collections::BTreeSet<_>>().len() < only.len() => {}
            [only] if is_tuple(only) => {
                notices.push(
                    "round brackets were read as one cycle; write a list of images in square brackets"
                        .to_owned(),
                );
                return Ok(Layout::Cycles(cycles));
            }
            _ => return Ok(Layout::Cycles(cycles)),
        }
    }
    let arrows = ["|->", "->", "=>", "→", "↦", ":"];
    let last_line = text.trim_end_matches(['}', '\n', ' ']).lines().next_back().unwrap_or_default();
    let text = match arrows.iter().find(|arrow| last_line.contains(*arrow)) {
        Some(arrow) => text.replace(['{', '}'], "").replace(',', "\n").replace(arrow, ","),
        None => text.to_owned(),
    };
    let mut grid = Grid::read(field, &text)?;
    if grid.mark_bare_hexadecimal() {
        notices.push("the values were read as hexadecimal".to_owned());
    }
    grid.drop_headings(field);
    let mut rows = grid.into_rows()?;
    let (count, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let is_grid = rows.iter().all(|row| row.len() == width) && size != Some(count * width);
    let counts_up = |points: Vec<&String>| {
        size.is_some() || (0..2).any(|first| (first..).zip(&points).all(|(x, point)| small(point) == Some(x)))
    };
    if is_grid && width == 2 && count > 1 && counts_up(rows.iter().map(|row| &row[0]).collect()) {
        return Ok(Layout::Pairs(rows.into_iter().filter_map(|row| row.try_into().ok()).collect()));
    }
    if is_grid && count == 2 && size == Some(width) {
        return Ok(Layout::Pairs(rows.remove(0).into_iter().zip(rows.remove(0)).map(Into::into).collect()));
    }
    Ok(Layout::List(rows.concat()))
}

/// The groups of `(1,2,3)(4,5)`, if the text is nothing else.
fn read_cycles(text: &str) -> Option<Vec<Vec<String>>> {
    let groups = text
        .strip_suffix(')')?
        .split(')')
        .map(|group| group.trim_start().trim_start_matches(['*', ' ']).strip_prefix('('));
    groups
        .map(|group| {
            group.filter(|inner| !inner.contains('(')).map(|inner| split_entries(&inner.replace('\n', " ")))
        })
        .collect()
}

fn small(entry: &str) -> Option<usize> {
    entry.parse().ok().or_else(|| parse_natural(entry)?.try_into().ok())
}

impl Layout {
    /// The entries that must be distinct points, or for a list its values.
    fn leading(&self) -> Vec<&String> {
        match self {
            Layout::List(values) => values.iter().collect(),
            Layout::Pairs(pairs) => pairs.iter().map(|[x, _]| x).collect(),
            Layout::Cycles(cycles) => cycles.iter().flatten().collect(),
        }
    }

    /// The fewest points that the domain can have.
    fn points(&self) -> usize {
        let leading = self.leading();
        let numbers = || leading.iter().filter_map(|entry| small(entry));
        match self {
            Layout::Cycles(_) => {
                numbers().max().unwrap_or(0).saturating_add(usize::from(numbers().any(|x| x == 0)))
            }
            _ => leading.len(),
        }
    }

    /// The numbering, if the entries show it.
    fn numbering(&self, q: u32) -> Option<Numbering> {
        let Some(mut numbers) =
            self.leading().into_iter().map(|entry| small(entry)).collect::<Option<Vec<_>>>()
        else {
            return Some(Numbering::FromZero);
        };
        numbers.sort_unstable();
        // In a list that is no permutation, a stray q is more likely a slip than a sign.
        let is_from_one = !matches!(self, Layout::List(_)) || numbers.iter().copied().eq(1..=q as usize);
        match (numbers.first(), numbers.last()) {
            (Some(0) | None, _) => Some(Numbering::FromZero),
            (_, Some(&last)) if last >= q as usize => {
                Some(if is_from_one { Numbering::FromOne } else { Numbering::FromZero })
            }
            _ => None,
        }
    }

    fn images(&self, field: &Field, numbering: Numbering) -> Result<Vec<u32>> {
        let q = field.size();
        let point = |entry: &str, place: &dyn Fn() -> String| match numbering {
            _ if entry.is_empty() => fail!(Input, "{} is empty", place()),
            Numbering::FromZero => parse_element(field, entry).map_err(|error| Error::within(place())(error)),
            Numbering::FromOne => match small(entry) {
                Some(number) if (1..=q as usize).contains(&number) => Ok(number as u32 - 1),
                _ => fail!(
                    Input,
                    "{}: {} is outside 1 to {q}, the points when counted from 1",
                    place(),
                    quoted(entry)
                ),
            },
        };
        let (mut images, mut given): (Vec<u32>, _) = ((0..q).collect(), vec![false; q as usize]);
        let mut assign = |entry: &str, x: u32, y: u32| {
            if std::mem::replace(&mut given[x as usize], true) {
                fail!(Input, "the point {} is given an image twice", quoted(entry));
            }
            images[x as usize] = y;
            Ok(())
        };
        match self {
            Layout::List(values) if values.len() != q as usize => {
                fail!(Input, "the map has {} values, but F_{q} has {q} elements", values.len())
            }
            Layout::Pairs(pairs) if pairs.len() != q as usize => {
                fail!(Input, "the map has {} rows, but F_{q} has {q} elements", pairs.len())
            }
            Layout::List(values) => {
                for (x, entry) in (0..).zip(values) {
                    assign(entry, x, point(entry, &|| format!("value {}", x + 1))?)?;
                }
            }
            Layout::Pairs(pairs) => {
                for (row, [x, y]) in (1..).zip(pairs) {
                    let place = || format!("pair {row}");
                    assign(x, point(x, &place)?, point(y, &place)?)?;
                }
            }
            Layout::Cycles(cycles) => {
                for (number, cycle) in (1..).zip(cycles) {
                    let points = cycle
                        .iter()
                        .map(|entry| point(entry, &|| format!("cycle {number}")))
                        .collect::<Result<Vec<_>>>()?;
                    for (i, entry) in cycle.iter().enumerate() {
                        assign(entry, points[i], points[(i + 1) % points.len()])?;
                    }
                }
            }
        }
        Ok(images)
    }
}
