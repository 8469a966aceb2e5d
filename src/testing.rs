//! Helpers for the unit tests.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseResult, TestRng, TestRunner};

use crate::algebra::{Field, Matrix, SeededRng};
use crate::walk::Counted;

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
