//! A growing set of independent rows, kept in echelon form.

use crate::algebra::Field;
use crate::algebra::cold_sort::ColdSort;

/// Rows are compared on their first `width` entries. Any further entries ride along through the row
/// operations, which is how a dependency is traced back to the rows that were inserted.
#[derive(Clone)]
pub(crate) struct Echelon {
    field: Field,
    width: usize,
    /// Each row with its pivot, where it is 1 and all later rows are 0.
    rows: Vec<(usize, Vec<u32>)>,
}

impl Echelon {
    pub(crate) fn new(field: &Field, width: usize) -> Self {
        Self { field: field.clone(), width, rows: Vec::new() }
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds `row` if it is independent. If not, returns what is left of its riding entries.
    pub(crate) fn insert(&mut self, mut row: Vec<u32>) -> Result<(), Vec<u32>> {
        for (pivot, earlier) in &self.rows {
            let factor = self.field.neg(row[*pivot]);
            self.field.add_scaled(&mut row[*pivot..], factor, &earlier[*pivot..]);
        }
        let Some((pivot, scale)) = (0..self.width).find_map(|j| Some((j, self.field.inv(row[j])?))) else {
            return Err(row.split_off(self.width));
        };
        if scale != 1 {
            row.iter_mut().for_each(|entry| *entry = self.field.mul(*entry, scale));
        }
        self.rows.push((pivot, row));
        Ok(())
    }

    /// The reduced echelon form: each row with its pivot, pivots ascending.
    pub(crate) fn reduced(mut self) -> Vec<(usize, Vec<u32>)> {
        self.rows.cold_sort_by(Ord::cmp);
        for i in 0..self.rows.len() {
            let (pivot, row) = self.rows[i].clone();
            for (_, above) in &mut self.rows[..i] {
                let factor = self.field.neg(above[pivot]);
                self.field.add_scaled(above, factor, &row);
            }
        }
        self.rows
    }

    /// Forgets the riding entries of the rows so far.
    pub(crate) fn drop_riders(&mut self) {
        self.rows.iter_mut().for_each(|(_, row)| row.truncate(self.width));
    }
}

/// The standard basis vector e_`i` of the given `length`.
pub(crate) fn unit_vector(length: usize, i: usize) -> Vec<u32> {
    (0..length).map(|j| u32::from(i == j)).collect()
}
