//! Traces the maps that stand for a set of affine maps.

use std::sync::Arc;

use super::Frames;
use crate::Control;
use crate::kernel::portable::lone_tracer;
use crate::run::{Noun, Walk, Worker, each_unit};
use crate::walk::affine::elements::Matrices;

/// A unit is one map. The tally counts the elements that the maps stand for, by cycle type.
pub(crate) struct FrameWalk {
    frames: Arc<Frames>,
    has_translations: bool,
    /// For each matrix the first unit after its own, of which it may have none.
    ends: Vec<u64>,
}

impl FrameWalk {
    /// The `matrices` must be closed under conjugation.
    pub(crate) fn new(frames: Arc<Frames>, matrices: &Matrices, has_translations: bool) -> Self {
        let mut units = 0;
        let mut ends = Vec::new();
        for matrix in &frames.matrices {
            let is_kept = match matrices {
                Matrices::All => true,
                Matrices::Complete => matrix.is_complete,
                Matrices::Among(set) => set.contains(&*matrix.rows),
            };
            if is_kept {
                units += if has_translations { matrix.shifts.count().into() } else { 1 };
            }
            ends.push(units);
        }
        Self { frames, has_translations, ends }
    }
}

impl Walk for FrameWalk {
    fn units(&self) -> u64 {
        self.ends.last().copied().unwrap_or(0)
    }

    fn worker(&self, _: Control<'_>) -> Box<dyn Worker + '_> {
        let mut tracer = lone_tracer(&self.frames.space);
        each_unit(move |unit, tally| {
            let place = self.ends.partition_point(|&end| end <= unit);
            let matrix = &self.frames.matrices[place];
            let shift_number = (self.ends[place] - 1 - unit) as u32;
            let (shift, shifts) =
                if self.has_translations { matrix.shifts.get(shift_number) } else { (0, 1) };
            let weight = &matrix.weight * shifts;
            tally.add(tracer.cycle_type(&matrix.rows, shift), weight.clone());
            tally.note_visited(Noun::Maps, 1u32);
            tally.note_visited(Noun::RepresentedElements, weight);
            Ok(())
        })
    }
}
