//! A heuristic search for a mapping of a given type, in memory linear in q. Its failure proves nothing.
//!
//! An arrow whose value repeats is cut, and its cycle is tied up again so that a missing value comes in. If values
//! do not depend on direction, that is a *reversal* of a stretch, which changes two of them; otherwise an
//! *exchange* of two stretches, which changes three. Only one new value is left to chance, so the number of
//! missing values never grows, and falls once in about q/8 moves.
//!
//! The ends of a new arrow must lie on one cycle. So the moves are many if some cycle is long, and otherwise they
//! soon run out; then two points are swapped at random. A *double* exchange cuts two arrows whose values repeat, so
//! only its third cut can miss the cycle. For more room, the two longest cycles can be *joined*
//! into one, until the last two missing values come in by cutting it at the right distance.

mod places;
mod tour;
mod values;

use rand::Rng;
use rand::seq::{IteratorRandom, SliceRandom};

use self::places::Move;
use self::tour::Tour;
use super::rule::Rule;
use super::watch::Watch;
use crate::algebra::SeededRng;
use crate::{Control, Result};

/// A step looks at no more repeated values, and missing ones, than this.
const BREADTH: usize = 4;
/// After so many moves that lead to nothing new, the search is stuck.
const MOST_IDLE: u32 = 48;
/// The same when just one value is missing, which leaves hardly any move. That happens only if the group is not
/// abelian: else the sum of the values is fixed.
const MOST_IDLE_AT_LAST: u32 = 2;
/// After a map is found, or the search is stuck at the last value, so many moves are left to chance. Otherwise it
/// would go straight back.
const WANDERING: u32 = 16;
/// About (n²/e²q)^n cycles through n given points have n given values. This is e² with a margin.
const ROOM: u64 = 12;
/// A cycle with this share of the points has enough plain exchanges.
const AMPLE_SHARE: f64 = 0.5;
const REMEMBERED: usize = 1 << 10;
/// What a move costs besides the points that it shifts, in the steps of the other searches.
const STEPS_PER_MOVE: u64 = 200;

pub(super) struct Rewiring<'a> {
    tour: Tour<'a>,
    /// If two cycles are joined, the length of one of them.
    joined: Option<u32>,
    /// Whether the longest cycle alone can take up any values that the others leave.
    has_room: bool,
    pub(super) has_double_exchanges: bool,
    wandering: u32,
    /// The fingerprints of recent states.
    seen: Vec<u64>,
    idle: u32,
    moves: Vec<Move>,
}

fn slot_of(fingerprint: u64) -> usize {
    (fingerprint >> 40) as usize % REMEMBERED
}

impl<'a> Rewiring<'a> {
    /// `cycles` has (length, count), lengths ascending.
    pub(super) fn new(
        rule: &'a Rule,
        cycles: &[(u32, u32)],
        rng: &mut SeededRng,
        control: Control<'_>,
    ) -> Result<Self> {
        let lengths = cycles.iter().flat_map(|&(length, count)| std::iter::repeat_n(length, count as usize));
        Ok(Self {
            tour: Tour::new(rule, lengths, rng, control)?,
            joined: None,
            has_room: cycles
                .last()
                .is_some_and(|&(n, _)| u64::from(n).pow(2) > ROOM * u64::from(rule.order())),
            has_double_exchanges: false,
            wandering: 0,
            seen: vec![0; REMEMBERED],
            idle: 0,
            moves: Vec::new(),
        })
    }

    /// The same with double exchanges too, if the longest cycle is too short for the others.
    pub(super) fn widened(self) -> Self {
        let share = self.tour.longest_cycle().len() as f64 / f64::from(self.tour.rule.order());
        Self { has_double_exchanges: self.tour.rule.is_directed && share < AMPLE_SHARE, ..self }
    }

    /// The same with the two longest cycles joined, if that makes a cycle at least half as long again.
    pub(super) fn joined(
        rule: &'a Rule,
        cycles: &[(u32, u32)],
        rng: &mut SeededRng,
        control: Control<'_>,
    ) -> Result<Option<Self>> {
        let mut rest = cycles.to_vec();
        let mut take_longest = || {
            let (length, count) = rest.pop()?;
            rest.extend((count > 1).then_some((length, count - 1)));
            Some(length)
        };
        let Some((longest, second)) = take_longest().zip(take_longest()) else { return Ok(None) };
        if 2 * second < longest || second <= 2 {
            return Ok(None);
        }
        rest.push((longest + second, 1));
        Ok(Some(Self { joined: Some(second), ..Self::new(rule, &rest, rng, control)? }))
    }

