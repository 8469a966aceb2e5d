//! Lays the long cycles of a type, arrow by arrow, on what the short ones leave.
//!
//! Some cycle goes through any point that is left, so a cycle starts at one point and tries each length.
//!
//! A view of the values has no arrows, but may borrow those of the group. Each cycle is then a true cycle of the group,
//! and no value is used twice. Two cycles may share points, so long as no coset gives more than it has.

use rand::RngCore;
use rustc_hash::FxHashSet;

use super::items::{ROOM, points_in, values_in};
use super::tables::Tables;
use super::view::{Grain, Stock, View};
use crate::algebra::bit_set::members;
use crate::algebra::{MappingKind, SeededRng};
use crate::construct::search::budget::Budget;

/// A search remembers no more dead ends, which bounds its memory.
pub(super) const MOST_REMEMBERED: usize = 1 << 19;
/// What an arrow costs in a quotient, where dead ends are looked up.
const STEPS_IN_QUOTIENT: usize = 8;

/// The cycle that is being laid.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Path {
    first: u8,
    last: u8,
    /// The points that it still lacks.
    lacking: u8,
    /// The set of the cycles that come after it, by their places in the list of lengths.
    unlaid: u16,
}

impl Path {
    fn on_to(self, point: usize) -> Self {
        Self { last: point as u8, lacking: self.lacking - 1, ..self }
    }
}

pub(super) struct Threading<'a, 'w> {
    view: &'a View,
    /// Ascending.
    lengths: Vec<u32>,
    failed: FxHashSet<(Stock, Path)>,
    pub(super) budget: &'a mut Budget<'w>,
    pub(super) rng: Option<&'a mut SeededRng>,
    /// The group whose arrows a view of the values follows. Without it, such a view leaves the long cycles out.
    pub(super) group: Option<&'a Tables>,
    pub(super) images: [u8; ROOM],
}

impl<'a, 'w> Threading<'a, 'w> {
    pub(super) fn new(view: &'a View, lengths: Vec<u32>, budget: &'a mut Budget<'w>) -> Self {
        Self {
            view,
            lengths,
            failed: FxHashSet::default(),
            budget,
            rng: None,
            group: None,
            images: [0; ROOM],
        }
    }

    /// Whether the cycles can use up just this `stock`.
    pub(super) fn fill(&mut self, stock: Stock) -> bool {
        let unlaid = (1 << self.lengths.len()) - 1;
        match self.view.grain {
            Grain::Elements => {
                let set = self.view.items_in(stock);
                self.budget.spend(4) && self.start(points_in(set), values_in(set), unlaid)
            }
            Grain::Cosets(_) => self.start_in_quotient(stock, unlaid),
            Grain::Values(_) => self.group.is_none_or(|group| self.start_by_value(group, stock, unlaid)),
        }
    }

    /// Whether `then` succeeds with a path of one point, for some length among the `unlaid` cycles.
    #[inline]
    fn any_length(&mut self, point: usize, unlaid: u16, then: impl Fn(&mut Self, Path) -> bool) -> bool {
        let mut tried = 0;
        members(unlaid).any(|cycle| {
            let length = self.lengths[cycle];
            let path = Path {
                first: point as u8,
                last: point as u8,
                lacking: length as u8 - 1,
                unlaid: unlaid ^ 1 << cycle,
            };
            std::mem::replace(&mut tried, length) != length && then(self, path)
        })
    }

    /// The `points`, from a random one on if the search is random.
    #[inline]
    fn in_turn(&mut self, points: u32) -> impl Iterator<Item = usize> + use<> {
        let turn = self.rng.as_mut().map_or(0, |rng| rng.next_u32() % u32::BITS);
        members(points.rotate_right(turn)).map(move |point| (point + turn as usize) % ROOM)
    }

    fn start(&mut self, points: u32, values: u32, unlaid: u16) -> bool {
        let Some(first) = self.in_turn(points).next() else { return true };
        self.any_length(first, unlaid, |search, path| search.extend(points ^ 1 << first, values, path))
    }

