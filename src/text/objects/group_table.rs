//! Reads the multiplication table of a group: as a square with or without headings, or as rows `x,y,product`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::algebra::FiniteGroup;
use crate::algebra::groups::multiplication::MOST_TABULATED;
use crate::error::Error;
use crate::text::layout::grid::Grid;
use crate::text::layout::table::Table;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::{Kind, Node};
use crate::text::systems::calls::holds_list;
use crate::text::systems::statements::Statements;

pub(super) const PRODUCT_COLUMNS: [&str; 3] = ["x", "y", "product"];

/// How an element is written. The grammar joins a sign in the corner of a table to the first heading.
fn spelling(node: Node<'_>) -> String {
    let text = node.text().trim_start_matches(['*', ' ']);
    node.small().or(text.parse().ok()).map_or_else(|| text.to_owned(), |number| number.to_string())
}

/// The elements, by how they are written.
struct Elements {
    names: Vec<String>,
    numbers: FxHashMap<String, u32>,
}

impl Elements {
    /// Numbers from 0 or from 1 keep their order, and other `names` that of the list.
    fn new(mut names: Vec<String>) -> Read<Self> {
        if names.len() > MOST_TABULATED as usize {
            return Err(Error::Limit("the table is past the limit of 1,024 elements".to_owned()).into());
        }
        if names.iter().all(|name| name.parse::<u32>().is_ok()) {
            names.sort_by_key(|name| name.parse::<u32>().ok());
        }
        Ok(Self { numbers: names.iter().cloned().zip(0..).collect(), names })
    }

    /// The `order` numbers from 0, or from 1 if 0 is not among the `entries` and `order` is.
    fn counted<'t>(order: usize, entries: impl Iterator<Item = Node<'t>> + Clone) -> Read<Self> {
        let occurs = |number: usize| entries.clone().any(|node| node.small() == Some(number as u32));
        let first = usize::from(!occurs(0) && occurs(order));
        Self::new((first..first + order).map(|number| number.to_string()).collect())
    }

    fn number(&self, node: Node<'_>) -> Read<u32> {
        match self.numbers.get(&spelling(node)) {
            Some(&number) => Ok(number),
            None => refuse!(
                node.offset(),
                "the table is no group: {} is not among its {} elements, {:.20} to {:.20}",
                node.quoted(),
                self.names.len(),
                self.names[0],
                self.names[self.names.len() - 1]
            ),
        }
    }

    /// The numbers of the `headings`, none of which may come twice.
    fn numbers_of(&self, headings: &[Node<'_>]) -> Read<Vec<usize>> {
        let mut is_seen = vec![false; self.names.len()];
        let number = |&node: &Node<'_>| match self.number(node)? as usize {
            number if !std::mem::replace(&mut is_seen[number], true) => Ok(number),
            _ => refuse!(node.offset(), "the heading {} comes twice", node.quoted()),
        };
        headings.iter().map(number).collect()
    }
}