    /// Goes on for about so many `steps`, and gives the images if no value is missing. The next call looks
    /// for another map.
    pub(super) fn run(&mut self, steps: u64, rng: &mut SeededRng, watch: &Watch<'_>) -> Option<Vec<u32>> {
        let name = if self.tour.rule.is_directed { "exchanges" } else { "reversals" };
        let mut spent = 0;
        let mut next_look = 0;
        loop {
            let found = match (self.joined, self.tour.values.missing.len()) {
                (None, 0) => Some(self.tour.images()),
                (Some(length), 2) => self.tour.images_after_split(length),
                _ => None,
            };
            if found.is_some() {
                self.unsettle(rng);
                return found;
            }
            if spent >= next_look {
                next_look += 1 << 22;
                if !watch.allows(name) {
                    return None;
                }
            }
            if spent >= steps {
                return None;
            }
            let is_settled = self.tour.values.missing.is_empty();
            let shifted = if is_settled { self.unsettle(rng) } else { self.step(rng) };
            spent += STEPS_PER_MOVE + u64::from(shifted) / 4;
        }
    }

    /// Swaps two points of the longest cycle, where the damage is quickly mended, and gives their number.
    fn unsettle(&mut self, rng: &mut SeededRng) -> u32 {
        let longest = self.tour.longest_cycle();
        self.tour.swap(rng.gen_range(longest.clone()), rng.gen_range(longest));
        self.wandering = WANDERING;
        2
    }

    /// Makes the best move that it sees, and gives the number of points shifted.
    fn step(&mut self, rng: &mut SeededRng) -> u32 {
        let values = &self.tour.values;
        let first_spare = rng.gen_range(0..values.spare.len());
        let first_missing = rng.gen_range(0..values.missing.len());
        let breadth = BREADTH.min(values.missing.len());
        let mut cuts = [[0; 2]; BREADTH];
        let mut missing = [0; BREADTH];
        for i in 0..breadth {
            let (value, arrow) = values.spare[(first_spare + i) % values.spare.len()];
            cuts[i] = [arrow, values.owners[value as usize]].map(|arrow| self.tour.cut_of(arrow));
            missing[i] = values.missing[(first_missing + i) % values.missing.len()];
        }
        let cuts = cuts[..breadth].as_flattened();
        let missing = &missing[..breadth];
        // A repeat that gets into a short cycle is hard to get out again, so the longest is kept to if it can be.
        let longest = self.tour.longest_cycle();
        let is_confined =
            self.has_room && cuts.chunks(2).all(|pair| pair.iter().any(|cut| longest.contains(cut)));
        let is_usable = |cut: &u32| !is_confined || longest.contains(cut);
        let usable = || cuts.iter().copied().filter(is_usable);
        self.moves.clear();
        for cut in usable() {
            if self.tour.rule.is_directed {
                self.list_exchanges(cut, missing)
            } else {
                self.list_reversals(cut, missing)
            }
        }
        if self.has_double_exchanges && breadth < BREADTH {
            let repeats = || (0..).zip(cuts).map(|(i, &cut)| (i / 2, cut)).filter(|(_, cut)| is_usable(cut));
            for (repeat, cut) in repeats() {
                for (_, other) in repeats().filter(|&(other_repeat, _)| other_repeat != repeat) {
                    self.list_double_exchanges([cut, other], missing);
                }
            }
        }
        self.wandering = self.wandering.saturating_sub(1);
        let wants_gain = self.wandering == 0 && (self.joined.is_none() || breadth > 2);
        let gain = self.moves.iter().copied().find(|&change| wants_gain && self.tour.cost(change) < 0);
        // States that share a slot of `seen` look new for ever, so chance must end a round too.
        let is_stuck = self.idle >= if breadth == 1 { MOST_IDLE_AT_LAST } else { MOST_IDLE }
            || rng.gen_ratio(1, 4 * self.tour.rule.order());
        let Some(change) = gain.or_else(|| self.random_move(rng).filter(|_| !is_stuck)) else {
            self.idle = 0;
            if breadth == 1 {
                self.wandering = WANDERING;
            }
            let cut = usable().choose(rng).expect("a value repeats");
            return if is_confined { self.shake_within(cut, rng) } else { self.shake(cut, rng) };
        };
        let shifted = self.tour.make(change);
        let fingerprint = self.tour.values.fingerprint;
        let was_seen = std::mem::replace(&mut self.seen[slot_of(fingerprint)], fingerprint) == fingerprint;
        self.idle = if was_seen { self.idle + 1 } else { 0 };
        shifted
    }

