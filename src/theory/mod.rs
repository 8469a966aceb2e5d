//! The paper's theorems, as formulas. Nothing here lists a permutation or imports the walks.
//!
//! ```
//! use affine_census::algebra::{AffineSet, PrimePower};
//! let index = affine_census::theory::cycle_index(AffineSet::Agl, 10, PrimePower::new(2)?)?;
//! let order: affine_census::BigUint = index.values().sum();
//! assert_eq!(order.to_string(), "375234700595146883504949480652800");
//! # Ok::<(), affine_census::Error>(())
//! ```

pub(crate) mod affine_types;
pub(crate) mod block_cycles;
pub(crate) mod burnside;
pub(crate) mod class_sum;
pub(crate) mod gamma;
mod index;
mod long_product;
pub(crate) mod polya;
pub(crate) mod product_sets;
mod wei_xu;

use std::collections::BTreeMap;

pub use affine_types::{
    affine_cycle_type, affine_cycle_type_with, affine_cycle_types, affine_cycle_types_with,
};
pub use burnside::{orbit_count, orbit_count_with};
pub use gamma::{gamma, gamma_with};
pub(crate) use index::{check_dimension, check_limits};
pub use index::{cycle_index, cycle_index_with};
pub use wei_xu::{wei_xu_product, wei_xu_product_with};

/// How many maps have each cycle type.
pub type TypeCounts = BTreeMap<crate::algebra::CycleType, num_bigint::BigUint>;
