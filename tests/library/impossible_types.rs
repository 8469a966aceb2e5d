//! Checks the atlas's `impossible` rows by a second search, which uses no symmetry and none of the library.
//!
//! Let q be odd, and let f move the points x_0, …, x_(m−1), numbered along its cycles, so that the type alone
//! says which x_next(i) is f(x_i). A fixed point x has the value x + f(x) = 2x. So f is complete exactly when
//! the values of the moved points are the doubles of the moved points: when, for some permutation σ,
//!
//! x_i + x_next(i) = 2·x_σ(i) for all i.
//!
//! The search tries every σ. For each, these are linear equations over F_p, and it tries every solution in
//! F_q for one whose points are distinct. Its only pruning is to drop a partial σ whose equations make two
//! points equal. So its cost grows like m!, and hardly with q.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{ControlFlow, RangeInclusive};
use std::path::Path;

use rayon::prelude::*;

const MOST_MOVED: usize = 16;
/// Up to here, the count of all complete mappings by type confirms the atlas.
const LAST_COUNTED: usize = 23;

/// A field of odd order q, and a cycle type on it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Case {
    q: usize,
    /// The lengths of the cycles other than fixed points, ascending.
    lengths: Vec<usize>,
}

impl Case {
    /// In how many ways the moved points of one map can be numbered along its cycles.
    fn numberings(&self) -> usize {
        let of_equal_cycles = |equal: &[usize]| (1..=equal.len()).map(|i| i * equal[0]).product::<usize>();
        self.lengths.chunk_by(|a, b| a == b).map(of_equal_cycles).product()
    }
}

/// The additive group of F_q, which is all that completeness depends on. A point is its digits in base p.
struct Points {
    p: usize,
    q: usize,
}

impl Points {
    fn new(q: usize) -> Self {
        assert!(q % 2 == 1, "the search needs distinct points to have distinct doubles");
        Self { p: (2..=q).find(|&p| q.is_multiple_of(p)).unwrap(), q }
    }

    /// x + c·y, for c in F_p.
    fn add_multiple(&self, x: usize, c: usize, y: usize) -> usize {
        let units =
            std::iter::successors(Some(1), |unit| Some(unit * self.p)).take_while(|&unit| unit < self.q);
        units.map(|unit| (x / unit + c * (y / unit)) % self.p * unit).sum()
    }
}

/// A linear combination of x_0, x_1, …, by its coefficients in F_p.
type Form = [u8; MOST_MOVED];

/// What some equations say: each x_i as a form in those that are still *free*. A free x_i is its own form,
/// and any other depends only on earlier ones.
type Solved = [Form; MOST_MOVED];

struct Search<'a> {
    points: Points,
    /// `products[a][b]` is ab in F_p.
    products: Vec<Vec<u8>>,
    next: Vec<usize>,
    /// Is given the table of each map, once for each of its numberings.
    found: &'a mut dyn FnMut(&[usize]) -> ControlFlow<()>,
}