    fn extend(&mut self, points: u32, values: u32, path: Path) -> bool {
        let last = usize::from(path.last) % ROOM;
        let value_to = &self.view.values[last];
        if path.lacking == 0 {
            let value = 1 << value_to[usize::from(path.first) % ROOM];
            self.images[last] = path.first;
            return values & value != 0 && self.start(points, values ^ value, path.unlaid);
        }
        let heads = members(points).fold(0, |heads, y| heads | (values >> value_to[y % ROOM] & 1) << y);
        self.budget.spend(1)
            && self.in_turn(heads).any(|head| {
                self.images[last] = head as u8;
                self.extend(points ^ 1 << head, values ^ 1 << value_to[head], path.on_to(head))
            })
    }

    fn start_in_quotient(&mut self, stock: Stock, unlaid: u16) -> bool {
        let Some(first) = members(points_in(self.view.items_in(stock))).next() else { return true };
        let rest = stock - self.view.unit(first);
        self.any_length(first, unlaid, |search, path| search.extend_in_quotient(rest, path))
    }

    fn extend_in_quotient(&mut self, stock: Stock, path: Path) -> bool {
        let view = self.view;
        let value_to = |head: usize| view.unit(ROOM + usize::from(view.values[usize::from(path.last)][head]));
        if path.lacking == 0 {
            let rest = view.take(stock, value_to(path.first.into()));
            return rest.is_some_and(|rest| self.start_in_quotient(rest, path.unlaid));
        }
        // Near its end a path is quicker to try than to look up.
        let is_remembered = path.lacking > 2;
        if !self.budget.spend(STEPS_IN_QUOTIENT) || is_remembered && self.failed.contains(&(stock, path)) {
            return false;
        }
        let is_solved = members(points_in(view.all)).any(|head| {
            let rest = view.take(stock, view.unit(head) + value_to(head));
            rest.is_some_and(|rest| self.extend_in_quotient(rest, path.on_to(head)))
        });
        if !is_solved && is_remembered && self.failed.len() < MOST_REMEMBERED {
            self.failed.insert((stock, path));
        }
        is_solved
    }

    /// Here no point is sure to be used, but each value is. So a cycle starts with any arrow that has the least value.
    fn start_by_value(&mut self, group: &Tables, stock: Stock, unlaid: u16) -> bool {
        let view = self.view;
        let between_cycles = (stock, Path { first: 0, last: 0, lacking: 0, unlaid });
        if !self.budget.spend(STEPS_IN_QUOTIENT) || self.failed.contains(&between_cycles) {
            return false;
        }
        let Some(value) = members(values_in(view.items_in(stock))).next() else { return true };
        // Translating a cycle of an orthomorphism keeps its values, so one start in each coset serves for all.
        let is_tried = |&x: &usize| {
            group.kind == MappingKind::Complete || (0..x).all(|y| view.unit_of(y) != view.unit_of(x))
        };
        let is_solved = (0..group.order).filter(is_tried).any(|first| {
            let has_value = |&y: &usize| usize::from(group.values[first][y]) == value;
            let second = (0..group.order).find(has_value).expect("a group can divide");
            view.take(stock, view.unit_of(first)).is_some_and(|rest| {
                self.any_length(first, unlaid, |search, path| {
                    search.extend_by_value(group, rest, path, group.whole() ^ 1 << first, 1 << second)
                })
            })
        });
        if !is_solved && self.failed.len() < MOST_REMEMBERED {
            self.failed.insert(between_cycles);
        }
        is_solved
    }

    /// The `path` goes on to one of the `heads`. It has not yet been at the `free` points.
    fn extend_by_value(&mut self, group: &Tables, stock: Stock, path: Path, free: u32, heads: u32) -> bool {
        let view = self.view;
        let value_to =
            |head: usize| view.unit_of(ROOM + usize::from(group.values[usize::from(path.last)][head]));
        if path.lacking == 0 {
            let rest = view.take(stock, value_to(path.first.into()));
            return rest.is_some_and(|rest| self.start_by_value(group, rest, path.unlaid));
        }
        self.budget.spend(STEPS_IN_QUOTIENT)
            && members(heads & free).any(|head| {
                let rest = view.take(stock, view.unit_of(head) + value_to(head));
                rest.is_some_and(|rest| {
                    self.extend_by_value(group, rest, path.on_to(head), free ^ 1 << head, u32::MAX)
                })
            })
    }
}
