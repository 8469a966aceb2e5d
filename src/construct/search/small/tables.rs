//! A small group in tables of bytes: its values, its normal subgroups, and the symmetries of its mappings.

use std::array::from_fn;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::OnceLock;

use rand::seq::SliceRandom;

use super::items::{ByPair, ItemMap, ROOM};
use crate::algebra::bit_set::members;
use crate::algebra::cold_sort::{ColdSort, sorted_distinct};
use crate::algebra::{FiniteGroup, MappingKind, seeded_rng};

/// No more symmetries are listed. Leaving some out costs only time.
const MOST_SYMMETRIES: usize = 1 << 17;

/// Maps of the items that take the items of each cycle to those of a cycle. For orthomorphisms they all fix the identity.
/// They come in a scrambled order, so that the first few already move most sets.
pub(super) struct Symmetries {
    pub(super) all: Vec<ItemMap>,
    /// Those that turn no arrow round.
    pub(super) unturned: Vec<ItemMap>,
}

pub(super) struct Tables {
    group: FiniteGroup,
    pub(super) kind: MappingKind,
    pub(super) order: usize,
    pub(super) identity: usize,
    products: ByPair,
    /// The value of the arrow x ↦ y, by x and then y.
    pub(super) values: ByPair,
    symmetries: OnceLock<Symmetries>,
}

impl Tables {
    pub(super) fn new(group: &FiniteGroup, kind: MappingKind) -> Self {
        let order = group.order();
        let table = |entry: &dyn Fn(u32, u32) -> u32| {
            from_fn(|x| from_fn(|y| entry(x as u32 % order, y as u32 % order) as u8))
        };
        let factor = |x: u32| if kind == MappingKind::Complete { x } else { group.inverse(x) };
        Self {
            group: group.clone(),
            kind,
            order: order as usize,
            identity: group.identity() as usize,
            products: table(&|x, y| group.product(x, y)),
            values: table(&|x, y| group.product(y, factor(x))),
            symmetries: OnceLock::new(),
        }
    }

    /// The set of all elements.
    pub(super) fn whole(&self) -> u32 {
        u32::MAX >> (ROOM - self.order)
    }

    pub(super) fn index_of(&self, subgroup: u32) -> u32 {
        self.order as u32 / subgroup.count_ones()
    }

    /// The set of the products x·y, for x in `left` and y in `right`.
    pub(super) fn product_set(&self, left: u32, right: u32) -> u32 {
        let products = members(left).flat_map(|x| members(right).map(move |y| self.products[x][y]));
        products.fold(0, |set, product| set | 1 << product)
    }

    /// One normal subgroup from each orbit under Aut G, but for the trivial one and G. The largest come first.
    pub(super) fn normal_subgroups(&self) -> Vec<u32> {
        let mut all = BTreeSet::new();
        all.insert(1 << self.identity);
        for closure in sorted_distinct((0..self.order).map(|x| self.normal_closure(x))) {
            all.extend(Vec::from_iter(all.iter().map(|&subgroup| self.product_set(subgroup, closure))));
        }
        let (automorphisms, _) = self.group.automorphism_group();
        let mut representatives = Vec::new();
        while let Some(least) = all.pop_first() {
            representatives.push(least);
            let mut waiting = vec![least];
            while let Some(subgroup) = waiting.pop() {
                let image = |map: &Vec<u32>| members(subgroup).map(|x| 1 << map[x]).sum();
                waiting.extend(automorphisms.iter().map(image).filter(|image| all.remove(image)));
            }
        }
        representatives.retain(|subgroup| (2..self.order).contains(&(subgroup.count_ones() as usize)));
        representatives.cold_sort_by_key(|subgroup| Reverse(subgroup.count_ones()));
        representatives
    }

