//! Re-derives a table that census wrote, or a copy or excerpt of one.
//!
//! The kind of table is told by its columns. Rows are grouped into *sections*, such as those of one
//! (group, d, q). An excerpt may leave out sections, but a section must be whole.

mod affine;
mod atlas;
mod cells;
mod counts;
mod findings;
mod folder;
mod header;
mod layout;
mod mappings;
mod monomials;
mod products;
mod review;
mod section;
mod shards;
mod sheet;
mod small_groups;
mod table;

pub use self::findings::{Depth, Finding, Grade, Verification};
pub use self::folder::{TableFiles, verify_path};
pub use self::review::{Remark, Review};
pub use self::table::verify;
