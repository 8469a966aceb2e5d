//! Reads the multiplication table of a group: as a square with or without headings, or as rows `x,y,product`.
//! Its cells are labels, which are compared as text.

use rustc_hash::FxHashMap;

use crate::algebra::FiniteGroup;
use crate::algebra::cold_sort::{ColdSort, sorted_distinct};
use crate::algebra::groups::multiplication::MOST_TABULATED;
use crate::error::{Error, quoted};
use crate::text::layout::cells::Cell;
use crate::text::syntax::source::{Read, refuse};

pub(super) const PRODUCT_COLUMNS: [&str; 3] = ["x", "y", "product"];
const IDENTITY_LABELS: [&str; 7] = ["e", "E", "1", "I", "id", "Id", "()"];

fn is_number(cell: &Cell<'_>) -> bool {
    cell.label.parse::<u32>().is_ok()
}

/// The elements, by their labels.
struct Elements {
    names: Vec<String>,
    numbers: FxHashMap<String, u32>,
}

impl Elements {
    /// Numbers are put in order, and other `names` keep that of the list.
    fn new(mut names: Vec<String>) -> Read<Self> {
        if names.len() > MOST_TABULATED as usize {
            return Err(Error::Limit("the table is past the limit of 1,024 elements".to_owned()).into());
        }
        let values: Option<Vec<u32>> = names.iter().map(|name| name.parse().ok()).collect();
        if values.is_some() {
            names.cold_sort_by_key(|name| name.parse::<u32>().ok());
        }
        let numbers = names.iter().cloned().zip(0..).collect();
        // Sage pads its numbers with zeros.
        let plain = values.map(sorted_distinct).filter(|values| values.len() == names.len());
        Ok(Self { numbers, names: plain.map_or(names, |values| values.iter().map(u32::to_string).collect()) })
    }

    fn headed<'c>(headings: impl IntoIterator<Item = &'c Cell<'c>>) -> Read<Self> {
        Self::new(headings.into_iter().map(|cell| cell.label.to_string()).collect())
    }

    /// The `order` numbers from 0, or from 1 if 0 is not among the `cells` and `order` is.
    fn counted<'c>(order: usize, cells: impl Iterator<Item = &'c Cell<'c>> + Clone) -> Read<Self> {
        let occurs = |number: usize| cells.clone().any(|cell| cell.label.parse() == Ok(number));
        let first = usize::from(!occurs(0) && occurs(order));
        Self::new((first..first + order).map(|number| number.to_string()).collect())
    }

    fn number(&self, cell: &Cell<'_>) -> Read<u32> {
        match self.numbers.get(&*cell.label) {
            Some(&number) => Ok(number),
            None => refuse!(
                cell.offset,
                "the table is no group: {} is not among its {} elements, {:.20} to {:.20}",
                quoted(&cell.label),
                self.names.len(),
                self.names[0],
                self.names[self.names.len() - 1]
            ),
        }
    }

    /// The numbers of the `headings`, none of which may come twice.
    fn numbers_of(&self, headings: &[Cell<'_>]) -> Read<Vec<usize>> {
        let mut is_seen = vec![false; self.names.len()];
        let number = |cell: &Cell<'_>| match self.number(cell)? as usize {
            number if !std::mem::replace(&mut is_seen[number], true) => Ok(number),
            _ => refuse!(cell.offset, "the heading {} comes twice", quoted(&cell.label)),
        };
        headings.iter().map(number).collect()
    }
}

/// Each row has the three cells x, y and x·y.
pub(super) fn group_of_products(triples: &[Vec<Cell<'_>>]) -> Read<FiniteGroup> {
    let order = triples.len().isqrt();
    if order == 0 || order * order != triples.len() {
        refuse!(None, "the table has {} rows, but a group has one for each pair of elements", triples.len());
    }
    let with_first = triples.iter().filter(|triple| triple[0].label == triples[0][0].label);
    let elements = Elements::headed(with_first.map(|triple| &triple[1]).take(order))?;
    let mut rows = vec![vec![u32::MAX; order]; order];
    for triple in triples {
        let [x, y, product] = [0, 1, 2].map(|column| &triple[column]);
        let cell = &mut rows[elements.number(x)? as usize][elements.number(y)? as usize];
        if std::mem::replace(cell, elements.number(product)?) != u32::MAX {
            refuse!(x.offset, "the product of {} and {} is given twice", quoted(&x.label), quoted(&y.label));
        }
    }
    Ok(FiniteGroup::from_named_table(elements.names, &rows)?)
}

/// The products, and the headings above and beside them.
pub(super) struct Square<'c> {
    /// The number of rows above it.
    pub(super) titles: usize,
    top: Option<&'c [Cell<'c>]>,
    side: Option<Vec<Cell<'c>>>,
    body: Vec<&'c [Cell<'c>]>,
}