    /// Where moves are scarce, most lead back. So one is preferred that leads somewhere new.
    fn random_move(&mut self, rng: &mut SeededRng) -> Option<Move> {
        // Not always, or two states that share a slot of `seen` would be a trap.
        if !self.has_double_exchanges || rng.gen_ratio(1, 8) {
            return self.moves.choose(rng).copied();
        }
        self.moves.shuffle(rng);
        let is_new = |change: &Move| {
            let fingerprint = self.tour.fingerprint_after(*change);
            self.seen[slot_of(fingerprint)] != fingerprint
        };
        self.moves.iter().copied().find(is_new).or(self.moves.first().copied())
    }

    /// Whether the `cuts` are distinct and on one cycle; they are sorted.
    fn are_on_one_cycle(&self, cuts: &mut [u32]) -> bool {
        let cycle = self.tour.cycle_of(cuts[0]);
        if !cuts.iter().all(|cut| cycle.contains(cut)) {
            return false;
        }
        cuts.sort_unstable();
        cuts.windows(2).all(|pair| pair[0] < pair[1])
    }

    fn list_reversals(&mut self, cut: u32, missing: &[u32]) {
        let [tail, head] = self.tour.arrow(cut);
        for &value in missing {
            // A reversal links the two tails, and the two heads.
            for other in [self.tour.cut_after_tail(tail, value), self.tour.cut_before_head(head, value)] {
                let mut cuts = [cut, other];
                if self.are_on_one_cycle(&mut cuts) {
                    self.moves.push(Move::Reversal(cuts));
                }
            }
        }
    }

    /// An exchange links each of three tails to the head of the next cut round the cycle. Two of those arrows
    /// get values that are missing, or that the second cut sets free.
    fn list_exchanges(&mut self, cut: u32, missing: &[u32]) {
        let [tail, head] = self.tour.arrow(cut);
        for &value in missing {
            let next = self.tour.cut_before_head(tail, value);
            let previous = self.tour.cut_after_tail(head, value);
            for [first, second] in [[cut, next], [previous, cut]] {
                if !self.are_on_one_cycle(&mut [first, second]) {
                    continue;
                }
                let freed = self.tour.value(self.tour.arrow(first + second - cut));
                for other in missing.iter().copied().filter(|&other| other != value).chain([freed]) {
                    let tour = &self.tour;
                    for third in [
                        tour.cut_before_head(tour.arrow(second)[0], other),
                        tour.cut_after_tail(tour.arrow(first)[1], other),
                    ] {
                        self.list_exchange([first, second, third]);
                    }
                }
            }
        }
    }

    /// The values at both cuts repeat, so it is enough that one new arrow, at the first, gets a missing value.
    fn list_double_exchanges(&mut self, [cut, other]: [u32; 2], missing: &[u32]) {
        let [tail, head] = self.tour.arrow(cut);
        for &value in missing {
            self.list_exchange([cut, self.tour.cut_before_head(tail, value), other]);
            self.list_exchange([self.tour.cut_after_tail(head, value), cut, other]);
        }
    }

    /// Lists it if the `cuts` come in this order round one cycle.
    fn list_exchange(&mut self, mut cuts: [u32; 3]) {
        let descents = (0..3).filter(|&i| cuts[i] > cuts[(i + 1) % 3]).count();
        if descents == 1 && self.are_on_one_cycle(&mut cuts) {
            self.moves.push(Move::Exchange(cuts));
        }
    }

