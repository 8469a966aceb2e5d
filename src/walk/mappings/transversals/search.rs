//! Finds by backtracking the few transversals that lack the first classes of triples.
//!
//! Each new cell strikes out its column, its z, and whatever would make a triple of an earlier class with it
//! and another cell. The row with the fewest columns left comes next.

use std::cmp::Ordering;

use super::counter::OrbitCounter;
use super::transversal::{ORDERS, PrimeField, Symmetry, Transversal};
use super::triples::{Class, Triple};
use crate::walk::mappings::points::at;

const ROWS: usize = 24;

/// For each row, a set of columns.
type Board = [u32; ROWS];

/// For a cell at (0, 0) and one at each (x, y), the cells that they strike out. The rows go round twice.
#[derive(Clone)]
pub(super) struct Strikes(Vec<[u32; 2 * ROWS]>);

impl Strikes {
    /// The column and the z of the cell at (0, 0).
    pub(super) fn new(field: &PrimeField) -> Self {
        let p = usize::from(field.p);
        Self(vec![std::array::from_fn(|row| 1 | 1 << field.sub(0, (row % p) as u8)); p * p])
    }

    pub(super) fn forbid(&mut self, field: &PrimeField, class: &Class) {
        let p = usize::from(field.p);
        for (form, scale) in class.forms.iter().flat_map(|form| (1..field.p).map(move |scale| (form, scale)))
        {
            let [row, column] = form.third.map(|coordinate| at(field.mul(scale, coordinate)));
            let board = &mut self.0[at(scale) * p + at(field.mul(scale, form.slope))];
            [row, row + p].into_iter().for_each(|row| board[row] |= 1 << column);
        }
    }

    /// What is left of `board` when the cell (x, y) joins those `placed`.
    #[inline]
    fn after(&self, field: &PrimeField, board: &Board, placed: &[[u8; 2]], [x, y]: [u8; 2]) -> Board {
        let p = field.p;
        let mut struck = [0; ROWS];
        for other in placed {
            let relative = &self.0[at(field.sub(other[0], x)) * at(p) + at(field.sub(other[1], y))];
            struck.iter_mut().zip(&relative[at(p - x)..][..ROWS]).for_each(|(row, more)| *row |= more);
        }
        std::array::from_fn(|row| board[row] & !(struck[row] << y | struck[row] >> (p - y)))
    }
}

/// The transversals that hold one class, and no earlier one.
pub(super) struct Search {
    triple: Triple,
    strikes: Strikes,
    board: Board,
}

impl Search {
    /// `None` if the triple alone leaves a row without a column.
    pub(super) fn new(field: &PrimeField, triple: Triple, strikes: &Strikes) -> Option<Self> {
        let cells = [[0, 0], [1, triple.slope], triple.third];
        let strike = |board: Board, i: usize| strikes.after(field, &board, &[cells[(i + 1) % 3]], cells[i]);
        let board = (0..3).fold([(1 << field.p) - 1; ROWS], strike);
        let is_alive = (2..field.p).all(|x| x == triple.third[0] || board[at(x)] != 0);
        is_alive.then(|| Self { triple, strikes: strikes.clone(), board })
    }

    /// Does the part of the search whose first choices are these `columns`.
    pub(super) fn visit(&self, field: &PrimeField, columns: &[u8], counter: &mut OrbitCounter<'_>) {
        let open = ((1 << field.p) - 1) & !(0b11 | 1 << self.triple.third[0]);
        let mut placed = vec![[0, 0], [1, self.triple.slope], self.triple.third];
        self.extend(field, &self.board, open, &mut placed, columns, counter);
    }

    fn extend(
        &self,
        field: &PrimeField,
        board: &Board,
        open: u32,
        placed: &mut Vec<[u8; 2]>,
        columns: &[u8],
        counter: &mut OrbitCounter<'_>,
    ) {
        let rank = |row: usize| {
            if open >> row & 1 == 1 { board[row].count_ones() << 8 | row as u32 } else { u32::MAX }
        };
        let Some(x) = (0..ROWS).map(rank).min().filter(|_| open != 0).map(|rank| rank as u8) else {
            return self.finish(field, placed, counter);
        };
        let mut options = board[at(x)] & columns.first().map_or(u32::MAX, |column| 1 << column);
        while options != 0 {
            let cell = [x, options.trailing_zeros() as u8];
            let next = self.strikes.after(field, board, placed, cell);
            placed.push(cell);
            self.extend(field, &next, open ^ 1 << x, placed, columns.get(1..).unwrap_or_default(), counter);
            placed.pop();
            options &= options - 1;
        }
    }

    /// Counts the transversal if it is the least of its images that hold the triple.
    fn finish(&self, field: &PrimeField, cells: &[[u8; 2]], counter: &mut OrbitCounter<'_>) {
        let mut whole = Transversal::EMPTY;
        let mut stabiliser = 0;
        let Triple { slope, third } = self.triple;
        cells.iter().for_each(|&[x, y]| whole.set(field, x, y));
        counter.transversals += 1;
        for (order, origin) in
            ORDERS.into_iter().flat_map(|order| (0..field.p).map(move |origin| (order, origin)))
        {
            for symmetry in (1..field.p).map(|scale| Symmetry { order, origin, scale }) {
                if whole.image(field, symmetry, 1) == slope
                    && whole.image(field, symmetry, third[0]) == third[1]
                {
                    match whole.compare(field, symmetry, Symmetry::scaling(1)) {
                        Ordering::Less => return,
                        ordering => stabiliser += u32::from(ordering.is_eq()),
                    }
                }
            }
        }
        counter.add(&whole, stabiliser);
    }
}
