//! The kinds of mapping of a group.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::algebra::mapping_kind::MappingKind;

/// What is asked of a permutation f of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum GroupKind {
    /// x ↦ f(x)·x is a permutation.
    Complete,
    /// x ↦ f(x)·x⁻¹ is a permutation.
    Orthomorphism,
    /// Both are.
    Strong,
}

impl GroupKind {
    pub(crate) const ALL: [Self; 3] = [Self::Complete, Self::Orthomorphism, Self::Strong];

    /// The word in a `kind` column.
    pub(crate) fn word(self) -> &'static str {
        self.single().map_or("strong", MappingKind::word)
    }

    /// The same kind for a field, unless it is both at once.
    pub(crate) fn single(self) -> Option<MappingKind> {
        match self {
            GroupKind::Complete => Some(MappingKind::Complete),
            GroupKind::Orthomorphism => Some(MappingKind::Orthomorphism),
            GroupKind::Strong => None,
        }
    }
}

impl From<MappingKind> for GroupKind {
    fn from(kind: MappingKind) -> Self {
        match kind {
            MappingKind::Complete => GroupKind::Complete,
            MappingKind::Orthomorphism => GroupKind::Orthomorphism,
        }
    }
}

/// `complete mapping`, `orthomorphism` or `strong complete mapping`.
impl fmt::Display for GroupKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.single() {
            Some(kind) => kind.fmt(f),
            None => f.write_str("strong complete mapping"),
        }
    }
}
