//! Checks a finished map point by point, with tables that the search does not use.

use rustc_hash::FxHashMap;

use super::values::{Images, images_of};
use crate::algebra::{CycleType, FiniteGroup, GroupKind, Permutation};
use crate::error::{Result, fail};
use crate::walk::mappings::points::ROOM;

/// The place values of a number whose digits count the cycles of each length. The last is below 2^56.
const PLACE_VALUES: [u64; ROOM + 1] = {
    let mut values = [1; ROOM + 1];
    let mut length = 1;
    while length < ROOM {
        values[length + 1] = values[length] * (ROOM / length + 1) as u64;
        length += 1;
    }
    values
};

#[derive(Clone)]
pub(super) struct Checker {
    kind: GroupKind,
    wanted: Option<CycleType>,
    /// For each x, the maps y ↦ y·x and y ↦ y·x⁻¹.
    values: Vec<[Images; 2]>,
    /// The types that were met, by their numbers.
    types: FxHashMap<u64, CycleType>,
}

impl Checker {
    pub(super) fn new(group: &FiniteGroup, kind: GroupKind, wanted: Option<&CycleType>) -> Self {
        let values_of =
            |x: u32| [x, group.inverse(x)].map(|factor| images_of(group, |y| group.product(y, factor)));
        let values = (0..group.order()).map(values_of).collect();
        Self { kind, wanted: wanted.cloned(), values, types: FxHashMap::default() }
    }

    /// The type of the map with these `images`, unless it is not what was asked for.
    pub(super) fn checked_type(&mut self, images: &[u32]) -> Result<&CycleType> {
        let all = u32::MAX >> (ROOM - self.values.len());
        let [mut taken, mut sums, mut differences] = [0u32; 3];
        for ([sum, difference], &y) in self.values.iter().zip(images) {
            taken |= 1u32.checked_shl(y).unwrap_or(0);
            sums |= 1 << sum[y as usize % ROOM];
            differences |= 1 << difference[y as usize % ROOM];
        }
        let is_permutation = taken == all && images.len() == self.values.len();
        let lacks_sums = sums != all && self.kind != GroupKind::Orthomorphism;
        let lacks_differences = differences != all && self.kind != GroupKind::Complete;
        if !is_permutation || lacks_sums || lacks_differences {
            fail!(Check, "the map {images:?} was found, but is no {}", self.kind);
        }
        let traced = || Permutation::new(images.to_vec()).expect("it was checked").cycle_type();
        let cycle_type = self.types.entry(number_of_type(images, all)).or_insert_with(traced);
        if let Some(wanted) = self.wanted.as_ref().filter(|&wanted| wanted != cycle_type) {
            fail!(Check, "the map {images:?} was found, but has the type {cycle_type} and not {wanted}");
        }
        Ok(cycle_type)
    }
}

/// For a permutation of the set of `points`.
fn number_of_type(images: &[u32], mut points: u32) -> u64 {
    let mut number = 0;
    while points != 0 {
        let start = points.trailing_zeros();
        let mut point = start;
        let mut length = 0;
        while length == 0 || point != start {
            points ^= 1 << point;
            point = images[point as usize];
            length += 1;
        }
        number += PLACE_VALUES[length];
    }
    number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_check_can_fail() {
        let passes = |kind: GroupKind, wanted: Option<&str>, images: &[u32]| {
            let wanted = wanted.map(|text| text.parse().unwrap());
            Checker::new(&FiniteGroup::cyclic(5).unwrap(), kind, wanted.as_ref()).checked_type(images).is_ok()
        };
        let kinds_of = |images: &[u32]| GroupKind::ALL.map(|kind| passes(kind, None, images));
        assert_eq!(kinds_of(&[0, 2, 4, 1, 3]), [true; 3]);
        assert_eq!(kinds_of(&[0, 1, 2, 3, 4]), [true, false, false]);
        assert_eq!(kinds_of(&[0, 4, 3, 2, 1]), [false, true, false]);
        for wrong in [&[0; 5][..], &[0, 2, 4, 1], &[0, 2, 4, 1, 3, 0], &[32, 2, 4, 1, 3]] {
            assert_eq!(kinds_of(wrong), [false; 3]);
        }
        let has_type = |wanted: &str| passes(GroupKind::Strong, Some(wanted), &[0, 2, 4, 1, 3]);
        assert!(has_type("x1 x4") && !has_type("x5"));
    }
}
