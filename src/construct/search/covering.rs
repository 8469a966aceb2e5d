//! A heuristic search that treats a mapping as an exact cover. Its failure proves nothing.
//!
//! Each tail, head and value is an *item*, which exactly one arrow must have. The search keeps a list of the arrows
//! that are still possible, and branches on the item that the fewest of them have. A second value for each arrow
//! is just one more item, so this is the search for strong mappings. It starts afresh often, since an early
//! choice is never reached again by backtracking.

use rand::Rng;

use super::problem::Problem;
use super::watch::Watch;
use crate::algebra::SeededRng;

const MOST_COVERED: usize = 128;
/// The arrows that one attempt may look at.
const ATTEMPT: u64 = 1 << 22;
/// So many arrows are looked at in one step of the other searches.
const LOOKS_PER_STEP: u64 = 2;

/// Its tail, head, value and second value.
type Arrow = [u8; 4];
/// For each of those four, how many arrows have each item.
type Counts = [[u8; MOST_COVERED]; 4];

pub(super) struct Covering<'a> {
    problem: &'a Problem,
    arrows: Vec<Arrow>,
}

/// The arrows chosen so far form cycles and paths. A point without any is a path of one point.
#[derive(Clone)]
struct Partial {
    images: [u8; MOST_COVERED],
    /// At both ends of each path: its other end, and its number of points.
    other_end: [u8; MOST_COVERED],
    points: [u8; MOST_COVERED],
    /// For each length, the cycles that are still wanted.
    wanted: [u8; MOST_COVERED + 1],
    arrows_left: usize,
    /// The end of the path that the last arrow went into.
    last: Option<u8>,
}

impl<'a> Covering<'a> {
    /// `None` in a field, where a seed must keep giving the same map, and for a large order.
    pub(super) fn new(problem: &'a Problem) -> Option<Self> {
        if problem.q > MOST_COVERED || problem.is_in_field() {
            return None;
        }
        let q = problem.q as u32;
        let arrow = |x: u32, y: u32| {
            let value = problem.value(x, y);
            [x, y, value, problem.second_value(x, y).unwrap_or(value)].map(|item| item as u8)
        };
        let mut arrows: Vec<Arrow> = (0..q).flat_map(|x| (0..q).map(move |y| arrow(x, y))).collect();
        // The first choice must suit the type like any other.
        let fixed_points = problem.fixed_points();
        arrows.retain(|[tail, head, ..]| if tail == head { fixed_points > 0 } else { fixed_points < q });
        Some(Self { problem, arrows })
    }

    /// Makes attempts for about so many `steps`, and gives the images.
    pub(super) fn run(&self, steps: u64, rng: &mut SeededRng, watch: &Watch<'_>) -> Option<Vec<u32>> {
        let q = self.problem.q;
        let mut start = Partial {
            images: [0; MOST_COVERED],
            other_end: std::array::from_fn(|x| x as u8),
            points: [1; MOST_COVERED],
            wanted: [0; MOST_COVERED + 1],
            arrows_left: q,
            last: None,
        };
        self.problem.cycles.iter().for_each(|&(length, count)| start.wanted[length as usize] = count as u8);
        let looks = steps * LOOKS_PER_STEP;
        let mut attempts = (0..looks.div_ceil(ATTEMPT)).take_while(|_| watch.allows("covering"));
        let found =
            attempts.find_map(|_| self.complete(&start, &self.arrows, &mut looks.min(ATTEMPT), rng))?;
        Some(found.images[..q].iter().map(|&image| image.into()).collect())
    }

    fn complete(
        &self,
        partial: &Partial,
        possible: &[Arrow],
        looks_left: &mut u64,
        rng: &mut SeededRng,
    ) -> Option<Partial> {
        if partial.arrows_left == 0 {
            return Some(partial.clone());
        }
        let mut rest = Vec::with_capacity(possible.len());
        for arrow in self.choices(partial, possible, rng) {
            *looks_left = looks_left.checked_sub((possible.len() + self.problem.q) as u64)?;
            let next = partial.with(arrow);
            let longest = next.wanted.iter().rposition(|&count| count > 0).unwrap_or(0);
            let is_disjoint = |other: &Arrow| (0..4).fold(true, |all, i| all & (other[i] != arrow[i]));
            rest.clear();
            rest.extend(possible.iter().filter(|other| is_disjoint(other) && next.admits(other, longest)));
            if let Some(found) = self.complete(&next, &rest, looks_left, rng) {
                return Some(found);
            }
        }
        None
    }

