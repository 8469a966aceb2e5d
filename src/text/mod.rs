//! Reads mathematical objects as people type and paste them.
//!
//! A field element is its number (decimal or hexadecimal) or an expression in the root of the modulus,
//! such as `w^2 + 1` or `Z(9)^3`. A [`Reading`] holds the options, and reports where a text could mean two things;
//! the `parse_` functions use the default one. Cycle types are read by [`str::parse`].
//!
//! Only data and a fixed list of declarations and constructors are read. Any other code is refused, with its line
//! and column.
//!
//! ```
//! use affine_census::{algebra::Field, text::parse_matrix};
//! let from_gap = parse_matrix(&Field::new(3)?, "[ [ 0*Z(3), Z(3)^0 ], [ Z(3), Z(3) ] ]")?;
//! assert_eq!(from_gap, parse_matrix(&Field::new(3)?, "0 1; -1 -1")?);
//! # Ok::<(), affine_census::Error>(())
//! ```

mod choices;
mod layout;
mod objects;
mod reading;
mod syntax;
mod systems;

pub use objects::blocks::{parse_blocks, parse_modulus};
pub use objects::map::{Domain, ParsedMap, parse_map};
pub use objects::matrix::{parse_matrix, parse_vector};
pub use objects::polynomial::{parse_polynomial, parse_polynomial_map};
pub use objects::several_maps::NamedMap;
pub use objects::subspace::parse_subspace;
pub use reading::{MapLayout, Numbering, Parsed, Reading};
pub use syntax::encoding::decode;
pub(crate) use syntax::encoding::{check_limits, plain};
pub(crate) use syntax::tree::parse_natural;