    /// Leaves a dead end, by a random move in the cycle of `cut` that takes its arrow away.
    fn shake_within(&mut self, cut: u32, rng: &mut SeededRng) -> u32 {
        // The next step mostly undoes one move, which would be a trap if that were all.
        if rng.gen_ratio(1, 8) {
            self.unsettle(rng);
        }
        let cycle = self.tour.cycle_of(cut);
        loop {
            let mut cuts = [cut, rng.gen_range(cycle.clone()), rng.gen_range(cycle.clone())];
            if self.are_on_one_cycle(&mut cuts) {
                let other = if cuts[0] == cut { cuts[1] } else { cuts[0] };
                let reversal = Move::Reversal([cut.min(other), cut.max(other)]);
                return self.tour.make(if self.tour.rule.is_directed {
                    Move::Exchange(cuts)
                } else {
                    reversal
                });
            }
        }
    }

    /// Leaves a dead end, by a random reversal or swap that takes the arrow at `cut` away.
    fn shake(&mut self, cut: u32, rng: &mut SeededRng) -> u32 {
        let tour = &mut self.tour;
        let cycle = tour.cycle_of(cut);
        let q = tour.rule.order();
        let other = rng.gen_range(cycle.clone());
        if !tour.rule.is_directed && cycle.len() > 8 && other != cut && rng.gen_range(0..8) > 0 {
            return tour.make(Move::Reversal([cut.min(other), cut.max(other)]));
        }
        let value = *tour.values.missing.choose(rng).expect("a value is missing");
        let [tail, head] = tour.arrow(cut);
        match rng.gen_range(0..8) {
            0 => tour.swap(cut, rng.gen_range(0..q)),
            1..4 => tour.swap(cut, tour.cut_after_tail(head, value)),
            _ => tour.swap(tour.after(cut), tour.after(tour.cut_before_head(tail, value))),
        }
        2
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{
        CycleType, Field, FieldMap, FiniteGroup, GroupKind, GroupMap, MappingKind, seeded_rng,
    };

    #[test]
    fn no_seed_ends_in_a_trap() {
        let rule = Rule::of_field(&Field::new(256).unwrap(), false);
        for mut rng in (0..60).map(seeded_rng) {
            let mut search = Rewiring::new(&rule, &[(1, 1), (85, 3)], &mut rng, Control::default()).unwrap();
            assert!((0..50).all(|_| search.run(1 << 24, &mut rng, &Watch::default()).is_some()));
        }
    }

    /// Plain exchanges alone soon run out here.
    #[test]
    fn double_exchanges_reach_a_type_without_a_long_cycle() {
        let group = FiniteGroup::cyclic(4095).unwrap();
        let rule = Rule::of_group(&group, true, true);
        let cycles = [(1, 1), (494, 1), (1200, 3)];
        let mut rng = seeded_rng(0);
        let mut search = Rewiring::new(&rule, &cycles, &mut rng, Control::default()).unwrap().widened();
        let images = search.run(1 << 27, &mut rng, &Watch::default()).unwrap();
        let cycle_type = "x1 x494 x1200^3".parse().unwrap();
        GroupMap::new(&group, images).unwrap().verified(GroupKind::Orthomorphism, &cycle_type).unwrap();
    }

    #[test]
    fn each_run_gives_another_map_of_the_type() {
        use MappingKind::{Complete, Orthomorphism};
        for (q, kind, cycle_type) in [
            (343, Complete, "x1 x42 x300"),
            (509, Complete, "x1^9 x100 x200^2"),
            (512, Complete, "x1 x3 x8 x500"),
            (243, Orthomorphism, "x1 x2^2 x38 x200"),
            (251, Orthomorphism, "x1 x100 x150"),
        ] {
            let field = Field::new(q).unwrap();
            let cycle_type = cycle_type.parse::<CycleType>().unwrap();
            let mut rng = seeded_rng(0);
            let cycles: Vec<_> =
                cycle_type.small_counts().unwrap().into_iter().map(|(l, n)| (l as u32, n as u32)).collect();
            let rule = Rule::of_field(&field, kind == Orthomorphism);
            let plain = Rewiring::new(&rule, &cycles, &mut rng, Control::default()).unwrap();
            let joined = Rewiring::joined(&rule, &cycles, &mut rng, Control::default()).unwrap();
            assert_eq!(joined.is_some(), matches!(q, 509 | 251));
            for mut search in [plain].into_iter().chain(joined) {
                let maps = [(); 2].map(|()| search.run(1 << 28, &mut rng, &Watch::default()).unwrap());
                assert_ne!(maps[0], maps[1]);
                for images in maps {
                    FieldMap::new(&field, images).unwrap().verified(Some(kind), &cycle_type).unwrap();
                }
            }
        }
    }
}
