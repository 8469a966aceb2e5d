//! Counts all complete mappings, or orthomorphisms, of F_q by cycle type.
//!
//! A map is built cycle by cycle, so its type is known when it is finished. Conjugating by x ↦ ax + b
//! keeps kind and type, and takes any moved point and its image to 0 and 1. To visit few maps of each
//! orbit, every moved point x gets the invariant *ratio* (f²(x) − f(x)) / (f(x) − x), the ratios are
//! ranked, and 0 must have the lowest rank that occurs. A map visited then stands for q(q − 1)/c maps,
//! where c of its points have that rank. Inverting f keeps its type and inverts its ratios, which
//! halves the work again.
//!
//! The type of the *partner* f ± id survives neither inversion nor translation. So for pairs there is no
//! halving, and all q maps partner + c are traced: those are the partners of the q translates of f.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::points::{ROOM, at};
use crate::algebra::bit_set::byte_members;
use crate::algebra::{CycleType, Field, MappingKind};
use crate::run::{Counted, Noun, Tally, Walk, Worker};
use crate::{Control, Error, Result};

pub(crate) const MOST_POINTS: usize = ROOM;
/// From this order on, a unit can take a second, and for q = 32 minutes.
const LEAST_WITH_LONG_UNITS: usize = 25;

type Points = u32;
type ByPair = [[Points; MOST_POINTS]; MOST_POINTS];

/// The maps whose lowest rank is that of one ratio.
struct Rank {
    /// f(1), when 0 has this ratio.
    second_image: usize,
    /// For x ↦ y, the images of y that give x no lower rank, and those that give it this rank.
    allowed: ByPair,
    lowest: ByPair,
    /// How many ratios have the rank: 1, or 2 for a ratio and its inverse.
    ratios: u32,
}

/// The walk. Its tally counts by type, or pair of types, in units of 1/[`denominator`].
pub(crate) struct CycleWalk {
    q: usize,
    is_prime: bool,
    pairs: bool,
    /// `values[x][y]` is y + x, or y − x for an orthomorphism.
    values: [[u8; MOST_POINTS]; MOST_POINTS],
    /// For each x and each byte of a set of values, the y whose value is in it.
    preimages: Vec<[[Points; 256]; 4]>,
    ranks: Vec<Rank>,
    /// A type is the number Σ `place[length]` over its cycles: a mixed radix, so it is exact.
    place: [u64; MOST_POINTS + 2],
    /// A unit fixes this many images after those of 0 and 1.
    fixed_images: u32,
}

/// A multiple of every c, so that all weights are whole.
pub(crate) fn denominator(q: u32) -> u64 {
    (1..=u64::from(q)).fold(1, |lcm, c| lcm.lcm(&c))
}