    fn normal_closure(&self, x: usize) -> u32 {
        let conjugate =
            |by: u32| self.group.product(self.group.inverse(by), self.group.product(x as u32, by));
        let mut closure = (0..self.order as u32).fold(1 << self.identity, |set, by| set | 1 << conjugate(by));
        loop {
            let larger = self.product_set(closure, closure);
            if larger == closure {
                return closure;
            }
            closure = larger;
        }
    }

    pub(super) fn symmetries(&self) -> &Symmetries {
        self.symmetries.get_or_init(|| {
            let automorphisms = self.group.automorphisms();
            let is_central = |&z: &usize| (0..self.order).all(|x| self.products[x][z] == self.products[z][x]);
            let translations: Vec<usize> = match self.kind {
                MappingKind::Complete => (0..self.order).filter(is_central).collect(),
                MappingKind::Orthomorphism => vec![self.identity],
            };
            let mut choices = Vec::new();
            for automorphism in &automorphisms {
                for is_turned in [false, true] {
                    choices.extend(translations.iter().map(|&by| (automorphism, by, is_turned)));
                }
            }
            choices.shuffle(&mut seeded_rng(0));
            choices.truncate(MOST_SYMMETRIES);
            let mut symmetries = Symmetries { all: Vec::new(), unturned: Vec::new() };
            for (automorphism, translation, is_turned) in choices {
                let map = self.symmetry(automorphism, translation, is_turned);
                symmetries.all.push(map);
                symmetries.unturned.extend((!is_turned).then_some(map));
            }
            symmetries
        })
    }

    /// Conjugates by x ↦ α(x)·`translation`. If all arrows are turned round, a complete mapping needs x⁻¹ for x.
    fn symmetry(&self, automorphism: &[u32], translation: usize, is_turned: bool) -> ItemMap {
        let mut map = [0; 2 * ROOM];
        let is_inverted = is_turned && self.kind == MappingKind::Complete;
        for (x, &image) in automorphism.iter().enumerate() {
            let image = if is_inverted { self.group.inverse(image) } else { image };
            map[x] = self.products[image as usize][translation];
        }
        for y in 0..self.order {
            let [tail, head] = if is_turned { [y, 0] } else { [0, y] }.map(|x| usize::from(map[x]));
            map[ROOM + usize::from(self.values[0][y])] = ROOM as u8 + self.values[tail][head];
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::renumbered;

    #[test]
    fn every_symmetry_takes_the_value_of_each_arrow_along() {
        for group in [8, 9, 12, 21].into_iter().flat_map(FiniteGroup::all_small) {
            for kind in [MappingKind::Complete, MappingKind::Orthomorphism] {
                let tables = Tables::new(&renumbered(&group, 3), kind);
                let arrows = || (0..tables.order).flat_map(|x| (0..tables.order).map(move |y| (x, y)));
                let Symmetries { all, unturned } = tables.symmetries();
                let keeps_values = |map: &ItemMap, is_turned: bool| {
                    arrows().all(|(x, y)| {
                        let [tail, head] = if is_turned { [map[y], map[x]] } else { [map[x], map[y]] };
                        tables.values[tail as usize][head as usize] + ROOM as u8
                            == map[ROOM + tables.values[x][y] as usize]
                    })
                };
                assert!(unturned.iter().all(|map| keeps_values(map, false)));
                assert!(all.iter().all(|map| keeps_values(map, false) || keeps_values(map, true)));
            }
        }
    }

    #[test]
    fn the_normal_subgroups_are_the_known_ones() {
        let orders = |group: FiniteGroup| {
            let subgroups = Tables::new(&group, MappingKind::Complete).normal_subgroups();
            Vec::from_iter(subgroups.into_iter().map(u32::count_ones))
        };
        assert_eq!(orders(FiniteGroup::symmetric(4).unwrap()), [12, 4]);
        assert_eq!(orders(FiniteGroup::dihedral(16).unwrap()), [8, 8, 4, 2]);
        assert_eq!(orders(FiniteGroup::quaternion(8).unwrap()), [4, 2]);
    }
}