pub(super) fn group_of_products(table: &Table<'_>, statements: &Statements<'_>) -> Read<FiniteGroup> {
    table.grid.require_no_code(statements)?;
    let triples: Vec<[Node<'_>; 3]> =
        table.grid.rows.iter().map(|row| table.entries(row, PRODUCT_COLUMNS)).collect::<Read<_>>()?;
    let order = triples.len().isqrt();
    if order == 0 || order * order != triples.len() {
        refuse!(None, "the table has {} rows, but a group has one for each pair of elements", triples.len());
    }
    let elements = Elements::counted(order, triples.iter().map(|triple| triple[0]))?;
    let mut rows = vec![vec![u32::MAX; order]; order];
    for [x, y, product] in triples {
        let cell = &mut rows[elements.number(x)? as usize][elements.number(y)? as usize];
        if std::mem::replace(cell, elements.number(product)?) != u32::MAX {
            refuse!(x.offset(), "the product of {} and {} is given twice", x.quoted(), y.quoted());
        }
    }
    Ok(FiniteGroup::from_named_table(elements.names, &rows)?)
}

pub(super) fn group_of_square<'t>(grid: Grid<'t>, statements: &Statements<'t>) -> Read<FiniteGroup> {
    // Headings are words, so only a bracketed table can have its titles taken off in the usual way.
    let mut grid = if grid.nodes().last().is_some_and(holds_list) { grid.unwrapped()? } else { grid };
    let Square { top, side, body } = Square::taken_from(&mut grid)?;
    grid.require_no_code(statements)?;
    let elements = match top.as_ref().or(side.as_ref()) {
        Some(headings) => Elements::new(headings.iter().copied().map(spelling).collect())?,
        None => Elements::counted(body.len(), body.iter().flat_map(|row| grid.row(row)))?,
    };
    // One line of headings serves both the rows and the columns.
    let numbers =
        |own: &Option<Vec<Node<'_>>>, other: &Option<Vec<Node<'_>>>| match own.as_ref().or(other.as_ref()) {
            Some(headings) => elements.numbers_of(headings),
            None => Ok((0..body.len()).collect()),
        };
    let columns = numbers(&top, &side)?;
    let mut rows = vec![vec![0; body.len()]; body.len()];
    for (x, row) in numbers(&side, &top)?.into_iter().zip(&body) {
        for (&y, node) in columns.iter().zip(grid.row(row)) {
            rows[x][y] = elements.number(node)?;
        }
    }
    Ok(FiniteGroup::from_named_table(elements.names, &rows)?)
}

/// The products, and the headings above and beside them.
struct Square<'t> {
    top: Option<Vec<Node<'t>>>,
    side: Option<Vec<Node<'t>>>,
    body: Vec<Range<u32>>,
}

impl<'t> Square<'t> {
    /// Goes by the shape of the last rows. Those above the square become titles of the `grid`.
    fn taken_from(grid: &mut Grid<'t>) -> Read<Self> {
        let Some(width) = grid.rows.last().map(ExactSizeIterator::len).filter(|&width| width > 0) else {
            refuse!(None, "there is no group; give a name such as Z15, generators, or a table")
        };
        let is_size_line = grid.width() == Some(1) && grid.rows.len() == 2;
        let height =
            grid.rows.iter().rev().take_while(|row| row.len() == width).count() - usize::from(is_size_line);
        let mut start = grid.rows.len() - height;
        let corner = grid.row(&grid.rows[start]).next().expect("the row is not empty");
        let is_in_last_row =
            grid.row(&grid.rows[grid.rows.len() - 1]).any(|node| spelling(node) == spelling(corner));
        let has_corner = height == width && width > 1 && corner.small().is_none() && !is_in_last_row;
        let has_side = has_corner || height + 1 == width;
        let order = width - usize::from(has_side);
        if height != order && height != order + 1 {
            let last = grid.row(&grid.rows[start.saturating_sub(1)]).next();
            refuse!(
                last.map(Node::offset),
                "the table is not square: it ends in {height} rows of {width} entries"
            );
        }
        if has_side && !has_corner && start > 0 && grid.rows[start - 1].len() == order {
            start -= 1;
        }
        let is_numbers =
            |row: &&Range<u32>| row.len() > 1 && grid.row(row).all(|node| node.kind() == Kind::Number);
        if let Some(first) = grid.rows[..start].iter().find(is_numbers).and_then(|row| grid.row(row).next()) {
            refuse!(first.offset(), "this row is not as long as those below it");
        }
        grid.take_titles(start);
        let (heading, rows) = grid.rows.split_at(grid.rows.len() - order);
        let last_entries = |row: &Range<u32>| row.end - order as u32..row.end;
        Ok(Self {
            top: heading.first().map(|row| grid.row(&last_entries(row)).collect()),
            side: has_side.then(|| rows.iter().flat_map(|row| grid.row(row).take(1)).collect()),
            body: rows.iter().map(last_entries).collect(),
        })
    }
}