impl CycleWalk {
    /// Needs q ≤ [`MOST_POINTS`].
    pub(crate) fn new(field: &Field, kind: MappingKind, pairs: bool) -> Self {
        let q = field.size();
        let value =
            |x: u32, y: u32| if kind == MappingKind::Complete { field.add(y, x) } else { field.sub(y, x) };
        let set =
            |keep: &dyn Fn(u32) -> bool| (0..q).filter(|&y| keep(y)).fold(0, |set: Points, y| set | 1 << y);
        let preimages_of = |x: u32| {
            std::array::from_fn(|i| {
                std::array::from_fn(|byte| set(&|y| (byte as u64) << (8 * i) >> value(x, y) & 1 == 1))
            })
        };
        // Ratios that are their own inverse halve nothing, so they come last, where little is left.
        let rank_of = |ratio: u32| match field.inv(ratio).filter(|_| !pairs) {
            Some(inverse) => (inverse == ratio, ratio.min(inverse)),
            None => (false, ratio),
        };
        let rank = |ratio: u32| {
            let by_pair = |keep: fn(std::cmp::Ordering) -> bool| {
                let images = |x: u32, y: u32| {
                    let Some(scale) = (x.max(y) < q).then(|| field.inv(field.sub(y, x))).flatten() else {
                        return 0;
                    };
                    set(&|z| z != y && keep(rank_of(field.mul(field.sub(z, y), scale)).cmp(&rank_of(ratio))))
                };
                std::array::from_fn(|x| std::array::from_fn(|y| images(x as u32, y as u32)))
            };
            Rank {
                second_image: field.add(1, ratio) as usize,
                allowed: by_pair(std::cmp::Ordering::is_ge),
                lowest: by_pair(std::cmp::Ordering::is_eq),
                ratios: (1..q).filter(|&other| rank_of(other) == rank_of(ratio)).count() as u32,
            }
        };
        let mut place = [1; MOST_POINTS + 2];
        (1..=MOST_POINTS)
            .for_each(|length| place[length + 1] = place[length] * (u64::from(q) / length as u64 + 1));
        Self {
            q: q as usize,
            is_prime: field.is_prime(),
            pairs,
            values: std::array::from_fn(|x| std::array::from_fn(|y| value(x as u32 % q, y as u32 % q) as u8)),
            preimages: (0..q).map(preimages_of).collect(),
            ranks: (1..q).filter(|&ratio| rank_of(ratio).1 == ratio).map(rank).collect(),
            place,
            fixed_images: q.saturating_sub(11) / 2,
        }
    }

    /// The type of a permutation, found by following its cycles.
    fn type_number(&self, images: &[u8; MOST_POINTS]) -> u64 {
        let mut open = Points::MAX >> (MOST_POINTS - self.q);
        let mut number = 0;
        while let Some(start) = byte_members(open).next() {
            let mut x = start;
            let mut length = 0;
            while length == 0 || x != start {
                (open, x, length) = (open ^ 1 << x, images[at(x)], length + 1);
            }
            number += self.place[length];
        }
        number
    }

    fn cycle_type(&self, number: u64) -> CycleType {
        let cycles = |length: usize| number % self.place[length + 1] / self.place[length];
        CycleType::from_counts((1..=self.q).map(|length| (length.into(), cycles(length).into())))
    }
}

impl Walk for CycleWalk {
    /// One for each rank and list of fixed images, most of them empty, and a last one for the identity.
    fn units(&self) -> u64 {
        self.ranks.len() as u64 * (self.q as u64).pow(self.fixed_images) + 1
    }

    fn has_long_units(&self) -> bool {
        self.q >= LEAST_WITH_LONG_UNITS
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        static NEVER: AtomicBool = AtomicBool::new(false);
        Box::new(Builder::new(self, control.stop_flag().unwrap_or(&NEVER)))
    }
}

/// A partial map.
#[derive(Clone, Copy)]
struct State {
    /// The points on no cycle yet, and the values not yet taken.
    open: Points,
    values: Points,
    /// The number of images chosen.
    depth: u8,
    /// The points of the lowest rank so far.
    lowest: u8,
    cycle_type: u64,
}

/// The cycle being built.
#[derive(Clone, Copy)]
struct Cycle {
    first: u8,
    second: u8,
    /// The depth at which it began.
    depth: u8,
}

/// Finished maps with one type, one type of the partner, and one weight q(q − 1) · `ratios` / `lowest`.
#[derive(PartialEq, Eq, Hash)]
struct Leaf {
    types: [u64; 2],
    ratios: u32,
    lowest: u32,
}

struct Builder<'a> {
    walk: &'a CycleWalk,
    stop: &'a AtomicBool,
    rank: &'a Rank,
    /// The images that the unit allows, by depth.
    forced: [Points; MOST_POINTS],
    images: [u8; MOST_POINTS],
    leaves: FxHashMap<Leaf, u64>,
}

impl<'a> Builder<'a> {
    fn new(walk: &'a CycleWalk, stop: &'a AtomicBool) -> Self {
        let forced = [Points::MAX; MOST_POINTS];
        let images = [0; MOST_POINTS];
        Self { walk, stop, rank: &walk.ranks[0], forced, images, leaves: FxHashMap::default() }
    }

