//! The walk that takes one real permutation for each conjugacy class.

use std::sync::Arc;

use num_bigint::BigUint;

use super::elements::Matrices;
use super::witnesses::Representatives;
use crate::Control;
use crate::algebra::linear::classes::Classes;
use crate::algebra::{Block, Matrix, Space, matrix_of_blocks};
use crate::kernel::portable::lone_tracer;
use crate::run::{Noun, Tally, Walk, Worker, each_unit};

/// On so many points, the permutations of one class can take a tenth of a second.
const LEAST_WITH_LONG_UNITS: u32 = 1 << 18;

/// Traces a representative of each class of GL or AGL. The tally counts elements by cycle type.
pub(crate) struct ClassWalk {
    pub(crate) classes: Arc<Classes>,
    pub(crate) space: Space,
    /// Must be closed under conjugation.
    pub(crate) matrices: Matrices,
    pub(crate) translations: bool,
}

impl ClassWalk {
    /// The classes of AGL above one of GL, as a translation and the number of translations like it.
    ///
    /// The centraliser and im(M − I) move a translation to zero, or to the generator of the largest
    /// block of X − 1 on which it is a unit.
    fn translation_classes(&self, blocks: &[Block]) -> Vec<(u32, BigUint)> {
        if !self.translations {
            return vec![(0, 1u32.into())];
        }
        let mut classes = Vec::new();
        let mut corner = 0;
        // The translations that are a unit on no block so far.
        let mut rest = self.space.points();
        for equal in blocks.chunk_by(|a, b| a == b) {
            if equal[0].is_unipotent() {
                let non_units = rest / self.space.unit(equal.len());
                classes.push((self.space.unit(corner), (rest - non_units).into()));
                rest = non_units;
            }
            corner += equal.len() * equal[0].dimension();
        }
        classes.push((0, rest.into()));
        classes
    }

    fn keeps(&self, matrix: &Matrix, rows: &[u32]) -> bool {
        match &self.matrices {
            Matrices::All => true,
            Matrices::Complete => matrix.is_complete(),
            Matrices::Among(set) => set.contains(rows),
        }
    }
}

impl Walk for ClassWalk {
    fn units(&self) -> u64 {
        self.classes.count() as u64
    }

    fn has_long_units(&self) -> bool {
        self.space.points() >= LEAST_WITH_LONG_UNITS
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let mut tracer = lone_tracer(&self.space);
        each_unit(move |number, tally| {
            let class = self.classes.get(number as usize);
            let matrix = matrix_of_blocks(self.space.field(), &class.blocks);
            let rows = self.space.row_numbers(&matrix);
            if !self.keeps(&matrix, &rows) {
                return Ok(());
            }
            for (shift, vectors) in self.translation_classes(&class.blocks) {
                control.check()?;
                tally.add(tracer.cycle_type(&rows, shift), vectors * &class.size);
                tally.note_visited(Noun::Elements, 1u32);
            }
            tally.note_visited(Noun::Classes, 1u32);
            Ok(())
        })
    }
}

impl Representatives for Classes {
    fn count(&self) -> usize {
        Classes::count(self)
    }

    fn matrix_and_weight(&self, number: usize) -> (Matrix, BigUint) {
        let class = self.get(number);
        (matrix_of_blocks(self.field(), &class.blocks), class.size)
    }

    fn note_visit(&self, _: &BigUint, tally: &mut Tally) {
        tally.note_visited(Noun::Classes, 1u32);
    }
}
