//! A table with named columns: CSV, aligned text, a LaTeX `tabular`, or a list of records from JSON or GAP.

use std::ops::Range;

use super::grid::Grid;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::Call;
use crate::text::systems::vocabulary::Meaning;

/// A header is looked for in this many rows from the top.
pub(super) const HEADER_ROWS: usize = 30;
const MOST_COLUMNS: usize = 64;
pub(crate) const TERM_COLUMNS: [&str; 2] = ["exponent", "coefficient"];

pub(crate) struct Table<'t> {
    /// In lower case.
    columns: Vec<String>,
    pub(crate) grid: Grid<'t>,
    /// What separates the cells of a row, if one can have several entries.
    separator: Gap,
}

fn column_name(cell: &[Node<'_>]) -> String {
    let words: Vec<&str> = cell.iter().map(|node| node.text()).collect();
    words.join(" ").replace(['"', '\\', '$'], "").to_lowercase()
}

/// The entries of a record, as keys and values in turn.
fn record<'t>(node: Node<'t>) -> Option<Vec<Node<'t>>> {
    let call = Call::of(node);
    let list = match (call.meaning(), &call.suffixes[..]) {
        (Some(Meaning::Record), &[list]) => list,
        _ => node,
    };
    let has_keys =
        list.children().nth(1).is_some_and(|value| value.follows(Gap::Arrow) || value.follows(Gap::Equals));
    (has_keys && matches!(list.kind(), Kind::List(_))).then(|| list.children().collect())
}

impl<'t> Table<'t> {
    /// The table whose columns `accepts` likes, or else the grid as it was.
    pub(crate) fn find(grid: Grid<'t>, accepts: impl Fn(&[String]) -> bool) -> Result<Self, Box<Grid<'t>>> {
        let only = grid.nodes().next().filter(|_| grid.count() == 1);
        match only.map(|only| (only, only.kind())) {
            Some((list, Kind::List(Bracket::Environment))) => {
                let inside = Grid::plain(grid.tree, list.children().map(|node| node.index).collect());
                Self::with_header(inside, accepts).map_err(|_| Box::new(grid))
            }
            Some((list, Kind::List(_))) => Self::of_records(list, accepts).ok_or(Box::new(grid)),
            _ => Self::with_header(grid, accepts),
        }
    }

    fn of_records(list: Node<'t>, accepts: impl Fn(&[String]) -> bool) -> Option<Self> {
        let keys: Vec<Node<'t>> =
            record(list.children().next()?)?.into_iter().step_by(2).take(MOST_COLUMNS).collect();
        let columns: Vec<String> = keys.chunks(1).map(column_name).collect();
        let mut grid = accepts(&columns).then(|| Grid::plain(list.tree, Vec::new()))?;
        for node in list.children() {
            let entries = record(node)?;
            let start = grid.entries.len() as u32;
            for key in &keys {
                grid.entries
                    .push(entries.chunks_exact(2).find(|pair| pair[0].text() == key.text())?[1].index);
            }
            grid.rows.push(start..grid.entries.len() as u32);
        }
        Some(Self { columns, grid, separator: Gap::Cell })
    }

    fn with_header(mut grid: Grid<'t>, accepts: impl Fn(&[String]) -> bool) -> Result<Self, Box<Grid<'t>>> {
        let header = |(i, row): (usize, &Range<u32>)| {
            let nodes: Vec<Node<'t>> = grid.row(row).take(MOST_COLUMNS).collect();
            let has_cells = nodes[1..].iter().any(|node| node.follows(Gap::Cell));
            let columns: Vec<String> =
                nodes.chunk_by(|_, next| has_cells && !next.follows(Gap::Cell)).map(column_name).collect();
            accepts(&columns).then_some((i, columns, if has_cells { Gap::Cell } else { Gap::Wide }))
        };
        let Some((i, columns, separator)) = grid.rows.iter().enumerate().take(HEADER_ROWS).find_map(header)
        else {
            return Err(Box::new(grid));
        };
        grid.take_titles(i);
        let header = grid.rows.remove(0);
        let mut rows = std::mem::take(&mut grid.rows);
        // Files that were joined repeat their header.
        let texts = |row: &Range<u32>| grid.row(row).map(Node::text);
        rows.retain(|row| !texts(row).eq(texts(&header)));
        // A row of units, as `(-)`, may follow the header.
        let is_unit = |node: Node<'_>| {
            matches!(node.kind(), Kind::List(_)) && !node.text().contains(|c: char| c.is_ascii_digit())
        };
        if rows.first().is_some_and(|row| grid.row(row).all(is_unit)) {
            rows.remove(0);
        }
        grid.rows = rows;
        Ok(Self { columns, grid, separator })
    }

    pub(crate) fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The places in the grid of the entries of one cell. A row may leave out empty cells at its end.
    fn places(&self, row: &Range<u32>, column: usize) -> Range<u32> {
        if row.len() == self.columns.len() {
            return row.start + column as u32..row.start + column as u32 + 1;
        }
        let begins_cell = |&place: &u32| {
            place == row.start
                || self.grid.tree.node(self.grid.entries[place as usize]).follows(self.separator)
        };
        let mut starts = row.clone().filter(begins_cell).skip(column);
        starts.next().unwrap_or(row.end)..starts.next().unwrap_or(row.end)
    }

    /// What stands in a `column`.
    pub(super) fn nodes(&self, row: &Range<u32>, column: usize) -> Vec<Node<'t>> {
        self.grid.row(&self.places(row, column)).filter(|node| node.kind() != Kind::Empty).collect()
    }

    /// What stands in the column `name`, out of its brackets.
    pub(crate) fn cell(&self, row: &Range<u32>, name: &str) -> Read<Grid<'t>> {
        Grid::plain(
            self.grid.tree,
            self.nodes(row, self.column(name)).iter().map(|node| node.index).collect(),
        )
        .unwrapped()
    }

    /// The one entry that a `row` must have in a `column`.
    pub(crate) fn entry(&self, row: &Range<u32>, column: usize) -> Read<Node<'t>> {
        let mut entries = self.grid.row(&self.places(row, column));
        if let (Some(only), None) = (entries.next(), entries.next()) {
            return Ok(only);
        }
        let first = self.grid.row(row).next().expect("a row has an entry");
        let name = &self.columns[column];
        refuse!(
            first.offset(),
            "the row that begins {} needs one entry in the column `{name}`",
            first.quoted()
        )
    }

    pub(crate) fn column(&self, name: &str) -> usize {
        place_of(&self.columns, &[name]).expect("a column that was asked for")
    }

    /// Keeps two columns, each of which must have one entry in every row.
    pub(crate) fn into_pairs(mut self, [points, images]: [usize; 2]) -> Read<Grid<'t>> {
        for i in 0..self.grid.rows.len() {
            let row = self.grid.rows[i].clone();
            let pair = [self.entry(&row, points)?.index, self.entry(&row, images)?.index];
            self.grid.entries[row.start as usize..][..2].copy_from_slice(&pair);
            self.grid.rows[i].end = row.start + 2;
        }
        Ok(self.grid)
    }
}

/// The column that has the first of these `names` that occurs.
pub(super) fn place_of(columns: &[String], names: &[&str]) -> Option<usize> {
    names.iter().find_map(|name| columns.iter().position(|column| column == name))
}

pub(crate) fn has_columns(columns: &[String], names: &[&str]) -> bool {
    names.iter().all(|name| place_of(columns, &[name]).is_some())
}
