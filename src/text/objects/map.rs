//! Reads a map of a field: a list of images, a table of pairs, cycles, or anything that census prints.

use std::cell::Cell;

use super::names::Names;
use super::points::{Points, points_needed};
use super::polynomial::{TERM_COLUMNS, function_in};
use super::subspace::{COSET_COLUMNS, from_cosets, points_of_cosets};
use crate::Result;
use crate::algebra::linear::space::check_listable;
use crate::algebra::{Field, FieldMap, FiniteGroup, GroupMap};
use crate::error::{Error, quoted};
use crate::text::layout::grid::Grid;
use crate::text::layout::labels::{INPUTS, OUTPUTS};
use crate::text::layout::rules::arrange;
use crate::text::layout::several::{Member, split};
use crate::text::layout::table::{Table, has_columns};
use crate::text::reading::{Attempt, MapLayout, Numbering, Parsed, Reading};
use crate::text::syntax::grammar::Spaces;
use crate::text::syntax::source::{Fault, Read, refuse};
use crate::text::syntax::tokens::VARIABLE_NAMES;
use crate::text::syntax::tree::{Gap, Kind, Node, is_hexadecimal};
use crate::text::systems::calls::holds_list;
use crate::text::systems::statements::Statements;

const CYCLE_COLUMNS: [&str; 2] = ["length", "cycle"];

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

/// One map of a text that may have several.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedMap {
    /// Its name in the text, or else its number from 1. A text that was read as a single map gives none.
    pub name: Option<String>,
    /// The map.
    pub map: FieldMap,
}

/// Reads a map, as [`Reading::map`] does. With `numbering` `None`, the text decides where it can.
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
    let guess = Cell::new(None);
    let Parsed { value, mut warnings, notices } =
        Reading { numbering, ..Reading::default() }.read(text, |attempt| {
            let (map, guessed) = map_in(domain, attempt)?;
            guess.set(guess.get().or(Some(guessed)));
            Ok(map)
        })?;
    warnings.extend(notices);
    Ok(ParsedMap { map: value, guessed_numbering: guess.get().flatten(), notices: warnings })
}

impl Reading {
    /// Reads a map: its images, pairs, cycles, a polynomial, or any table that census prints for it.
    pub fn map(self, domain: Domain<'_>, text: &str) -> Result<Parsed<FieldMap>> {
        self.read(text, |attempt| Ok(map_in(domain, attempt)?.0))
    }

    /// Reads a map of a `group`: its images, pairs or cycles, with each element given by its number.
    pub fn group_map(self, group: &FiniteGroup, text: &str) -> Result<Parsed<GroupMap>> {
        let read_images = |attempt: &Attempt<'_>| {
            refuse_layout_of_several(attempt)?;
            let tree = attempt.parse(Spaces::Separate)?;
            let mut statements = Statements::of(&tree, attempt)?;
            let is_map =
                |columns: &[String]| pair_columns(columns).is_some() || has_columns(columns, &CYCLE_COLUMNS);
            let found = Table::find(Grid::plain(&tree, std::mem::take(&mut statements.data)), is_map);
            let (grid, layout) = arranged(found, Some(group.order() as usize), attempt)?;
            grid.require_no_code(&statements)?;
            Ok(Points::of_group(group.order(), attempt, &grid, layout)?.images()?.0)
        };
        let Parsed { value, warnings, notices } = self.read(text, read_images)?;
        Ok(Parsed { value: GroupMap::new(group, value)?, warnings, notices })
    }

    /// Reads one map, or several: with [`MapLayout::Maps`], or without a layout where no single map fits.
    ///
    /// ```
    /// use affine_census::{algebra::Field, text::Reading};
    /// let maps = Reading::default().maps(&Field::new(4)?, "A: 0 2 3 1\nB: 1 0 3 2\nC: 0 1 3 2")?.value;
    /// assert_eq!(maps[1].name.as_deref(), Some("B"));
    /// assert_eq!(maps[1].map.images(), [1, 0, 3, 2]);
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn maps(self, field: &Field, text: &str) -> Result<Parsed<Vec<NamedMap>>> {
        check_listable(field.order())?;
        self.read(text, |attempt| {
            if self.layout == Some(MapLayout::Maps) {
                return several_in(field, attempt, None);
            }
            match map_in(Domain::Field(field), attempt) {
                Ok((map, _)) => Ok(vec![NamedMap { name: None, map }]),
                // Over F_2, a row of pairs is as long as a map.
                Err(fault) if self.layout.is_none() && field.size() > 2 => {
                    several_in(field, attempt, Some(fault))
                }
                Err(fault) => Err(fault),
            }
        })
    }
}

