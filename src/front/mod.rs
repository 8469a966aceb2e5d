//! What the two front ends share: the `census` command and the Python package.
//!
//! It serves those two alone. Nothing here is promised to other users, and any of it may change in any release.

mod construction;
#[cfg(feature = "cli")]
pub(crate) mod drawing;
#[cfg(feature = "cli")]
pub(crate) mod group_summary;
mod jobs;
mod lifting;
mod maps;
mod names;
#[cfg(feature = "cli")]
mod picture;
mod reading;
mod runs;
mod structure;

pub use self::construction::Wanted;
pub use self::lifting::{Lifted, Lifting, order_of_space};
pub use self::maps::{permutation, warnings_of_other_side, wreath_form};
pub use self::names::{AFFINE_METHODS, AFFINE_SETS, KEEPS, MAPPING_METHODS, factors, value_named};
#[cfg(feature = "cli")]
pub use self::picture::{check_size_of_picture, picture_of_field_map, picture_of_group_map};
pub use self::reading::{marking_reading, read_family};
pub use self::runs::{MOST_THREADS, checked_table, shard_files};
pub use self::structure::{
    LARGEST_ORDER, Structure, StructureMap, groups_with_mappings, listed_order, suggest_group,
};
pub use crate::error::mention::{Mention, spelled};
