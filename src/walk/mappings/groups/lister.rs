//! The maps of a [`Tree`]: one after another, or as a walk that counts or keeps them. Each is checked first.

use super::checker::Checker;
use super::tree::{Branch, Descent, Tree};
use super::values::Images;
use crate::Control;
use crate::algebra::evidence::Route;
use crate::algebra::{CycleType, FiniteGroup, GroupKind};
use crate::error::{Result, fail};
use crate::run::held_rows::HeldRows;
use crate::run::{Found, Noun, Tally, Walk, Worker, each_unit};

/// So many steps take some hundredths of a second.
const STEPS_AT_ONCE: u32 = 1 << 21;
/// The units are the branches of the first level that has so many.
const LEAST_UNITS: usize = 1 << 12;

/// A map by its type and its images.
pub(crate) type ListedMap = (CycleType, Vec<u32>);

pub(crate) struct Lister {
    tree: Tree,
    checker: Checker,
    descent: Descent,
}

impl Lister {
    /// It needs what [`Tree::new`] needs.
    pub(crate) fn new(group: &FiniteGroup, kind: GroupKind, cycle_type: Option<&CycleType>) -> Self {
        let tree = Tree::new(group, kind, cycle_type);
        Self { descent: Descent::new(tree.root), checker: Checker::new(group, kind, cycle_type), tree }
    }

    /// The next maps: about `wanted` of them, or those that a moment's search finds. `None` after the last.
    pub(crate) fn next_maps(&mut self, wanted: usize) -> Result<Option<Vec<ListedMap>>> {
        if self.descent.is_finished() {
            return Ok(None);
        }
        let mut maps = Vec::with_capacity(wanted + self.tree.copies());
        let mut steps = STEPS_AT_ONCE;
        while maps.len() < wanted
            && let Some(&leaf) = self.descent.next_leaf(&self.tree, &mut steps)
        {
            self.push_copies(&leaf, &mut maps)?;
        }
        Ok(Some(maps))
    }

    /// The maps that the leaves in the `tally` of a [`TreeWalk`] stand for, in the order of the list.
    pub(crate) fn maps_in(&mut self, tally: &Tally) -> Result<Vec<ListedMap>> {
        let mut maps = Vec::new();
        for found in tally.found.values() {
            let Found::Witness { images, .. } = found else {
                fail!(Check, "the tally lists something other than maps")
            };
            self.checker.checked_type(images)?;
            self.push_copies(&std::array::from_fn(|x| images.get(x).map_or(0, |&y| y as u8)), &mut maps)?;
        }
        Ok(maps)
    }

    fn push_copies(&mut self, leaf: &Images, maps: &mut Vec<ListedMap>) -> Result<()> {
        for number in 0..self.tree.copies() {
            let images = self.tree.copy(leaf, number);
            maps.push((self.checker.checked_type(&images)?.clone(), images));
        }
        Ok(())
    }
}

/// Its tally has the leaves as `found` if they are kept. Otherwise it counts the maps, which must be of one type.
pub(crate) struct TreeWalk {
    lister: Lister,
    branches: Vec<Branch>,
    kept: Option<HeldRows>,
}

impl TreeWalk {
    pub(crate) fn new(lister: Lister, keeps_leaves: bool) -> Self {
        let branches = lister.tree.level_with(LEAST_UNITS);
        Self { lister, branches, kept: keeps_leaves.then(HeldRows::default) }
    }

    fn visit(&self, unit: u64, checker: &mut Checker, tally: &mut Tally, control: Control<'_>) -> Result<()> {
        let tree = &self.lister.tree;
        let copies = tree.copies() as u64;
        let mut descent = Descent::new(self.branches[unit as usize]);
        let mut leaves = 0;
        let mut met_type = None;
        while !descent.is_finished() {
            control.check()?;
            let mut steps = STEPS_AT_ONCE;
            while let Some(leaf) = descent.next_leaf(tree, &mut steps) {
                let images = &leaf.map(u32::from)[..tree.order()];
                let cycle_type = checker.checked_type(images)?;
                met_type.get_or_insert_with(|| cycle_type.clone());
                if let Some(kept) = &self.kept {
                    kept.add(copies)?;
                    tally.found.insert(
                        unit << 32 | leaves,
                        Found::Witness { route: Route::Search, images: images.to_vec() },
                    );
                }
                leaves += 1;
            }
        }
        if let Some(cycle_type) = met_type.filter(|_| self.kept.is_none()) {
            tally.add(cycle_type, leaves * copies);
        }
        tally.note_visited(Noun::Mappings, leaves);
        Ok(())
    }
}

impl Walk for TreeWalk {
    fn units(&self) -> u64 {
        self.branches.len() as u64
    }

    fn has_long_units(&self) -> bool {
        true
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let mut checker = self.lister.checker.clone();
        each_unit(move |unit, tally| self.visit(unit, &mut checker, tally, control))
    }
}