    /// The images of `x` whose value is still free, and that the unit allows.
    #[inline(always)]
    fn options(&self, state: State, x: u8) -> Points {
        let free = if self.walk.is_prime {
            let twice = u64::from(state.values) << self.walk.q | u64::from(state.values);
            (twice >> self.walk.values[at(x)][0]) as Points
        } else {
            let bytes = self.walk.preimages[at(x)].iter().zip(state.values.to_le_bytes());
            bytes.fold(0, |free, (table, byte)| free | table[usize::from(byte)])
        };
        free & self.forced[at(state.depth)]
    }

    /// Sets f(`x`) = `y`.
    #[inline(always)]
    fn assign(&mut self, state: State, x: u8, y: u8) -> State {
        self.images[at(x)] = y;
        let values = state.values ^ 1 << at(self.walk.values[at(x)][at(y)]);
        State { open: state.open & !(1 << at(y)), values, depth: state.depth + 1, ..state }
    }

    fn begin_cycle(&mut self, mut state: State) {
        if self.stop.load(Relaxed) {
            // With no image allowed anywhere, the search unwinds at once.
            self.forced = [0; MOST_POINTS];
        }
        let Some(first) = byte_members(state.open).next() else { return self.record(state) };
        let options = self.options(state, first) & state.open;
        state.open ^= 1 << first;
        for second in byte_members(options) {
            let next = self.assign(state, first, second);
            if second == first {
                self.begin_cycle(State { cycle_type: next.cycle_type + 1, ..next });
            } else {
                let cycle = Cycle { first, second, depth: state.depth };
                self.extend(next, cycle, [first, second], self.continuations(next, cycle, [first, second]));
            }
        }
    }

    /// The possible images of y, when the `cycle` has reached x ↦ y.
    #[inline(always)]
    fn continuations(&self, state: State, cycle: Cycle, [x, y]: [u8; 2]) -> Points {
        self.options(state, y) & self.rank.allowed[at(x)][at(y)] & (state.open | 1 << at(cycle.first))
    }

    fn extend(&mut self, state: State, cycle: Cycle, [x, y]: [u8; 2], continuations: Points) {
        let rank = self.rank;
        let first = cycle.first;
        let step = |builder: &mut Self, z: u8| {
            let next = builder.assign(state, y, z);
            State { lowest: next.lowest + (rank.lowest[at(x)][at(y)] >> at(z) & 1) as u8, ..next }
        };
        if (continuations >> at(first)) & (rank.allowed[at(y)][at(first)] >> at(cycle.second)) & 1 == 1 {
            let mut closed = step(self, first);
            closed.lowest += (rank.lowest[at(y)][at(first)] >> at(cycle.second) & 1) as u8;
            closed.cycle_type += self.walk.place[usize::from(closed.depth - cycle.depth)];
            self.begin_cycle(closed);
        }
        for z in byte_members(continuations & state.open) {
            let next = step(self, z);
            // Most steps lead nowhere, and this spares them a call.
            let onward = self.continuations(next, cycle, [y, z]);
            if onward != 0 {
                self.extend(next, cycle, [y, z], onward);
            }
        }
    }

    fn record(&mut self, state: State) {
        let walk = self.walk;
        let ratios = self.rank.ratios;
        let lowest = state.lowest.into();
        let mut count = |partner_type: u64| {
            *self
                .leaves
                .entry(Leaf { types: [state.cycle_type, partner_type], ratios, lowest })
                .or_default() += 1;
        };
        if !walk.pairs {
            return count(0);
        }
        let partner: [u8; MOST_POINTS] = std::array::from_fn(|x| walk.values[x][at(self.images[x])]);
        for shifted in &walk.values[..walk.q] {
            count(walk.type_number(&partner.map(|y| shifted[at(y)])));
        }
    }
}