impl Search<'_> {
    fn run(case: &Case, found: &mut dyn FnMut(&[usize]) -> ControlFlow<()>) -> ControlFlow<()> {
        let points = Points::new(case.q);
        let p = points.p;
        let products = (0..p).map(|a| (0..p).map(|b| (a * b % p) as u8).collect()).collect();
        let mut next = Vec::new();
        for &length in &case.lengths {
            let start = next.len();
            next.extend((1..=length).map(|i| start + i % length));
        }
        assert!(next.len() <= MOST_MOVED, "{case:?} is out of reach");
        let all_free = std::array::from_fn(|i| std::array::from_fn(|j| u8::from(i == j)));
        Search { points, products, next, found }.choose_double(0, 0, &all_free)
    }

    /// Tries each σ(i) outside the set `used`.
    fn choose_double(&mut self, i: usize, used: u32, solved: &Solved) -> ControlFlow<()> {
        let moved = self.next.len();
        if i == moved {
            return self.choose_point(solved, &mut Vec::new());
        }
        let value = self.add_multiple(solved[i], 1, solved[self.next[i]]);
        let minus_two = self.points.p as u8 - 2;
        for j in (0..moved).filter(|j| used >> j & 1 == 0) {
            let equation = self.add_multiple(value, minus_two, solved[j]);
            let further = self.with_equation(solved, equation);
            let are_distinct = (1..moved).all(|a| !further[..a].contains(&further[a]));
            if are_distinct {
                self.choose_double(i + 1, used | 1 << j, &further)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Solves `equation` = 0 for its last unknown, and substitutes that.
    fn with_equation(&self, solved: &Solved, equation: Form) -> Solved {
        let Some(last) = equation.iter().rposition(|&coefficient| coefficient != 0) else { return *solved };
        let minus_one = self.points.p as u8 - 1;
        let multiples = &self.products[usize::from(equation[last])];
        let scale = multiples.iter().position(|&product| product == minus_one).unwrap();
        let mut further = *solved;
        for form in further[last..self.next.len()].iter_mut().filter(|form| form[last] != 0) {
            let cancelling = self.products[scale][usize::from(form[last])];
            *form = self.add_multiple(*form, cancelling, equation);
        }
        further
    }

    /// a + c·b.
    fn add_multiple(&self, a: Form, c: u8, b: Form) -> Form {
        let p = self.points.p as u8;
        let times_c = &self.products[usize::from(c)];
        std::array::from_fn(|i| {
            let sum = a[i] + times_c[usize::from(b[i])];
            if sum < p { sum } else { sum - p }
        })
    }

    /// Tries each point that can follow those `chosen`.
    fn choose_point(&mut self, solved: &Solved, chosen: &mut Vec<usize>) -> ControlFlow<()> {
        let i = chosen.len();
        if i == self.next.len() {
            let mut table: Vec<usize> = (0..self.points.q).collect();
            chosen.iter().zip(&self.next).for_each(|(&x, &next)| table[x] = chosen[next]);
            return (self.found)(&table);
        }
        let is_free = solved[i][i] != 0;
        let candidates = if is_free {
            0..self.points.q
        } else {
            let terms = solved[i].iter().zip(chosen.iter());
            let forced = terms.fold(0, |sum, (&c, &x)| self.points.add_multiple(sum, c.into(), x));
            forced..forced + 1
        };
        for x in candidates {
            if !chosen.contains(&x) {
                chosen.push(x);
                self.choose_point(solved, chosen)?;
                chosen.pop();
            }
        }
        ControlFlow::Continue(())
    }
}

/// Holds the `table` of a map against the definition.
fn assert_is_complete_of_type(table: &[usize], case: &Case) {
    let points = Points::new(case.q);
    let images: BTreeSet<usize> = table.iter().copied().collect();
    let values: BTreeSet<usize> = (0..case.q).map(|x| points.add_multiple(x, 1, table[x])).collect();
    assert!(images.len() == case.q && values.len() == case.q, "{table:?} is no complete mapping");

    let mut lengths = Vec::new();
    for start in (0..case.q).filter(|&x| table[x] != x) {
        let cycle: Vec<usize> =
            std::iter::successors(Some(start), |&x| Some(table[x]).filter(|&y| y != start)).collect();
        if cycle.iter().all(|&x| x >= start) {
            lengths.push(cycle.len());
        }
    }
    lengths.sort_unstable();
    assert_eq!(lengths, case.lengths, "{table:?}");
}

fn occurs(case: &Case) -> bool {
    let mut stop_at_first = |table: &[usize]| {
        assert_is_complete_of_type(table, case);
        ControlFlow::Break(())
    };
    Search::run(case, &mut stop_at_first).is_break()
}

fn count_maps(case: &Case) -> usize {
    let mut numbered_maps = 0;
    let _ = Search::run(case, &mut |_| {
        numbered_maps += 1;
        ControlFlow::Continue(())
    });
    assert_eq!(numbered_maps % case.numberings(), 0, "{case:?}");
    numbered_maps / case.numberings()
}

type Row = BTreeMap<String, String>;

fn rows(file: &str) -> Vec<Row> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("census").join(file);
    csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
}

fn order_of(row: &Row) -> usize {
    row["q"].parse().unwrap()
}

/// Reads a type such as `x1^20 x3^3`.
fn case_of(row: &Row) -> Case {
    let mut lengths = Vec::new();
    for factor in row["cycle_type"].split(' ').map(|factor| factor.strip_prefix('x').unwrap()) {
        let (length, count) = factor.split_once('^').unwrap_or((factor, "1"));
        lengths.extend(std::iter::repeat_n(length.parse::<usize>().unwrap(), count.parse().unwrap()));
    }
    assert_eq!(lengths.iter().sum::<usize>(), order_of(row), "{row:?}");
    lengths.retain(|&length| length > 1);
    lengths.sort_unstable();
    Case { q: order_of(row), lengths }
}

/// The rows of the atlas for the fields whose mappings have not been counted by type.
fn uncounted_rows() -> Vec<Row> {
    let all = rows("atlas.csv").into_iter().chain(rows("atlas_large.csv"));
    all.filter(|row| order_of(row) > LAST_COUNTED).collect()
}

fn impossible_cases(rows: &[Row]) -> Vec<Case> {
    rows.iter().filter(|row| row["status"] == "impossible").map(case_of).collect()
}

/// The ways to split `points` into ascending lengths of at least `shortest`.
fn partitions(points: usize, shortest: usize) -> Vec<Vec<usize>> {
    if points == 0 {
        return vec![vec![]];
    }
    let starting_with =
        |first| partitions(points - first, first).into_iter().map(move |rest| [vec![first], rest].concat());
    (shortest..=points).flat_map(starting_with).collect()
}

fn assert_other_types_have_a_map(moved: RangeInclusive<usize>) {
    let rows = uncounted_rows();
    let impossible = impossible_cases(&rows);
    let orders: BTreeSet<usize> = rows.iter().map(order_of).filter(|q| q % 2 == 1).collect();
    // A type with a 2-cycle is not admissible, and has no row.
    let types = moved.flat_map(|points| partitions(points, 3));
    let all = types.flat_map(|lengths| orders.iter().map(move |&q| Case { q, lengths: lengths.clone() }));
    let cases: Vec<Case> = all.filter(|case| !impossible.contains(case)).collect();
    assert!(!cases.is_empty(), "no rows were read");
    cases.par_iter().for_each(|case| assert!(occurs(case), "{case:?} has no map"));
}

/// The right counts show that the search misses no map, which finding one of each type would not.
fn assert_agrees_on_all_types(q: usize) {
    let is_of_field = |row: &Row| order_of(row) == q;
    let counted = rows("mappings.csv").into_iter().filter(is_of_field);
    let counts: BTreeMap<Case, usize> =
        counted.map(|row| (case_of(&row), row["count"].parse().unwrap())).collect();
    let atlas: Vec<Row> = rows("atlas.csv").into_iter().filter(is_of_field).collect();
    assert!(!atlas.is_empty(), "no rows were read");
    atlas.par_iter().for_each(|row| {
        let case = case_of(row);
        let count = count_maps(&case);
        assert_eq!(count > 0, row["status"] == "occurs", "{case:?}");
        assert_eq!(count, counts.get(&case).copied().unwrap_or(0), "{case:?}");
    });
}

#[test]
fn the_search_agrees_on_all_types_of_small_fields() {
    [3, 5, 7, 9].into_iter().for_each(assert_agrees_on_all_types);
}

#[test]
fn no_impossible_type_has_a_map() {
    let cases = impossible_cases(&uncounted_rows());
    assert!(!cases.is_empty(), "no rows were read");
    cases.par_iter().for_each(|case| assert!(!occurs(case), "{case:?} occurs"));
}

#[test]
fn the_other_types_that_move_up_to_10_points_have_a_map() {
    assert_other_types_have_a_map(0..=10);
}

#[test]
#[ignore = "slow"]
fn slow_the_other_types_that_move_11_to_13_points_have_a_map() {
    assert_other_types_have_a_map(11..=13);
}

#[test]
#[ignore = "slow"]
fn slow_the_search_agrees_on_all_types_of_f_11() {
    assert_agrees_on_all_types(11);
}
