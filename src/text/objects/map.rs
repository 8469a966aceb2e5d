//! Reads a map of a field: a list of images, a table of pairs, cycles, or anything that census prints.

use std::cell::Cell;

use super::group_map::{group_images, number_elements};
use super::names::Names;
use super::points::{Points, points_needed};
use super::polynomial::function_in;
use super::subspace::{COSET_COLUMNS, from_cosets, points_of_cosets};
use crate::Result;
use crate::algebra::linear::space::check_listable;
use crate::algebra::{Field, FieldMap, FiniteGroup, GroupMap};
use crate::text::choices::Attempt;
use crate::text::layout::grid::Grid;
use crate::text::layout::labels::pair_columns;
use crate::text::layout::rules::arrange;
use crate::text::layout::sheet::without_other_columns;
use crate::text::layout::table::{TERM_COLUMNS, Table, has_columns};
use crate::text::reading::{MapLayout, Numbering, Parsed, Reading};
use crate::text::syntax::grammar::{Spaces, parse};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::VARIABLE_NAMES;
use crate::text::syntax::tree::{Gap, Kind, Node, Tree, is_hexadecimal};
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
        Reading { numbering, ..Reading::default() }.read(&without_other_columns(text), |attempt| {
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
        self.read(&without_other_columns(text), |attempt| Ok(map_in(domain, attempt)?.0))
    }

    /// Reads a map of a `group`: its images, pairs or cycles. The elements are given by their numbers, or by the names
    /// of [`FiniteGroup::element_name`].
    pub fn group_map(self, group: &FiniteGroup, text: &str) -> Result<Parsed<GroupMap>> {
        let parsed =
            self.read(&without_other_columns(text), |attempt| Target::Group(group).one_map(attempt))?;
        parsed.then(|images| GroupMap::new(group, images))
    }
}

pub(super) type Images = Vec<u32>;

/// What is mapped to itself.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Field(&'a Field),
    Group(&'a FiniteGroup),
}

impl<'t> Target<'t> {
    pub(super) fn size(self) -> usize {
        match self {
            Target::Field(field) => field.size() as usize,
            Target::Group(group) => group.order() as usize,
        }
    }

    pub(super) fn parse<'s>(self, text: &'s str, attempt: &Attempt<'_>) -> Read<Tree<'s>> {
        let mut tree = parse(text, Spaces::Separate, attempt.reading.hex)?;
        match self {
            Target::Field(field) => attempt.prefers_hex.set(attempt.prefers_hex.get() || field.is_prime()),
            Target::Group(group) => number_elements(group, &mut tree, attempt),
        }
        Ok(tree)
    }

    pub(super) fn one_map(self, attempt: &Attempt<'_>) -> Read<Images> {
        if let Target::Field(field) = self {
            return Ok(map_in(Domain::Field(field), attempt)?.0.images().to_vec());
        }
        refuse_layout_of_several(attempt)?;
        let tree = self.parse(attempt.text, attempt)?;
        let mut statements = Statements::of(&tree, attempt)?;
        let is_map =
            |columns: &[String]| pair_columns(columns).is_some() || has_columns(columns, &CYCLE_COLUMNS);
        let found = Table::find(Grid::plain(&tree, std::mem::take(&mut statements.data)), is_map);
        let (grid, layout) = arranged(found, Some(self.size()), attempt)?;
        Ok(self.images(attempt, &statements, &grid, layout)?.0)
    }

    /// Those that a `grid` lists, and the numbering of its points if that was guessed.
    pub(super) fn images(
        self,
        attempt: &'t Attempt<'t>,
        statements: &Statements<'t>,
        grid: &Grid<'t>,
        layout: MapLayout,
    ) -> Read<(Images, Option<Numbering>)> {
        let field = match self {
            Target::Field(field) => field,
            Target::Group(group) => {
                return Ok((group_images(group, attempt, statements, grid, layout)?, None));
            }
        };
        let mut context = grid.context(field, attempt, statements)?;
        // The numbers of the points and of their images change together, so they need no converting.
        if context.order() != field.order() || grid.nodes().all(|node| node.kind() == Kind::Number) {
            if !attempt.reading.is_additive {
                context.tell_doubts();
            }
            context.keep_numbers();
        }
        Points::of_field(&context, grid, layout)?.images()
    }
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
    let q = matches!(domain, Domain::Field(_)).then(|| given.size() as usize);
    let as_polynomial = || match q {
        Some(_) => Ok((function_in(given, attempt, &Names::default())?, None)),
        None => refuse!(
            None,
            "a polynomial does not tell the size of its field, so the dimension t must be given (`--t` for `lift`)"
        ),
    };
    let tree = Target::Field(given).parse(attempt.text, attempt)?;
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
    let (images, guess) = Target::Field(&field).images(attempt, &statements, &grid, layout)?;
    Ok((FieldMap::new(&field, images)?, guess))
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
