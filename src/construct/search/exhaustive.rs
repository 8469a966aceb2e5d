//! An exhaustive search for a mapping of a given type. If it ends without one, there is none.
//!
//! The cycles are built one point at a time. For a complete mapping of odd order a fixed point x uses up the
//! value x², so the *midpoints* of the moved points, which are the square roots of their values, must be the moved
//! points again; that makes the search short when few points move. In all other cases the fixed points are placed
//! first, and every other point must move.
//!
//! Conjugating by the problem's symmetry keeps type and kind. So with translations the first point is 0, and with
//! affine maps a point outside the span of those so far is the next unit vector too.

use super::budget::Budget;
use super::problem::{Ending, Problem, Symmetry};
use super::watch::Watch;
use crate::{Control, Result};

/// The search recurses for each point that moves, so it declines more than this.
const MOST_MOVED: u32 = 512;
/// What the user is told of any search whose end is a proof.
pub(super) const EXHAUSTIVE: &str = "the exhaustive search";

struct Search<'a> {
    problem: &'a Problem,
    accepts: &'a mut dyn FnMut(&[u32]) -> bool,
    /// The cycles still to be built: lengths above 1, descending, and how many of each.
    cycles: Vec<(u32, u32)>,
    images: Vec<u32>,
    on_a_cycle: Vec<bool>,
    value_is_taken: Vec<bool>,
    second_value_is_taken: Vec<bool>,
    /// How many reasons there are why a point must be moved, and how many more points may get one.
    must_move: Vec<u8>,
    room: i32,
    budget: Budget<'a>,
}

/// Searches for at most `steps` steps.
pub(crate) fn search_exactly(problem: &Problem, steps: u64, control: Control<'_>) -> Result<Ending> {
    search_all(problem, steps, &Watch::untimed(control), &mut |_| true)
}

/// Offers a map of each class under conjugation by the symmetry, until one is accepted.
pub(super) fn search_all(
    problem: &Problem,
    steps: u64,
    watch: &Watch<'_>,
    accepts: &mut dyn FnMut(&[u32]) -> bool,
) -> Result<Ending> {
    let q = problem.q;
    let cycles: Vec<(u32, u32)> =
        problem.cycles.iter().rev().copied().filter(|&(length, _)| length > 1).collect();
    if cycles.iter().map(|(length, count)| length * count).sum::<u32>() > MOST_MOVED {
        return Ok(Ending::OutOfSteps);
    }
    let mut search = Search {
        problem,
        accepts,
        images: (0..q as u32).collect(),
        on_a_cycle: vec![false; q],
        value_is_taken: vec![false; q],
        second_value_is_taken: vec![false; q],
        must_move: vec![0; q],
        room: cycles.iter().map(|(length, count)| (length * count) as i32).sum(),
        cycles,
        budget: Budget::new(steps, watch, EXHAUSTIVE),
    };
    let span = if problem.symmetry == Symmetry::Trivial { q as u32 } else { 0 };
    let is_found = if problem.has_midpoints {
        search.start_cycle(span)
    } else {
        // Each point is placed, fixed or not, so each has its reason from the start.
        search.must_move.fill(1);
        search.room = 0;
        search.fix(problem.fixed_points(), 0, span)
    };
    watch.check()?;
    Ok(match is_found {
        true => Ending::Found(search.images),
        false => search.budget.ending_of_failure(),
    })
}

