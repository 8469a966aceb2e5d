//! Cycle types of affine maps and complete mappings over finite fields.
//!
//! This is the library behind the `census` command. It implements A. Bors and Q. Wang, *Coset-wise
//! affine functions and cycle types of complete mappings* (arXiv:2109.03922), and numbered results in
//! these pages are that paper's.
//!
//! | Module | For |
//! |---|---|
//! | [`algebra`] | Fields, polynomials, matrices, permutations, maps and cycle types |
//! | [`theory`] | The theorems as formulas: cycle indices, orbits, Γ, the type of one affine map |
//! | [`construct`] | Factorisations, coset-wise affine maps, mappings of a wanted type |
//! | [`tables`] | Exhaustive walks, cross-checked against the theory; typed answers and tables; shards; verification |
//! | [`text`] | Reading all of these as people write them |
//! | [`files`] | Reading files, and replacing them whole or not at all |
//!
//! A [`Control`] stops any long call, and hears its progress.
//!
//! # Example
//!
//! Walk AGL_2(3), take a type from Γ(2,3,2) that no complete affine map has, and build a complete
//! mapping of F_27 in which it appears blown up by 3:
//!
//! ```
//! use affine_census::algebra::{AffineSet, CycleType, Field, MappingKind, PrimePower};
//! use affine_census::tables::{Job, Settings};
//! use affine_census::{construct, theory};
//!
//! let three = PrimePower::new(3)?;
//! let walked: theory::TypeCounts = Job::gamma(2, three, Some(2)).answer(&Settings::default())?;
//!
//! let gamma: CycleType = "x1 x2 x6".parse()?;
//! assert!(walked.contains_key(&gamma));
//! assert!(!theory::cycle_index(AffineSet::Acgl, 2, three)?.contains_key(&gamma));
//!
//! let found = construct::construct(&Field::new(27)?, &gamma.blow_up(3), MappingKind::Complete, 0)?;
//! assert_eq!(found.route, construct::Route::Theorem);
//! println!("{}", found.map.polynomial()?.in_powers_of_root());
//! # Ok::<(), affine_census::Error>(())
//! ```

pub mod algebra;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod construct;
mod control;
mod describe;
mod error;
pub mod files;
mod formats;
#[doc(hidden)]
pub mod front;
mod jobs;
mod kernel;
mod run;
mod shipped;
mod sums;
pub mod tables;
#[cfg(test)]
mod testing;
pub mod text;
pub mod theory;
mod verify;
mod walk;

pub use control::{Control, Progress};
pub use error::{Error, Result};
pub use num_bigint::BigUint;

/// The examples of the manual, as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
struct Manual;