impl<'c> Square<'c> {
    /// Goes by the shape of the last `rows`.
    pub(super) fn of(rows: &'c [Vec<Cell<'c>>]) -> Read<Self> {
        let square = Self::ending(rows)?;
        if Self::ending(&rows[..square.titles]).is_ok_and(|above| above.has_labels() && above.group().is_ok())
        {
            refuse!(rows[square.titles][0].offset, "a second table follows the first; give one");
        }
        Ok(square)
    }

    fn ending(rows: &'c [Vec<Cell<'c>>]) -> Read<Self> {
        let Some(last) = rows.last().filter(|last| !last.is_empty()) else {
            refuse!(None, "there is no group; give a name such as Z15, generators, or a table")
        };
        let width = last.len();
        let is_size_line = rows.len() == 2 && rows.iter().all(|row| row.len() == 1);
        let height =
            rows.iter().rev().take_while(|row| row.len() == width).count() - usize::from(is_size_line);
        let mut start = rows.len() - height;
        let corner = &rows[start][0];
        // The heading of a row comes again among its products.
        let has_heading = last[1..].iter().any(|cell| cell.label == last[0].label);
        let has_corner = height == width && has_heading && !is_number(corner);
        let has_side = has_corner || height + 1 == width;
        let order = width - usize::from(has_side);
        let place = |row: &Vec<Cell<'_>>| row.first().and_then(|cell| cell.offset);
        if height != order && height != order + 1 {
            let last = place(&rows[start.saturating_sub(1)]);
            refuse!(last, "the table is not square: it ends in {height} rows of {width} entries");
        }
        if has_side && !has_corner && start > 0 && rows[start - 1].len() == order {
            start -= 1;
        }
        if let Some(row) = rows[..start].iter().find(|row| row.len() > 1 && row.iter().all(is_number)) {
            refuse!(place(row), "this row is not as long as those below it");
        }
        let (heading, body) = rows[start..].split_at(rows.len() - start - order);
        let last_cells = |row: &'c Vec<Cell<'c>>| &row[row.len() - order..];
        Ok(Self {
            titles: start,
            top: heading.first().map(last_cells),
            side: has_side.then(|| body.iter().map(|row| row[0].clone()).collect()),
            body: body.iter().map(last_cells).collect(),
        })
    }

    /// Whether it has headings, or else begins with the identity, whose row and column serve as those.
    pub(super) fn has_labels(&self) -> bool {
        let first = self.body[0];
        let begins_with_identity =
            IDENTITY_LABELS.contains(&&*first[0].label) && !first.iter().all(is_number);
        first.len() > 1 && (self.top.is_some() || self.side.is_some() || begins_with_identity)
    }

    pub(super) fn group(&self) -> Read<FiniteGroup> {
        let body = &self.body;
        // One line of headings serves both the rows and the columns.
        let top = self.top.or(self.side.as_deref()).or(self.has_labels().then_some(body[0]));
        let side = self.side.as_deref().or(top);
        let elements = match top {
            Some(headings) => Elements::headed(headings)?,
            None if !is_number(&body[0][0]) => {
                refuse!(
                    body[0][0].offset,
                    "the table has labels, but no headings; put a row of those above it"
                )
            }
            None => Elements::counted(body.len(), body.iter().copied().flatten())?,
        };
        let numbers = |headings: Option<_>| {
            headings.map_or(Ok((0..body.len()).collect()), |it| elements.numbers_of(it))
        };
        let columns = numbers(top)?;
        let mut rows = vec![vec![0; body.len()]; body.len()];
        for (x, row) in numbers(side)?.into_iter().zip(body) {
            for (&y, cell) in columns.iter().zip(*row) {
                rows[x][y] = elements.number(cell)?;
            }
        }
        Ok(FiniteGroup::from_named_table(elements.names, &rows)?)
    }
}
