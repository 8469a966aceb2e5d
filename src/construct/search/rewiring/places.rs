//! Where each point stands in a tour, and the moves that change that.
//!
//! A move shifts thousands of points. Shifting them is a quick copy, but noting their new places is not. So the last few
//! moves are only listed, and a place is put through them when it is asked for.

use std::ops::Range;

/// With more moves in the list, the lookups would cost more than is saved.
const MOST_PENDING: usize = 12;
/// A move that shifts fewer points is noted at once.
const LEAST_DELAYED: usize = 2048;

/// A change within one cycle. A *cut* is the place of the tail of an arrow, and the cuts ascend.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// Turns round the stretch between two cuts. That changes no sum within it.
    Reversal([u32; 2]),
    /// Exchanges the two stretches between three cuts. That changes no value within them.
    Exchange([u32; 3]),
}

impl Move {
    /// The places whose points it shifts.
    pub(super) fn span(self) -> Range<u32> {
        let (Move::Reversal([first, last]) | Move::Exchange([first, _, last])) = self;
        first + 1..last + 1
    }

    /// Where the point at `place` gets to.
    #[inline]
    fn image(self, place: u32) -> u32 {
        let shifted = match self {
            Move::Reversal([i, j]) => (i + 1 + j).wrapping_sub(place),
            Move::Exchange([i, j, k]) => {
                place.wrapping_add(if place <= j { k - j } else { i.wrapping_sub(j) })
            }
        };
        if self.span().contains(&place) { shifted } else { place }
    }
}

pub(super) struct Places {
    /// As they were before the `pending` moves.
    noted: Vec<u32>,
    pending: Vec<Move>,
}

impl Places {
    /// Each of `q` points at its own number.
    pub(super) fn new(q: u32) -> Self {
        Self { noted: (0..q).collect(), pending: Vec::new() }
    }

    #[inline]
    pub(super) fn of(&self, point: u32) -> u32 {
        self.pending.iter().fold(self.noted[point as usize], |place, change| change.image(place))
    }

    /// Follows a move, after which the `points` stand in this order.
    pub(super) fn follow(&mut self, change: Move, points: &[u32]) {
        let is_alone = self.pending.is_empty();
        self.pending.push(change);
        if self.pending.len() > MOST_PENDING || is_alone && change.span().len() < LEAST_DELAYED {
            self.catch_up(points);
        }
    }

    /// Exchanges the `points` at two places.
    pub(super) fn swap(&mut self, i: u32, j: u32, points: &mut [u32]) {
        self.catch_up(points);
        points.swap(i as usize, j as usize);
        self.noted[points[i as usize] as usize] = i;
        self.noted[points[j as usize] as usize] = j;
    }

    fn catch_up(&mut self, points: &[u32]) {
        let spans = self.pending.drain(..).map(Move::span);
        let Some(span) = spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)) else { return };
        for (place, &point) in span.clone().zip(&points[span.start as usize..]) {
            self.noted[point as usize] = place;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::seeded_rng;

    #[test]
    fn the_places_follow_the_points() {
        let q = 3 * LEAST_DELAYED as u32;
        let mut rng = seeded_rng(0);
        let mut points: Vec<u32> = (0..q).collect();
        let mut places = Places::new(q);
        for round in 0..100 {
            let mut cuts = [(); 3].map(|()| rng.gen_range(0..q));
            cuts.sort_unstable();
            let [i, j, k] = cuts;
            match round % 31 {
                0 => places.swap(i, k, &mut points),
                1..12 => {
                    points[i as usize + 1..=k as usize].reverse();
                    places.follow(Move::Reversal([i, k]), &points);
                }
                _ => {
                    points[i as usize + 1..=k as usize].rotate_left((j - i) as usize);
                    places.follow(Move::Exchange(cuts), &points);
                }
            }
            assert!((0..).zip(&points).all(|(place, &point)| places.of(point) == place), "round {round}");
        }
    }
}
