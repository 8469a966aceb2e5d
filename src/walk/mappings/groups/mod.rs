//! Counts the mappings of a finite group by cycle type.
//!
//! A mapping is a transversal of the table of values: it picks one cell in each row x and each column y = f(x), and
//! all picked values differ. Four changes keep it one: multiplying every image on the left, translating the rows,
//! conjugating by an automorphism, and taking its twin, in which images and values change places. The first lets us
//! take f(1) = 1. The others act on the images of a few *base rows*, so a unit takes one such *start* from each orbit
//! and finds all its completions. Each completion and its twin are traced with all their multiples and translates,
//! since only conjugation keeps the type.
//!
//! With s symmetries of the base rows, a group of order n costs about total / (n·s) completions.

mod checker;
mod completions;
mod counter;
pub(crate) mod lister;
mod symmetry;
pub(crate) mod tree;
mod values;

use self::completions::{Completions, MOST_JOINED};
use self::counter::TypeCounter;
use self::symmetry::{Start, Symmetry};
use self::values::{Images, Values};
use crate::algebra::{FiniteGroup, GroupKind};
use crate::kernel::shifts::{self, TypeNumbers};
use crate::kernel::{BackEnd, Kernel};
use crate::run::{Tally, Walk, Worker};
use crate::{Control, Result};

/// Larger groups have too many mappings of any kind, or too many automorphisms to list.
pub(crate) const MOST_ELEMENTS: u32 = 27;
/// A unit fixes up to so many rows beyond the base.
const MOST_FORCED: usize = 3;

/// The walk. Its tally counts by type, in units of 1/[`denominator`](Self::denominator).
pub(crate) struct GroupWalk {
    values: Values,
    symmetry: Symmetry,
    starts: Vec<Start>,
    /// The rows that a unit fixes beyond the base, and those that are left.
    forced_rows: Vec<u8>,
    open_rows: Vec<u8>,
    back_end: BackEnd,
    /// Unless the group is past the reach of the vector tracer.
    numbers: Option<TypeNumbers>,
}

impl GroupWalk {
    /// Needs a group of up to [`MOST_ELEMENTS`] whose identity is 0.
    pub(crate) fn new(
        group: &FiniteGroup,
        kind: GroupKind,
        kernel: Kernel,
        control: Control<'_>,
    ) -> Result<Self> {
        let values = Values::new(group, kind);
        let symmetry = Symmetry::best(group, kind);
        let starts = symmetry.starts(&values, control)?;
        let mut forced_rows: Vec<u8> =
            (0..group.order() as u8).filter(|row| !symmetry.rows.contains(row)).collect();
        let open_rows = forced_rows.split_off(forced_rows.len().saturating_sub(MOST_JOINED).min(MOST_FORCED));
        let numbers =
            (2..=shifts::MOST_POINTS).contains(&values.order).then(|| TypeNumbers::new(values.order));
        Ok(Self {
            values,
            symmetry,
            starts,
            forced_rows,
            open_rows,
            back_end: BackEnd::new(kernel)?,
            numbers,
        })
    }

    pub(crate) fn denominator(&self) -> u64 {
        (self.symmetry.translations.len() as u64) << u32::from(self.symmetry.has_twins())
    }
}

impl Walk for GroupWalk {
    /// One for each start and each list of forced images, many of them empty.
    fn units(&self) -> u64 {
        (self.starts.len() as u64 * (self.values.order as u64).pow(self.forced_rows.len() as u32)).max(1)
    }

    fn has_long_units(&self) -> bool {
        self.open_rows.len() > MOST_JOINED
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let counter = TypeCounter::new(&self.values, &self.symmetry, self.back_end, self.numbers.as_ref());
        Box::new(Visitor { walk: self, completions: Completions::new(&self.values, control), counter })
    }
}

struct Visitor<'a> {
    walk: &'a GroupWalk,
    completions: Completions<'a>,
    counter: TypeCounter<'a>,
}

impl Worker for Visitor<'_> {
    fn visit(&mut self, unit: u64) -> Result<()> {
        let GroupWalk { values, starts, .. } = self.walk;
        let Some(place) = unit.checked_rem(starts.len() as u64) else { return Ok(()) };
        let start = &starts[place as usize];
        let order = values.order as u64;
        let forced = (0..).map(|i| (unit / starts.len() as u64 / order.pow(i) % order) as u8);
        let base_cells = self.walk.symmetry.rows.iter().zip(start.images);
        let mut images = Images::default();
        let mut free = values.all_free();
        for (&x, y) in base_cells.chain(self.walk.forced_rows.iter().zip(forced)) {
            if values.options(free, x) >> y & 1 == 0 {
                return Ok(());
            }
            free = values.take(free, x, y);
            images[usize::from(x)] = y;
        }
        self.counter.set_weight(start.orbit_size);
        self.completions.each(free, &self.walk.open_rows, &mut images, &mut |images| self.counter.add(images))
    }

    fn drain(&mut self) -> Tally {
        self.counter.drain()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Permutation;
    use crate::run::Counted;
    use crate::run::schedule::run_whole;
    use crate::testing::each_mapping;

    fn assert_agreement(orders: impl Iterator<Item = u64>, kinds: &[GroupKind]) {
        let groups = orders.flat_map(FiniteGroup::all_small);
        for (group, &kind) in groups.flat_map(|group| kinds.iter().map(move |kind| (group.clone(), kind))) {
            let walk = GroupWalk::new(&group, kind, Kernel::Auto, Control::default()).unwrap();
            let mut expected = Tally::default();
            each_mapping(&group, kind, &mut Vec::new(), &mut |images| {
                let cycle_type = Permutation::new(images.to_vec()).unwrap().cycle_type();
                expected.add(Counted::Type(cycle_type), walk.denominator());
            });
            assert_eq!(run_whole(&walk).unwrap().counts, expected.counts, "{kind:?} of {group:?}");
        }
    }

    #[test]
    fn the_symmetry_changes_no_count() {
        assert_agreement(1..=9, &GroupKind::ALL);
    }

    #[test]
    fn the_plain_tracer_counts_as_the_vector_tracer_does() {
        let walk = GroupWalk::new(
            &FiniteGroup::small(12, 3).unwrap(),
            GroupKind::Complete,
            Kernel::Auto,
            Control::default(),
        )
        .unwrap();
        let expected = run_whole(&walk).unwrap().counts;
        assert_eq!(run_whole(&GroupWalk { numbers: None, ..walk }).unwrap().counts, expected);
    }

    #[test]
    #[ignore = "takes several seconds"]
    fn slow_the_symmetry_changes_no_count_in_larger_groups() {
        assert_agreement(11..=11, &GroupKind::ALL);
        assert_agreement(12..=13, &[GroupKind::Strong]);
    }
}
