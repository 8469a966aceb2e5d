//! Reads a text that may have several maps, of a field or of a group.

use super::map::{Images, Target};
use crate::algebra::linear::space::check_listable;
use crate::algebra::{Field, FieldMap, FiniteGroup, GroupMap};
use crate::error::{Error, Result, quoted};
use crate::text::choices::{Attempt, Rival};
use crate::text::layout::grid::Grid;
use crate::text::layout::rules::arrange;
use crate::text::layout::several::{Member, split, unnested};
use crate::text::layout::sheet::{Row, Sheet, without_other_columns};
use crate::text::reading::{MapLayout, Parsed, Reading};
use crate::text::syntax::encoding::plain;
use crate::text::syntax::source::{Fault, Read, refuse};
use crate::text::syntax::tree::Node;
use crate::text::systems::statements::{Statements, begins_line};

/// One map of a text that may have several.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedMap<Map = FieldMap> {
    /// Its name in the text, or else its number from 1. A text that was read as a single map gives none.
    pub name: Option<String>,
    /// The map.
    pub map: Map,
}

impl Reading {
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
        self.several(Target::Field(field), text, |images| FieldMap::new(field, images))
    }

    /// The same for a `group`.
    pub fn group_maps(self, group: &FiniteGroup, text: &str) -> Result<Parsed<Vec<NamedMap<GroupMap>>>> {
        self.several(Target::Group(group), text, |images| GroupMap::new(group, images))
    }

    fn several<Map>(
        self,
        target: Target<'_>,
        text: &str,
        make: impl Fn(Images) -> Result<Map>,
    ) -> Result<Parsed<Vec<NamedMap<Map>>>> {
        let parsed = self.read(&without_other_columns(text), |attempt| maps_in(target, attempt))?;
        let made = |NamedMap { name, map }| Ok(NamedMap { name, map: make(map)? });
        parsed.then(|maps| maps.into_iter().map(made).collect())
    }
}

/// Unless the layout is `Maps`, there are several only if the text names them, or if no single map fits.
fn maps_in(target: Target<'_>, attempt: &Attempt<'_>) -> Read<Vec<NamedMap<Images>>> {
    let q = target.size();
    let layout = attempt.reading.layout;
    let is_stated = layout == Some(MapLayout::Maps);
    let sheet = Sheet::of_maps(attempt.original, q).filter(|_| is_stated || layout.is_none());
    let mut maps = match sheet {
        Some(_) if attempt.takes(Rival::PlainRows) => in_rows(target, attempt, is_stated)?,
        Some(sheet) => in_sheet(target, attempt, &sheet).inspect_err(|_| {
            attempt.is_plausible.set(true);
            attempt.fall_back_on(Rival::PlainRows);
        })?,
        // Over F_2, a row of pairs is as long as a map.
        None if is_stated || layout.is_none() && q > 2 && attempt.fall_back_on(Rival::SeveralMaps) => {
            in_rows(target, attempt, is_stated)?
        }
        None => return Ok(vec![NamedMap { name: None, map: target.one_map(attempt)? }]),
    };
    let count = maps.len();
    if count == q && !is_stated && maps.iter().all(|named| named.name.is_none()) {
        let warning =
            format!("the square matrix was read as {q} maps, one to a row; --read-as maps confirms that");
        attempt.doubt(Rival::Foreign, warning);
    }
    for (number, named) in (1..).zip(&mut maps) {
        named.name = named.name.take().or(Some(usize::to_string(&number))).filter(|_| is_stated || count > 1);
    }
    match count {
        0 => refuse!(None, "there is no map; give one to a row, as in `A: 0 2 3 1`"),
        2.. if !is_stated => {
            attempt.notify(format!("the text was read as {count} maps, as with --read-as maps"))
        }
        _ => {}
    }
    Ok(maps)
}

fn in_rows(target: Target<'_>, attempt: &Attempt<'_>, is_stated: bool) -> Read<Vec<NamedMap<Images>>> {
    let q = target.size();
    let tree = target.parse(attempt.text, attempt)?;
    let parts = Statements::of_any_number(&tree, attempt)
        .and_then(|statements| Ok((split(&statements, q, attempt)?, statements)));
    let are_several =
        |members: &[Member<'_>]| members.len() > 1 && members.iter().all(|it| it.is_plausible(q));
    if !is_stated && !parts.as_ref().is_ok_and(|((_, members), _)| are_several(members)) {
        refuse!(0, "there are not several maps");
    }
    attempt.is_plausible.set(!attempt.takes(Rival::PlainRows));
    let ((whole, members), mut statements) = parts?;
    statements.label.clear();
    (1..)
        .zip(members)
        .map(|(number, member)| read(target, attempt, &statements, &whole, member, number))
        .collect()
}

fn in_sheet(target: Target<'_>, attempt: &Attempt<'_>, sheet: &Sheet<'_>) -> Read<Vec<NamedMap<Images>>> {
    // The word stands for the header, before which the titles may declare something.
    let titles = format!("{}name", plain(sheet.titles));
    let tree = target.parse(&titles, attempt)?;
    let statements = Statements::of_any_number(&tree, attempt)?;
    let words: Vec<Node<'_>> = statements.nodes().collect();
    let mut maps = Vec::new();
    for Row { offset, cells } in &sheet.rows {
        let text = plain(&cells[1]);
        let read_row = || {
            let tree = target.parse(&text, attempt)?;
            let mut whole = Grid::plain(&tree, Vec::new());
            whole.around.titles = words.chunk_by(|_, &next| !begins_line(next)).map(<[_]>::to_vec).collect();
            attempt.survey(tree.node(0).children());
            let name = Some(cells[0].clone()).filter(|name| !name.is_empty());
            let members =
                unnested(vec![Member::new(name, tree.node(0).children().collect())], target.size(), attempt);
            let read = |(number, member)| read(target, attempt, &statements, &whole, member, number);
            (maps.len() + 1..).zip(members).map(read).collect::<Read<Vec<_>>>()
        };
        let place = || {
            Some(plain(&attempt.original[..*offset]).len()).filter(|&at| attempt.text.is_char_boundary(at))
        };
        maps.extend(read_row().map_err(|fault| Fault { offset: place(), ..fault })?);
    }
    Ok(maps)
}

/// One `member`, with what stands around the `whole` text.
fn read<'t>(
    target: Target<'t>,
    attempt: &'t Attempt<'t>,
    statements: &Statements<'t>,
    whole: &Grid<'t>,
    member: Member<'t>,
    number: usize,
) -> Read<NamedMap<Images>> {
    let read_map = || {
        let mut grid = Grid::plain(whole.tree, member.nodes.iter().map(|node| node.index).collect());
        grid.split_rows(|_| false);
        grid.around = whole.around.clone();
        let mut grid = grid.unwrapped()?;
        let layout = arrange(&mut grid, Some(target.size()), attempt)?;
        target.images(attempt, statements, &grid, layout)
    };
    let (map, _) = read_map().map_err(|fault| Fault {
        offset: fault.offset.or(member.nodes.first().map(|first| first.offset())),
        error: Error::within(format!("map {}", member.name.as_deref().map_or(number.to_string(), quoted)))(
            fault.error,
        ),
    })?;
    Ok(NamedMap { name: member.name, map })
}
