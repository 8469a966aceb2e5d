//! Reads mathematical objects as people type and paste them.
//!
//! A field element is its number (decimal or hexadecimal) or an expression in the root of the modulus,
//! such as `w^2 + 1` or `Z(9)^3`. A [`Reading`] holds the options, and reports where a text could mean two things;
//! the `parse_` functions use the default one. Cycle types are read by [`str::parse`].
//!
//! A text becomes tokens, then a tree with positions, and each object is read off that tree.
//!
//! ```
//! use affine_census::{algebra::Field, text::parse_matrix};
//! let from_gap = parse_matrix(&Field::new(3)?, "[ [ 0*Z(3), Z(3)^0 ], [ Z(3), Z(3) ] ]")?;
//! assert_eq!(from_gap, parse_matrix(&Field::new(3)?, "0 1; -1 -1")?);
//! # Ok::<(), affine_census::Error>(())
//! ```

mod cycle_type;
mod declarations;
mod elements;
mod encoding;
mod grammar;
mod grid;
mod layout;
mod map;
mod matrix;
mod modulus;
mod numbering;
mod points;
mod polynomial;
mod reading;
mod rings;
mod source;
mod statements;
mod subspace;
mod table;
mod tokens;
mod tree;
mod wrappers;

pub use encoding::decode;
pub(crate) use encoding::{check_limits, plain};
pub use map::{Domain, ParsedMap, parse_map};
pub use matrix::{parse_matrix, parse_vector};
pub use numbering::Numbering;
pub use polynomial::{parse_blocks, parse_modulus, parse_polynomial, parse_polynomial_map};
pub use reading::{MapLayout, Parsed, Reading};
pub use subspace::parse_subspace;
pub(crate) use tree::parse_natural;
