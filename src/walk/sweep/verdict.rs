//! Decides on a member by all its values.

use crate::algebra::{CycleType, Field, Keep};

/// The type of f, and that of its partner f ± id if that is a permutation.
pub(super) type Types = (CycleType, Option<CycleType>);

/// Stands for the image of a point that has been passed.
const PASSED: u32 = u32::MAX;

/// `None` unless the map with these `images` is to be kept.
pub(super) fn types_if_kept(field: &Field, images: Vec<u32>, keep: Keep) -> Option<Types> {
    let tables = field.tabulated();
    let type_with = |slope: u32| {
        let mut sums = images.clone();
        let points = 0..field.size();
        match slope {
            1 => tables.add_each(&mut sums, points),
            _ => tables.add_each(&mut sums, points.map(|x| field.neg(x))),
        }
        type_of(sums)
    };
    let p = field.characteristic();
    let slope_of_partner = keep.slope_of_partner(p);
    let partner = type_with(slope_of_partner);
    let is_permutation =
        |&slope: &u32| if slope == slope_of_partner { partner.is_some() } else { type_with(slope).is_some() };
    keep.slopes(p)[1..].iter().all(is_permutation).then_some(())?;
    Some((type_of(images)?, partner))
}

/// `None` unless it is a permutation, which is so just if every walk along new points ends where it began.
fn type_of(mut images: Vec<u32>) -> Option<CycleType> {
    let mut counts: Vec<(u32, u32)> = Vec::new();
    for start in 0..images.len() {
        if images[start] == PASSED {
            continue;
        }
        let mut point = start;
        let mut length = 0;
        while images[point] != PASSED {
            point = std::mem::replace(&mut images[point], PASSED) as usize;
            length += 1;
        }
        if point != start {
            return None;
        }
        // A permutation has at most √(2q) different lengths, and mostly far fewer.
        match counts.iter_mut().rfind(|(other, _)| *other == length) {
            Some((_, count)) => *count += 1,
            None => counts.push((length, 1)),
        }
    }
    counts.sort_unstable();
    Some(CycleType::from_ascending(counts.into_iter().map(|(length, count)| (length.into(), count.into()))))
}
