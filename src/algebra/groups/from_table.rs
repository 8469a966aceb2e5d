//! Checks that a multiplication table is that of a group.

use super::finite_group::FiniteGroup;
use super::multiplication::{Multiplication, check_tabulated};
use crate::error::{Result, counted, fail};

impl FiniteGroup {
    /// The group of up to 1,024 elements in which x·y is `rows[x][y]`. A table that is no group is refused, with the
    /// cell or the triple that shows it.
    pub fn from_table(rows: &[Vec<u32>]) -> Result<Self> {
        Self::from_named_table((0..rows.len()).map(|x| x.to_string()).collect(), rows)
    }

    /// Refuses an `order` past the limit of [`from_table`](Self::from_table) and [`generated_by`](Self::generated_by),
    /// for a caller who has yet to list the elements.
    pub fn check_size_of_table(order: u64) -> Result<()> {
        check_tabulated(order)
    }

    /// As [`from_table`](Self::from_table), where the elements have `names`.
    pub(crate) fn from_named_table(names: Vec<String>, rows: &[Vec<u32>]) -> Result<Self> {
        check_tabulated(rows.len() as u64)?;
        let table = Candidate { names: &names, rows };
        table.check_square()?;
        table.check_cancellation()?;
        table.check_associativity()?;
        // An associative Latin square is a group.
        Ok(Self::tabulated(Multiplication::new(names, |x, y| rows[x as usize][y as usize])))
    }
}

struct Candidate<'a> {
    names: &'a [String],
    rows: &'a [Vec<u32>],
}

impl Candidate<'_> {
    fn product(&self, x: usize, y: usize) -> usize {
        self.rows[x][y] as usize
    }

    fn check_square(&self) -> Result<()> {
        let order = self.rows.len();
        if order == 0 {
            fail!(Input, "the table has no rows");
        }
        for (name, row) in self.names.iter().zip(self.rows) {
            if row.len() != order {
                fail!(
                    Input,
                    "the row of {name} has {}, but the table has {}",
                    counted(row.len(), "entry"),
                    counted(order, "row")
                );
            }
            if let Some((y, entry)) = row.iter().enumerate().find(|&(_, &entry)| entry as usize >= order) {
                fail!(
                    Input,
                    "the table is no group: {name}·{} is {entry}, which is no element",
                    self.names[y]
                );
            }
        }
        Ok(())
    }

    /// No row and no column has an element twice.
    fn check_cancellation(&self) -> Result<()> {
        let order = self.rows.len();
        let cell_in_row: fn(usize, usize) -> [usize; 2] = |line, place| [line, place];
        let cell_in_column = |line, place| [place, line];
        for cell in [cell_in_row, cell_in_column] {
            for line in 0..order {
                let mut first_cells = vec![None; order];
                for [x, y] in (0..order).map(|place| cell(line, place)) {
                    let product = self.product(x, y);
                    if let Some([u, v]) = first_cells[product].replace([x, y]) {
                        let [u, v, x, y, product] = [u, v, x, y, product].map(|element| &self.names[element]);
                        fail!(Input, "the table is no group: {u}·{v} and {x}·{y} are both {product}");
                    }
                }
            }
        }
        Ok(())
    }

    /// Light's test. The y with (x·y)·z = x·(y·z) for all x and z are closed under products, so it is enough to try
    /// generators. They form a group, which each new generator at least doubles.
    fn check_associativity(&self) -> Result<()> {
        let order = self.rows.len();
        let mut is_reached = vec![false; order];
        let mut reached = Vec::new();
        let mut generators = Vec::new();
        while let Some(generator) = is_reached.iter().position(|&is_reached| !is_reached) {
            self.check_middle(generator)?;
            generators.push(generator);
            is_reached[generator] = true;
            reached.push(generator);
            let mut next = 0;
            while let Some(&x) = reached.get(next) {
                let products = generators.iter().map(|&generator| self.product(x, generator));
                reached
                    .extend(products.filter(|&product| !std::mem::replace(&mut is_reached[product], true)));
                next += 1;
            }
        }
        Ok(())
    }

    fn check_middle(&self, y: usize) -> Result<()> {
        let order = self.rows.len();
        for (x, z) in (0..order).flat_map(|x| (0..order).map(move |z| (x, z))) {
            let left = self.product(self.product(x, y), z);
            let right = self.product(x, self.product(y, z));
            if left != right {
                let [x, y, z, left, right] = [x, y, z, left, right].map(|element| &self.names[element]);
                fail!(Input, "the table is no group: ({x}·{y})·{z} is {left}, but {x}·({y}·{z}) is {right}");
            }
        }
        Ok(())
    }
}
