//! The values that users choose by name. Each is named as it prints, and has a line of help.

use crate::algebra::{AffineSet, Factors, Keep};
use crate::tables::Method;

/// The methods for the tables of affine maps.
pub const AFFINE_METHODS: &[(Method, &str)] = &[
    (
        Method::Auto,
        "the most direct, other than frames, that takes about half a minute or less; for `orbits`, two seconds",
    ),
    (Method::Elements, "every (M,v), or every product"),
    (Method::Matrices, "every M, with one v per coset of im(M − I) or with a witness"),
    (Method::Frames, "one map or witness for many that differ by a change of frame"),
    (Method::Classes, "one permutation or witness per conjugacy class"),
    (Method::Theory, "the paper's formulas alone"),
];

/// The methods that count mappings.
pub const MAPPING_METHODS: &[(Method, &str)] = &[
    (Method::Auto, "the fastest"),
    (
        Method::Cycles,
        "cycle by cycle, up to conjugation by x ↦ ax + b; with --type, for that type alone and in any group",
    ),
    (
        Method::Transversals,
        "one transversal of the addition table for many equivalent ones, for a prime q up to 23",
    ),
    (Method::Traces, "a sum over traces of matrices, with no search; not for --pairs"),
    (Method::Search, "one image after another, in any group up to the order 27; not for --pairs"),
    (Method::Orbits, "another name for transversals"),
];

/// The sets that have a cycle index.
pub const AFFINE_SETS: &[(AffineSet, &str)] = &[
    (AffineSet::Agl, "all invertible affine maps"),
    (AffineSet::Acgl, "the complete ones"),
    (AffineSet::Gl, "all invertible matrices"),
    (AffineSet::Cgl, "the complete ones"),
];

/// Which members a sweep may keep.
pub const KEEPS: &[(Keep, &str)] = &[
    (Keep::Complete, "f and f + id are permutations"),
    (Keep::Orthomorphism, "f and f − id are; sum_cycle_type is then that of f − id"),
    (Keep::Strong, "all three are"),
    (Keep::Permutation, "f is"),
];

/// The one of the `values` that prints as `name`, in either case.
pub fn value_named<T: Copy + ToString>(name: &str, values: &[(T, &str)]) -> Option<T> {
    values.iter().map(|&(value, _)| value).find(|value| value.to_string().eq_ignore_ascii_case(name))
}

/// The kind of factors that a switch for `derangements` chooses.
pub fn factors(derangements: bool) -> Factors {
    if derangements { Factors::Derangements } else { Factors::Complete }
}
