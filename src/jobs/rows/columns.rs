//! The columns of each kind of table, in the order in which they are written.

pub(crate) type Columns = &'static [&'static str];

pub(crate) const CYCLE_INDEX: Columns = &["group", "d", "q", "cycle_type", "count", "method", "check"];
pub(crate) const ORDERS: Columns = &["group", "d", "q", "order", "count", "method", "check"];
pub(crate) const ORBITS: Columns = &["group", "d", "q", "colours", "orbits", "method", "check"];
pub(crate) const GAMMA: Columns = &["d", "q", "l", "cycle_type", "count", "method", "check"];
pub(crate) const PRODUCT_SET: Columns =
    &["d", "q", "l", "group_order", "generators", "size", "predicted", "method", "check", "factors"];
pub(crate) const MEMBERS: Columns = &["d", "q", "l", "matrix"];
pub(crate) const WITNESSES: Columns = &["d", "q", "blocks", "class_size", "matrix", "left", "right"];
pub(crate) const MAPPINGS: Columns = &["q", "cycle_type", "count", "kind"];
pub(crate) const PAIRS: Columns = &["q", "cycle_type", "sum_cycle_type", "count", "kind"];
pub(crate) const RESIDUES: Columns = &["q", "cycle_type", "residue", "prime", "kind"];
pub(crate) const TOTAL: Columns = &["q", "count", "kind"];
pub(crate) const GROUP_MAPPINGS: Columns = &["group", "order", "cycle_type", "count", "kind"];
pub(crate) const GROUP_TOTAL: Columns = &["group", "order", "count", "kind"];
pub(crate) const ATLAS: Columns = &["q", "cycle_type", "status", "reason", "witness"];
pub(crate) const ATLAS_SUMMARY: Columns = &["q", "status", "reason", "count", "cycle_type"];
/// The atlas of orthomorphisms says so in a last column.
pub(crate) const ATLAS_WITH_KIND: Columns = &["q", "cycle_type", "status", "reason", "witness", "kind"];
pub(crate) const ATLAS_SUMMARY_WITH_KIND: Columns = &["q", "status", "reason", "count", "cycle_type", "kind"];
pub(crate) const GROUP_ATLAS: Columns = &["group", "order", "cycle_type", "status", "reason", "witness"];
pub(crate) const GROUP_ATLAS_SUMMARY: Columns =
    &["group", "order", "status", "reason", "count", "cycle_type"];
pub(crate) const GROUP_ATLAS_WITH_KIND: Columns =
    &["group", "order", "cycle_type", "status", "reason", "witness", "kind"];
pub(crate) const GROUP_ATLAS_SUMMARY_WITH_KIND: Columns =
    &["group", "order", "status", "reason", "count", "cycle_type", "kind"];
pub(crate) const GROUPS: Columns = &[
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
pub(crate) const MONOMIALS: Columns = &["q", "d", "cycle_type", "count"];