/// With the fault `as_one` that a single map had, that stands unless the text has the looks of several.
fn several_in(field: &Field, attempt: &Attempt<'_>, as_one: Option<Fault>) -> Read<Vec<NamedMap>> {
    let q = field.size() as usize;
    attempt.start_again();
    let tree = attempt.parse(Spaces::Separate)?;
    let parts = Statements::of_any_number(&tree, attempt).and_then(|mut statements| {
        let (whole, members) = split(&statements, q)?;
        statements.label.clear();
        Ok((statements, whole, members))
    });
    let (statements, whole, members) = match (parts, as_one) {
        (Ok((statements, whole, members)), Some(_))
            if members.len() > 1 && members.iter().all(|it| it.is_plausible(q)) =>
        {
            attempt.notify(format!("the text was read as {} maps, as with --read-as maps", members.len()));
            (statements, whole, members)
        }
        (_, Some(fault)) | (Err(fault), None) => return Err(fault),
        (Ok(parts), None) => parts,
    };
    if members.is_empty() {
        refuse!(None, "there is no map; give one to a row, as in `A: 0 2 3 1`");
    }
    let read = |(number, member): (usize, Member<'_>)| {
        let name = member.name.unwrap_or_else(|| number.to_string());
        let read_map = || {
            let mut grid = Grid::plain(&tree, member.nodes.iter().map(|node| node.index).collect());
            grid.split_rows(|_| false);
            grid.around = whole.around.clone();
            let mut grid = grid.unwrapped()?;
            let layout = arrange(&mut grid, Some(q), attempt)?;
            map_of_grid(field, attempt, &statements, &grid, layout)
        };
        let (map, _) = read_map().map_err(|fault: Fault| Fault {
            offset: fault.offset.or(member.nodes.first().map(|first| first.offset())),
            error: Error::within(format!("map {}", quoted(&name)))(fault.error),
        })?;
        Ok(NamedMap { name: Some(name), map })
    };
    (1..).zip(members).map(read).collect()
}

fn refuse_layout_of_several(attempt: &Attempt<'_>) -> Read<()> {
    if attempt.reading.layout == Some(MapLayout::Maps) {
        refuse!(None, "one map is needed here, so the layout cannot be `maps`");
    }
    Ok(())
}

/// The map, and the numbering of its points if that was guessed.
fn map_in(domain: Domain<'_>, attempt: &Attempt<'_>) -> Read<(FieldMap, Option<Numbering>)> {
    let (Domain::Field(given) | Domain::ExtensionOf(given)) = domain;
    check_listable(given.order())?;
    refuse_layout_of_several(attempt)?;
    attempt.prefers_hex.set(given.is_prime());
    let q = matches!(domain, Domain::Field(_)).then(|| given.size() as usize);
    let as_polynomial = || match q {
        Some(_) => Ok((function_in(given, attempt, &Names::default())?, None)),
        None => refuse!(
            None,
            "a polynomial does not tell the size of its field, so the dimension t must be given (`--t` for `lift`)"
        ),
    };
    let tree = attempt.parse(Spaces::Separate)?;
    let mut statements = Statements::of(&tree, attempt)?;
    if attempt.reading.layout.is_none() && is_formula(&statements) {
        return as_polynomial();
    }
    // `a b` is no header if the map is short without it.
    let is_all_data = tree.hex && q.is_some_and(|q| [q, 2 * q].contains(&statements.data.len()));
    let is_map = |columns: &[String]| {
        let is_data = is_all_data && columns.iter().all(|column| is_hexadecimal(column));
        pair_columns(columns).is_some() && !is_data
            || [&TERM_COLUMNS[..], &COSET_COLUMNS, &CYCLE_COLUMNS]
                .iter()
                .any(|names| has_columns(columns, names))
    };
    let (grid, layout) = match Table::find(Grid::plain(&tree, std::mem::take(&mut statements.data)), is_map) {
        Ok(table) if has_columns(table.columns(), &TERM_COLUMNS) => return as_polynomial(),
        Ok(table) if has_columns(table.columns(), &COSET_COLUMNS) => {
            let field = domain.with_room_for(points_of_cosets(given.characteristic(), &table)?)?;
            return Ok((from_cosets(&field, attempt, &table)?, None));
        }
        found => arranged(found, q, attempt)?,
    };
    let field = domain.with_room_for(points_needed(&grid, layout))?;
    map_of_grid(&field, attempt, &statements, &grid, layout)
}