    /// The arrows to try next. Those come first that rule out the fewest others.
    fn choices(&self, partial: &Partial, possible: &[Arrow], rng: &mut SeededRng) -> Vec<Arrow> {
        let mut counts: Counts = [[0; MOST_COVERED]; 4];
        for arrow in possible {
            (0..4).for_each(|i| counts[i][arrow[i] as usize] += 1);
        }
        let has_lost_item = |counts: &[u8; MOST_COVERED]| {
            counts.iter().map(|&count| u8::from(count > 0)).sum::<u8>() < partial.arrows_left as u8
        };
        if counts.iter().any(has_lost_item) {
            return Vec::new();
        }
        let arrows = possible.iter().copied();
        let mut choices: Vec<Arrow> = match self.short_cycle(partial) {
            Some(length) => arrows.filter(|arrow| partial.goes_towards(arrow, length)).collect(),
            None => {
                let (i, item) = rarest_item(&counts);
                arrows.filter(|arrow| arrow[i] == item).collect()
            }
        };
        let rivals = |arrow: &Arrow| (0..4).map(|i| u32::from(counts[i][arrow[i] as usize])).sum::<u32>();
        choices.sort_by_cached_key(|arrow| 4 * rivals(arrow) + rng.gen_range(0..8));
        choices
    }

    /// The length of the cycle to be laid point by point. Scattered paths would soon all be too long for it.
    fn short_cycle(&self, partial: &Partial) -> Option<u8> {
        let shortest = partial.wanted.iter().position(|&count| count > 0)?;
        let open = partial.last.map_or(0, |last| partial.points[last as usize] as usize - 1);
        let closed = self.problem.q - partial.arrows_left - open;
        (3 * (closed + shortest) <= self.problem.q).then_some(shortest as u8)
    }
}

/// Its place in an arrow, and the item. Items that no arrow has are covered already.
fn rarest_item(counts: &Counts) -> (usize, u8) {
    let counts = counts.as_flattened();
    let least = counts.iter().map(|count| count.wrapping_sub(1)).min().expect("there are items");
    let index = counts.iter().position(|count| count.wrapping_sub(1) == least).expect("it was just seen");
    (index / MOST_COVERED, (index % MOST_COVERED) as u8)
}

impl Partial {
    fn with(&self, [tail, head, ..]: Arrow) -> Self {
        let mut next = self.clone();
        next.images[tail as usize] = head;
        next.arrows_left -= 1;
        let first = self.other_end[tail as usize];
        let last = self.other_end[head as usize];
        if first == head {
            next.wanted[self.points[tail as usize] as usize] -= 1;
            next.last = None;
            return next;
        }
        for (end, other_end) in [(first, last), (last, first)] {
            next.other_end[end as usize] = other_end;
            next.points[end as usize] = self.points[tail as usize] + self.points[head as usize];
        }
        next.last = Some(last);
        next
    }

    /// Whether the arrow would close a cycle that is wanted, or make a path that fits into the `longest` one.
    #[inline]
    fn admits(&self, &[tail, head, ..]: &Arrow, longest: usize) -> bool {
        let points = self.points[tail as usize] as usize;
        match self.other_end[tail as usize] == head {
            true => self.wanted[points] > 0,
            false => points + self.points[head as usize] as usize <= longest,
        }
    }

    /// Whether the arrow is a next one for the only open path, if that is to be a cycle of this `length`.
    fn goes_towards(&self, &[tail, head, ..]: &Arrow, length: u8) -> bool {
        let closes = self.other_end[tail as usize] == head;
        self.last.is_none_or(|last| last == tail) && closes == (self.points[tail as usize] == length)
    }
}
