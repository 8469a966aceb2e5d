//! Reads mathematical objects as people type and paste them.
//!
//! A field element is its number (decimal or hexadecimal) or an expression in the root of the modulus,
//! written `w`, `a`, `z` or `Z(q)`. Cycle types are read by [`str::parse`].
//!
//! ```
//! use affine_census::{algebra::Field, text::parse_matrix};
//! let from_gap = parse_matrix(&Field::new(3)?, "[ [ 0*Z(3), Z(3)^0 ], [ Z(3), Z(3) ] ]")?;
//! assert_eq!(from_gap, parse_matrix(&Field::new(3)?, "0 1; -1 -1")?);
//! # Ok::<(), affine_census::Error>(())
//! ```

mod cycle_type;
mod encoding;
mod expression;
mod function;
mod grid;
mod layout;
mod lists;
mod map;
mod matrix;
mod numbering;
mod polynomial;
pub(crate) mod sheet;
mod subspace;

pub use encoding::decode;
pub(crate) use expression::parse_natural;
pub use function::parse_polynomial_map;
pub use map::{Domain, ParsedMap, parse_map};
pub use matrix::{parse_matrix, parse_vector};
pub use numbering::Numbering;
pub use polynomial::{parse_blocks, parse_modulus, parse_polynomial};
pub use subspace::parse_subspace;