impl Search<'_> {
    fn claim(&mut self, x: u32) {
        self.room -= i32::from(self.must_move[x as usize] == 0);
        self.must_move[x as usize] += 1;
    }

    fn release(&mut self, x: u32) {
        self.must_move[x as usize] -= 1;
        self.room += i32::from(self.must_move[x as usize] == 0);
    }

    /// The symmetry that is left fixes the points below `span`, and can take any other point to `span` itself.
    fn candidates(&self, span: u32) -> std::ops::Range<u32> {
        0..(span + 1).min(self.problem.q as u32)
    }

    /// Puts `x` on a cycle, runs `then` with the new span, and undoes it unless that succeeds.
    fn place(&mut self, x: u32, span: u32, then: impl FnOnce(&mut Self, u32) -> bool) -> bool {
        self.on_a_cycle[x as usize] = true;
        self.claim(x);
        let span = match self.problem.symmetry {
            _ if x < span => span,
            Symmetry::Affine { p } => (span * p).max(1),
            Symmetry::Translations | Symmetry::Trivial => self.problem.q as u32,
        };
        let found = self.room >= 0 && then(self, span);
        self.release(x);
        self.on_a_cycle[x as usize] = false;
        found
    }

    /// Sets f(`x`) = `y`, runs `then`, and undoes it unless that succeeds.
    fn link(&mut self, x: u32, y: u32, then: impl FnOnce(&mut Self) -> bool) -> bool {
        let value = self.problem.value(x, y);
        if self.value_is_taken[value as usize] {
            return false;
        }
        let second_value = self.problem.second_value(x, y);
        if let Some(second) = second_value
            && std::mem::replace(&mut self.second_value_is_taken[second as usize], true)
        {
            return false;
        }
        (self.value_is_taken[value as usize], self.images[x as usize]) = (true, y);
        // Without midpoints every point is claimed already, and this changes nothing.
        self.claim(value);
        if self.room >= 0 && then(self) {
            return true;
        }
        self.release(value);
        if let Some(second) = second_value {
            self.second_value_is_taken[second as usize] = false;
        }
        (self.value_is_taken[value as usize], self.images[x as usize]) = (false, x);
        false
    }

    /// Places `count` more fixed points, ascending from `least`, and then the cycles.
    fn fix(&mut self, count: u32, least: u32, span: u32) -> bool {
        if count == 0 {
            return self.start_cycle(span);
        }
        (count == 1 || self.take_step())
            && (least..self.candidates(span).end).any(|x| {
                self.link(x, x, |search| {
                    search.place(x, span, |search, span| search.fix(count - 1, x + 1, span))
                })
            })
    }

    fn start_cycle(&mut self, span: u32) -> bool {
        let Some(longest) = self.cycles.iter().position(|&(_, count)| count > 0) else {
            return (self.accepts)(&self.images);
        };
        // A point that must move lies on a cycle of some length. If there is none, the longest starts anywhere.
        // Before the first point none counts as waiting, as a translation takes the longest cycle through 0.
        let is_waiting =
            |&x: &u32| span > 0 && self.must_move[x as usize] > 0 && !self.on_a_cycle[x as usize];
        let waiting = self.candidates(span).find(is_waiting);
        let (mut starts, lengths) = match waiting {
            Some(x) => (x..x + 1, longest..self.cycles.len()),
            None => (self.candidates(span), longest..longest + 1),
        };
        starts.any(|start| {
            lengths.clone().any(|i| {
                let (length, count) = self.cycles[i];
                if count == 0 || self.on_a_cycle[start as usize] {
                    return false;
                }
                self.cycles[i].1 -= 1;
                let found =
                    self.place(start, span, |search, span| search.extend(start, start, length - 1, span));
                self.cycles[i].1 += 1;
                found
            })
        })
    }

    /// Pays for a look at every point, and tells whether the search may go on.
    fn take_step(&mut self) -> bool {
        self.budget.spend(self.problem.q)
    }

    /// Continues the cycle from `start` to `last` with `more` further points.
    fn extend(&mut self, start: u32, last: u32, more: u32, span: u32) -> bool {
        if more == 0 {
            return self.link(last, start, |search| search.start_cycle(span));
        }
        self.take_step()
            && self.candidates(span).any(|x| {
                !self.on_a_cycle[x as usize]
                    && (self.room > 0 || self.must_move[x as usize] > 0)
                    && self.link(last, x, |search| {
                        search.place(x, span, |search, span| search.extend(start, x, more - 1, span))
                    })
            })
    }
}

/// The heuristics find most maps first, which would hide a false proof. So the search is tested by itself.
#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::algebra::{FiniteGroup, GroupKind, Permutation};
    use crate::testing::{each_mapping, renumbered, types_on};

    type Cycles = Vec<(u64, u64)>;

    fn occurs(problem: &Problem) -> bool {
        match search_exactly(problem, u64::MAX, Control::default()).unwrap() {
            Ending::Found(_) => true,
            Ending::Exhausted => false,
            Ending::OutOfSteps => panic!("there is no limit"),
        }
    }

    fn searched_types(group: &FiniteGroup, kind: GroupKind) -> BTreeSet<Cycles> {
        let all = types_on(group.order().into(), 1);
        all.into_iter().filter(|cycles| occurs(&Problem::in_group(group, kind, cycles))).collect()
    }

    #[test]
    fn it_finds_the_types_of_plain_enumeration_however_the_group_is_numbered() {
        for order in 1..=9 {
            for group in FiniteGroup::all_small(order) {
                for kind in GroupKind::ALL {
                    let mut expected = BTreeSet::new();
                    each_mapping(&group, kind, &mut Vec::new(), &mut |images| {
                        let cycle_type = Permutation::new(images.to_vec()).unwrap().cycle_type();
                        expected.insert(cycle_type.small_counts().unwrap());
                    });
                    for shift in 0..group.order() {
                        let found = searched_types(&renumbered(&group, shift), kind);
                        assert_eq!(found, expected, "{kind}, order {order}, shift {shift}");
                    }
                }
            }
        }
    }

    #[test]
    fn it_finds_the_types_that_were_counted_elsewhere() {
        let mut expected: BTreeMap<_, BTreeSet<Cycles>> = BTreeMap::new();
        for row in include_str!("../../../tests/data/groups/by_type.csv").lines().skip(1) {
            let cells: Vec<&str> = row.split(',').collect();
            let cycles = cells[3].parse::<crate::algebra::CycleType>().unwrap().small_counts().unwrap();
            expected.entry([cells[0], cells[1], cells[2]]).or_default().insert(cycles);
        }
        for ([order, id, word], expected) in expected {
            let group = FiniteGroup::small(order.parse().unwrap(), id.parse().unwrap()).unwrap();
            let kind = GroupKind::ALL.into_iter().find(|kind| kind.word() == word).unwrap();
            assert_eq!(searched_types(&renumbered(&group, 1), kind), expected, "{order}, {id}, {kind}");
        }
    }

    #[test]
    fn midpoints_lose_no_type_in_a_group_that_is_not_abelian() {
        let group = renumbered(&FiniteGroup::small(21, 1).unwrap(), 5);
        let mut outcomes = BTreeSet::new();
        for moved in 2..=5 {
            for cycles in types_on(moved, 2) {
                let cycles = [vec![(1, 21 - moved)], cycles].concat();
                let mut problem = Problem::in_group(&group, GroupKind::Complete, &cycles);
                let with_midpoints = occurs(&problem);
                problem.has_midpoints = false;
                assert_eq!(with_midpoints, occurs(&problem), "{cycles:?}");
                outcomes.insert(with_midpoints);
            }
        }
        assert!(outcomes.contains(&false));
    }
}
