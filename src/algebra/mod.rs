//! Finite fields, polynomials, matrices, permutations and cycle types.
//!
//! Vectors are rows and maps act on the right: λ(M,v) is x ↦ xM + v, and products read left to right.

mod block;
pub(crate) mod canonical_form;
pub(crate) mod classes;
mod conway;
mod cycle_type;
pub(crate) mod echelon;
pub(crate) mod factor_pairs;
mod factorise;
mod field;
pub(crate) mod field_map;
mod group;
pub(crate) mod integers;
pub(crate) mod interpolation;
pub(crate) mod irreducibles;
mod logarithms;
mod matrix;
pub(crate) mod partitions;
mod permutation;
mod polynomial;
mod prime_power;
mod space;
mod subspace;

pub use block::Block;
pub(crate) use block::{has_eigenvalue, join_blocks, matrix_of_blocks};
pub use canonical_form::CanonicalForm;
pub use cycle_type::CycleType;
pub use field::Field;
pub use field_map::{FieldMap, MappingKind};
pub(crate) use group::gl_order;
pub use group::{Factors, Group};
pub use matrix::Matrix;
pub use permutation::Permutation;
pub use polynomial::Polynomial;
pub use prime_power::PrimePower;
pub(crate) use space::Space;
pub use subspace::Subspace;

/// The generator behind every random choice. Its stream is the same on every platform.
pub(crate) type SeededRng = rand_xoshiro::Xoshiro256PlusPlus;

pub(crate) fn seeded_rng(seed: u64) -> SeededRng {
    rand::SeedableRng::seed_from_u64(seed)
}
