//! The columns of each kind of table, in the order in which they are written.

pub(in crate::tables) type Columns = &'static [&'static str];

pub(in crate::tables) const CYCLE_INDEX: Columns =
    &["group", "d", "q", "cycle_type", "count", "method", "check"];
pub(in crate::tables) const ORDERS: Columns = &["group", "d", "q", "order", "count", "method", "check"];
pub(in crate::tables) const ORBITS: Columns = &["group", "d", "q", "colours", "orbits", "method", "check"];
pub(in crate::tables) const GAMMA: Columns = &["d", "q", "l", "cycle_type", "count", "method", "check"];
pub(in crate::tables) const PRODUCT_SET: Columns =
    &["d", "q", "l", "group_order", "generators", "size", "predicted", "method", "check", "factors"];
pub(in crate::tables) const MEMBERS: Columns = &["d", "q", "l", "matrix"];
pub(in crate::tables) const WITNESSES: Columns =
    &["d", "q", "blocks", "class_size", "matrix", "left", "right"];
pub(in crate::tables) const MAPPINGS: Columns = &["q", "cycle_type", "count", "kind"];
pub(in crate::tables) const PAIRS: Columns = &["q", "cycle_type", "sum_cycle_type", "count", "kind"];
pub(in crate::tables) const RESIDUES: Columns = &["q", "cycle_type", "residue", "prime", "kind"];
pub(in crate::tables) const TOTAL: Columns = &["q", "count", "kind"];
pub(in crate::tables) const GROUP_MAPPINGS: Columns = &["group", "order", "cycle_type", "count", "kind"];
pub(in crate::tables) const GROUP_TOTAL: Columns = &["group", "order", "count", "kind"];
pub(in crate::tables) const ATLAS: Columns = &["q", "cycle_type", "status", "reason", "witness"];
pub(in crate::tables) const ATLAS_SUMMARY: Columns = &["q", "status", "reason", "count", "cycle_type"];
/// The atlas of orthomorphisms says so in a last column.
pub(in crate::tables) const ATLAS_WITH_KIND: Columns =
    &["q", "cycle_type", "status", "reason", "witness", "kind"];
pub(in crate::tables) const ATLAS_SUMMARY_WITH_KIND: Columns =
    &["q", "status", "reason", "count", "cycle_type", "kind"];
pub(in crate::tables) const GROUP_ATLAS: Columns =
    &["group", "order", "cycle_type", "status", "reason", "witness"];
pub(in crate::tables) const GROUP_ATLAS_SUMMARY: Columns =
    &["group", "order", "status", "reason", "count", "cycle_type"];
pub(in crate::tables) const GROUP_ATLAS_WITH_KIND: Columns =
    &["group", "order", "cycle_type", "status", "reason", "witness", "kind"];
pub(in crate::tables) const GROUP_ATLAS_SUMMARY_WITH_KIND: Columns =
    &["group", "order", "status", "reason", "count", "cycle_type", "kind"];
pub(in crate::tables) const GROUPS: Columns = &[
    "group",
    "order",
    "name",
    "automorphisms",
    "complete",
    "harmonious",
    "r_sequenceable",
    "strong",
    "generators",
];
pub(in crate::tables) const MONOMIALS: Columns = &["q", "d", "cycle_type", "count"];