/// The points in a table of pairs or of cycles, or else in a grid without a header.
fn arranged<'t>(
    found: Result<Table<'t>, Box<Grid<'t>>>,
    q: Option<usize>,
    attempt: &Attempt<'_>,
) -> Read<(Grid<'t>, MapLayout)> {
    match found {
        Ok(table) => match pair_columns(table.columns()) {
            Some(columns) => Ok((table.into_pairs(columns)?, MapLayout::Pairs)),
            None => Ok((cycles_in(&table)?, MapLayout::Cycles)),
        },
        Err(grid) => {
            let mut grid = grid.unwrapped()?;
            let layout = arrange(&mut grid, q, attempt)?;
            Ok((grid, layout))
        }
    }
}

fn map_of_grid<'t>(
    field: &'t Field,
    attempt: &'t Attempt<'t>,
    statements: &Statements<'t>,
    grid: &Grid<'t>,
    layout: MapLayout,
) -> Read<(FieldMap, Option<Numbering>)> {
    let mut context = grid.context(field, attempt, statements)?;
    // The numbers of the points and of their images change together, so they need no converting.
    if context.order() != field.order() || grid.nodes().all(|node| node.kind() == Kind::Number) {
        if !attempt.reading.is_additive {
            context.tell_doubts();
        }
        context.keep_numbers();
    }
    let (images, guess) = Points::of_field(&context, grid, layout)?.images()?;
    Ok((FieldMap::new(field, images)?, guess))
}

/// Whether x stands as a variable, and not as a label.
fn is_formula(statements: &Statements<'_>) -> bool {
    let head: Vec<Node<'_>> = statements.nodes().take(64).collect();
    let is_listed =
        |pair: &[Node<'_>]| pair[1].follows(Gap::Cell) || pair.iter().all(|node| node.kind() == Kind::Number);
    let is_variable = |node: Node<'_>| node.kind() == Kind::Name && VARIABLE_NAMES.contains(&node.text());
    !head.windows(2).any(is_listed)
        && !head.iter().any(|&node| holds_list(node))
        && head.iter().any(|node| node.subtree().any(is_variable))
}

/// The columns of the points and of their images, if the header names them.
fn pair_columns(columns: &[String]) -> Option<[usize; 2]> {
    // As pandas writes a series.
    if columns == ["", "0"] {
        return Some([0, 1]);
    }
    // In a long row, `a` and `b` are hexadecimal digits.
    let [input, output] = [&INPUTS[..], &OUTPUTS].map(|names| {
        let mut names = names.iter().take(if columns.len() <= 4 { names.len() } else { 1 });
        names.find_map(|name| columns.iter().position(|column| column == name))
    });
    let has_numbers = columns.iter().any(|column| column.starts_with(|c: char| c.is_ascii_digit()));
    Some([input?, output?]).filter(|_| !has_numbers)
}

fn cycles_in<'t>(table: &Table<'t>) -> Read<Grid<'t>> {
    let mut cycles = Grid::plain(table.grid.tree, Vec::new());
    cycles.around = table.grid.around.clone();
    for row in &table.grid.rows {
        let start = cycles.entries.len() as u32;
        cycles.entries.extend(table.cell(row, "cycle")?.nodes().map(|node| node.index));
        cycles.rows.push(start..cycles.entries.len() as u32);
    }
    Ok(cycles)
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
