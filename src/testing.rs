//! Helpers for the unit tests.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseResult, TestRng, TestRunner};
use rand::{Rng, seq::SliceRandom};

use crate::algebra::{Field, FiniteGroup, GroupKind, Matrix, SeededRng};
use crate::run::Counted;

/// Checks a property on the same 64 cases in every run.
pub(crate) fn seeded<S: Strategy>(strategy: S, property: impl Fn(S::Value) -> TestCaseResult) {
    let config = Config { cases: 64, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
        .run(&strategy, property)
        .unwrap();
}

pub(crate) fn random_invertible(field: &Field, d: usize, rng: &mut SeededRng) -> Matrix {
    std::iter::repeat_with(|| Matrix::random(field, d, rng)).find(Matrix::is_invertible).unwrap()
}

/// The key under which a tally counts the maps of the type that is written `text`.
pub(crate) fn of_type(text: &str) -> Counted {
    Counted::Type(text.parse().unwrap())
}

/// `count` permutations of `n` points: the identity, single cycles in order, backwards and at random,
/// as many 2-cycles as fit, and then random ones that move few points or many.
pub(crate) fn assorted_permutations(n: usize, count: usize, rng: &mut SeededRng) -> Vec<Vec<u32>> {
    let identity: Vec<u32> = (0..n as u32).collect();
    let mut all = vec![identity; count];
    all[1].rotate_left(1);
    all[2].rotate_right(1);
    (1..n).for_each(|x| all[3].swap(x, rng.gen_range(0..x)));
    all[4].reverse();
    for images in &mut all[5..] {
        let moved = rng.gen_range(0..=n);
        images.partial_shuffle(rng, moved);
    }
    all
}

/// Visits all mappings that begin with these `images`, by the definition alone.
pub(crate) fn each_mapping(
    group: &FiniteGroup,
    kind: GroupKind,
    images: &mut Vec<u32>,
    visit: &mut impl FnMut(&[u32]),
) {
    let x = images.len() as u32;
    if x == group.order() {
        return visit(images);
    }
    let product = |x: u32, y: u32| group.product(y, x);
    let quotient = |x: u32, y: u32| group.product(y, group.inverse(x));
    for y in 0..group.order() {
        let clashes = |(earlier, &image): (u32, &u32)| {
            image == y
                || (kind != GroupKind::Orthomorphism && product(earlier, image) == product(x, y))
                || (kind != GroupKind::Complete && quotient(earlier, image) == quotient(x, y))
        };
        if !(0..).zip(&*images).any(clashes) {
            images.push(y);
            each_mapping(group, kind, images, visit);
            images.pop();
        }
    }
}

/// The same group, with `shift` taken from every number. So 0 is some other element than the identity.
pub(crate) fn renumbered(group: &FiniteGroup, shift: u32) -> FiniteGroup {
    let n = group.order();
    let entry = |x: u32, y: u32| (group.product((x + shift) % n, (y + shift) % n) + n - shift) % n;
    let rows: Vec<Vec<u32>> = (0..n).map(|x| (0..n).map(|y| entry(x, y)).collect()).collect();
    FiniteGroup::from_table(&rows).unwrap()
}

/// All cycle types on so many `points` with no cycle below `shortest`, as (length, count).
pub(crate) fn types_on(points: u64, shortest: u64) -> Vec<Vec<(u64, u64)>> {
    let mut all = if points == 0 { vec![Vec::new()] } else { Vec::new() };
    for length in shortest..=points {
        for count in 1..=points / length {
            let rests = types_on(points - length * count, length + 1);
            all.extend(rests.into_iter().map(|rest| [vec![(length, count)], rest].concat()));
        }
    }
    all
}
