//! Finite fields and groups, polynomials, matrices, permutations and cycle types.
//!
//! Vectors are rows and maps act on the right: λ(M,v) is x ↦ xM + v, and products read left to right.

pub(crate) mod bit_set;
pub(crate) mod cold_sort;
mod cycle_type;
pub(crate) mod decimal;
pub(crate) mod evidence;
pub(crate) mod factoring;
mod field_map;
pub(crate) mod fields;
pub(crate) mod formulas;
pub(crate) mod groups;
mod keep;
pub(crate) mod linear;
mod mapping_kind;
mod permutation;
pub(crate) mod polynomials;
mod random;

pub use cycle_type::CycleType;
pub use field_map::FieldMap;
pub use fields::field::Field;
pub use fields::prime_power::PrimePower;
pub use groups::finite_group::FiniteGroup;
pub use groups::group_kind::GroupKind;
pub use groups::group_map::GroupMap;
pub use keep::Keep;
/// The earlier name of [`AffineSet`].
#[doc(hidden)]
pub use linear::affine_set::AffineSet as Group;
pub(crate) use linear::affine_set::gl_order;
pub use linear::affine_set::{AffineSet, Factors};
pub use linear::block::Block;
pub(crate) use linear::block::{has_eigenvalue, join_blocks, matrix_of_blocks};
pub use linear::canonical_form::CanonicalForm;
pub use linear::matrix::Matrix;
pub(crate) use linear::space::Space;
pub use linear::subspace::Subspace;
pub use mapping_kind::MappingKind;
pub use permutation::Permutation;
pub use polynomials::polynomial::Polynomial;
pub(crate) use random::{SeededRng, seeded_rng};