impl Worker for Builder<'_> {
    fn visit(&mut self, unit: u64) -> Result<()> {
        let walk = self.walk;
        let q = self.walk.q as u64;
        if unit + 1 == walk.units() {
            self.forced = std::array::from_fn(|x| 1 << x);
        } else {
            self.rank = &walk.ranks[(unit % walk.ranks.len() as u64) as usize];
            self.forced = [Points::MAX; MOST_POINTS];
            self.forced[..2].copy_from_slice(&[1 << 1, 1 << self.rank.second_image]);
            let mut digits = unit / walk.ranks.len() as u64;
            for forced in &mut self.forced[2..][..walk.fixed_images as usize] {
                (*forced, digits) = (1 << (digits % q), digits / q);
            }
        }
        let all = Points::MAX >> (MOST_POINTS - walk.q);
        self.begin_cycle(State { open: all, values: all, depth: 0, lowest: 0, cycle_type: 0 });
        let was_cut_short = self.forced[0] == 0;
        if was_cut_short { Err(Error::Interrupted) } else { Ok(()) }
    }

    fn drain(&mut self) -> Tally {
        let walk = self.walk;
        let mut tally = Tally::default();
        let q = walk.q as u32;
        let whole = denominator(walk.q as u32);
        let shifts = if walk.pairs { q } else { 1 };
        let mut visits = 0;
        for (Leaf { types, ratios, lowest }, leaves) in self.leaves.drain() {
            let [own, partner] = types.map(|number| walk.cycle_type(number));
            let key = if walk.pairs { Counted::Pair([own, partner]) } else { Counted::Type(own) };
            // The identity moves no point, and is an orbit by itself.
            let weight = if lowest == 0 {
                whole.into()
            } else {
                BigUint::from(whole / u64::from(lowest)) * (q * (q - 1) * ratios)
            };
            tally.add(key, weight / shifts * leaves);
            visits += leaves;
        }
        tally.note_visited(Noun::Mappings, visits / u64::from(shifts));
        tally
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Permutation;
    use crate::run::schedule::run_whole;

    /// Backtracking over all maps, with no symmetry.
    fn unreduced(
        field: &Field,
        kind: MappingKind,
        maps: &mut [Vec<u32>; 2],
        found: &mut impl FnMut(&[Vec<u32>; 2]),
    ) {
        let x = maps[0].len() as u32;
        if x == field.size() {
            return found(maps);
        }
        for y in 0..field.size() {
            let value = if kind == MappingKind::Complete { field.add(y, x) } else { field.sub(y, x) };
            if !maps[0].contains(&y) && !maps[1].contains(&value) {
                maps.iter_mut().zip([y, value]).for_each(|(map, image)| map.push(image));
                unreduced(field, kind, maps, found);
                maps.iter_mut().for_each(|map| map.truncate(x as usize));
            }
        }
    }

    #[test]
    fn the_symmetry_changes_no_count() {
        for q in [2, 3, 4, 5, 7, 8, 9, 11] {
            for (kind, pairs) in [MappingKind::Complete, MappingKind::Orthomorphism]
                .into_iter()
                .flat_map(|kind| [(kind, false), (kind, true)])
            {
                let field = Field::new(q).unwrap();
                let mut expected = Tally::default();
                unreduced(&field, kind, &mut Default::default(), &mut |maps| {
                    let [own, partner] = maps.clone().map(|map| Permutation::new(map).unwrap().cycle_type());
                    expected.add(
                        if pairs { Counted::Pair([own, partner]) } else { Counted::Type(own) },
                        denominator(q as u32),
                    );
                });
                for fixed_images in [0, (q as u32 - 2).min(3)] {
                    let walk = CycleWalk { fixed_images, ..CycleWalk::new(&field, kind, pairs) };
                    assert_eq!(run_whole(&walk).unwrap().counts, expected.counts, "{kind} of F_{q}");
                }
            }
        }
    }
}
