//! The sets of points up to the symmetries of one vector of signs.
//!
//! The points are divided into a *head* and the free points. A *start* is a subset of the head, and the sets that
//! agree with it there are summed together. The head is chosen so that many symmetries map it to itself, and one start
//! from each of their orbits stands for all. Any choice gives the same counts, but the units of files depend on this one.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::orbits::{BitMap, Orbit, orbits};
use super::problem::Problem;
use super::signs::PointMap;
use crate::algebra::bit_set::byte_members;
use crate::algebra::cold_sort::ColdSort;
use crate::{Control, Result};

const HEADS_TRIED: usize = 32;
/// The symmetries that one try draws, and those that generate the group of the head that is chosen.
const DRAWS: usize = 8;

pub(super) struct Starts {
    pub(super) head: Vec<u8>,
    pub(super) free: Vec<u8>,
    /// By their number of points, which are bits for the places in `head`.
    pub(super) starts: Vec<Orbit>,
}

/// A fixed sequence that looks random.
struct Draws(u64);

impl Draws {
    fn among<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        &items[(self.0 >> 33) as usize % items.len()]
    }
}

/// About half of the points. Translations can map them to themselves only if p divides their number.
fn size_of_head(problem: &Problem) -> usize {
    let half = problem.points().len().div_ceil(2);
    let uses_translations = problem.dimension > 1 && (problem.p <= 3 || problem.is_orthomorphism);
    if uses_translations { half.next_multiple_of(problem.p) } else { half }
}

fn maps_to_itself(map: &PointMap, set: u32) -> bool {
    byte_members(set).all(|point| set >> map[usize::from(point)] & 1 == 1)
}

/// The `blocks` of points, joined wherever `map` takes a point of one to another.
fn joined(blocks: &[u32], map: &PointMap) -> Vec<u32> {
    let mut joined = blocks.to_vec();
    for (point, &image) in map.iter().enumerate() {
        let step = 1 << point | 1 << image;
        let whole = joined.extract_if(.., |block| *block & step != 0).fold(0, |whole, block| whole | block);
        joined.extend((whole != 0).then_some(whole));
    }
    joined.cold_sort_by_key(|&block| (Reverse(block.count_ones()), block));
    joined
}

/// A union of `blocks` with so many `points`, if taking each that still fits gives one.
fn union_of_size(blocks: &[u32], points: usize) -> Option<u32> {
    let with = |union: u32, block: &u32| {
        if (union | block).count_ones() as usize <= points { union | block } else { union }
    };
    Some(blocks.iter().fold(0, with)).filter(|union| union.count_ones() as usize == points)
}

/// A union of orbits of a random subgroup.
fn random_head(problem: &Problem, symmetries: &[PointMap], draws: &mut Draws) -> u32 {
    let size = size_of_head(problem);
    let mut blocks: Vec<u32> = problem.points().iter().map(|point| 1 << point).collect();
    for _ in 0..DRAWS {
        let larger = joined(&blocks, draws.among(symmetries));
        if union_of_size(&larger, size).is_some() {
            blocks = larger;
        }
    }
    union_of_size(&blocks, size).expect("the blocks always allow a head")
}

/// What the symmetries that map `head` to itself do there, each once, as images of its points.
fn acting_on(head: u32, symmetries: &[PointMap]) -> Vec<PointMap> {
    let restricted =
        |map: &PointMap| PointMap::from_iter(byte_members(head).map(|point| map[usize::from(point)]));
    let mut seen = FxHashSet::default();
    let fitting = symmetries.iter().filter(|map| maps_to_itself(map, head));
    fitting.map(restricted).filter(|images| seen.insert(images.clone())).collect()
}

impl Starts {
    /// `symmetries` has at least the identity.
    pub(super) fn new(problem: &Problem, symmetries: &[PointMap], control: Control<'_>) -> Result<Self> {
        let mut draws = Draws(1);
        let mut heads: Vec<u32> =
            (0..HEADS_TRIED).map(|_| random_head(problem, symmetries, &mut draws)).collect();
        heads.sort_unstable();
        heads.dedup();
        let with_group = heads.into_iter().map(|head| (head, acting_on(head, symmetries)));
        let (head, group) = with_group.max_by_key(|(_, group)| group.len()).expect("some heads were tried");
        let on_starts = |images: &PointMap| {
            let bit_of = |&image: &u8| 1 << (head & ((1 << image) - 1)).count_ones();
            BitMap::new(&Vec::from_iter(images.iter().map(bit_of)))
        };
        let generators: Vec<BitMap> = match group.len() {
            ..=DRAWS => group.iter().map(on_starts).collect(),
            _ => (0..DRAWS).map(|_| on_starts(draws.among(&group))).collect(),
        };
        let mut starts = orbits(head.count_ones() as usize, &generators, control)?;
        starts.cold_sort_by_key(|start| start.least.count_ones());
        starts.shrink_to_fit();
        let (head, free) = problem.points().into_iter().partition(|point| head >> point & 1 == 1);
        Ok(Self { head, free, starts })
    }

    /// The points of a `start`.
    pub(super) fn points_of(&self, start: Orbit) -> impl Iterator<Item = u8> {
        byte_members(start.least).map(|place| self.head[usize::from(place)])
    }
}
