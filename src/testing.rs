//! Helpers for the unit tests.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseResult, TestRng, TestRunner};
use rand::{Rng, seq::SliceRandom};

use crate::algebra::{Field, Matrix, SeededRng};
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
